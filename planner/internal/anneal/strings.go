package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const retriedStops = 3 // unserved stops offered a place in one move

const oRand, oLoad, oFar, oClose, oKeep = 4, 4, 2, 1, 0

// moveStrings removes strings of stops and reinserts them. It keeps the result if that adds less than threshold.
func (a *Annealer) moveStrings(threshold float64) bool {
	seed := a.random.pick(a.stops)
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

// orderLoose draws the order in which the loose stops are reinserted.
func (a *Annealer) orderLoose() {
	m, stops := a.model, a.loose
	order := a.random.below(oRand + oLoad + oFar + oClose + oKeep)
	if order >= oRand+oLoad+oFar+oClose {
		return
	}
	for i := len(stops) - 1; i > 0; i-- {
		j := a.random.below(i + 1)
		stops[i], stops[j] = stops[j], stops[i]
	}
	if order < oRand {
		return
	}
	keys := a.keys[:0]
	for i, stop := range stops {
		var key int64
		switch {
		case order < oRand+oLoad && m.Windows && order%2 == 0:
			key = m.Stops[stop].Latest - m.Stops[stop].Earliest
		case order < oRand+oLoad:
			key = -m.Stops[stop].Load
		case order < oRand+oLoad+oFar:
			key = -m.Distance(model.Depot, stop)
		default:
			key = m.Distance(model.Depot, stop)
		}
		keys = append(keys, key)
		for ; i > 0 && keys[i-1] > key; i-- {
			keys[i], stops[i] = keys[i-1], stops[i-1]
		}
		keys[i], stops[i] = key, stop
	}
	a.keys = keys
}
