package dispatch

import (
	"context"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Get returns a plan with its frozen input, and with its result if it has one.
func (s *Plans) Get(ctx context.Context, id int64) (fleet.Plan, error) {
	return s.db.Plan(ctx, id)
}

// Summary returns a plan's state, progress and figures, without its stops and routes.
func (s *Plans) Summary(ctx context.Context, id int64) (fleet.PlanSummary, error) {
	return s.db.PlanSummary(ctx, id)
}

// List returns a page of plans, and whether more follow.
func (s *Plans) List(ctx context.Context, filter fleet.PlanFilter) (plans []fleet.PlanSummary, more bool, err error) {
	return s.db.Plans(ctx, filter)
}

// CustomerVisits returns a page of what plans did with a customer's stops, and whether more follow.
func (s *Plans) CustomerVisits(ctx context.Context, customerID int64, offset, limit int) (visits []fleet.CustomerVisit, more bool, err error) {
	return s.db.CustomerVisits(ctx, customerID, offset, limit)
}

// Stop ends a plan's search in whichever process it runs. The plan keeps its best routes, or is
// cancelled if it has none yet. A plan that has ended stays as it is.
func (s *Plans) Stop(ctx context.Context, id int64) error {
	return s.db.RequestPlanStop(ctx, id)
}

// Finished returns a plan that has its result, and fleet.Conflict for one that has none.
func (s *Plans) Finished(ctx context.Context, id int64) (fleet.Plan, error) {
	plan, err := s.db.Plan(ctx, id)
	if err == nil && plan.Result == nil {
		return plan, fleet.Conflict(fmt.Sprintf("The plan %s is %s, so it has no routes.", words.Plan(plan.Name), plan.State))
	}
	return plan, err
}

// publishedOn returns the record of a day's publications and the plan that is published now, or neither.
func (s *Plans) publishedOn(ctx context.Context, dayID int64) (fleet.Publications, fleet.Plan, error) {
	record, err := s.db.Publications(ctx, dayID)
	if err != nil || len(record) == 0 {
		return nil, fleet.Plan{}, err
	}
	plan, err := s.db.Plan(ctx, record.Current().PlanID)
	return record, plan, err
}
