package planning

import (
	"cmp"
	"maps"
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
	if movable := !a.Locked(home) && a.CanTake("", stopID) == nil; !movable {
		return nil, nil
	}
	routes := t.survivingRoutes(a.Routes())
	for _, vehicle := range slices.Concat(a.Idle(), slices.Sorted(maps.Keys(t.Problem.Underway))) {
		if !slices.ContainsFunc(routes, func(r planner.Route) bool { return r.Vehicle == vehicle }) {
			routes = append(routes, planner.Route{Vehicle: vehicle})
		}
	}

	m := mover{task: t, arrangement: a, stop: stop}
	var own, others, out []fleet.Offer
	var leaving fleet.Slot // what taking the stop off its route does
	if i := slices.IndexFunc(routes, m.visits); i >= 0 {
		own = append(own, m.offer(routes[i], fleet.Slot{}))
		leaving = change(m.judge(routes[i]), m.judge(m.without(routes[i])), fleet.Slot{})
		out = append(out, fleet.Offer{Slots: []fleet.Slot{leaving}})
	}
	for _, route := range routes {
		if name := t.Input.Vehicles[route.Vehicle].Name; !m.visits(route) && !a.Locked(name) && a.CanTake(name, stopID) == nil {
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
	task        *Task
	arrangement fleet.Arrangement
	stop        int
	err         error // the first of judge
}

func (m *mover) visits(route planner.Route) bool { return slices.Contains(route.Stops, m.stop) }

func (m *mover) without(route planner.Route) planner.Route {
	name, id := m.task.Input.Vehicles[route.Vehicle].Name, m.task.stop(m.stop).ID
	if rest := m.task.survivingRoutes([]fleet.Assignment{m.arrangement.Route(name).Without(func(other string) bool { return other == id })}); len(rest) > 0 {
		return rest[0]
	}
	return planner.Route{Vehicle: route.Vehicle}
}

// offer tries each position on a route, and adds what the move does elsewhere.
func (m *mover) offer(route planner.Route, elsewhere fleet.Slot) fleet.Offer {
	vehicle, stop := m.task.Input.Vehicles[route.Vehicle], m.task.stop(m.stop)
	offer := fleet.Offer{Vehicle: vehicle, Index: m.task.Input.RouteIndex(route.Vehicle)}
	offer.Lacks = stop.Rules.Skills.Without(vehicle.Duty.Skills).List()
	now := m.judge(route)
	var best planner.Evaluation
	first := m.arrangement.FirstOpen(vehicle.Name)
	for placing := range m.arrangement.Placings(stop.ID, vehicle.Name) {
		if len(offer.Slots) < first {
			offer.Slots = append(offer.Slots, fleet.Slot{Behind: true})
			continue
		}
		tried := m.judge(m.task.survivingRoutes([]fleet.Assignment{placing.Route})[0])
		slot := change(now, tried, elsewhere)
		slot.Trip, slot.NewTrip, slot.Present = placing.Trip, placing.NewTrip, placing.Present
		if placing.After != "" {
			slot.After = m.task.stop(m.task.stopIndex[placing.After]).Label()
		}
		if order := compareRoutes(tried, best); len(offer.Slots) == first || order < 0 || order == 0 && slot.Present {
			best, offer.Cheapest = tried, len(offer.Slots)
		}
		offer.Slots = append(offer.Slots, slot)
	}
	return offer
}

// judge evaluates a route as if its vehicle were the whole fleet.
func (m *mover) judge(route planner.Route) planner.Evaluation {
	p := m.task.Problem
	p.Vehicles, p.Pins, p.Locked, p.Usual = p.Vehicles[route.Vehicle:route.Vehicle+1], nil, nil, nil
	if underway, isOut := p.Underway[route.Vehicle]; isOut {
		p.Underway = map[int]planner.Underway{0: underway}
	} else {
		p.Underway = nil
	}
	route.Vehicle = 0
	evaluation, err := planner.Evaluate(p, []planner.Route{route})
	m.err = cmp.Or(m.err, err)
	return evaluation
}

// change adds to a slot what it costs and breaks to turn one route into another.
func change(before, after planner.Evaluation, slot fleet.Slot) fleet.Slot {
	slot.Cost.Distance += fleet.Metres(after.Distance - before.Distance)
	slot.Cost.Money += fleet.Money(after.Cost - before.Cost)
	slot.Breaks = slices.Clone(slot.Breaks)
	for _, v := range after.Violations {
		if kind := fleet.ViolationKind(v.Kind); !slices.Contains(slot.Breaks, kind) && excess(after, v) > excess(before, v) {
			slot.Breaks = append(slot.Breaks, kind)
		}
	}
	return slot
}

// excess sums by how much a route breaks the limit of a violation. A move may shift an overload to another trip or stop.
func excess(e planner.Evaluation, like planner.Violation) (sum int64) {
	for _, v := range e.Violations {
		if v.Kind == like.Kind && v.LoadKind == like.LoadKind && (v.Stop == like.Stop || v.Kind == planner.OverCapacity) {
			sum += v.Excess
		}
	}
	return sum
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
