package dispatch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// Get returns a sweep with its values and steps as they are now.
func (s *Sweeps) Get(ctx context.Context, id int64) (fleet.Sweep, error) {
	sweep, err := s.db.Sweep(ctx, id)
	if err != nil || sweep.ParentID == 0 {
		return sweep, err
	}
	parent, err := s.db.PlanSummary(ctx, sweep.ParentID)
	if sweep.Type == "" {
		sweep.ParentDmax = parent.Settings.Dmax
	}
	return sweep, err
}

// List returns a page of sweeps, and whether more follow.
func (s *Sweeps) List(ctx context.Context, filter fleet.SweepFilter) (sweeps []fleet.ListedSweep, more bool, err error) {
	return s.db.Sweeps(ctx, filter)
}

// Suggest is Plans.Suggest for a sweep. Its values are the default range, a parent's own Dmax and 10% less,
// or none if the input cannot be planned as it stands. It takes a short search.
func (s *Sweeps) Suggest(ctx context.Context, dayID, parentID int64) (fleet.SweepRequest, fleet.Outlook, error) {
	suggested, outlook, err := s.plans.Suggest(ctx, dayID, parentID)
	if err != nil {
		return fleet.SweepRequest{}, outlook, err
	}
	request := fleet.SweepRequest{PlanRequest: suggested}
	_, values, err := s.requestedSweep(ctx, request)
	if own := suggested.Settings.Dmax; err == nil && parentID != 0 && own != 0 {
		values = append(values, own, outlook.Input.Depot.Unit.PercentOf(90, own))
	}
	request.Values = planning.Distinct(values)
	return request, outlook, unlessInvalid(err)
}

// requestedSweep returns the unsaved sweep that a request describes, and its values.
func (s *Sweeps) requestedSweep(ctx context.Context, request fleet.SweepRequest) (fleet.Sweep, []fleet.Metres, error) {
	values := planning.Distinct(request.Values)
	if err := planning.CheckValues(values, "sweep"); err != nil {
		return fleet.Sweep{}, nil, err
	}
	request.Settings.Dmax, request.Settings.StayClose = 0, false
	request.FreeLocks = true // a locked route would rule out every Dmax below its length
	plan, err := s.plans.requestedPlan(ctx, request.PlanRequest, outing{})
	if err != nil {
		return fleet.Sweep{}, nil, err
	}
	kind, found := fleet.TypeNamed(fleet.TypesOf(plan.Input.Vehicles), request.Type)
	if request.Type != "" && !found {
		return fleet.Sweep{}, nil, fleet.Invalid{{Field: "type", Message: fmt.Sprintf("None of the chosen vehicles is of the type %s. Choose another, or the whole fleet.", request.Type)}}
	}
	plan.Input = plan.Input.WithDmax(0, kind.Name)
	err = s.tasks.withTask(ctx, plan.Input, func(task *planning.Task) (err error) {
		if len(values) == 0 {
			values, err = task.SweepRange(ctx, glance(task))
		}
		return err
	})
	summary := fleet.SweepSummary{DayID: plan.DayID, ParentID: plan.ParentID, CreatedBy: fleet.Actor(ctx), Type: kind.Name}
	return fleet.Sweep{SweepSummary: summary, Input: plan.Input}, values, err
}

// glance is a search short enough to wait for. A rough plan shows well enough how long routes want to be.
func glance(task *planning.Task) planner.Options {
	const base, perStop = 100 * time.Millisecond, 500 * time.Microsecond
	return planner.Options{Time: base + perStop*time.Duration(len(task.Input.Stops)), Threads: 1, Start: task.Options().Start}
}

// Start freezes the input that a request describes, queues a plan for each value, and returns the sweep's ID.
// It answers fleet.Invalid for an input that cannot be planned, and fleet.Busy when the queue is full.
func (s *Sweeps) Start(ctx context.Context, request fleet.SweepRequest) (int64, error) {
	sweep, values, err := s.requestedSweep(ctx, request)
	if err != nil {
		return 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		if sweep.ID, err = tx.CreateSweep(ctx, sweep.SweepSummary); err != nil {
			return err
		}
		return s.queueValues(ctx, tx, sweep, values)
	})
	return sweep.ID, err
}

