// Package study runs, stores and reads studies: runs of days that are planned at several values of Dmax.
package study

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"runtime"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Service holds the use cases of studies. It is safe for concurrent use.
type Service struct {
	db        *db.DB
	queue     *jobs.Queue
	plans     *dispatch.Plans
	distances *distances.Service
}

// New returns the service of a database, and registers its job. Days are searched in a lane of their own,
// each on one core and on at most half of the cores, so that a study never holds up today's plan.
func New(database *db.DB, queue *jobs.Queue, plans *dispatch.Plans, distances *distances.Service) *Service {
	s := &Service{db: database, queue: queue, plans: plans, distances: distances}
	jobs.Register(queue, jobs.Lane{Name: "studies", Workers: max(1, runtime.GOMAXPROCS(0)/2)}, s.job)
	return s
}

// Get returns a study, summed up as far as it has come.
func (s *Service) Get(ctx context.Context, id int64) (ranges.Summary, error) {
	study, err := s.db.Study(ctx, id)
	if err != nil {
		return ranges.Summary{}, err
	}
	return ranges.Summarize(study), nil
}

// List returns a page of studies, and whether more follow.
func (s *Service) List(ctx context.Context, filter fleet.StudyFilter) (studies []fleet.StudySummary, more bool, err error) {
	return s.db.Studies(ctx, filter)
}

// Stop ends a study in whichever processes it runs. The days that are finished keep their plans.
func (s *Service) Stop(ctx context.Context, id int64) error {
	return s.change(ctx, id, func(ctx context.Context, tx *db.DB) error { return tx.StopStudy(ctx, id) })
}

// Delete ends and deletes a study. Of the plans that were opened from it, those stay that were published or built on.
func (s *Service) Delete(ctx context.Context, id int64) error {
	return s.change(ctx, id, func(ctx context.Context, tx *db.DB) error { return tx.DeleteStudy(ctx, id) })
}

func (s *Service) change(ctx context.Context, id int64, do func(context.Context, *db.DB) error) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockStudy(ctx, id); err != nil {
			return err
		}
		return do(tx.Share(ctx), tx)
	})
}

// Plan returns the whole plan that a study shows for a day and a value, and saves nothing. It has no ID.
func (s *Service) Plan(ctx context.Context, id int64, date fleet.Date, dmax fleet.Metres) (fleet.Plan, error) {
	plan, _, err := s.cell(ctx, id, date, dmax)
	return plan, err
}

func (s *Service) cell(ctx context.Context, id int64, date fleet.Date, dmax fleet.Metres) (plan fleet.Plan, found fleet.Found, err error) {
	in, r, err := s.load(ctx, id, date)
	if err != nil {
		return plan, found, err
	}
	day := fleet.StudyDay{Findings: fleet.Findings{Plans: r.Known, Replaceable: len(in.OfType(r.Replaces))}}
	cell, planned := ranges.CellOf(r.Question, day, dmax)
	if !planned {
		return plan, found, fleet.ErrNotFound
	}
	plan = fleet.Plan{State: fleet.Done, Result: new(fleet.Result), Name: words.Dmax(dmax, in.Depot.Unit) + " (study)"}
	err = s.plans.WithTask(ctx, in, func(task *planning.Task) (err error) {
		plan.Input, *plan.Result, err = ranges.Open(task, r.Question, cell.Shown)
		return err
	})
	return plan, cell.Shown.Found, err
}

// load returns a day's frozen input, and the search that it calls for but for its options.
func (s *Service) load(ctx context.Context, id int64, date fleet.Date) (in fleet.Input, r ranges.Request, err error) {
	if r.Question, r.Values, err = s.db.StudyTerms(ctx, id); err != nil {
		return in, r, err
	}
	if r.Known, err = s.db.StudyPlans(ctx, id, date); err != nil {
		return in, r, err
	}
	in, r.Type, err = s.db.StudyInput(ctx, id, date)
	return in, r, err
}

// Open saves Plan as an ordinary plan of its day, unless it has been already, and returns its ID.
func (s *Service) Open(ctx context.Context, id int64, date fleet.Date, dmax fleet.Metres) (planID int64, err error) {
	plan, found, err := s.cell(ctx, id, date, dmax)
	if err != nil {
		return 0, err
	}
	digest := sha256.Sum256(fmt.Appendf(nil, "%s %d %s %#v", date, dmax, found.Status, found.Routes))
	err = s.change(ctx, id, func(ctx context.Context, tx *db.DB) (err error) {
		if planID, err = tx.OpenedPlan(ctx, id, digest[:]); !errors.Is(err, fleet.ErrNotFound) {
			return err
		}
		day, err := tx.DayOn(ctx, plan.Input.Depot.ID, date)
		if errors.Is(err, fleet.ErrNotFound) {
			err = fleet.Conflict(words.LongDate(date) + " has been deleted since this study, so it can have no plan.")
		}
		if plan.DayID = day.ID; err != nil {
			return err
		}
		if planID, err = s.plans.SaveFound(ctx, tx, plan, found); err != nil {
			return err
		}
		return tx.SetOpenedPlan(ctx, id, digest[:], planID)
	})
	return planID, err
}
