package planning

import (
	"cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// untimed is the kind of the note on a depot whose closing time could not be planned for.
const untimed = "untimed"

// Word gives sentences to the violations, notes and reasons of a plan that was stored as facts.
// It needs nothing but the plan, so it says the same for as long as the plan's own rows do.
func Word(plan fleet.Plan) {
	r := plan.Result
	if r != nil {
		showRoad(plan.Input, r.Routes)
	}
	if r == nil || len(r.Violations)+len(r.Notes)+len(r.Unserved) == 0 {
		return
	}
	t := outline(plan.Input, r.Timed)
	_ = t.addPins() // they were checked when the plan was made

	var driven planner.Evaluation
	for _, route := range t.survivingRoutes(r.Assignments()) {
		driven.Routes = append(driven.Routes, planner.RouteReport{Route: route})
	}
	for i, v := range r.Violations {
		if v.Message == "" {
			r.Violations[i].Message = t.Wording().Violation(planner.Violation{
				Kind: planner.ViolationKind(v.Kind), Vehicle: t.vehicleIndex[v.Vehicle], Stop: t.placeIndex(v.StopID),
				Excess: v.Excess, Trip: v.Trip, LoadKind: v.LoadKind,
			}, driven)
		}
	}
	for i, note := range r.Notes {
		r.Notes[i] = t.worded(note)
	}
	for i, left := range r.Unserved {
		r.Unserved[i].Reason = t.worded(left.Reason)
	}
}

// Reason returns the note for a stop that is fleet.LeftByHand or fleet.LeftByRemedy.
func Reason(kind string) fleet.Note { return Wording{}.obstacleNote(kind) }

func (t *Task) worded(note fleet.Note) fleet.Note {
	facts := note.Facts
	switch {
	case facts == nil:
	case note.Kind == reorderedByLimit:
		note.Message = t.stop(t.stopIndex[facts.IDs[0]]).Mention() + " was moved by hand and is on that vehicle, but its route has another order: " +
			"the old one would break a limit."
	case note.Kind == untimed:
		note.Message = "Driving times are not known, so routes may end after the depot closes at " +
			t.Input.Depot.Hours.To.String() + ". A driving speed would settle that."
	case note.Kind == earlierPositions:
		note.Message = cmp.Or(t.earlierPositionsMessage(), "This plan used the position of an earlier address for a customer who has since been erased.")
	case note.Kind == unusualVehicle:
		stops := make([]string, len(facts.IDs))
		for i, id := range facts.IDs {
			stops[i] = t.stop(t.stopIndex[id]).Mention()
		}
		note.Message = "Not with their usual vehicle: " + words.Some(stops) + "."
	case note.Kind == triedAgain:
		note.Message = t.triedAgainMessage(facts.IDs)
	case note.Kind == fleet.NoteRemedy:
		note.Message = "This plan was made with a remedy: " + t.remedyMade(facts) + "."
	case len(facts.IDs) == 0:
		return t.Wording().obstacleNote(note.Kind, facts.Numbers...)
	default:
		return t.Wording().proofNote(t.proofsOf(planner.ProofKind(note.Kind), facts)...)
	}
	return note
}

// proofsOf reads the facts that proofNote wrote.
func (t *Task) proofsOf(kind planner.ProofKind, facts *fleet.Facts) []planner.Proof {
	proofs := make([]planner.Proof, len(facts.IDs))
	for i, id := range facts.IDs {
		proofs[i] = planner.Proof{Kind: kind, Stop: t.placeIndex(id), Need: facts.Numbers[2*i], Have: facts.Numbers[2*i+1]}
		if len(facts.Words) > 0 {
			proofs[i].LoadKind, proofs[i].Skills = int(facts.Numbers[2*len(proofs)+i]), planner.Skills(facts.Words[i])
		}
	}
	return proofs
}

// placeIndex returns the index in the problem of a stop or a base. Any other id means the depot.
func (t *Task) placeIndex(id string) int { return cmp.Or(t.stopIndex[id], t.base(id)) }
