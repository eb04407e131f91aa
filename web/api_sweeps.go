package web

import (
	"context"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

type sweepQuery struct {
	api.Paged
	DepotID int64  `query:"depot_id" minimum:"1"`
	Date    string `query:"date" format:"date"`
}

func (h apiHandlers) listSweeps(c echo.Context, in *sweepQuery) (api.Sweeps, error) {
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return api.Sweeps{}, err
	}
	sweeps, more, err := h.dispatch.Sweeps(c.Request().Context(), fleet.SweepFilter{DepotID: in.DepotID, Date: date, Before: in.Before, Limit: in.Limit})
	list, page := listOf(c, sweeps, more, api.NewSweepSummary, func(s fleet.ListedSweep) int64 { return s.ID })
	return api.Sweeps{Sweeps: list, Page: page}, err
}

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
