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

// Compare returns the plans with these IDs.
func (s *Plans) Compare(ctx context.Context, ids []int64) (c fleet.Comparison, err error) {
	if len(ids) > mostCompared {
		return c, fleet.Invalid{{Message: fmt.Sprintf("%d plans are too many to compare at once. Choose up to %d.", len(ids), mostCompared)}}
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
			c.Unfinished = append(c.Unfinished, plan.Name)
		} else {
			c.Plans = append(c.Plans, plan)
		}
	}
	c.Matrices = make(map[int64]fleet.MatrixVersion)
	for _, plan := range c.Plans {
		if id := plan.Input.MatrixID; err == nil && id != 0 && c.Matrices[id].ID == 0 {
			c.Matrices[id], err = s.db.Matrix(ctx, id)
		}
	}
	if err == nil && len(c.Plans) == 1 {
		c.Alternatives, err = s.alternatives(ctx, c.Plans[0])
	}
	return c, err
}

// alternatives returns the other finished plans of a plan's day: its parent first, and then the newest.
func (s *Plans) alternatives(ctx context.Context, plan fleet.Plan) ([]fleet.PlanSummary, error) {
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
