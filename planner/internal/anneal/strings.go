package anneal

import (
	"cmp"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const retriedStops = 3 // unserved stops offered a place in one move

// focus is how often a removal starts in a route that breaks a limit, while there is one.
const focus = 0.25

// exchangeShare is how often a route that has lost a string also changes its vehicle, in a mixed fleet.
const exchangeShare = 0.1

// reserveShare is the least that a loose stop is expected to cost, as a share of what removal saved for each.
// It lets a hopeless reinsertion end sooner.
const reserveShare = 0.2

// moveStrings removes strings of stops and reinserts them. It keeps the result if that adds less than threshold.
func (a *Annealer) moveStrings(threshold float64) bool {
	seed := a.spotlight.draw(&a.random)
	if vehicle, ok := a.brokenRoute(focus); ok {
		seed = cmp.Or(a.random.pick(a.plan.Routes[vehicle].Stops), seed) // a reload is zero
	}
	a.loose = a.loose[:0]
	retried := a.retryUnserved()
	if retried > 0 && a.random.below(2) == 0 {
		seed = a.loose[0]
	}
	var credit float64
	for _, stop := range a.loose {
		credit += a.model.SkipCostOf(stop)
	}
	a.removeStrings(seed)
	if a.model.Classes > 1 && len(a.ruined) > 0 && a.random.share() < exchangeShare {
		a.exchangeVehicle()
	}
	a.orderLoose()

	skipped, ok := a.reinsert(threshold + credit)
	switch {
	case ok && a.draft.settle(a.loose):
	case ok && a.draft.price()+skipped-credit < threshold:
		a.unserved = a.unserved[:len(a.unserved)-retried]
		a.commit()
		return true
	default:
		a.draft.discard()
	}
	return false
}

// exchangeVehicle gives what is left of a ruined route to a vehicle of another class, which is idle or has lost
// a string too. Reinsertion then fits the routes to their new vehicles.
func (a *Annealer) exchangeVehicle() {
	x, y := a.ruined[0], a.random.pick(a.ruined)
	differ := func() bool { return a.model.Vehicles[x].Class != a.model.Vehicles[y].Class }
	switch idle := a.plan.Idle[a.random.below(len(a.plan.Idle))]; {
	case len(idle) > 0 && (x == y || a.random.below(2) == 0):
		y = idle[0]
	case x == y:
		if y = a.random.pick(a.plan.Used); differ() && !slices.Contains(a.ruined, y) {
			a.removeAnywhere(y)
		}
	}
	if differ() {
		a.loose = a.draft.exchange(x, y, a.loose)
	}
}

// reinsert puts the loose stops back one by one, each in its cheapest slot. It returns the cost of the optional
// ones that it left out. It gives up, and reports false, once the draft is bound to cost more than limit.
func (a *Annealer) reinsert(limit float64) (skipped float64, ok bool) {
	cost := a.draft.estimate()
	saved := max(0, -cost/float64(len(a.loose)))
	mayGiveUp := (!a.model.Windows || a.model.Objective != model.MinWaiting) && a.random.below(8) > 0
	a.skipped = a.skipped[:0]
	for i, stop := range a.loose {
		// Without the triangle inequality a later stop may win some of it back, so now and then it goes on regardless.
		worth := a.worth(stop)
		most := worth
		if mayGiveUp && cost < model.Gap/2 {
			most = min(worth, limit-cost-reserveShare*saved*float64(len(a.loose)-1-i))
		}
		added, placed := a.draft.place(stop, most)
		switch {
		case placed:
		case most < worth:
			return skipped, false
		default:
			skipped += a.model.SkipCostOf(stop)
			a.skipped = append(a.skipped, stop)
		}
		cost += added
	}
	return skipped, true
}

// worth returns the most that it pays to serve a stop for.
func (a *Annealer) worth(stop int32) float64 {
	if a.model.Stops[stop].Optional {
		return a.model.SkipCostOf(stop)
	}
	return math.Inf(1)
}

// brokenRoute draws a route that breaks a limit, with some probability and if one is quickly found.
func (a *Annealer) brokenRoute(probability float64) (vehicle int32, ok bool) {
	if a.plan.Excess == (model.Excess{}) || len(a.plan.Used) == 0 || a.random.share() >= probability {
		return model.None, false
	}
	for range 16 {
		if vehicle = a.random.pick(a.plan.Used); a.model.Excess(vehicle, &a.plan.Routes[vehicle].Totals) != (model.Excess{}) {
			return vehicle, true
		}
	}
	return model.None, false
}

// retryUnserved makes a few unserved stops loose, and moves them to the end of the unserved.
func (a *Annealer) retryUnserved() int {
	count := min(retriedStops, len(a.unserved))
	for i := range count {
		last := len(a.unserved) - 1 - i
		pick := a.random.below(last + 1)
		a.unserved[pick], a.unserved[last] = a.unserved[last], a.unserved[pick]
		a.loose = append(a.loose, a.unserved[last])
	}
	return count
}

// commit makes the draft the plan. The skipped stops become unserved.
func (a *Annealer) commit() {
	for _, vehicle := range a.draft.changed() {
		a.markChanged(vehicle)
	}
	a.draft.commit()
	for _, stop := range a.skipped {
		a.plan.RouteOf[stop] = model.None
	}
	a.unserved = append(a.unserved, a.skipped...)
}

// An order is a way to line up the loose stops for reinsertion.
type order int

const (
	anyhow order = iota
	heaviestFirst
	hardestFirst // the narrowest window or, without windows, the heaviest
	farthestFirst
	nearestFirst
)

// orders lists each order as often as it is drawn.
var orders = [...]order{anyhow, anyhow, anyhow, anyhow, heaviestFirst, heaviestFirst, hardestFirst, hardestFirst, farthestFirst, farthestFirst, nearestFirst}

func (o order) key(m *model.Model, stop int32) int64 {
	switch s := &m.Stops[stop]; {
	case o == hardestFirst && m.Windows:
		return s.Latest - s.Earliest
	case o == heaviestFirst || o == hardestFirst:
		return -s.Load
	case o == farthestFirst:
		return -m.Distance(model.Depot, stop)
	case o == nearestFirst:
		return m.Distance(model.Depot, stop)
	default:
		return 0
	}
}

// orderLoose shuffles the loose stops, and then sorts them by rank and in a drawn order. They are few, so it sorts by insertion.
func (a *Annealer) orderLoose() {
	stops, order := a.loose, orders[a.random.below(len(orders))]
	for i := len(stops) - 1; i > 0; i-- {
		j := a.random.below(i + 1)
		stops[i], stops[j] = stops[j], stops[i]
	}
	keys := a.keys[:0]
	for i, stop := range stops {
		key := order.key(a.model, stop)
		if a.model.Rich {
			key -= int64(a.model.StopRules[stop].Rank) << 52
		}
		keys = append(keys, key)
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], stops[i] = keys[i-1], stops[i-1]
		}
		keys[i], stops[i] = key, stop
	}
	a.keys = keys
}
