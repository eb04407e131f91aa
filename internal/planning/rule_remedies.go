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

// gainedSkills names the vehicles of a remedy's skills.
func (t *Task) gainedSkills(found planner.Remedy) map[string]fleet.Skills {
	if len(found.Skills) == 0 {
		return nil
	}
	gained := make(map[string]fleet.Skills, len(found.Skills))
	for vehicle, skills := range found.Skills {
		gained[t.Input.Vehicles[vehicle].Name] = fleet.Skills(skills)
	}
	return gained
}

// loosenRules applies to an input what a remedy changes in its vehicles' rules and its bases' hours.
func loosenRules(in fleet.Input, r fleet.Remedy) fleet.Input {
	in.Vehicles, in.Bases = slices.Clone(in.Vehicles), slices.Clone(in.Bases)
	for i := range in.Bases {
		moveHours(&in.Bases[i].Hours, r)
	}
	for i := range in.Vehicles {
		v := &in.Vehicles[i]
		moveHours(&v.Duty.Hours, r)
		switch rules := &v.Type.Rules; {
		case r.Kind == fleet.MoreTrips:
			rules.Trips = max(rules.Trips, 1) + int(r.Amount)
		case r.Kind == fleet.MoreStops && rules.MaxStops != 0:
			rules.MaxStops += int(r.Amount)
		case r.Kind == fleet.GiveSkills:
			v.Duty.Skills = fleet.NewSkills(string(v.Duty.Skills), string(r.Skills[v.Name]))
		}
	}
	return in
}

// moveHours moves the end of some hours that a remedy is about, if they have that end.
func moveHours(hours *fleet.Window, r fleet.Remedy) {
	by := fleet.Clock(r.Amount) //nolint:gosec // It is less than a route takes.
	switch {
	case r.Kind == fleet.EarlierStart && hours.From != 0:
		hours.From = max(hours.From-by, 0)
	case r.Kind == fleet.LaterReturn && hours.To != 0:
		hours.To += by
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
