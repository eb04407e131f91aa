package web

import (
	"math"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
)

// chosenRoutes reads the plan of the path, and the number of the one route asked for or zero.
func chosenRoutes(c echo.Context) (planID int64, number int, err error) {
	if planID, err = pathID(c, "id"); err != nil {
		return 0, 0, err
	}
	f := readForm(c)
	number = f.integer("route", 1, math.MaxInt32)
	return planID, number, f.err()
}

// chosenDialect reads the kind of CSV asked for.
func chosenDialect(c echo.Context) (sheet.Dialect, error) {
	var faults fleet.Invalid
	switch name := c.QueryParam("dialect"); name {
	case "european":
		return sheet.European, nil
	case "", "plain":
	default:
		faults.Add("dialect", "%q is not a kind of CSV. Choose plain or european.", name)
	}
	return sheet.Plain, faults.Err()
}

func (h handover) sheets(c echo.Context) error {
	id, number, err := chosenRoutes(c)
	if err != nil {
		return err
	}
	view := views.SheetsView{Single: number != 0}
	if view.PlanDetails, view.Routes, err = h.Handover.Sheets(c.Request().Context(), id, number); err != nil {
		return err
	}
	if view.Codes, err = h.sheetCodes(c, view.Plan, view.Routes); err != nil {
		return err
	}
	return render(c, http.StatusOK, views.SheetsPage(view))
}

func (h handover) routesFile(format export.Format) echo.HandlerFunc {
	return func(c echo.Context) error {
		id, number, err := chosenRoutes(c)
		if err != nil {
			return err
		}
		dialect, err := chosenDialect(c)
		if err != nil {
			return err
		}
		chosen := format
		if format == export.CSV && dialect == sheet.European {
			chosen = export.EuropeanCSV
		}
		file, err := h.Handover.RoutesFile(c.Request().Context(), id, number, chosen)
		if err != nil {
			return err
		}
		return download(c, file.Name, file.ContentType, file.Write)
	}
}
