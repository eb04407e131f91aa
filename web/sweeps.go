package web

import (
	"fmt"
	"io"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

type sweeps struct{ *server }

func (h sweeps) newSweep(c echo.Context) error {
	basis, err := planBasis(c)
	if err != nil {
		return err
	}
	request, outlook, err := h.Sweeps.Suggest(c.Request().Context(), basis.DayID, basis.ParentID)
	if err != nil {
		return err
	}
	unit := outlook.Input.Depot.Unit
	form := views.PlanForm(request.PlanRequest, unit, roads.DefaultDetour)
	form.Values.Set("values", views.ValuesText(request.Values, unit))
	return render(c, http.StatusOK, views.NewSweepPage(form, outlook, basis.ParentID))
}

func (h sweeps) create(c echo.Context) error {
	ctx := c.Request().Context()
	basis, err := planBasis(c)
	if err != nil {
		return err
	}
	unit, err := h.Plans.Unit(ctx, basis)
	if err != nil {
		return err
	}
	f := readForm(c)
	request := fleet.SweepRequest{PlanRequest: basis, Values: f.dmaxValues("values", unit), Type: f.text("type")}
	readPlanForm(f, unit, &request.PlanRequest)

	var id int64
	if err = f.err(); err == nil {
		id, err = h.Sweeps.Start(ctx, request)
	}
	if status, refused := f.refusal(err); refused {
		outlook, err := h.Plans.Outlook(ctx, request.PlanRequest)
		if err != nil {
			return err
		}
		return render(c, status, views.NewSweepPage(f.Form, outlook, basis.ParentID))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Sweep(id), planning.ShortRanges(f.text("values")))
}

func (h sweeps) show(c echo.Context) error {
	sweep, err := fromPath(c, h.Sweeps.Get)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.SweepPage(sweep, ui.NewForm()))
}

func (h sweeps) live(c echo.Context) error {
	sweep, err := fromPath(c, h.Sweeps.Get)
	if err != nil {
		return err
	}
	return renderFragment(c, http.StatusOK, views.SweepBody(sweep, ui.NewForm()))
}

func (h sweeps) extend(c echo.Context) error {
	sweep, err := fromPath(c, h.Sweeps.Get)
	if err != nil {
		return err
	}
	f := readForm(c)
	if !f.checked("resume") {
		f.require("values", "Enter at least one Dmax to add")
	}
	values := f.dmaxValues("values", sweep.Input.Depot.Unit)
	if err = f.err(); err == nil {
		err = h.Sweeps.Extend(c.Request().Context(), sweep.ID, values)
	}
	if status, refused := f.refusal(err); refused {
		return render(c, status, views.SweepPage(sweep, f.Form))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Sweep(sweep.ID), planning.ShortRanges(f.text("values")))
}

func (h sweeps) removeValue(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	metres := f.id("metres")
	if err := f.err(); err != nil {
		return err
	}
	if err := h.Sweeps.RemoveValue(c.Request().Context(), id, fleet.Metres(metres)); err != nil {
		return err
	}
	return redirect(c, urls.Sweep(id), "The value is removed. Its plan stays under Plans.")
}

func (h sweeps) table(c echo.Context) error {
	sweep, err := fromPath(c, h.Sweeps.Get)
	if err != nil {
		return err
	}
	dialect, err := chosenDialect(c)
	if err != nil {
		return err
	}
	return download(c, sweepFileName(sweep, "csv"), export.CSVType, func(w io.Writer) error {
		return export.SweepTable(w, dialect, sweep)
	})
}

func (h sweeps) picture(c echo.Context) error {
	sweep, err := fromPath(c, h.Sweeps.Get)
	if err != nil {
		return err
	}
	return download(c, sweepFileName(sweep, "svg"), "image/svg+xml", func(w io.Writer) error {
		return views.SweepChart(sweep).Picture().Render(c.Request().Context(), w)
	})
}

func sweepFileName(sweep fleet.Sweep, extension string) string {
	return fmt.Sprintf("dmax %s %s sweep %d.%s", sweep.Input.Depot.Label(), sweep.Input.Date, sweep.ID, extension)
}
