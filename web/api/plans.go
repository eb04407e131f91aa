package api

import (
	"context"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

type planQuery struct {
	api.Paged
	DepotID   int64  `query:"depot_id" minimum:"1"`
	Date      string `query:"date" format:"date"`
	Published bool   `query:"published" doc:"True keeps only the published plans."`
}

func (h handlers) listPlans(c echo.Context, in *planQuery) (api.Plans, error) {
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return api.Plans{}, err
	}
	plans, more, err := h.Plans.List(c.Request().Context(), fleet.PlanFilter{
		DepotID: in.DepotID, From: date, To: date, Published: in.Published, Newest: true, Before: in.Before, Limit: in.Limit,
	})
	list, page := listOf(c, plans, more, api.NewPlanSummary, func(p fleet.PlanSummary) int64 { return p.ID })
	return api.Plans{Plans: list, Page: page}, err
}

func (h handlers) getPlan(c echo.Context, in *api.ByID) (api.Plan, error) {
	ctx := c.Request().Context()
	plan, err := h.Plans.Get(ctx, in.ID)
	if err != nil {
		return api.Plan{}, err
	}
	outcomes, err := h.Tracking.Outcomes(ctx, plan.DayID)
	return api.NewPlan(plan, outcomes), err
}

func (h handlers) startPlan(c echo.Context, in *creation[api.PlanRequest]) (api.PlanSummary, error) {
	plan, err := atMostOnce(c, h.Keys, in.Key, in, func(ctx context.Context) (api.PlanSummary, error) {
		request, err := withDefaults(ctx, h, in.Body.Choices, in.Body.Over)
		if err != nil {
			return api.PlanSummary{}, err
		}
		id, err := h.Plans.Start(ctx, request)
		if err != nil {
			return api.PlanSummary{}, err
		}
		return h.summaryOfPlan(ctx, id)
	})
	locate(c, plan.ID, err)
	return plan, err
}

// withDefaults returns the request for a plan or a sweep: what was chosen, over the defaults for its basis.
func withDefaults[R any](ctx context.Context, h handlers, choices api.Choices, over func(fleet.PlanRequest, fleet.Unit) (R, error)) (request R, err error) {
	basis, err := choices.Basis()
	if err != nil {
		return request, err
	}
	defaults, unit, err := h.Plans.Defaults(ctx, basis)
	if err != nil {
		return request, err
	}
	return over(defaults, unit)
}

func (h handlers) cancelPlan(c echo.Context, in *api.ByID) (api.PlanSummary, error) {
	ctx := c.Request().Context()
	if err := h.Plans.Stop(ctx, in.ID); err != nil {
		return api.PlanSummary{}, err
	}
	return h.summaryOfPlan(ctx, in.ID)
}

type publication struct {
	api.ByID
	Body *api.PublishRequest
}

func (h handlers) publishPlan(c echo.Context, in *publication) (api.PlanSummary, error) {
	ctx, request := c.Request().Context(), fleet.PublishRequest{PlanID: in.ID}
	if in.Body != nil {
		// A page fills in the plan to replace by itself. A program that names it has decided.
		request.Replaces, request.Accepted = in.Body.Replaces, slices.Concat(in.Body.Accept, []fleet.Concern{fleet.DropsWork, fleet.IsOvertaken})
	}
	if err := h.Handover.Publish(ctx, request); err != nil {
		return api.PlanSummary{}, err
	}
	return h.summaryOfPlan(ctx, in.ID)
}

func (h handlers) summaryOfPlan(ctx context.Context, id int64) (api.PlanSummary, error) {
	summary, err := h.Plans.Summary(ctx, id)
	return api.NewPlanSummary(summary), err
}
