package study

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Start freezes the days of a request, queues a search for each, and returns the study's ID.
// It answers fleet.Invalid for what cannot be studied, and fleet.Busy when the queue is full.
func (s *Service) Start(ctx context.Context, r fleet.StudyRequest) (int64, error) {
	outlook, err := s.Outlook(ctx, r.DepotID)
	if err != nil {
		return 0, err
	}
	study := fleet.Study{StudySummary: fleet.StudySummary{DepotID: r.DepotID, CreatedBy: fleet.Actor(ctx)}, Values: planning.Distinct(r.Values)}
	if study.Question, err = settle(r.Question, outlook); err != nil {
		return 0, err
	}
	days, err := s.daysOf(ctx, r.DepotID, r.From, r.To)
	if err = cmp.Or(err, planning.CheckValues(study.Values, "study")); err != nil {
		return 0, err
	}
	like, err := s.like(ctx, r, days[len(days)-1].ID, outlook)
	if err != nil {
		return 0, err
	}
	if len(study.Values) == 0 {
		study.Values, err = s.defaultValues(ctx, days, like, study.Question, outlook.Depot.Unit)
	} else {
		err = s.sample(ctx, days, like, func(*planning.Task) error { return nil })
	}
	if err != nil {
		return 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		if study.ID, err = tx.CreateStudy(ctx, study); err != nil {
			return err
		}
		return s.addDays(tx.Share(ctx), tx, study, days, like)
	})
	return study.ID, err
}

// daysOf returns the days of a period that have orders, in order. There is at least one.
func (s *Service) daysOf(ctx context.Context, depotID int64, from, to fleet.Date) ([]fleet.DaySummary, error) {
	var faults fleet.Invalid
	days, err := s.db.DaysWithOrders(ctx, depotID, from, to, fleet.MaxStudyDays+1)
	switch {
	case err != nil:
		return nil, err
	case from.IsZero():
		faults.Add("from", "Choose the first day.")
	case to.IsZero():
		faults.Add("to", "Choose the last day.")
	case to.Before(from):
		faults.Add("to", "%s is before the first day, %s.", words.Date(to), words.Date(from))
	case len(days) == 0:
		faults.Add("from", "No day from %s to %s has orders. Choose other dates, or import the orders first.", words.Date(from), words.Date(to))
	case len(days) > fleet.MaxStudyDays:
		faults.Add("from", "More than %d of these days have orders, which is the most that a study takes. Choose fewer.", fleet.MaxStudyDays)
	}
	slices.Reverse(days)
	return days, faults.Err()
}

// addDays holds one day at a time, so that a year takes no more memory than a week.
func (s *Service) addDays(ctx context.Context, tx *db.DB, study fleet.Study, days []fleet.DaySummary, like fleet.PlanRequest) error {
	var turns []db.StudyTurn
	for _, day := range days {
		in, err := s.plans.InputLike(ctx, day.ID, like)
		if err != nil {
			return err
		}
		if err := tx.FreezeStudyDay(ctx, study.ID, in, study.Type); err != nil {
			return err
		}
		turns = append(turns, db.StudyTurn{StudyID: study.ID, Date: day.Date, Round: 1})
	}
	return s.enqueue(ctx, tx, study.DepotID, turns)
}
