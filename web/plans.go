package web

import (
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
)

type plans struct{ *server }

func (h plans) show(c echo.Context) error {
	details, err := fromPath(c, h.Plans.Details)
	if err != nil {
		return err
	}
	view := views.PlanView{PlanDetails: details}
	if details.Plan.Result != nil {
		view.Layers = h.mapLayers(details.Plan)
	}
	view.Route, _ = strconv.Atoi(c.QueryParam("route"))
	return render(c, http.StatusOK, views.PlanPage(view))
}

// progress answers with nothing once the plan has ended, which tells the page to load its result.
func (h plans) progress(c echo.Context) error {
	plan, err := fromPath(c, h.Plans.Summary)
	if err != nil {
		return err
	}
	if !plan.State.Active() {
		return c.NoContent(http.StatusNoContent)
	}
	return renderFragment(c, http.StatusOK, views.PlanProgress(plan))
}
