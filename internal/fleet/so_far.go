package fleet

import (
	"slices"
	"time"
)

// A DaySoFar is what had happened on the road when a plan was made. The plan keeps that part, and plans the rest.
// It is zero for a plan that begins at the start of its day.
type DaySoFar struct {
	Now time.Time

	// Vehicles are those that had left, had broken down, or were to fetch goods from one that had.
	Vehicles []Underway
}

// IsZero reports that a plan begins at the start of its day.
func (d DaySoFar) IsZero() bool { return d.Now.IsZero() }

// Of returns a vehicle's day so far. It is zero for a vehicle that is still free.
func (d DaySoFar) Of(vehicle string) Underway {
	if i := slices.IndexFunc(d.Vehicles, func(u Underway) bool { return u.Vehicle == vehicle }); i >= 0 {
		return d.Vehicles[i]
	}
	return Underway{}
}

// Fixed returns the IDs of the stops that keep their vehicle and their place, whatever else is planned.
func (d DaySoFar) Fixed() map[string]bool {
	fixed := make(map[string]bool)
	for _, u := range d.Vehicles {
		for _, id := range u.Fixed() {
			fixed[id] = true
		}
	}
	return fixed
}

// BrokenDown counts the vehicles that cannot drive on.
func (d DaySoFar) BrokenDown() (count int) {
	for _, u := range d.Vehicles {
		if u.Breakdown != "" {
			count++
		}
	}
	return count
}

// HasFailure reports whether a visit has failed, and is not to be tried again.
func (d DaySoFar) HasFailure() bool {
	return slices.ContainsFunc(d.Vehicles, func(u Underway) bool {
		return slices.ContainsFunc(u.Calls, func(call PastCall) bool { return call.Kind == CallFailed })
	})
}

// Lacks counts the stops that are done or have failed, and that are not among the Fixed ones.
func (d DaySoFar) Lacks(outcomes Outcomes) (count int) {
	fixed := d.Fixed()
	for id, e := range outcomes {
		if e.Outcome.Visited() && !fixed[id] {
			count++
		}
	}
	return count
}

// Tries counts, by their IDs, the failed visits of the stops that were to be visited again.
func (d DaySoFar) Tries() map[string]int {
	tries := make(map[string]int)
	for _, u := range d.Vehicles {
		for _, call := range u.Calls {
			if call.Kind == CallTried {
				tries[call.StopID]++
			}
		}
	}
	return tries
}

// An Underway is one vehicle's day so far.
type Underway struct {
	Vehicle string
	Left    time.Time // zero without driving times
	Calls   []PastCall

	// Heading is the stop that it drives to after its Calls, if that is no depot.
	Heading string

	// Idle is the last moment since its Calls at which it had nothing left to do. Until then it drove home.
	Idle time.Time

	// Aboard are the stops whose goods it carries. Of those in Short it carries a part, since their orders have grown.
	// Spare is that part, and the goods of orders that were removed.
	Aboard, Short []string
	Spare         Loads

	// Breakdown says what becomes of the goods Aboard if it cannot drive on. It then stands Near the place with a Ref.
	Breakdown VehicleState
	Near      string

	// Fetches names the broken vehicle at which this one loads, in place of its depot.
	Fetches string
}

// Fixed returns the IDs of the stops with which the vehicle's route begins.
func (u Underway) Fixed() (ids []string) {
	for _, call := range u.Calls {
		if call.Kind != CallTried {
			ids = append(ids, call.StopID)
		}
	}
	return ids
}

// KindOf says how a stop came to be behind the vehicle, by its last call there. It is empty for a stop that is not.
func (u Underway) KindOf(stopID string) CallKind {
	for _, call := range slices.Backward(u.Calls) {
		if call.StopID == stopID {
			return call.Kind
		}
	}
	return ""
}

// A PastCall is a stop that a vehicle has behind it.
type PastCall struct {
	StopID string
	Kind   CallKind
	At     time.Time // when the work there ended; zero for CallNext
	Idle   time.Time // what Underway.Idle was before it

	// Reloaded reports that the vehicle loaded on the way here: at its depot, or else at the broken
	// vehicle FetchedFrom, which stood near the place FetchedNear.
	Reloaded                 bool
	FetchedFrom, FetchedNear string

	// RestBefore and RestAfter report the breaks that were planned here. Nobody marks a break.
	RestBefore, RestAfter bool
}

// SameTry reports whether two calls are one failed attempt at a stop that is visited again.
func (c PastCall) SameTry(other PastCall) bool {
	return c.Kind == CallTried && other.Kind == CallTried && c.StopID == other.StopID && c.At.Equal(other.At)
}

// A CallKind says how a stop came to be behind a vehicle.
type CallKind string

// The values of CallKind.
const (
	CallDone    CallKind = "done"
	CallFailed  CallKind = "failed"
	CallTried   CallKind = "tried"   // it failed, and the stop is to be visited again
	CallAssumed CallKind = "assumed" // not marked, and taken as served as planned
	CallNext    CallKind = "next"    // not marked yet, but the vehicle is too far on its way there to turn round
)

// Marked reports whether someone has said that the vehicle was there.
func (k CallKind) Marked() bool { return k == CallDone || k == CallFailed || k == CallTried }

// A VehicleState is what a dispatcher says of a vehicle when planning from now.
type VehicleState string

// The values of VehicleState. The last three are breakdowns, and say what becomes of the goods.
const (
	AsMarked    VehicleState = "as_marked"
	AsPlanned   VehicleState = "as_planned" // it has also served the stops that were due by now
	NotLeft     VehicleState = "not_left"
	FetchGoods  VehicleState = "fetch"
	ResendGoods VehicleState = "resend"
	PutOffGoods VehicleState = "put_off"
)

// IsBreakdown reports whether the vehicle cannot drive on.
func (s VehicleState) IsBreakdown() bool {
	return s == FetchGoods || s == ResendGoods || s == PutOffGoods
}

// Known reports whether s is one of the values of VehicleState.
func (s VehicleState) Known() bool {
	return s == AsMarked || s == AsPlanned || s == NotLeft || s.IsBreakdown()
}

// FetchAt returns the broken vehicle at which a reload of a vehicle's route takes place, and the place that it stood near.
// Both are empty for a reload at the depot.
func (d DaySoFar) FetchAt(route Route, reload Reload) (from, near string) {
	u, first := d.Of(route.Vehicle.Name), route.Visits[reload.Before].Stop.ID
	for _, call := range u.Calls {
		if call.StopID == first && call.Kind != CallTried {
			return call.FetchedFrom, call.FetchedNear
		}
	}
	return u.Fetches, d.Of(u.Fetches).Near
}

// Fetchers returns the vehicles whose routes call at a broken one for its goods.
func (p Plan) Fetchers(broken string) (names []string) {
	soFar := p.Input.SoFar
	if u := soFar.Of(broken); u.Breakdown != FetchGoods || len(u.Aboard) == 0 {
		return nil
	}
	for _, route := range p.Result.Routes {
		if slices.ContainsFunc(p.Input.Loadings(route), func(l Loading) bool { return l.From == broken }) {
			names = append(names, route.Vehicle.Name)
		}
	}
	return names
}
