package study

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Suggest returns a request with sensible values for a depot, and its outlook. The days are those of the month
// up to its last day with orders. It takes a short search.
func (s *Service) Suggest(ctx context.Context, depotID int64) (r fleet.StudyRequest, outlook fleet.StudyOutlook, err error) {
	if outlook, err = s.Outlook(ctx, depotID); err != nil || outlook.Last.IsZero() {
		return r, outlook, err
	}
	const month = 31
	today := outlook.Depot.DateAt(time.Now())
	days, err := s.db.DaysWithOrders(ctx, depotID, fleet.Date{}, today, month)
	if err == nil && len(days) < 2 { // its orders are still to come
		days, err = s.db.DaysWithOrders(ctx, depotID, fleet.Date{}, fleet.Date{}, month)
	}
	if err != nil {
		return r, outlook, err
	}
	r = fleet.StudyRequest{DepotID: depotID, To: days[0].Date, Objective: fleet.ObjectiveVehicles, Seed: 1}
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool { return !day.Date.Time().After(r.To.AddDays(-month).Time()) })
	r.From = days[len(days)-1].Date
	like, err := s.like(ctx, r, days[0].ID, outlook)
	if err != nil {
		return r, outlook, err
	}
	if r.Fleet = like.Fleet; outlook.Priced() {
		r.Objective = fleet.ObjectiveCost
	}
	r.Values, err = s.defaultValues(ctx, days, like, fleet.Question{}, outlook.Depot.Unit)
	if _, invalid := errors.AsType[fleet.Invalid](err); invalid { // which is said when the study is asked for
		err = nil
	}
	return r, outlook, err
}

// Outlook returns what a depot has to study.
func (s *Service) Outlook(ctx context.Context, depotID int64) (o fleet.StudyOutlook, err error) {
	if o.Depot, err = s.db.Depot(ctx, depotID); err != nil {
		return o, err
	}
	if o.Types, err = s.db.AllVehicleTypes(ctx, depotID); err != nil {
		return o, err
	}
	if o.Vehicles, err = s.db.AllVehicles(ctx, depotID); err != nil {
		return o, err
	}
	o.Types = slices.DeleteFunc(o.Types, func(t fleet.VehicleType) bool { return t.Archived })
	o.Vehicles = slices.DeleteFunc(o.Vehicles, func(v fleet.Vehicle) bool { return v.Archived })
	last, err := s.db.DaysWithOrders(ctx, depotID, fleet.Date{}, fleet.Date{}, 1)
	if len(last) > 0 {
		o.Last = last[0].Date
	}
	return o, err
}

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
	case to.Time().Before(from.Time()):
		faults.Add("to", "%s is before the first day, %s.", words.Date(to), words.Date(from))
	case len(days) == 0:
		faults.Add("from", "No day from %s to %s has orders. Choose other dates, or import the orders first.", words.Date(from), words.Date(to))
	case len(days) > fleet.MaxStudyDays:
		faults.Add("from", "More than %d of these days have orders, which is the most that a study takes. Choose fewer.", fleet.MaxStudyDays)
	}
	slices.Reverse(days)
	return days, faults.Err()
}

// like returns the choices that every day is planned with: the request's, and otherwise those of the depot's last plan.
func (s *Service) like(ctx context.Context, r fleet.StudyRequest, dayID int64, outlook fleet.StudyOutlook) (fleet.PlanRequest, error) {
	like, _, err := s.plans.Suggest(ctx, dayID, 0)
	if err != nil {
		return like, err
	}
	like.Settings = fleet.Settings{
		Objective: cmp.Or(r.Objective, fleet.ObjectiveDistance), Seconds: r.Seconds, Iterations: r.Iterations, Seed: r.Seed, Leave: like.Settings.Leave,
	}
	if len(outlook.Vehicles) > 0 {
		like.Fleet = &fleet.FleetChoice{Own: true}
	} else if r.Fleet != nil {
		like.Fleet = r.Fleet
	}
	return like, nil
}

