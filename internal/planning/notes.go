package planning

import (
	"cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// The kinds of a plan's notes that are no proof. Plans store them.
const (
	untimed          = "untimed"           // the depot's closing time could not be planned for
	earlierPositions = "earlier_positions" // of places whose address has changed since
	reorderedByLimit = "reordered"         // a route could not keep the order that it was given by hand
	unusualVehicle   = "usual_vehicle"     // stops have another than their usual one
	triedAgain       = "tried_again"       // after their windows
)

// notesOn returns one note on some stops, or none if there are no stops.
func (t *Task) notesOn(kind string, stops ...int) []fleet.Note {
	if len(stops) == 0 {
		return nil
	}
	ids := make([]string, len(stops))
	for i, stop := range stops {
		ids[i] = t.stop(stop).ID
	}
	return []fleet.Note{t.worded(fleet.Note{Kind: kind, Facts: &fleet.Facts{IDs: ids}})}
}

// worded gives a note the sentence that follows from its facts.
func (t *Task) worded(note fleet.Note) fleet.Note {
	facts := note.Facts
	switch {
	case facts == nil:
	case note.Kind == reorderedByLimit:
		note.Message = t.mention(facts.IDs) + " was moved by hand and is on that vehicle, but its route has another order: " +
			"the old one would break a limit."
	case note.Kind == untimed:
		note.Message = "Driving times are not known, so routes may end after the depot closes at " +
			t.Input.Depot.Hours.To.String() + ". A driving speed would settle that."
	case note.Kind == earlierPositions:
		note.Message = cmp.Or(t.earlierPositionsMessage(), "This plan used the position of an earlier address for a customer who has since been erased.")
	case note.Kind == unusualVehicle:
		note.Message = "Not with their usual vehicle: " + t.mention(facts.IDs) + "."
	case note.Kind == triedAgain:
		note.Message = "Tried again although the delivery window is over: " + t.mention(facts.IDs) + "."
	case note.Kind == fleet.NoteRemedy:
		note.Message = "This plan was made with a remedy: " + t.remedyMade(facts) + "."
	case len(facts.IDs) == 0:
		return t.Wording().obstacleNote(note.Kind, facts.Numbers...)
	default:
		return t.Wording().proofNote(t.proofsOf(planner.ProofKind(note.Kind), facts)...)
	}
	return note
}

// mention names the stops of a note.
func (t *Task) mention(ids []string) string {
	names := make([]string, len(ids))
	for i, id := range ids {
		names[i] = t.stop(t.stopIndex[id]).Mention()
	}
	return words.Some(names)
}

// earlierPositionsMessage is empty if there are none.
func (t *Task) earlierPositionsMessage() string {
	var places []string
	for _, place := range t.Input.Places() {
		if place.Basis.Earlier() {
			places = append(places, place.Mention())
		}
	}
	if len(places) == 0 {
		return ""
	}
	return "The address of " + words.Some(places) + " had changed, and this plan uses the position of the earlier one. Check it under Addresses."
}

func (t *Task) earlierPositionsNotes() []fleet.Note {
	if message := t.earlierPositionsMessage(); message != "" {
		return []fleet.Note{{Kind: earlierPositions, Message: message, Facts: &fleet.Facts{}}}
	}
	return nil
}
