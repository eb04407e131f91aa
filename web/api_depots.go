package web

import (
	"cmp"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func (h apiHandlers) listDepots(c echo.Context, in *api.Paged) (api.Depots, error) {
	depots, err := h.dispatch.Depots(c.Request().Context())
	depots = slices.DeleteFunc(depots, func(d fleet.Depot) bool { return in.Before != 0 && d.ID >= in.Before })
	slices.SortFunc(depots, func(a, b fleet.Depot) int { return cmp.Compare(b.ID, a.ID) })

	page := api.Depots{Depots: []api.Depot{}}
	if len(depots) > in.Limit {
		depots = depots[:in.Limit]
		page.Page = pageAfter(c, depots[in.Limit-1].ID)
	}
	for _, depot := range depots {
		page.Depots = append(page.Depots, api.NewDepot(depot))
	}
	return page, err
}

func (h apiHandlers) getDepot(c echo.Context, in *api.ByID) (api.Depot, error) {
	depot, err := h.dispatch.Depot(c.Request().Context(), in.ID)
	return api.NewDepot(depot), err
}

// A creation is a request that makes something from a JSON body.
type creation[B any] struct {
	api.Keyed
	Body B
}

func (apiHandlers) createDepot(c echo.Context, in *creation[api.DepotRequest]) (api.Depot, error) {
	ctx := c.Request().Context()
	depot, err := in.Body.Depot()
	if err != nil {
		return api.Depot{}, err
	}
	created, err := once(c, in.Key, in, func(s *dispatch.Service) (api.Depot, error) {
		id, err := s.CreateDepot(ctx, depot)
		if err != nil {
			return api.Depot{}, err
		}
		saved, err := s.Depot(ctx, id)
		return api.NewDepot(saved), err
	})
	locate(c, created.ID, err)
	return created, err
}
