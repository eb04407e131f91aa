package web

import (
	"cmp"
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
)

func (h handover) report(c echo.Context) error {
	f := readForm(c)
	actuals := fleet.Actuals{By: readGrouping(f)}
	report, err := h.readReport(c, f)
	if err == nil && actuals.By != "" {
		actuals, err = h.Handover.Actuals(c.Request().Context(), report, actuals.By)
	}
	status := http.StatusOK
	if f.rejected(err) {
		status = http.StatusUnprocessableEntity
	} else if err != nil {
		return err
	}
	view := views.ReportView{Report: report, Filter: f.Form, Page: pageNumber(c), Actuals: actuals}
	view.DepotID = f.id("depot")
	return render(c, status, views.ReportPage(view))
}

// readGrouping returns by what a filter sets planned against actual, or nothing.
func readGrouping(f *form) fleet.Grouping {
	switch by := fleet.Grouping(f.text("by")); by {
	case "", fleet.PerDay, fleet.PerVehicle, fleet.PerCustomer:
		return by
	default:
		f.Faults.Add("by", "%q is not a kind of report. Choose day, vehicle or customer.", by)
		return ""
	}
}

func (h handover) reportActuals(c echo.Context) error {
	f := readForm(c)
	by := cmp.Or(readGrouping(f), fleet.PerDay)
	if err := f.err(); err != nil {
		return err
	}
	return h.reportFile(c, "actual by "+string(by), func(w io.Writer, report fleet.Report, dialect sheet.Dialect) error {
		actuals, err := h.Handover.Actuals(c.Request().Context(), report, by)
		if err != nil {
			return err
		}
		return export.ActualsCSV(w, actuals, report.Unit, dialect)
	})
}

func (h handover) reportPlans(c echo.Context) error {
	return h.reportFile(c, "report", export.ReportCSV)
}

func (h handover) reportRoutes(c echo.Context) error {
	return h.reportFile(c, "routes", func(w io.Writer, report fleet.Report, dialect sheet.Dialect) error {
		return h.Handover.WriteReportRoutes(c.Request().Context(), w, report, dialect)
	})
}

func (h handover) reportFile(c echo.Context, kind string, write func(io.Writer, fleet.Report, sheet.Dialect) error) error {
	dialect, err := chosenDialect(c)
	if err != nil {
		return err
	}
	report, err := h.readReport(c, readForm(c))
	if err != nil {
		return err
	}
	name := fmt.Sprintf("%s %s to %s", kind, report.From, report.To)
	if depots := report.ByDepot(); len(depots) == 1 {
		name += " " + depots[0].Name
	}
	return download(c, name+".csv", export.CSVType, func(w io.Writer) error { return write(w, report, dialect) })
}

// readReport returns the report that a filter asks for. It fills in the dates that the filter leaves open.
func (h handover) readReport(c echo.Context, f *form) (fleet.Report, error) {
	depotID, period := f.id("depot"), fleet.Period{From: f.date("from"), To: f.date("to")}
	if err := f.err(); err != nil {
		return fleet.Report{}, err
	}
	report, err := h.Handover.Report(c.Request().Context(), depotID, period)
	f.Values.Set("from", report.From.String())
	f.Values.Set("to", report.To.String())
	return report, err
}