// sample tries a few of the days. It answers with their faults only if none can be planned.
func (s *Service) sample(ctx context.Context, days []fleet.DaySummary, like fleet.PlanRequest, use func(*planning.Task) error) error {
	var refusal error
	var planned bool
	for _, i := range ranges.Sample(len(days)) {
		in, err := s.plans.InputLike(ctx, days[i].ID, like)
		if err == nil {
			err = s.plans.WithTask(ctx, in, use)
		}
		if _, invalid := errors.AsType[fleet.Invalid](err); err != nil && !invalid {
			return err
		}
		refusal, planned = cmp.Or(refusal, err), planned || err == nil
	}
	if planned {
		return nil
	}
	return refusal
}

func (s *Service) defaultValues(ctx context.Context, days []fleet.DaySummary, like fleet.PlanRequest, q fleet.Question, unit fleet.Unit) ([]fleet.Metres, error) {
	var spans []fleet.Metres
	err := s.sample(ctx, days, like, func(task *planning.Task) error {
		span, err := ranges.Span(ctx, task, q, like.Settings.Iterations)
		spans = append(spans, span...)
		return err
	})
	if err != nil {
		return nil, err
	}
	return ranges.Values(spans, q, unit), nil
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

// Extend adds values or days to a study, and takes up again the days that were stopped or have failed.
// The plans that it has are where the further search starts, and can only improve.
func (s *Service) Extend(ctx context.Context, id int64, more fleet.StudyExtension) error {
	return s.change(ctx, id, func(ctx context.Context, tx *db.DB) error {
		study, err := tx.Study(ctx, id)
		if err != nil {
			return err
		}
		states := []fleet.State{fleet.Cancelled, fleet.Failed}
		if values := planning.Distinct(slices.Concat(study.Values, more.Values)); len(values) > len(study.Values) {
			if err := planning.CheckValues(values, "study"); err != nil {
				return err
			}
			if err := tx.SetStudyValues(ctx, id, values); err != nil {
				return err
			}
			states = append(states, fleet.Queued, fleet.Running, fleet.Done)
		}
		turns, err := tx.RequeueStudyDays(ctx, id, states...)
		if err != nil {
			return err
		}
		if err := s.enqueue(ctx, tx, study.DepotID, turns); err != nil || more.From.IsZero() && more.To.IsZero() {
			return err
		}
		return s.extendDays(ctx, tx, study, cmp.Or(more.From, study.From), cmp.Or(more.To, study.To))
	})
}

// extendDays adds the days of a period that a study lacks. They have the depot's vehicles as they are now.
func (s *Service) extendDays(ctx context.Context, tx *db.DB, study fleet.Study, from, to fleet.Date) error {
	days, err := s.daysOf(ctx, study.DepotID, from, to)
	if err != nil {
		return err
	}
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool {
		return slices.ContainsFunc(study.Days, func(has fleet.StudyDay) bool { return has.Date == day.Date })
	})
	outlook, err := s.Outlook(ctx, study.DepotID)
	if err != nil || len(days) == 0 {
		return err
	}
	var faults fleet.Invalid
	if total := len(study.Days) + len(days); total > fleet.MaxStudyDays {
		faults.Add("from", "That makes %d days, and a study takes at most %d. Choose fewer, or start another study.", total, fleet.MaxStudyDays)
	}
	for _, name := range []string{study.Type.Name, study.Replaces} {
		if name != "" && len(study.Sample.OfType(name)) > 0 && outlook.Count(name) == 0 {
			faults.Add("from", "The depot no longer has vehicles of the type %s, so further days would not compare. Start another study.", name)
		}
	}
	if faults != nil {
		return faults
	}
	was := study.Sample
	return s.addDays(ctx, tx, study, days, fleet.PlanRequest{
		Fleet: new(was.Fleet()), Settings: was.Settings, Distances: &fleet.DistanceChoice{Detour: was.Detour, Speed: was.Depot.Speed},
	})
}
