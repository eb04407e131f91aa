package web

import (
	"io"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A listFormat is the extension of a list to download: "csv" or "xlsx".
type listFormat string

// download answers with a list. Its file is named after its kind and its owner.
func (format listFormat) download(c echo.Context, kind imports.Kind, owner string, write func(sheet.Writer)) error {
	contentType, open := export.CSVType, func(out io.Writer) sheet.Writer { return sheet.NewCSV(out, sheet.Plain) }
	if format == "xlsx" {
		contentType = export.XLSXType
		open = func(out io.Writer) sheet.Writer { return sheet.NewXLSX(out, string(kind)) }
	}
	return download(c, string(kind)+" "+owner+"."+string(format), contentType, func(out io.Writer) error {
		w := open(out)
		write(w)
		return w.Close()
	})
}

func importTemplate(kind imports.Kind, format listFormat) echo.HandlerFunc {
	write := export.WriteStopsTemplate
	if kind == imports.Vehicles {
		write = export.WriteVehiclesTemplate
	}
	return func(c echo.Context) error { return format.download(c, kind, "template", write) }
}

func (h recordPages) exportCustomers(format listFormat) echo.HandlerFunc {
	return func(c echo.Context) error {
		depot, err := h.pathDepot(c)
		if err != nil {
			return err
		}
		customers, err := h.Records.Customers(c.Request().Context(), depot.ID)
		if err != nil {
			return err
		}
		bases, err := h.Records.Bases(c.Request().Context(), depot.ID)
		if err != nil {
			return err
		}
		return format.download(c, imports.Customers, depot.Name, func(w sheet.Writer) { export.WriteCustomers(w, depot, customers, bases...) })
	}
}

func (h recordPages) exportVehicles(format listFormat) echo.HandlerFunc {
	return func(c echo.Context) error {
		depot, err := h.pathDepot(c)
		if err != nil {
			return err
		}
		vehicles, err := h.Records.Vehicles(c.Request().Context(), depot.ID)
		if err != nil {
			return err
		}
		return format.download(c, imports.Vehicles, depot.Name, func(w sheet.Writer) { sheet.WriteVehicles(w, vehicles, depot) })
	}
}

func (h recordPages) exportOrders(format listFormat) echo.HandlerFunc {
	return func(c echo.Context) error {
		day, depot, err := h.pathDay(c)
		if err != nil {
			return err
		}
		bases, err := h.Records.Bases(c.Request().Context(), depot.ID)
		if err != nil {
			return err
		}
		if depot.IsPast(day.Date, time.Now()) { // the places are as they are now, and a past day's list does not change
			bases = nil
		}
		return format.download(c, imports.Orders, day.Date.String()+" "+depot.Name, func(w sheet.Writer) { export.WriteOrders(w, depot, day, bases...) })
	}
}
