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
		base := &in.Bases[i]
		early, late := widening(base.Hours, r)
		base.Hours, base.Early, base.Late = fleet.Window{From: base.Hours.From - early, To: base.Hours.To + late}, base.Early+early, base.Late+late
	}
	for i, v := range in.Vehicles {
		var by fleet.Easing
		by.Early, by.Late = widening(v.Duty.Hours, r)
		switch rules := v.Type.Rules; {
		case r.Kind == fleet.MoreTrips:
			by.Trips = max(rules.Trips, 1) - rules.Trips + int(r.Amount)
		case r.Kind == fleet.MoreStops && rules.MaxStops != 0:
			by.Stops = int(r.Amount)
		case r.Kind == fleet.LongerRide && rules.MaxRide != 0:
			by.Ride = fleet.Seconds(r.Amount)
		case r.Kind == fleet.GiveSkills:
			by.Skills = r.Skills[v.Name]
		}
		in.Vehicles[i].Ease(by)
	}
	return in
}

// widening returns by how much a remedy moves each end of some hours, if they have that end.
func widening(hours fleet.Window, r fleet.Remedy) (early, late fleet.Clock) {
	by := fleet.Clock(r.Amount) //nolint:gosec // It is less than a route takes.
	switch {
	case r.Kind == fleet.EarlierStart:
		early = min(by, hours.From)
	case r.Kind == fleet.LaterReturn && hours.To != 0:
		late = by
	}
	return early, late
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
