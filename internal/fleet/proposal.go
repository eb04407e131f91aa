package fleet

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/planner"
)

// A Proposal is a search for routes that bring a plan up to date. It is no plan until it is accepted.
type Proposal struct {
	ID         int64
	PlanID     int64
	AcceptedAs int64 // the plan that it became, or zero
	ProposalChoice

	// DayStamp identifies the day as it was when the proposal was asked for.
	DayStamp string
	MatrixID int64

	State    State
	Failure  string
	Progress Progress
	Found    Found // zero until it is Done
}

// A ProposalChoice is how the dispatcher wants a plan brought up to date.
type ProposalChoice struct {
	Afresh    bool // seek the best plan, however many stops change vehicle
	FreeLocks bool // drop the plan's locks and pins
	Estimate  bool // use the straight line for places that no matrix has

	// Without names a vehicle of the plan that can no longer drive.
	Without string
}

// Found is the outcome of a search, without the figures and words that follow from it.
type Found struct {
	Routes     []Assignment
	Status     Status
	LowerBound float64
	Proofs     []planner.Proof
	RunTime    time.Duration
}

// LateChanges are what has happened to a plan's day, and what bears on bringing the plan up to date.
type LateChanges struct {
	Plan    Plan
	Changes Changes

	// Lacking are the places without road distances, if the plan does not estimate them already.
	Lacking []Place

	Proposals []Proposal // those that still hold and are not accepted, without their routes
	Rivals    Rivals
}

// A Review is a proposal beside the plan that it would follow.
type Review struct {
	Proposal Proposal

	// Before has its vehicles' present names. After is not saved, and has a Result once the proposal is Done.
	Before, After Plan

	// Stale reports that the day has changed again, so that the proposal cannot be accepted.
	Stale  bool
	Rivals Rivals
}

// Inherit gives an input the locks and pins of an earlier one. They follow a vehicle that was renamed,
// and lapse with a vehicle or stop that has gone.
func (in *Input) Inherit(old Input) {
	names := in.NamesFor(old.Vehicles)
	gone := make(map[string]bool)
	for _, stop := range old.ChangesTo(*in).Removed {
		gone[stop.ID] = true
	}
	in.Locked, in.Pins = nil, make(map[string]string)
	for _, route := range old.Locked {
		stops := slices.DeleteFunc(slices.Clone(route.Stops), func(id string) bool { return gone[id] })
		if name, ok := names[route.Vehicle]; ok && len(stops) > 0 {
			in.Locked = append(in.Locked, Assignment{name, stops})
		}
	}
	for id, vehicle := range old.Pins {
		if name, ok := names[vehicle]; ok && !gone[id] {
			in.Pins[id] = name
		}
	}
}

// NamesFor maps the names of earlier vehicles to those they have in this input. It leaves out the ones that have gone.
func (in Input) NamesFor(earlier []Vehicle) map[string]string {
	type identity struct {
		id   int64
		name string
	}
	identify := func(v Vehicle) identity {
		if v.ID != 0 {
			return identity{id: v.ID}
		}
		return identity{name: v.Name}
	}
	present := make(map[identity]string, len(in.Vehicles))
	for _, vehicle := range in.Vehicles {
		present[identify(vehicle)] = vehicle.Name
	}
	names := make(map[string]string, len(earlier))
	for _, vehicle := range earlier {
		if name, ok := present[identify(vehicle)]; ok {
			names[vehicle.Name] = name
		}
	}
	return names
}

// MovedSince reports whether the depot or a stop has other coordinates than in an earlier input.
func (in Input) MovedSince(old Input) bool {
	was := make(map[string]*Position, len(old.Stops)+1)
	for _, place := range old.Places() {
		was[place.Ref] = place.Position
	}
	return slices.ContainsFunc(in.Places(), func(place Place) bool {
		position, known := was[place.Ref]
		return known && moved(position, place.Position)
	})
}