// Extend adds values to a sweep that has ended, and takes up again those that it did not reach.
// The values that it has keep their plans unless the further search finds better ones.
func (s *Sweeps) Extend(ctx context.Context, id int64, values []fleet.Metres) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if _, _, err := tx.LockSweep(ctx, id); err != nil {
			return err
		}
		sweep, err := tx.Sweep(ctx, id)
		if err != nil {
			return err
		}
		all, open := slices.Clone(values), slices.Clone(values)
		for _, value := range sweep.Values {
			if !value.AtStep {
				all = append(all, value.Dmax)
			}
			open = slices.DeleteFunc(open, func(dmax fleet.Metres) bool { return dmax == value.Dmax })
			if value.State == fleet.Cancelled || value.State == fleet.Failed {
				open = append(open, value.Dmax)
			}
			if value.AtStep && slices.Contains(values, value.Dmax) {
				value.AtStep = false
				if err := tx.SetSweepValue(ctx, id, value); err != nil {
					return err
				}
			}
		}
		switch err := planning.CheckValues(planning.Distinct(all), "sweep"); {
		case err != nil || len(open) == 0:
			return err
		case sweep.State.Active():
			return fleet.Conflict("This sweep is still running. Wait for it or stop it, and then add the values.")
		}
		if err := tx.ReopenSweep(ctx, id); err != nil {
			return err
		}
		return s.queueValues(ctx, tx, sweep, planning.Distinct(open))
	})
}

// RemoveValue takes one of the values that were asked for out of a sweep that has ended. Its plan stays in the history.
func (s *Sweeps) RemoveValue(ctx context.Context, id int64, dmax fleet.Metres) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		state, _, err := tx.LockSweep(ctx, id)
		if err != nil {
			return err
		}
		values, err := tx.SweepValues(ctx, id)
		switch {
		case err != nil:
			return err
		case state.Active():
			return fleet.Conflict("This sweep is still running. Wait for it or stop it, and then remove the value.")
		case !slices.ContainsFunc(values, func(v fleet.SweepValue) bool { return !v.AtStep && v.Dmax != dmax }):
			return fleet.Conflict("A sweep needs at least one value. Add another before you remove this one.")
		}
		return tx.RemoveSweepValue(ctx, id, dmax)
	})
}

// Stop ends a sweep in whichever process it runs. Each value keeps its best routes, or is
// cancelled if it has none yet. A sweep that has ended stays as it is.
func (s *Sweeps) Stop(ctx context.Context, id int64) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		state, _, err := tx.LockSweep(ctx, id)
		if err != nil {
			return err
		}
		if err := tx.RequestSweepStop(ctx, id); err != nil || state != fleet.Queued {
			return err
		}
		return tx.EndSweep(ctx, id, "")
	})
}

func (s *Sweeps) queueValues(ctx context.Context, tx *db.DB, sweep fleet.Sweep, values []fleet.Metres) error {
	for _, dmax := range values {
		planID, err := storePlan(ctx, tx, sweepPlan(sweep, dmax))
		if err != nil {
			return err
		}
		if err := tx.SetSweepValue(ctx, sweep.ID, fleet.SweepValue{Dmax: dmax, PlanID: planID}); err != nil {
			return err
		}
	}
	return s.queue.Enqueue(ctx, tx, sweepArgs{SweepID: sweep.ID, Actor: fleet.Actor(ctx)}, sweep.Input.Depot.ID)
}

func sweepPlan(sweep fleet.Sweep, dmax fleet.Metres) fleet.Plan {
	plan := fleet.Plan{DayID: sweep.DayID, ParentID: sweep.ParentID, SweepID: sweep.ID, Origin: fleet.FromSweep, Input: sweep.Input.WithDmax(dmax, sweep.Type)}
	if sweep.Type != "" {
		plan.Name = sweep.Type + " at " + words.Limit(dmax, sweep.Input.Depot.Unit) + " (sweep)"
	}
	return plan
}
