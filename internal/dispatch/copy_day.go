package dispatch

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/words"
)

// CopyDay is records.Service.CopyDay, and also gives the new day a plan with the routes of the old one: those of its
// published plan, or else of its newest. They are judged anew, with the vehicles, places and distances as they are now.
func (s *Plans) CopyDay(ctx context.Context, fromID int64, date fleet.Date) (dayID int64, leftOut int, err error) {
	source, err := s.planToCopy(ctx, fromID)
	if err != nil {
		return 0, 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		ctx := tx.Share(ctx)
		if dayID, leftOut, err = s.records.CopyDay(ctx, fromID, date); err != nil {
			return err
		}
		plan, err := s.copyOf(ctx, source, dayID)
		if faults, ok := errors.AsType[fleet.Invalid](err); ok {
			return routesRefused("The routes cannot be copied. " + faults[0].Message)
		}
		if err == nil {
			_, err = s.save(ctx, tx, plan)
		}
		return err
	})
	return dayID, leftOut, err
}

func routesRefused(why string) error {
	return fleet.Invalid{{Field: "routes", Message: why + " Nothing was copied; untick this to copy just the orders."}}
}

func (s *Plans) planToCopy(ctx context.Context, dayID int64) (fleet.Plan, error) {
	published, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: dayID, Published: true, Limit: 1})
	if err != nil {
		return fleet.Plan{}, err
	}
	plans, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: dayID, NotSwept: true})
	if err != nil {
		return fleet.Plan{}, err
	}
	for _, plan := range append(published, plans...) {
		if plan.State == fleet.Done {
			return s.beforeTheRoad(ctx, plan.ID)
		}
	}
	return fleet.Plan{}, routesRefused("That day has no plan with routes.")
}

// beforeTheRoad returns a plan, or for one from now the last that it comes from which began at the start of the day.
func (s *Plans) beforeTheRoad(ctx context.Context, id int64) (fleet.Plan, error) {
	plan, err := s.db.Plan(ctx, id)
	if err != nil || plan.Input.SoFar.IsZero() || plan.ParentID == 0 {
		return plan, err
	}
	earlier, err := s.beforeTheRoad(ctx, plan.ParentID)
	if earlier.Result == nil {
		return plan, err
	}
	return earlier, err
}

// copyOf returns an unsaved plan for a day with another day's routes. It has no parent, since a plan's line stays within its day.
// What remedies gave the depot's vehicles, and locks and pins, were for that day alone.
func (s *Plans) copyOf(ctx context.Context, source fleet.Plan, dayID int64) (fleet.Plan, error) {
	in, err := records.DayInput(ctx, s.db, dayID)
	if err != nil {
		return fleet.Plan{}, err
	}
	old := source.Input
	if choice := old.Fleet(); !choice.Own {
		if choice.Count > 0 {
			choice.Count += len(old.BrokenDown)
		}
		countVehicles(&in, choice)
	}
	in.Detour, in.Settings, in.Depot.Speed = old.Detour, old.Settings, cmp.Or(in.Depot.Speed, old.Depot.Speed)
	in.Settings.StayClose = false
	in.SettleRules()
	if in.MatrixID, err = s.distances.MatrixSince(ctx, old, in); err != nil {
		return fleet.Plan{}, err
	}
	if err := s.distances.Measure(ctx, &in); err != nil {
		return fleet.Plan{}, err
	}
	if err := s.distances.Admit(ctx, in); err != nil {
		return fleet.Plan{}, err
	}
	in.Start = routesLike(source, in)
	plan := fleet.Plan{DayID: dayID, Origin: fleet.FromCopy, Name: "Routes of " + words.Date(old.Date), Input: in}
	return plan, s.judge(ctx, &plan, func(task *planning.Task) (fleet.Result, error) { return task.Evaluate(in.Start) })
}

// routesLike returns a plan's routes for the stops and vehicles of another day. A stop's ID belongs to its day,
// so a customer's first visit stands for their first, and so on.
func routesLike(source fleet.Plan, in fleet.Input) (routes []fleet.Assignment) {
	visits, ids := map[int64][]string{}, map[string]string{}
	for _, stop := range in.Stops {
		visits[stop.CustomerID] = append(visits[stop.CustomerID], stop.ID)
	}
	for _, stop := range source.Input.Stops {
		if left := visits[stop.CustomerID]; len(left) > 0 {
			ids[stop.ID], visits[stop.CustomerID] = left[0], left[1:]
		}
	}
	names := in.NamesFor(source.Input.Vehicles)
	for i, route := range source.Result.Assignments() {
		// A plan that was made on the road may have sent a vehicle back for goods, which it now takes along.
		route.Reloads = slices.DeleteFunc(route.Reloads, func(before int) bool { return before == 0 || source.Result.Routes[i].Vehicle.Type.Rules.Trips <= 1 })
		route = route.Without(func(id string) bool { return ids[id] == "" })
		for j, id := range route.Stops {
			route.Stops[j] = ids[id]
		}
		if route.Vehicle = names[route.Vehicle]; route.Vehicle != "" && len(route.Stops) > 0 {
			routes = append(routes, route)
		}
	}
	return routes
}
