package planner

import (
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// richRule names a rule in use that a plain model cannot state, or returns "" if there is none.
// Leaving later is not among them, since a plan that is valid without it stays so with it.
func (t *translation) richRule() string {
	p := t.problem
	switch {
	case p.Objective == MinLongestTime:
		return "the objective of the shortest longest time out"
	case len(p.Underway) > 0:
		return "vehicles that are under way"
	case len(p.Usual) > 0 && p.UsualWorth > 0:
		return "usual vehicles"
	}
	firstStart := Duration(never)
	for _, vehicle := range t.vehicles {
		if rule := t.richVehicleRule(&p.Vehicles[vehicle]); rule != "" {
			return rule
		}
		firstStart = min(firstStart, p.Vehicles[vehicle].Start)
	}
	priorities := make(map[Priority]bool)
	for _, stop := range t.stops[1:] {
		s := &p.Stops[stop]
		if s.Optional {
			priorities[s.Priority] = true
		}
		switch {
		case s.Pickup != Loads{}:
			return "pickups"
		case s.Ready > firstStart:
			return "goods that are ready later"
		case len(p.Windows[stop]) > 1:
			return "several windows for a stop"
		case len(priorities) > 1:
			return "priorities"
		}
	}
	if unable, _ := t.skillTable(); slices.ContainsFunc(unable, func(row []bool) bool { return slices.Contains(row, true) }) {
		return "skills"
	}
	return ""
}

func (t *translation) richVehicleRule(v *Vehicle) string {
	switch {
	case v.From != 0 || v.To != 0 && !v.OneWay:
		return "several depots, or a vehicle's own start and end"
	case v.Trips > 1:
		return "reloads"
	case v.Break.Length > 0:
		return "breaks"
	case v.MoreCapacity != [LoadKinds - 1]Load{}:
		return "several kinds of load"
	case v.MaxStops > 0 && v.MaxStops < len(t.stops)-1:
		return "a most number of stops"
	case v.MaxRide > 0:
		return "a longest ride"
	case v.TimeCost > 0 && t.problem.Objective == MinCost:
		return "a cost per hour"
	default:
		return ""
	}
}

// gainsByLeavingLater reports whether a vehicle's choice of departure can make a route valid, or better.
func (t *translation) gainsByLeavingLater() bool {
	p := t.problem
	var lastOpening Duration
	for _, stop := range t.stops[1:] {
		lastOpening = max(lastOpening, p.windows(stop)[0].Earliest)
	}
	return slices.ContainsFunc(t.vehicles, func(vehicle int) bool {
		v := &p.Vehicles[vehicle]
		return v.Leave != LeaveAtStart && v.Start < lastOpening && (v.Shift > 0 || p.Objective == MinWaiting)
	})
}

// skillTable returns model.Rules.Unable, and each vehicle's row in it.
func (t *translation) skillTable() (unable [][]bool, rowOf []int32) {
	p, rows := t.problem, make(map[Skills]int32)
	for _, vehicle := range t.vehicles {
		skills := p.Vehicles[vehicle].Skills
		if _, known := rows[skills]; !known {
			has, row := make(map[string]bool), make([]bool, len(t.stops))
			for word := range strings.FieldsSeq(string(skills)) {
				has[word] = true
			}
			for i, stop := range t.stops[1:] {
				for word := range strings.FieldsSeq(string(p.Stops[stop].Skills)) {
					row[i+1] = row[i+1] || !has[word]
				}
			}
			// Skills that no stop asks for must not set two vehicles apart.
			if rows[skills] = int32(slices.IndexFunc(unable, func(other []bool) bool { return slices.Equal(row, other) })); rows[skills] < 0 {
				rows[skills], unable = int32(len(unable)), append(unable, row)
			}
		}
		rowOf = append(rowOf, rows[skills])
	}
	return unable, rowOf
}

// listBases returns the places at which the vehicles start, reload and end.
func (t *translation) listBases() []int {
	var bases []int
	for _, vehicle := range t.vehicles {
		v := &t.problem.Vehicles[vehicle]
		bases = append(bases, v.From, v.Depot, v.To)
	}
	slices.Sort(bases)
	return slices.Compact(bases)
}

func (t *translation) base(place int) int32 {
	i, _ := slices.BinarySearch(t.bases, place)
	return t.model.Nowhere() + 1 + int32(i)
}

// translateRules adds the rules to a model that has its stops and vehicles.
func (t *translation) translateRules() {
	p, m := t.problem, t.model
	m.Rich, m.Bases, m.UsualWorth = true, len(t.bases), int64(p.UsualWorth)
	m.StopRules = []model.StopRules{{Usual: model.None}}
	for _, stop := range t.stops[1:] {
		m.StopRules = append(m.StopRules, t.stopRules(stop))
	}
	unable, rowOf := t.skillTable()
	m.Unable = unable
	for i, vehicle := range t.vehicles {
		v, rules := &p.Vehicles[vehicle], t.vehicleRules(vehicle)
		rules.Skills = rowOf[i]
		m.VehicleRules = append(m.VehicleRules, rules)
		m.Vehicles[i].From, m.Vehicles[i].Deadline = t.base(v.From), int64(p.closing(vehicle))
		if !v.OneWay {
			m.Vehicles[i].End = t.base(v.To)
		}
		for _, stop := range p.Underway[vehicle].Aboard {
			if t.stopOf[stop] != model.None {
				m.StopRules[t.stopOf[stop]].NeedsDepot = false
			}
		}
	}
}

func (t *translation) stopRules(stop int) model.StopRules {
	p, s := t.problem, &t.problem.Stops[stop]
	rules := model.StopRules{
		Load: modelLoads(s.Loads()), Pickup: modelLoads(s.Pickup), Ready: int64(s.Ready),
		Rank: int(HighPriority) + 1, Usual: model.None, NeedsDepot: s.delivers(),
	}
	if s.Optional {
		rules.Rank = int(s.Priority)
	}
	if windows := p.windows(stop); len(windows) > 1 {
		for _, w := range windows {
			rules.Windows = append(rules.Windows, model.Window{Earliest: int64(w.Earliest), Latest: int64(w.Latest)})
		}
	}
	if usual, ok := p.Usual[stop]; ok && p.UsualWorth > 0 {
		rules.Usual, rules.StrayCost = t.vehicleOf[usual], p.usualCost(stop)
	}
	return rules
}

func (t *translation) vehicleRules(vehicle int) model.VehicleRules {
	p, v := t.problem, &t.problem.Vehicles[vehicle]
	rules := model.VehicleRules{
		Depot: t.base(v.Depot), MaxStops: math.MaxInt32 - 1,
		Trips: int32(min(v.mostTrips(), len(t.stops))), Reload: int64(v.Reload), ReloadBy: limit(p.Stops[v.Depot].Latest),
		DmaxPerTrip: v.DmaxPerTrip, Flexible: v.Leave != LeaveAtStart, Shift: limit(v.Shift), MaxRide: int64(v.MaxRide),
		Break: model.Break{Window: model.Window{Latest: model.Unlimited}, After: model.Unlimited},
	}
	for kind, capacity := range v.Capacities() {
		rules.Capacity[kind] = limit(capacity)
	}
	if v.MaxStops > 0 {
		rules.MaxStops = int32(min(v.MaxStops, MaxStops))
	}
	if b := v.Break; b.Length > 0 {
		window := model.Window{Earliest: int64(b.Window.Earliest), Latest: limit(b.Window.Latest)}
		rules.Break = model.Break{Length: int64(b.Length), Window: window, After: limit(b.After)}
	}
	if p.Objective == MinCost {
		rules.TimeCost = v.TimeCost
	}
	if before, ok := p.Underway[vehicle]; ok {
		rules.Underway, rules.Aboard = true, modelLoads(p.aboard(before))
		rules.Left, rules.Rested, rules.Driven = int64(before.Left), int64(before.Rested), int64(before.Driven)
		rules.SetOff, rules.Boarded = int64(max(before.Left, before.SetOff)), int64(before.Boarded)
	}
	return rules
}

func modelLoads(loads Loads) (converted model.Loads) {
	for kind, load := range loads {
		converted[kind] = int64(load)
	}
	return converted
}
