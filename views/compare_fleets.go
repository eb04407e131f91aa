package views

import (
	"maps"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// fleetAgainst describes the vehicles of an input, with those of their rules that the compared plans do not share.
func fleetAgainst(plans []fleet.Plan, in fleet.Input) string {
	var own []string
	counts := ruleCounts(in)
	for _, rule := range slices.Sorted(maps.Keys(counts)) {
		if slices.ContainsFunc(plans, func(p fleet.Plan) bool { return ruleCounts(p.Input)[rule] != counts[rule] }) {
			own = append(own, words.Count(counts[rule])+" with "+rule)
		}
	}
	return fleetDescription(in) + when(len(own) > 0, " ("+words.Some(own)+")")
}

// ruleCounts says how many of an input's vehicles have each rule.
func ruleCounts(in fleet.Input) map[string]int {
	counts := make(map[string]int)
	for _, v := range in.Vehicles {
		add := func(applies bool, rule string) {
			if applies {
				counts[rule]++
			}
		}
		rules, duty, places := v.Type.Rules, v.Duty, in.PlacesOf(v)
		for kind, capacity := range rules.MoreCapacity {
			add(capacity != 0, "room for "+words.LoadOfKind(capacity, kind+1, in.Depot))
		}
		add(rules.Trips > 1, "up to "+words.Plural(rules.Trips, "trip"))
		add(rules.Reload != 0, "reloads of "+words.Duration(rules.Reload))
		add(rules.DmaxPerTrip, "Dmax for each trip")
		add(rules.MaxStops != 0, "up to "+words.Plural(rules.MaxStops, "stop"))
		add(rules.MaxRide != 0, "rides of up to "+words.Duration(rules.MaxRide))
		add(duty.Skills != "", "the skill "+strings.Join(duty.Skills.List(), " and "))
		add(!duty.Hours.IsZero(), "the hours "+words.Window(duty.Hours))
		add(duty.Break.Length != 0, "a break of "+strings.Join(strings.Fields(words.Duration(duty.Break.Length)+" "+words.Window(duty.Break.Window)+
			when(duty.Break.After != 0, " after "+words.Duration(duty.Break.After))), " "))
		add(duty.Depot != "", "loading at "+places.Depot.Label())
		add(duty.From != "", "a start at "+places.From.Label())
		add(duty.To != "", "an end at "+places.To.Label())
	}
	return counts
}
