package dispatch

import (
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	// mostCompared has room for a whole sweep with its steps.
	mostCompared = 60

	mostAlternatives = 200
)

// ToCompare returns the finished plans among these, each once and in the order given, and the IDs of the rest.
func (s *Plans) ToCompare(ctx context.Context, ids []int64) (plans []fleet.Plan, unfinished []int64, err error) {
	if len(ids) > mostCompared {
		return nil, nil, fleet.Invalid{{Message: fmt.Sprintf("%d plans are too many to compare at once. Choose up to %d.", len(ids), mostCompared)}}
	}
	var once []int64
	for _, id := range ids {
		if !slices.Contains(once, id) {
			once = append(once, id)
		}
	}
	all, err := s.db.WholePlans(ctx, once)
	for _, plan := range all {
		if plan.Result == nil {
			unfinished = append(unfinished, plan.ID)
		} else {
			plans = append(plans, plan)
		}
	}
	return plans, unfinished, err
}

// Alternatives returns the other finished plans of a plan's day: its parent first, and then the newest.
func (s *Plans) Alternatives(ctx context.Context, plan fleet.Plan) ([]fleet.PlanSummary, error) {
	others, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: plan.DayID, Newest: true, Limit: mostAlternatives})
	if err != nil {
		return nil, err
	}
	others = slices.DeleteFunc(others, func(p fleet.PlanSummary) bool { return p.ID == plan.ID || p.ID == plan.ParentID })
	if plan.ParentID != 0 {
		parent, err := s.db.PlanSummary(ctx, plan.ParentID)
		if err != nil {
			return nil, err
		}
		others = slices.Insert(others, 0, parent)
	}
	return slices.DeleteFunc(others, func(p fleet.PlanSummary) bool { return p.State != fleet.Done }), nil
}
