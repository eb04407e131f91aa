package api

import (
	"context"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

type sweepQuery struct {
	api.Paged
	DepotID int64  `query:"depot_id" minimum:"1"`
	Date    string `query:"date" format:"date"`
}

func (h handlers) listSweeps(c echo.Context, in *sweepQuery) (api.Sweeps, error) {
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return api.Sweeps{}, err
	}
	sweeps, more, err := h.Sweeps.List(c.Request().Context(), fleet.SweepFilter{DepotID: in.DepotID, Date: date, Before: in.Before, Limit: in.Limit})
	list, page := listOf(c, sweeps, more, api.NewSweepSummary, func(s fleet.ListedSweep) int64 { return s.ID })
	return api.Sweeps{Sweeps: list, Page: page}, err
}

func (h handlers) startSweep(c echo.Context, in *creation[api.SweepRequest]) (api.Sweep, error) {
	sweep, err := atMostOnce(c, h.Keys, in.Key, in, func(ctx context.Context) (api.Sweep, error) {
		request, err := withDefaults(ctx, h, in.Body.Choices, in.Body.Over)
		if err != nil {
			return api.Sweep{}, err
		}
		id, err := h.Sweeps.Start(ctx, request)
		if err != nil {
			return api.Sweep{}, err
		}
		return h.sweepAsJSON(ctx, id)
	})
	locate(c, sweep.ID, err)
	return sweep, err
}

func (h handlers) getSweep(c echo.Context, in *api.ByID) (api.Sweep, error) {
	return h.sweepAsJSON(c.Request().Context(), in.ID)
}

func (h handlers) cancelSweep(c echo.Context, in *api.ByID) (api.Sweep, error) {
	if err := h.Sweeps.Stop(c.Request().Context(), in.ID); err != nil {
		return api.Sweep{}, err
	}
	return h.getSweep(c, in)
}

func (h handlers) sweepAsJSON(ctx context.Context, id int64) (api.Sweep, error) {
	sweep, err := h.Sweeps.Get(ctx, id)
	return api.NewSweep(sweep), err
}
