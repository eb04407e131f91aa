package web

import (
	"cmp"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/progress"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// progressPages show a day on the road, and take what a driver tells the desk.
type progressPages struct{ *server }

func mountProgress(r router) {
	h := progressPages{r.server}
	r.viewer.GET("/days/:id/stops", h.stops)
	r.dispatcher.POST("/days/:id/stops", h.report)
	r.viewer.GET("/plans/:id/seen", h.routeChanges)
}

func (h progressPages) stops(c echo.Context) error {
	day, err := fromPath(c, h.Standings.Progress)
	if err != nil {
		return err
	}
	return showStops(c, http.StatusOK, day, ui.NewForm("stop", c.QueryParam("stop")))
}

func showStops(c echo.Context, status int, day *fleet.DayProgress, form ui.Form) error {
	return render(c, status, views.StopsPage(views.NewStopsView(day, c.QueryParam("vehicle"), form)))
}

// report takes the forms of a vehicle's stops. They post to the page's own address, which a refusal can then keep fresh.
func (h progressPages) report(c echo.Context) error {
	day, err := fromPath(c, h.Standings.Progress)
	if err != nil {
		return err
	}
	f, save := readForm(c), h.mark
	if f.Values.Has("driven") {
		save = h.setDriven
	}
	message, err := save(c, day, f)
	if f.rejected(err) {
		return showStops(c, http.StatusUnprocessableEntity, day, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Stops(day.Plan.DayID, c.QueryParam("vehicle")), message)
}

func (h progressPages) mark(c echo.Context, day *fleet.DayProgress, f *form) (message string, err error) {
	mark := fleet.Mark{PlanID: cmp.Or(f.id("plan"), day.Plan.ID), StopID: f.Get("stop"), Outcome: fleet.Outcome(f.text("outcome")), Source: fleet.ByDesk}
	mark.Reason, mark.Note = fleet.FailureReason(f.text("reason")), f.text("note")
	switch {
	case mark.Outcome == fleet.VisitDone && mark.Reason != "":
		// The Enter key presses the first button.
		f.Faults.Add("reason", "You chose a reason for a failure. Press Failed, or empty the reason if the stop is done.")
	case !mark.Outcome.Visited() && mark.Outcome != fleet.VisitUndone:
		f.Faults.Add("", "Press Done, Failed or Undo.")
	}
	clock := f.timeOfDay("time")
	if err = f.err(); err == nil && mark.Outcome.Visited() {
		mark.At, err = progress.TimeOfMark(day, mark.StopID, clock)
	}
	if err != nil {
		return "", err
	}
	standing, err := h.Tracking.Mark(c.Request().Context(), mark)
	return views.MarkedWords(day, mark.StopID, standing), err
}

func (h progressPages) setDriven(c echo.Context, day *fleet.DayProgress, f *form) (message string, err error) {
	vehicle, driven := c.QueryParam("vehicle"), day.Plan.Input.Depot.Unit.Metres(f.number("driven", 0, 1e7))
	if err := f.err(); err != nil {
		return "", err
	}
	return fmt.Sprintf("The distance of %s is saved.", vehicle), h.Tracking.SetDriven(c.Request().Context(), day.Plan.DayID, vehicle, driven)
}

func (h progressPages) routeChanges(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	plan, changes, err := h.Handover.RouteChanges(c.Request().Context(), id)
	if err != nil {
		return err
	}
	return renderFragment(c, http.StatusOK, views.PlanRouteChanges(plan, changes))
}
