package study

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// mostAdded bounds the vehicles that a study adds to a fleet.
const mostAdded = 1000

// settle checks a question, and completes it from what the depot has.
func settle(q fleet.Question, depot fleet.StudyOutlook) (fleet.Question, error) {
	var faults fleet.Invalid
	if !(q.Reserve >= 0 && q.Reserve <= fleet.MaxReserve) {
		faults.Add("reserve", "A reserve of %g%% is not possible. Give 0 to %d.", q.Reserve, fleet.MaxReserve)
	}
	if q.WholeFleet() {
		if q.Replaces != "" || q.Joining != 0 {
			faults.Add("type", "Choose the type that is to replace or join the others.")
		}
		return fleet.Question{Reserve: q.Reserve}, faults.Err()
	}

	old, _ := fleet.TypeNamed(depot.Types, q.Replaces)
	most := mostAdded
	if q.Replaces != "" {
		if most = depot.Count(old.Name); most == 0 {
			faults.Add("replaces", "The depot has no vehicle of the type %s to replace.", q.Replaces)
		}
		q.Replaces = old.Name
	}
	q.Type = studiedType(&faults, q.Type, old, depot)
	switch {
	case q.Type.Name == q.Replaces:
		faults.Add("replaces", "%s cannot replace itself. Choose another type.", q.Replaces)
	case q.Joining < 0 || q.Joining > most && most > 0:
		faults.Add("count", "This study cannot bring in %s. Give 1 to %d.", words.Plural(q.Joining, "vehicle"), most)
	case q.Joining > 0 || depot.Count(q.Type.Name) > 0:
	case q.Replaces != "":
		q.Joining = most
	default:
		q.Joining = 1
	}
	return q, faults.Err()
}

// studiedType returns the depot's type of that name. A new type is like the one that it replaces in all that it does not state.
func studiedType(faults *fleet.Invalid, stated, old fleet.VehicleType, depot fleet.StudyOutlook) fleet.VehicleType {
	if own, ok := fleet.TypeNamed(depot.Types, stated.Name); ok {
		if stated.Capacity != 0 || !stated.Rates.IsZero() {
			faults.Add("name", "The depot has a type %s already, with its own capacity and costs. Choose that, or give the new type another name.", own.Name)
		}
		return own
	}
	like := cmp.Or(old.Rates, depot.Depot.Rates)
	kind := fleet.VehicleType{Name: stated.Name, Limits: old.Limits, Rules: old.Rules}
	kind.Capacity = cmp.Or(stated.Capacity, old.Capacity)
	kind.Rates = fleet.Rates{PerKm: cmp.Or(stated.Rates.PerKm, like.PerKm), PerDay: cmp.Or(stated.Rates.PerDay, like.PerDay)}
	// With nothing to take them from, it would hold any load at no cost, and so beat every real vehicle.
	if old.Name == "" && kind.Capacity == 0 && slices.ContainsFunc(depot.Vehicles, func(v fleet.Vehicle) bool { return v.Type.Capacity > 0 }) {
		faults.Add("capacity", "Enter what one %s holds, or choose the type that it could replace.", kind.Name)
	}
	if old.Name == "" && kind.Rates.IsZero() && depot.Priced() {
		faults.Add("distance_cost", "Enter what one %s costs, or choose the type that it could replace.", kind.Name)
	}
	*faults = append(*faults, kind.Check()...)
	return kind
}
