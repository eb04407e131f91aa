package planning

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// earlierPositions is the kind of the note on places whose position is that of an earlier address.
const earlierPositions = "earlier_positions"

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
