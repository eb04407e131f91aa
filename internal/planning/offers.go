package planning

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// Offers judges every place that a stop of an arrangement could move to, in the order of fleet.Moves.Offers.
// The task must be that of the arrangement's input.
func (t *Task) Offers(a fleet.Arrangement, stopID string) ([]fleet.Offer, error) {
	stop, known := t.stopIndex[stopID]
	if !known {
		return nil, fleet.ErrNotFound
	}
	home, _ := a.Where(stopID)
	if a.Locked(home) {
		return nil, nil
	}
	routes := t.survivingRoutes(a.Routes())
	for _, vehicle := range a.Idle() {
		routes = append(routes, planner.Route{Vehicle: vehicle})
	}

	m := mover{task: t, stop: stop}
	var own, others, out []fleet.Offer
	var leaving fleet.Slot // what taking the stop off its route does
	if i := slices.IndexFunc(routes, m.visits); i >= 0 {
		own = append(own, m.offer(routes[i], fleet.Slot{}))
		leaving = change(m.judge(routes[i]), m.judge(m.without(routes[i])), fleet.Slot{})
		out = append(out, fleet.Offer{Slots: []fleet.Slot{leaving}})
	}
	for _, route := range routes {
		if !m.visits(route) && !a.Locked(t.Input.Vehicles[route.Vehicle].Name) {
			others = append(others, m.offer(route, leaving))
		}
	}
	slices.SortStableFunc(others, t.compareOffers)
	return slices.Concat(own, others, out), m.err
}

func (t *Task) compareOffers(a, b fleet.Offer) int {
	x, y := a.Slots[a.Cheapest], b.Slots[b.Cheapest]
	byMoney := 0
	if t.Problem.Objective == planner.MinCost {
		byMoney = cmp.Compare(x.Cost.Money, y.Cost.Money)
	}
	return cmp.Or(cmp.Compare(len(x.Breaks), len(y.Breaks)), byMoney, cmp.Compare(x.Cost.Distance, y.Cost.Distance))
}

// A mover tries one stop on routes.
type mover struct {
	task *Task
	stop int
	err  error // the first of judge
}

func (m *mover) visits(route planner.Route) bool { return slices.Contains(route.Stops, m.stop) }

func (m *mover) without(route planner.Route) planner.Route {
	route.Stops = slices.DeleteFunc(slices.Clone(route.Stops), func(stop int) bool { return stop == m.stop })
	return route
}

// offer tries each position on a route, and adds what the move does elsewhere.
func (m *mover) offer(route planner.Route, elsewhere fleet.Slot) fleet.Offer {
	offer := fleet.Offer{Vehicle: m.task.Input.Vehicles[route.Vehicle], Index: m.task.Input.RouteIndex(route.Vehicle)}
	now, present, rest := m.judge(route), slices.Index(route.Stops, m.stop), m.without(route).Stops
	var best planner.Evaluation
	for position := range len(rest) + 1 {
		tried := m.judge(planner.Route{Vehicle: route.Vehicle, Stops: slices.Concat(rest[:position], []int{m.stop}, rest[position:])})
		slot := change(now, tried, elsewhere)
		slot.Present = position == present
		if position > 0 {
			slot.After = m.task.stop(rest[position-1]).Label()
		}
		if order := compareRoutes(tried, best); position == 0 || order < 0 || order == 0 && slot.Present {
			best, offer.Cheapest = tried, position
		}
		offer.Slots = append(offer.Slots, slot)
	}
	return offer
}

// judge evaluates a route as if its vehicle were the whole fleet.
func (m *mover) judge(route planner.Route) planner.Evaluation {
	p := m.task.Problem
	p.Vehicles, p.Pins, p.Locked = p.Vehicles[route.Vehicle:route.Vehicle+1], nil, nil
	evaluation, err := planner.Evaluate(p, []planner.Route{{Stops: route.Stops}})
	m.err = cmp.Or(m.err, err)
	return evaluation
}

// change adds to a slot what it costs and breaks to turn one route into another.
func change(before, after planner.Evaluation, slot fleet.Slot) fleet.Slot {
	slot.Cost.Distance += fleet.Metres(after.Distance - before.Distance)
	slot.Cost.Money += fleet.Money(after.Cost - before.Cost)
	slot.Breaks = slices.Clone(slot.Breaks)
	for _, v := range after.Violations {
		if kind := fleet.ViolationKind(v.Kind); !slices.Contains(slot.Breaks, kind) && worsens(before, v) {
			slot.Breaks = append(slot.Breaks, kind)
		}
	}
	return slot
}

func worsens(before planner.Evaluation, v planner.Violation) bool {
	return !slices.ContainsFunc(before.Violations, func(old planner.Violation) bool {
		return old.Kind == v.Kind && old.Stop == v.Stop && old.Excess >= v.Excess
	})
}

// compareRoutes counts missing roads first, because they have no length and would make a route look short.
func compareRoutes(a, b planner.Evaluation) int {
	return cmp.Or(
		cmp.Compare(missingRoads(a), missingRoads(b)),
		cmp.Compare(len(a.Violations), len(b.Violations)),
		cmp.Compare(a.Distance, b.Distance))
}

func missingRoads(e planner.Evaluation) (count int) {
	for _, v := range e.Violations {
		if v.Kind == planner.NoRoad {
			count++
		}
	}
	return count
}
