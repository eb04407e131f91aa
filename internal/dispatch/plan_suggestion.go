package dispatch

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// usualSpeed is offered where stops have times and the depot states no speed.
const usualSpeed fleet.Speed = 40

// Suggest returns a request with sensible values for a day, a parent or both, and its outlook.
// The values are the parent's, else those of the depot's last plan, else they follow from the data.
func (s *Plans) Suggest(ctx context.Context, dayID, parentID int64) (fleet.PlanRequest, fleet.Outlook, error) {
	basis, err := s.basisOf(ctx, dayID, parentID)
	if err != nil {
		return fleet.PlanRequest{}, fleet.Outlook{}, err
	}
	in := basis.Input
	last := fleet.Plan{ID: parentID, Input: in}
	if parentID == 0 {
		if last, err = s.lastPlan(ctx, in); err != nil {
			return fleet.PlanRequest{}, fleet.Outlook{}, err
		}
	}

	request := requestLike(last.Input, in)
	if parentID == 0 {
		if *request.Fleet, err = s.suggestFleet(ctx, last, dayID, in); err != nil {
			return fleet.PlanRequest{}, fleet.Outlook{}, err
		}
	}
	request.DayID, request.ParentID = dayID, parentID
	outlook, err := s.Outlook(ctx, request)
	if len(outlook.Before) > 0 {
		// The depot's vehicles as they are now come first, unless the plan needed more than it has.
		request.Fleet.AsBefore = len(outlook.Own) == 0 || slices.ContainsFunc(in.Vehicles, isRemedied) && len(outlook.Own) <= len(in.Vehicles)
	}
	if last.ID == 0 && !slices.ContainsFunc(in.Vehicles, hasLimit) {
		request.Settings.Dmax = roundDmax(2*outlook.LeastDmax, in.Depot.Unit)
	}
	return request, outlook, err
}

func hasLimit(v fleet.Vehicle) bool { return v.Type.Limits != fleet.Limits{} }

// lastPlan returns the last plan asked for at an input's depot, or else an unsaved one of that input.
// Of another day's plans the published one counts, because those after it were only trials.
func (s *Plans) lastPlan(ctx context.Context, in fleet.Input) (fleet.Plan, error) {
	plans, _, err := s.db.Plans(ctx, fleet.PlanFilter{DepotID: in.Depot.ID, Origin: fleet.FromSearch, Newest: true, Limit: 1})
	if err != nil || len(plans) == 0 {
		in.Settings = fleet.Settings{Seed: 1, Leave: in.Depot.UsualLeave()}
		return fleet.Plan{Input: in}, err
	}
	if plans[0].Date != in.Date {
		published, _, err := s.db.Plans(ctx, fleet.PlanFilter{DayID: plans[0].DayID, Published: true, Limit: 1})
		if err != nil {
			return fleet.Plan{}, err
		}
		plans = append(published, plans...)
	}
	plan, err := s.db.Plan(ctx, plans[0].ID)
	// A vehicle that broke down is expected back, and stops were left out for one day only.
	for err == nil && plan.ParentID != 0 && (plan.Origin == fleet.FromFit || plan.Origin == fleet.FromEdit ||
		plan.Remedied && plan.Input.Settings.DropStops || !plan.Input.SoFar.IsZero()) {
		plan, err = s.db.Plan(ctx, plan.ParentID)
	}
	return plan, err
}

// requestLike returns the request that plans an input with the choices of an earlier one.
func requestLike(last, in fleet.Input) fleet.PlanRequest {
	settings := last.Settings
	settings.StayClose, settings.Iterations = false, 0
	settings.Objective = cmp.Or(settings.Objective, fleet.ObjectiveDistance)
	settings.Seconds = cmp.Or(settings.Seconds, fleet.UsualSeconds(len(in.Stops)))

	vehicles := last.Fleet()
	vehicles.Own = vehicles.Own && len(in.Vehicles) > 0

	distances := fleet.DistanceChoice{MatrixID: in.MatrixID, Detour: in.Detour, Speed: cmp.Or(in.Depot.Speed, last.Depot.Speed)}
	if in.MatrixID == 0 {
		distances.Detour = cmp.Or(last.Detour, roads.DefaultDetour)
	}
	if in.Settings = settings; distances.Speed == 0 && planning.NeedForTimes(in) != "" {
		distances.Speed = usualSpeed
	}
	return fleet.PlanRequest{Fleet: &vehicles, Distances: &distances, Settings: settings}
}

