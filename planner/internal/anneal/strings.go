package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const retriedStops = 3 // unserved stops offered a place in one move

// focus is how often a removal starts in a route that breaks a limit, while there is one.
const focus = 0.25

// moveStrings removes strings of stops and reinserts them. It keeps the result if that adds less than threshold.
func (a *Annealer) moveStrings(threshold float64) bool {
	seed := a.spotlight.draw(&a.random)
	if vehicle, ok := a.brokenRoute(focus); ok {
		seed = a.random.pick(a.plan.Routes[vehicle].Stops)
	}
	a.loose = a.loose[:0]
	retried := a.retryUnserved()
	if retried > 0 && a.random.below(2) == 0 {
		seed = a.loose[0]
	}
	a.removeStrings(seed)
	a.orderLoose()

	credit := a.model.SkipCost * float64(retried)
	skipped, ok := a.reinsert(threshold + credit)
	switch {
	case ok && a.draft.restored(a.loose):
		a.draft.close()
	case ok && a.draft.price()+a.model.SkipCost*float64(skipped)-credit < threshold:
		a.unserved = a.unserved[:len(a.unserved)-retried]
		a.commit()
		return true
	default:
		a.draft.discard()
	}
	return false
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

// commit makes the draft the plan. The loose stops that found no slot become unserved.
func (a *Annealer) commit() {
	for _, vehicle := range a.draft.touched {
		a.markChanged(vehicle)
	}
	a.draft.commit()
	for _, stop := range a.loose {
		if a.draft.links[stop].vehicle == model.None {
			a.plan.RouteOf[stop] = model.None
			a.unserved = append(a.unserved, stop)
		}
	}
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

// orderLoose shuffles the loose stops, and then sorts them in a drawn order. They are few, so it sorts by insertion.
func (a *Annealer) orderLoose() {
	stops, order := a.loose, orders[a.random.below(len(orders))]
	for i := len(stops) - 1; i > 0; i-- {
		j := a.random.below(i + 1)
		stops[i], stops[j] = stops[j], stops[i]
	}
	keys := a.keys[:0]
	for i, stop := range stops {
		key := order.key(a.model, stop)
		keys = append(keys, key)
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], stops[i] = keys[i-1], stops[i-1]
		}
		keys[i], stops[i] = key, stop
	}
	a.keys = keys
}
