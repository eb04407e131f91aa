package planning

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/planner"
)

// This file words what the planning rules add. Each function reports false where the plain wording is true as well.

func (w Wording) ruleViolation(v planner.Violation, e planner.Evaluation) (string, bool) {
	name, vehicle, excess := w.Vehicle(v.Vehicle), w.Problem.Vehicles[v.Vehicle], planner.Duration(v.Excess)
	var route planner.Route
	if i := slices.IndexFunc(e.Routes, func(r planner.RouteReport) bool { return r.Vehicle == v.Vehicle }); i >= 0 {
		route = e.Routes[i].Route
	}
	switch v.Kind {
	case planner.OverCapacity:
		return w.overloaded(v, route), v.LoadKind != 0 || v.Stop != 0 || len(route.Reloads) > 0 || !w.depot.LoadUnit.IsVague()
	case planner.OverDmax:
		limit, over := dmaxOf(w.Problem, v.Vehicle), planner.Distance(v.Excess)
		return fmt.Sprintf("Trip %d of %s is %s, which is %s over its Dmax of %s.", v.Trip+1, name, w.Distance(limit+over), w.Distance(over), w.Distance(limit)),
			vehicle.DmaxPerTrip && len(route.Reloads) > 0
	case planner.Late:
		return w.lateByRule(v)
	case planner.NoRoad:
		return fmt.Sprintf("%s has no road to %s from the place before it. That leg is not in its distance.", name, w.place(v.Stop)),
			vehicle.From != 0 || vehicle.To != 0 || len(route.Reloads) > 0
	case planner.AfterHours:
		return fmt.Sprintf("%s finishes at %s, which is %s after its hours end at %s.", name, w.Moment(vehicle.End+excess), w.Span(excess), w.Moment(vehicle.End)), true
	case planner.MissedBreak:
		return fmt.Sprintf("%s cannot take its break of %s in time. It is %s overdue.", name, w.Span(vehicle.Break.Length), w.Span(excess)), true
	case planner.MissingSkill:
		if w.SkillsAreLists {
			return fmt.Sprintf("%s serves %s, which is not among its allowed clients.", name, w.Stop(v.Stop)), true
		}
		return fmt.Sprintf("%s serves %s, and lacks %s.", name, w.Stop(v.Stop), theSkills(w.Problem.Stops[v.Stop].Skills.Without(vehicle.Skills))), true
	case planner.OverRide:
		return w.longRide(v), true
	case planner.TooManyStops:
		return fmt.Sprintf("%s has %d stops, and may have %d.", name, int64(vehicle.MaxStops)+v.Excess, vehicle.MaxStops), true
	case planner.TooManyTrips:
		return fmt.Sprintf("%s makes %d trips, and may make %d.", name, len(route.Reloads)+1, int64(len(route.Reloads)+1)-v.Excess), true
	case planner.NotAboard:
		return fmt.Sprintf("%s comes to %s without its goods.", name, w.Stop(v.Stop)), true
	default:
		return "", false
	}
}

func (w Wording) overloaded(v planner.Violation, route planner.Route) string {
	capacity, excess := w.Problem.Vehicles[v.Vehicle].Capacities()[v.LoadKind], planner.Load(v.Excess)
	var where string
	if v.Stop != 0 {
		where = " after " + w.Stop(v.Stop)
	} else if len(route.Reloads) > 0 {
		where = fmt.Sprintf(" on trip %d", v.Trip+1)
	}
	return fmt.Sprintf("%s carries %s%s%s, which is %s over its capacity of %s.",
		w.Vehicle(v.Vehicle), w.load(capacity+excess, v.LoadKind), w.ofKind(v.LoadKind), where, w.load(excess, v.LoadKind), w.load(capacity, v.LoadKind))
}

func (w Wording) longRide(v planner.Violation) string {
	limit, excess := w.Problem.Vehicles[v.Vehicle].MaxRide, planner.Duration(v.Excess)
	who := "those who are aboard already"
	if v.Stop != 0 {
		who = "the passengers of " + w.Stop(v.Stop)
	}
	return fmt.Sprintf("%s carries %s for %s, which is %s over its longest ride of %s.", w.Vehicle(v.Vehicle), who, w.Span(limit+excess), w.Span(excess), w.Span(limit))
}