// roundDmax rounds a distance up to two figures of a unit.
func roundDmax(d fleet.Metres, unit fleet.Unit) fleet.Metres {
	if d == 0 {
		return 0
	}
	step := math.Pow10(max(0, int(math.Log10(unit.Of(d)))-1))
	return unit.Metres(math.Ceil(unit.Of(d)/step) * step)
}

// Outlook returns what is known about a request before any search. The request need not be valid.
func (s *Plans) Outlook(ctx context.Context, request fleet.PlanRequest) (fleet.Outlook, error) {
	basis, err := s.basisOf(ctx, request.DayID, request.ParentID)
	if err != nil {
		return fleet.Outlook{}, err
	}
	in, own := basis.Input, basis.Input
	if err := s.chooseFleet(ctx, basis.DayID, &own, &fleet.FleetChoice{Own: true}); err != nil {
		return fleet.Outlook{}, err
	}
	chooseDistances(&in, request.Distances)
	o, err := s.outingOf(ctx, basis.DayID, time.Now())
	if err != nil {
		return fleet.Outlook{}, err
	}
	outlook := fleet.Outlook{DayID: basis.DayID, Input: in, Own: own.Vehicles, UnderWay: o.isUnderWay()}
	if in.Fleet().Own && !sameVehicles(in.Vehicles, own.Vehicles) {
		outlook.Before = in.Vehicles
	}
	if outlook.Map, err = s.distances.MapOutlook(ctx, in); err != nil {
		return outlook, err
	}
	if outlook.Matrices, err = s.distances.Offered(ctx, basis.Input); err != nil {
		return outlook, err
	}
	if slices.ContainsFunc(outlook.Matrices, func(m fleet.MatrixVersion) bool { return m.ID == in.MatrixID }) {
		if outlook.Lacking, err = s.distances.Lacking(ctx, in); err != nil {
			return outlook, err
		}
	}
	if outlook.Archived, err = archivedAmong(ctx, s.db, basis); err != nil {
		return outlook, err
	}
	if outlook.Unfetched, outlook.FetchID, err = s.distances.Unfetched(ctx, in); err != nil {
		return outlook, err
	}
	if request.Fleet != nil && request.Fleet.Own && len(own.Vehicles) > 0 {
		in.Vehicles, in.Bases = own.Vehicles, own.Bases
	} else {
		in.Vehicles, in.Bases = alike(fleet.FleetChoice{Count: 1}, 1), nil
		in.Vehicles[0].Duty.Skills = fleet.SkillsNeeded(in.Stops) // or the stops that need one would not count
	}
	outlook.LeastDmax, outlook.Farthest, err = s.leastDmax(ctx, in)
	return outlook, err
}

// leastDmax returns zero where the roads cannot tell. Why not is said when the plan is asked for.
func (s *Plans) leastDmax(ctx context.Context, in fleet.Input) (dmax fleet.Metres, farthest fleet.Stop, err error) {
	// Only the roads matter here, so nothing else may refuse the input.
	in.Settings, in.Pins, in.Locked = fleet.Settings{}, nil, nil
	in.Depot.Speed = usualSpeed
	if !(in.Detour >= 1 && in.Detour <= largestDetour) {
		in.Detour = roads.DefaultDetour
	}
	err = s.tasks.withTask(ctx, in, func(task *planning.Task) error {
		if least, stop, err := task.LeastDmax(ctx); err == nil {
			dmax, farthest = least, stop
		}
		return ctx.Err()
	})
	return dmax, farthest, unlessInvalid(err)
}

func unlessInvalid(err error) error {
	if _, invalid := errors.AsType[fleet.Invalid](err); invalid {
		return nil
	}
	return err
}

// Unit returns the unit of distance that a request's plan will have.
func (s *Plans) Unit(ctx context.Context, request fleet.PlanRequest) (fleet.Unit, error) {
	if request.DayID == 0 {
		parent, err := s.db.PlanSummary(ctx, request.ParentID)
		return parent.Unit, err
	}
	in, err := records.DayInput(ctx, s.db, request.DayID)
	return in.Depot.Unit, err
}
