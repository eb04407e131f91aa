package hierarchy

import (
	"math"
	"slices"
)

// A search for witnesses gives up after this many nodes. That can add a needless shortcut, and never loses a path.
const maxSettled = 1000

type shortcut struct {
	from uint32
	Arc
}

// A detour is a path of two arcs through the node to be removed. It needs a shortcut unless there is a witness: another path
// that costs no more and allows the same vehicles.
type detour struct {
	Arc
	// horizon is the most that a witness can have cost before its last arc.
	horizon Cost
}

// witnesses works out the shortcuts that the removal of a node needs.
//
// Many nodes are removed in one round, and two of them must not each rely on a path of equal cost through the other. So the
// search counts in half units, and a path through an earlier node of the round costs half a unit more.
type witnesses struct {
	graph remaining
	*frontier
	lastArc       []Cost
	detours, open []detour
}

// shortcuts appends those that removing v needs.
func (w *witnesses) shortcuts(found []shortcut, v uint32) []shortcut {
	node := &w.graph[v]
	w.lastArc = w.lastArc[:0]
	for _, out := range node.out() {
		w.lastArc = append(w.lastArc, w.cheapestInto(out.To, v))
	}
	for _, in := range node.in() {
		detours := w.detours[:0]
		for i, out := range node.out() {
			through := Arc{in.Cost + out.Cost, out.To, in.Limit.And(out.Limit), uint16(min(int(in.hops)+int(out.hops), math.MaxUint16))}
			switch {
			case out.To == in.To, through.Cost >= Unreachable/2:
			case w.lastArc[i] > through.Cost:
				found = append(found, shortcut{in.To, through})
			default:
				detours = append(detours, detour{through, through.Cost - w.lastArc[i]})
			}
		}
		for w.detours = detours; len(detours) > 0; {
			limit := detours[0].Limit
			w.search(in.To, v, limit, detours)
			for _, d := range detours {
				if d.Limit == limit && !w.witnessed(d) {
					found = append(found, shortcut{in.To, d.Arc})
				}
			}
			detours = slices.DeleteFunc(detours, func(d detour) bool { return d.Limit == limit || limit.Allows(d.Limit) && w.witnessed(d) })
		}
	}
	return found
}

func (w *witnesses) cheapestInto(node, avoid uint32) Cost {
	cheapest := Unreachable
	for _, arc := range w.graph[node].in() {
		if arc.To != avoid {
			cheapest = min(cheapest, arc.Cost)
		}
	}
	return cheapest
}

func (w *witnesses) witnessed(d detour) bool { return w.cost(d.To) <= 2*d.Cost }

// search runs until every detour with that limit has a witness or can have none.
func (w *witnesses) search(from, avoid uint32, limit Size, detours []detour) {
	open, dearest := w.open[:0], Cost(0)
	for _, d := range detours {
		if d.Limit == limit {
			open, dearest = append(open, d), max(dearest, 2*d.Cost)
			for i := len(open) - 1; i > 0 && open[i].horizon > open[i-1].horizon; i-- {
				open[i], open[i-1] = open[i-1], open[i]
			}
		}
	}
	w.open = open
	w.clear()
	w.set(avoid, 0)
	w.set(from, 0)
	w.push(from, 0)
	for range maxSettled {
		for len(open) > 0 && w.witnessed(open[0]) {
			open = open[1:]
		}
		at, ok := w.pop()
		if !ok || len(open) == 0 || at.Cost > 2*open[0].horizon {
			return
		}
		node, horizon := &w.graph[at.Node], 2*open[0].horizon
		if node.chosen && at.Node < avoid {
			at.Cost |= 1
		}
		for _, arc := range node.out() {
			if cost := at.Cost + 2*arc.Cost; cost <= dearest && cost < w.cost(arc.To) && arc.Limit.Allows(limit) {
				w.set(arc.To, cost)
				if cost <= horizon {
					w.push(arc.To, cost)
				}
			}
		}
	}
}
