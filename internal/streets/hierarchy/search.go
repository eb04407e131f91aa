package hierarchy

import (
	"context"
	"runtime"
	"slices"
	"sync"
)

// A direction picks one of a rank's two lists in [Hierarchy.Upward].
type direction uint32

const (
	forward direction = iota
	backward
)

type searchPool struct{ sync.Pool }

func (h *Hierarchy) borrow() *frontier {
	if f, ok := h.searches.Get().(*frontier); ok {
		f.clear()
		return f
	}
	return newFrontier(len(h.Rank))
}

func (h *Hierarchy) arcs(rank uint32, d direction) []Arc { return h.Upward.From(2*rank + uint32(d)) }

// climb visits the ranks that a cheapest path from the ends, or to them, may pass on its way up.
func (h *Hierarchy) climb(f *frontier, ends []End, d direction, vehicle Size, visit func(End)) {
	f.clear()
	reach := func(rank uint32, cost Cost) {
		if cost < f.cost(rank) {
			f.set(rank, cost)
			f.push(rank, cost)
		}
	}
	for _, end := range ends {
		reach(h.Rank[end.Node], end.Cost)
	}
	for at, ok := f.pop(); ok; at, ok = f.pop() {
		// A rank that is cheaper to reach from above lies on no cheapest path that only climbs.
		if slices.ContainsFunc(h.arcs(at.Node, 1-d), func(arc Arc) bool { return f.cost(arc.To)+arc.Cost < at.Cost && arc.Limit.Allows(vehicle) }) {
			continue
		}
		visit(at)
		for _, arc := range h.arcs(at.Node, d) {
			if arc.Limit.Allows(vehicle) {
				reach(arc.To, at.Cost+arc.Cost)
			}
		}
	}
}

// Table finds the cheapest path from each source to each target. It calls row once for each source, from several goroutines
// at once, with costs that are valid only during the call.
func (h *Hierarchy) Table(ctx context.Context, sources, targets [][]End, vehicle Size, row func(source int, costs []Cost)) error {
	frontiers := make([]*frontier, min(runtime.GOMAXPROCS(0), maxWorkers))
	rows := make([][]Cost, len(frontiers))
	for w := range frontiers {
		frontiers[w], rows[w] = h.borrow(), make([]Cost, len(targets))
		defer h.searches.Put(frontiers[w])
	}
	above := make([][]End, len(targets))
	spread(ctx, len(frontiers), len(targets), func(w, target int) {
		h.climb(frontiers[w], targets[target], backward, vehicle, func(at End) { above[target] = append(above[target], at) })
	})
	type descent struct {
		target int
		cost   Cost
	}
	below := map[uint32][]descent{}
	for target, ranks := range above {
		for _, at := range ranks {
			below[at.Node] = append(below[at.Node], descent{target, at.Cost})
		}
	}
	spread(ctx, len(frontiers), len(sources), func(w, source int) {
		costs := rows[w]
		for i := range costs {
			costs[i] = Unreachable
		}
		h.climb(frontiers[w], sources[source], forward, vehicle, func(at End) {
			for _, down := range below[at.Node] {
				costs[down.target] = min(costs[down.target], at.Cost+down.cost)
			}
		})
		row(source, costs)
	})
	return ctx.Err()
}

// Path lists the nodes of the cheapest path in g, which must be the graph that h was built from.
//
// The hierarchy does not record what its shortcuts stand for. It tells the cost from any node to the target, so the path is
// found by taking, at each node, an arc that keeps to that cost.
func (h *Hierarchy) Path(g *Graph, source, target []End, vehicle Size) ([]uint32, Cost) {
	o := oracle{h: h, vehicle: vehicle, down: h.borrow(), total: Unreachable, known: map[uint32]Cost{}}
	defer h.searches.Put(o.down)
	h.climb(o.down, target, backward, vehicle, func(End) {})
	up := h.borrow()
	defer h.searches.Put(up)
	h.climb(up, source, forward, vehicle, func(at End) { o.total = min(o.total, at.Cost+o.down.cost(at.Node)) })
	if o.total == Unreachable {
		return nil, Unreachable
	}

	first := source[slices.IndexFunc(source, func(end End) bool { return end.Cost+o.costFrom(h.Rank[end.Node]) == o.total })]
	at := End{first.Node, o.total - first.Cost}
	path := []uint32{at.Node}
	for !slices.Contains(target, at) {
		arcs := g.From(at.Node)
		arc := arcs[slices.IndexFunc(arcs, func(arc Arc) bool {
			return arc.Limit.Allows(vehicle) && arc.Cost+o.costFrom(h.Rank[arc.To]) == at.Cost
		})]
		at = End{arc.To, at.Cost - arc.Cost}
		path = append(path, at.Node)
	}
	return path, o.total
}

// oracle tells the cost from any rank to one target. It is exact up to total, and may say too much above that.
type oracle struct {
	h       *Hierarchy
	vehicle Size
	down    *frontier
	total   Cost
	known   map[uint32]Cost
}

func (o *oracle) costFrom(rank uint32) Cost {
	cost, ok := o.known[rank]
	if !ok {
		cost = o.down.cost(rank)
		for _, arc := range o.h.arcs(rank, forward) {
			if arc.Cost < cost && arc.Cost <= o.total && arc.Limit.Allows(o.vehicle) {
				cost = min(cost, arc.Cost+o.costFrom(arc.To))
			}
		}
		o.known[rank] = cost
	}
	return cost
}
