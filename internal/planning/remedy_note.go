package planning

import (
	"maps"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// RemedyNote returns the note by which the plan of an input says what remedy made it.
// Its facts are the remedy's kind and amount, and then each vehicle that gains skills with those skills.
func RemedyNote(in fleet.Input, r fleet.Remedy) fleet.Note {
	facts := &fleet.Facts{Words: []string{string(r.Kind)}, Numbers: []int64{r.Amount}}
	for _, vehicle := range slices.Sorted(maps.Keys(r.Skills)) {
		facts.IDs, facts.Words = append(facts.IDs, vehicle), append(facts.Words, string(r.Skills[vehicle]))
	}
	return outline(in, false).worded(fleet.Note{Kind: fleet.NoteRemedy, Facts: facts})
}

// remedyMade words the facts of a RemedyNote. The task's input has the change already.
func (t *Task) remedyMade(facts *fleet.Facts) string {
	kind, amount := fleet.RemedyKind(facts.Words[0]), facts.Numbers[0]
	switch kind {
	case fleet.LeaveOut:
		return "Leave out " + words.Plural(int(amount), "stop")
	case fleet.MoreTrips:
		return "Allow each vehicle " + words.Plural(int(amount), "more trip")
	default:
	}
	r := fleet.Remedy{Kind: kind, Amount: amount, Skills: make(map[string]fleet.Skills)}
	for i, vehicle := range facts.IDs {
		r.Skills[vehicle] = fleet.Skills(facts.Words[i+1])
	}
	message, _, ok := t.wordRuleRemedy(r)
	if !ok {
		message, _ = t.Wording().change(planner.Remedy{Kind: planner.RemedyKind(kind), Amount: amount})
	}
	return message
}
