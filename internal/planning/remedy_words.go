package planning

import (
	"fmt"
	"maps"
	"slices"
	"strings"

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
		return "Use the plan that a longer search found", "No limit has to change."
	}
}

// wordRuleRemedy reports false where the plain wording is true as well.
func (t *Task) wordRuleRemedy(r fleet.Remedy) (message, detail string, ok bool) {
	by, vehicles := span(planner.Duration(r.Amount)), t.Input.Vehicles
	ownHours := len(t.Input.Bases) > 0 || slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return !v.Duty.Hours.IsZero() })
	switch r.Kind {
	case fleet.MoreTrips:
		message = "Allow each vehicle " + words.Plural(int(r.Amount), "more trip")
		if r.Amount == 1 && !slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return v.Type.Rules.Trips > 1 }) {
			message = "Allow a second trip"
		}
		if t.Timed() && !slices.ContainsFunc(vehicles, func(v fleet.Vehicle) bool { return v.Type.Rules.Reload != 0 }) {
			detail = "No time is counted for a reload, since none is stated."
		}
		return message, detail, true
	case fleet.MoreStops:
		return "Allow each vehicle " + words.Plural(int(r.Amount), "more stop"), "", true
	case fleet.LongerRide:
		return "Allow rides that are " + by + " longer", "For every vehicle that has a longest ride.", true
	case fleet.GiveSkills:
		var gifts []string
		for _, name := range slices.Sorted(maps.Keys(r.Skills)) {
			gifts = append(gifts, fmt.Sprint(name, " ", theSkills(strings.Fields(string(r.Skills[name])))))
		}
		return "Give " + strings.Join(gifts, ", and "), "", true
	case fleet.EarlierStart:
		return "Start " + by + " earlier", "For every vehicle and depot.", ownHours
	case fleet.LaterReturn:
		return "End the day " + by + " later", "For every vehicle and depot that has an end.", ownHours
	default:
		return "", "", false
	}
}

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
