package web

import (
	"context"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/urls"
)

type plans struct{ *server }

func (h plans) show(c echo.Context) error {
	plan, err := fromPath(c, h.Plans.Get)
	if err != nil {
		return err
	}
	view, err := h.view(c.Request().Context(), plan)
	if err != nil {
		return err
	}
	view.Route, _ = strconv.Atoi(c.QueryParam("route"))
	return render(c, http.StatusOK, views.PlanPage(view))
}

func (h plans) view(ctx context.Context, plan fleet.Plan) (view views.PlanView, err error) {
	view.Plan = plan
	if plan.Input.MatrixID != 0 {
		if view.Matrix, err = h.Distances.Matrix(ctx, plan.Input.MatrixID); err != nil {
			return view, err
		}
	}
	if plan.Result == nil {
		return view, nil
	}
	view.Layers = h.mapLayers(plan)
	if !plan.Result.Status.Valid() {
		if view.Remedies, err = h.Remedies.Of(ctx, plan.ID); err != nil {
			return view, err
		}
	}
	if view.Publications, err = h.Handover.Publications(ctx, plan.DayID); err != nil {
		return view, err
	}
	view.Changes, err = h.Plans.Changes(ctx, plan)
	return view, err
}

func (s *server) mapLayers(plan fleet.Plan) draw.MapLayers {
	if !hasLeaflet() || !draw.Mappable(plan.Input) {
		return draw.MapLayers{}
	}
	layers := draw.MapLayers{Leaflet: true, Tiles: s.config.TileURL, Attribution: s.config.TileAttribution}
	if s.Distances.HasRouter() {
		layers.RoadsURL = urls.PlanRoads(plan.ID)
	}
	return layers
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

func (h plans) stop(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := h.Plans.Stop(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, urls.Plan(id), "")
}