func (w Wording) lateByRule(v planner.Violation) (string, bool) {
	place, excess := w.Problem.Stops[v.Stop], planner.Duration(v.Excess)
	if windows := w.Problem.Windows[v.Stop]; len(windows) > 0 {
		latest := windows[len(windows)-1].Latest
		return fmt.Sprintf("%s reaches %s at %s, which is %s after its last window ends at %s.",
			w.Vehicle(v.Vehicle), w.Stop(v.Stop), w.Moment(latest+excess), w.Span(excess), w.Moment(latest)), true
	}
	return fmt.Sprintf("%s is back at %s, which is %s after %s closes at %s.",
		w.Vehicle(v.Vehicle), w.Moment(place.Latest+excess), w.Span(excess), w.place(v.Stop), w.Moment(place.Latest)), place.Depot
}

func theSkills(skills []string) string {
	if len(skills) == 1 {
		return "the skill " + skills[0]
	}
	return "the skills " + strings.Join(skills[:len(skills)-1], ", ") + " and " + skills[len(skills)-1]
}

func (w Wording) ruleProof(p planner.Proof) (string, bool) {
	stop, need, have := w.place(p.Stop), w.load(planner.Load(p.Need), p.LoadKind), w.load(planner.Load(p.Have), p.LoadKind)
	switch p.Kind {
	case planner.NoSkill:
		return w.noSkill(p.Skills, stop, "needs"), true
	case planner.NoRoadIn:
		return fmt.Sprintf("No road leads to %s from where its vehicles start, not even through other stops.", stop), w.hasBases()
	case planner.NoRoadOut:
		return fmt.Sprintf("No road leads from %s to where its vehicles end, not even through other stops.", stop), w.hasBases()
	case planner.TooLarge:
		return fmt.Sprintf("The goods of %s fit no vehicle that may serve it. They take %s%s, and the nearest to fitting holds %s.",
			stop, need, w.ofKind(p.LoadKind), have), w.hasMoreLoads()
	case planner.ShortShift:
		return fmt.Sprintf("Even the quickest route through %s takes %s, and the shift is %s.",
			stop, w.Span(planner.Duration(p.Need)), w.Span(planner.Duration(p.Have))), true
	case planner.LongRide:
		return fmt.Sprintf("Even the quickest ride of the passengers of %s takes %s, and the longest allowed is %s.",
			stop, w.Span(planner.Duration(p.Need)), w.Span(planner.Duration(p.Have))), true
	case planner.FleetCapacity, planner.FleetPickup, planner.FleetStops:
		return w.fleetProof(p)
	default:
		return "", false
	}
}

func (w Wording) fleetProof(p planner.Proof) (string, bool) {
	stops, vehicles := "stops", "all vehicles"
	if p.Skills != "" && w.SkillsAreLists {
		stops, vehicles = "stops that only certain vehicles may serve", "those vehicles"
	} else if p.Skills != "" {
		stops, vehicles = "stops that need the skill "+string(p.Skills), "the vehicles that have it"
	}
	if p.Kind == planner.FleetStops {
		return fmt.Sprintf("There are %s %s, and %s together may serve %s.", words.Count(int(p.Need)), stops, vehicles, words.Count(int(p.Have))), true
	}
	goods, trips := "loads", ""
	if p.Kind == planner.FleetPickup {
		goods = "pickups"
	}
	if slices.ContainsFunc(w.Problem.Vehicles, func(v planner.Vehicle) bool { return v.Trips > 1 }) {
		trips = " on all their trips"
	}
	return fmt.Sprintf("The %s of the %s add up to %s%s, and %s together carry %s%s.",
			goods, stops, w.load(planner.Load(p.Need), p.LoadKind), w.ofKind(p.LoadKind), vehicles, w.load(planner.Load(p.Have), p.LoadKind), trips),
		p.Kind == planner.FleetPickup || p.Skills != "" || p.LoadKind != 0 || trips != ""
}

func (w Wording) noSkill(skills planner.Skills, stops, need string) string {
	missing := skills.Without("")
	switch {
	case w.SkillsAreLists:
		return fmt.Sprintf("No vehicle is allowed to serve %s.", stops)
	case slices.ContainsFunc(w.Problem.Vehicles, func(v planner.Vehicle) bool { return len(skills.Without(v.Skills)) == 0 }):
		return fmt.Sprintf("%s %s %s, and the pinned vehicle does not qualify.", stops, need, theSkills(missing))
	}
	return fmt.Sprintf("No vehicle has %s, which %s %s.", theSkills(missing), stops, need)
}

