package web

import (
	"context"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/dispatch"
)

func (apiHandlers) startSweep(c echo.Context, in *creation[api.SweepRequest]) (api.Sweep, error) {
	ctx := c.Request().Context()
	sweep, err := once(c, in.Key, in, func(s *dispatch.Service) (api.Sweep, error) {
		request, err := withDefaults(ctx, s, in.Body.Choices, in.Body.Over)
		if err != nil {
			return api.Sweep{}, err
		}
		id, err := s.StartSweep(ctx, request)
		if err != nil {
			return api.Sweep{}, err
		}
		return sweepAsJSON(ctx, s, id)
	})
	locate(c, sweep.ID, err)
	return sweep, err
}

func (h apiHandlers) getSweep(c echo.Context, in *api.ByID) (api.Sweep, error) {
	return sweepAsJSON(c.Request().Context(), h.dispatch, in.ID)
}

func (h apiHandlers) cancelSweep(c echo.Context, in *api.ByID) (api.Sweep, error) {
	if err := h.dispatch.StopSweep(c.Request().Context(), in.ID); err != nil {
		return api.Sweep{}, err
	}
	return h.getSweep(c, in)
}

func sweepAsJSON(ctx context.Context, s *dispatch.Service, id int64) (api.Sweep, error) {
	sweep, err := s.Sweep(ctx, id)
	return api.NewSweep(sweep), err
}
