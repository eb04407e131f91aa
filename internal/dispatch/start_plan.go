package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// The limits of what a request may ask for.
const (
	longestSearch  = time.Hour
	mostIterations = 1_000_000_000
	largestDetour  = 5
)

// Start freezes the input that a request describes, queues its search, and returns the new plan's ID.
// It answers fleet.Invalid for an input that cannot be planned, and fleet.Busy when the queue is full.
func (s *Plans) Start(ctx context.Context, request fleet.PlanRequest) (id int64, err error) {
	o, err := s.requestedOuting(ctx, &request)
	if err != nil {
		return 0, err
	}
	plan, err := s.requestedPlan(ctx, request, o)
	if err != nil {
		return 0, err
	}
	if err := s.tasks.withTask(ctx, plan.Input, func(*planning.Task) error { return nil }); err != nil {
		return 0, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		id, err = s.save(ctx, tx, plan)
		return err
	})
	return id, err
}

// requestedPlan returns the unsaved plan that a request describes: from an outing, or from the start of its day for a zero one.
func (s *Plans) requestedPlan(ctx context.Context, request fleet.PlanRequest, o outing) (fleet.Plan, error) {
	if err := checkRequest(request); err != nil {
		return fleet.Plan{}, err
	}
	plan, err := s.basisOf(ctx, request.DayID, request.ParentID)
	if err != nil {
		return fleet.Plan{}, err
	}
	in, basis := &plan.Input, plan.Input
	if err := s.chooseFleet(ctx, plan.DayID, in, request.Fleet); err != nil {
		return fleet.Plan{}, err
	}
	chooseDistances(in, request.Distances)
	in.Settings, in.Pins, in.Locked, in.Start = request.Settings, nil, nil, renamed(basis.Start, in.NamesFor(basis.Vehicles))
	in.SettleRules()
	if planning.Algorithm(in.Settings) != planning.Algorithm(basis.Settings) && !in.Settings.StayClose {
		in.Start = nil // from the other algorithm's routes, it would take the credit for them
	}
	if !request.FreeLocks {
		in.Inherit(basis)
	}
	if !o.road.IsZero() {
		if err := s.planFromNow(ctx, &plan, o, request); err != nil {
			return fleet.Plan{}, err
		}
	}
	if err := s.distances.Measure(ctx, in); err != nil {
		return fleet.Plan{}, err
	}
	return plan, s.distances.Admit(ctx, *in)
}

func checkRequest(request fleet.PlanRequest) error {
	var faults fleet.Invalid
	settings := request.Settings
	if !(settings.Seconds >= 0 && settings.Seconds <= longestSearch.Seconds()) {
		faults.Add("seconds", "A search cannot run for %g seconds. Give at most %g.", settings.Seconds, longestSearch.Seconds())
	}
	if settings.Iterations < 0 || settings.Iterations > mostIterations {
		faults.Add("iterations", "A search cannot run for %d iterations. Give at most %d.", settings.Iterations, mostIterations)
	}
	if choice := request.Fleet; choice != nil && !choice.Own {
		switch {
		case choice.Count < 0 || choice.Count > planner.MaxStops:
			faults.Add("vehicles", "A plan cannot have %d vehicles. Give 1 to %d.", choice.Count, planner.MaxStops)
		case choice.Count == 0 && settings.UseAllVehicles:
			faults.Add("vehicles", "To use every vehicle, say how many there are.")
		}
	}
	if choice := request.Distances; choice != nil && choice.Detour != 0 && !(choice.Detour >= 1 && choice.Detour <= largestDetour) {
		faults.Add("detour", "%g is not a detour factor. Give 1 to %d; roads are often about %g times the straight line.",
			choice.Detour, largestDetour, roads.DefaultDetour)
	}
	return faults.Err()
}

// basisOf returns the unsaved plan that a day, a parent or both stand for. See fleet.PlanRequest.
func (s *Plans) basisOf(ctx context.Context, dayID, parentID int64) (fleet.Plan, error) {
	if parentID == 0 {
		in, err := records.DayInput(ctx, s.db, dayID)
		if err != nil {
			return fleet.Plan{}, err
		}
		in.MatrixID, err = s.distances.Usual(ctx, in)
		return fleet.Plan{DayID: dayID, Input: in}, err
	}

	parent, err := s.db.Plan(ctx, parentID)
	if err != nil {
		return fleet.Plan{}, err
	}
	parent.Input = planning.FromStart(parent.Input)
	broken, err := s.db.BrokenDown(ctx, parent.DayID)
	if err != nil {
		return fleet.Plan{}, err
	}
	in := lessBrokenDown(parent, broken)
	in.LeaveNear = fleet.UsualDeparture
	if dayID != 0 {
		if in, err = s.refreshInput(ctx, parent, dayID); err != nil {
			return fleet.Plan{}, err
		}
		in.Inherit(parent.Input)
	}
	if in.MatrixID, err = s.distances.MatrixSince(ctx, parent.Input, in); err != nil {
		return fleet.Plan{}, err
	}
	if parent.Result != nil {
		in.Start = renamed(parent.Result.Assignments(), in.NamesFor(parent.Input.Vehicles))
	}
	return childOf(parent, fleet.FromSearch, in), nil
}

// renamed returns routes under the names that their vehicles have now.
func renamed(routes []fleet.Assignment, names map[string]string) []fleet.Assignment {
	routes = slices.Clone(routes)
	for i, route := range routes {
		routes[i].Vehicle = cmp.Or(names[route.Vehicle], route.Vehicle)
	}
	return routes
}

// refreshInput returns a plan's day as it is now, with the plan's choice of vehicles and distances, and its remedies.
func (s *Plans) refreshInput(ctx context.Context, plan fleet.Plan, dayID int64) (fleet.Input, error) {
	if dayID != plan.DayID {
		return fleet.Input{}, fleet.Conflict(fmt.Sprintf("The plan %s is for another day, %s.", words.Plan(plan.Name), words.Date(plan.Input.Date)))
	}
	in, err := records.DayInput(ctx, s.db, dayID)
	if err != nil {
		return in, err
	}
	old := plan.Input
	in.MatrixID, in.Detour, in.Settings = old.MatrixID, old.Detour, old.Settings
	in.Depot.Speed = cmp.Or(in.Depot.Speed, old.Depot.Speed)
	in.KeepRemedies(old)
	takeOverVehicles(&in, plan)
	in.SettleRules()
	return in, nil
}

// chooseDistances gives an input the distances of a choice, if there is one.
func chooseDistances(in *fleet.Input, choice *fleet.DistanceChoice) {
	if choice != nil {
		in.MatrixID, in.Detour, in.Depot.Speed = choice.MatrixID, choice.Detour, cmp.Or(choice.Speed, in.Depot.Speed)
	}
}
