package dispatch

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
)

// longestRemedySearch caps the time for each kind of remedy, since nobody asked for this work.
const longestRemedySearch = 30 * time.Second

type remedyArgs struct {
	PlanID int64 `json:"plan_id"`
}

func (remedyArgs) Kind() string { return "remedies" }

func (s *Remedies) job(args remedyArgs) jobs.Job {
	return jobs.Job{
		Run: func(ctx context.Context) error { return s.searchRemedies(ctx, args.PlanID) },
		Fail: func(ctx context.Context, message string) error {
			return s.db.FailRemedySearch(ctx, args.PlanID, message)
		},
	}
}

func (s *Remedies) searchRemedies(ctx context.Context, planID int64) error {
	plan, err := s.db.Plan(ctx, planID)
	if errors.Is(err, fleet.ErrNotFound) { // pruned meanwhile
		return nil
	}
	if err != nil {
		return err
	}
	threads, release, err := s.tasks.capacity.Reserve(ctx, jobs.SweepShare, len(plan.Input.Stops))
	if err != nil {
		return err
	}
	defer release()
	task, err := s.tasks.task(ctx, plan.Input)
	if err != nil {
		return err
	}
	options := task.Options()
	options.Threads, options.Time = threads, min(options.Time, longestRemedySearch)
	start, err := s.remedyStart(ctx, plan)
	if err != nil {
		return err
	}
	known, err := s.plans.knownRoutes(ctx, plan)
	if err != nil {
		return err
	}
	remedies, err := task.From(known).Remedies(ctx, start, options)
	if err != nil {
		return err
	}
	if jobs.Interrupted(ctx) {
		return ctx.Err()
	}
	return jobs.Persist(ctx, s.db, func(ctx context.Context, tx *db.DB) error { return tx.SaveRemedies(ctx, planID, remedies) })
}

// remedyStart returns the result to search from. For a value of a sweep that is the sweep's tightest valid plan,
// so that the remedy never asks for a larger Dmax than the sweep has shown to be enough.
func (s *Remedies) remedyStart(ctx context.Context, plan fleet.Plan) (fleet.Result, error) {
	values, err := s.db.SweepValues(ctx, plan.SweepID)
	if err != nil {
		return fleet.Result{}, err
	}
	if i := slices.IndexFunc(values, func(v fleet.SweepValue) bool { return v.State == fleet.Done && v.Status.Valid() }); i >= 0 {
		if plan, err = s.db.Plan(ctx, values[i].PlanID); err != nil {
			return fleet.Result{}, err
		}
	}
	return *plan.Result, nil
}