// ruleProofs tells many proofs of one kind at once.
func (w Wording) ruleProofs(proofs []planner.Proof) (string, bool) {
	var order []planner.Skills
	stops := make(map[planner.Skills][]string)
	var sentences []string
	for _, p := range proofs {
		if stops[p.Skills] == nil {
			order = append(order, p.Skills)
		}
		stops[p.Skills] = append(stops[p.Skills], w.place(p.Stop))
		if p.Stop == 0 {
			sentences = append(sentences, w.proof(p))
		}
	}
	switch n, some := words.Count(len(proofs)), words.Some(stops[""]); proofs[0].Kind {
	case planner.NoSkill:
		for _, skills := range order {
			need := "need"
			if len(stops[skills]) == 1 {
				need = "needs"
			}
			sentences = append(sentences, w.noSkill(skills, words.Some(stops[skills]), need))
		}
	case planner.ShortShift:
		return fmt.Sprintf("For %s stops, even the quickest route is longer than the shift: %s.", n, some), true
	case planner.LongRide:
		return fmt.Sprintf("For %s stops, even the quickest ride is longer than allowed: %s.", n, some), true
	case planner.TooLarge:
		return fmt.Sprintf("The goods of %s stops fit no vehicle that may serve them: %s.", n, some), w.hasMoreLoads()
	case planner.NoRoadIn, planner.NoRoadOut:
		return fmt.Sprintf("No roads join %s stops to where their vehicles start and end: %s.", n, some), w.hasBases()
	default:
	}
	return strings.Join(sentences, " "), len(sentences) > 0
}

func (w Wording) hasBases() bool {
	return slices.ContainsFunc(w.Problem.Vehicles, func(v planner.Vehicle) bool { return v.From != 0 || v.To != 0 })
}

func (w Wording) hasMoreLoads() bool {
	return slices.ContainsFunc(w.Problem.Stops, func(s planner.Stop) bool {
		return s.Pickup != planner.Loads{} || s.Loads() != planner.Loads{s.Load}
	})
}

// hasRules reports whether more than one load, Dmax, windows and shifts can keep a stop off a route.
func (w Wording) hasRules() bool {
	p := w.Problem
	return w.hasBases() || w.hasMoreLoads() || len(p.Windows) > 0 ||
		slices.ContainsFunc(p.Stops, func(s planner.Stop) bool { return s.Skills != "" || s.Ready != 0 }) ||
		slices.ContainsFunc(p.Vehicles, func(v planner.Vehicle) bool {
			return v.Trips > 1 || v.MaxStops != 0 || v.End != 0 || v.Break.Length != 0 || v.MaxRide != 0
		})
}

// ruleObstacle says what keeps a stop off the routes of a problem with rules.
func (w Wording) ruleObstacle(stop int, e planner.Evaluation) fleet.Note {
	p, s := w.Problem, w.Problem.Stops[stop]
	routeOf := make(map[int]planner.RouteReport, len(e.Routes))
	for _, route := range e.Routes {
		routeOf[route.Vehicle] = route
	}
	var open, busy, full int
	for i, v := range p.Vehicles {
		pinned, isPinned := p.Pins[stop]
		locked := slices.ContainsFunc(p.Locked, func(r planner.Route) bool { return r.Vehicle == i })
		if locked || isPinned && pinned != i || len(s.Skills.Without(v.Skills)) > 0 {
			continue
		}
		open++
		route := routeOf[i]
		if v.MaxStops != 0 && len(route.Stops) >= v.MaxStops {
			busy++
		} else if len(route.Trips) >= max(v.Trips, 1) && !slices.ContainsFunc(route.Trips, func(trip planner.Trip) bool { return hasRoomFor(s, v, trip) }) {
			full++
		}
	}
	switch {
	case open == 0:
		return w.obstacleNote(allLocked)
	case busy == open:
		return w.obstacleNote(mostStops)
	case full == open:
		return w.obstacleNote(noTrip)
	}
	return w.obstacleNote(noPlace)
}

// hasRoomFor compares the sums at the two ends of a trip, which no order of its stops can change.
func hasRoomFor(s planner.Stop, v planner.Vehicle, trip planner.Trip) bool {
	for kind, capacity := range v.Capacities() {
		if capacity != 0 && max(trip.Load[kind]+s.Loads()[kind], trip.Pickup[kind]+s.Pickup[kind]) > capacity {
			return false
		}
	}
	return true
}
