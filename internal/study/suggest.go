package study

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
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
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool { return !r.To.AddDays(-month).Before(day.Date) })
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
