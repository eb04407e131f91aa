package web

import (
	"net/http"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
)

func apiPatch(path, id, summary string) huma.Operation {
	op := apiPost(path, id, summary, http.StatusOK)
	op.Method = http.MethodPatch
	return op
}

type depotEdit struct {
	api.ByID
	Body api.DepotEditRequest
}

func (h apiHandlers) editDepot(c echo.Context, in *depotEdit) (api.Depot, error) {
	ctx := c.Request().Context()
	depot, err := h.dispatch.Depot(ctx, in.ID)
	if err != nil {
		return api.Depot{}, err
	}
	if depot, err = in.Body.Over(depot); err != nil {
		return api.Depot{}, err
	}
	if err := h.dispatch.UpdateDepot(ctx, depot); err != nil {
		return api.Depot{}, err
	}
	return h.getDepot(c, &in.ByID)
}
