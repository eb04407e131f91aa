package planning

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// Remedy says what a remedy changes, and gives its figures without its routes.
func (w Wording) Remedy(found planner.Remedy) fleet.Remedy {
	r := fleet.Remedy{
		Kind: fleet.RemedyKind(found.Kind), Amount: found.Amount,
		Distance: fleet.Metres(found.Distance), Vehicles: len(found.Routes), Cost: fleet.Money(found.Cost),
	}
	if r.Kind == fleet.AddVehicles {
		r.Like = w.Vehicle(found.Like)
	}
	for _, stop := range found.Unserved {
		r.LeftOut = append(r.LeftOut, w.stopID(stop))
	}
	r.Message, r.Detail = w.change(found)
	return r
}

func (w Wording) change(r planner.Remedy) (message, detail string) {
	count, by := int(r.Amount), w.Span(planner.Duration(r.Amount))
	switch r.Kind {
	case planner.RaiseDmax:
		dmax := planner.Distance(r.Amount)
		return "Raise Dmax to " + w.Distance(dmax), fmt.Sprintf("That is %s more than now.", w.Distance(dmax-w.Problem.Dmax))
	case planner.AddVehicles:
		return "Add " + words.Plural(count, "vehicle"), fmt.Sprintf("Like %s, which makes %d in all.", w.Vehicle(r.Like), len(w.Problem.Vehicles)+count)
	case planner.LongerShift:
		return "Lengthen the shifts by " + by, "For every vehicle that has a longest shift."
	case planner.EarlierStart:
		return "Start " + by + " earlier", ""
	case planner.LaterReturn:
		return "Keep the depot open " + by + " longer", ""
	case planner.AllowIdle:
		return "Let vehicles stay at the depot", "Not every vehicle then needs a stop."
	case planner.ReleasePins:
		return "Release the locked routes and pinned stops", ""
	case planner.LeaveOut:
		if count == 1 {
			return "Leave out this stop", ""
		}
		return fmt.Sprintf("Leave out these %s stops", words.Count(count)), ""
	default:
		return "Use the valid plan that more search found", "No limit has to change."
	}
}
