package network

import (
	"context"
	"slices"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// A Leg is the quickest way from one join to another. The zero value means that there is none.
type Leg struct {
	Found           bool
	Metres, Seconds float64
}

func legOf(cost hierarchy.Cost) Leg {
	if cost >= hierarchy.Unreachable {
		return Leg{}
	}
	return Leg{true, float64(cost%(1<<timeShift)) / 10, float64(cost%entryCost>>timeShift) / 10}
}

// departures are the turns at the end of each edge that a join lies on. Starting after the turn lets a way come round to the
// edge that it began on.
func (r *Router) departures(j Join) (ends []hierarchy.End) {
	for _, s := range j.spots {
		for _, turn := range r.n.turns.From(s.edge) {
			if turn.Limit.Allows(r.vehicle) {
				ends = append(ends, hierarchy.End{Node: turn.To, Cost: turn.Cost - r.n.cost(s.edge, s.share)})
			}
		}
	}
	return ends
}

func (r *Router) arrivals(j Join) (ends []hierarchy.End) {
	for _, s := range j.spots {
		cost := r.n.cost(s.edge, s.share)
		ends = append(ends, hierarchy.End{Node: s.edge, Cost: cost})
		for i, _ := slices.BinarySearch(r.n.copies, s.edge); i < len(r.n.copies) && r.n.copies[i] == s.edge; i++ {
			ends = append(ends, hierarchy.End{Node: uint32(2*len(r.n.segments) + i), Cost: cost})
		}
	}
	return ends
}

// direct is the cheapest way that stays on one edge.
func (r *Router) direct(from, to Join) (start, finish spot, cost hierarchy.Cost) {
	cost = hierarchy.Unreachable
	for _, a := range from.spots {
		for _, b := range to.spots {
			if a.edge == b.edge && a.share <= b.share {
				if c := r.n.cost(b.edge, b.share) - r.n.cost(a.edge, a.share); c < cost {
					start, finish, cost = a, b, c
				}
			}
		}
	}
	return start, finish, cost
}

// Table finds the leg from each join to each other. It calls row once for each of from, from several goroutines at once.
func (r *Router) Table(ctx context.Context, from, to []Join, row func(from int, legs []Leg)) error {
	sources, targets := make([][]hierarchy.End, len(from)), make([][]hierarchy.End, len(to))
	for i, j := range from {
		sources[i] = r.departures(j)
	}
	for i, j := range to {
		targets[i] = r.arrivals(j)
	}
	return r.n.hierarchy.Table(ctx, sources, targets, r.vehicle, func(source int, costs []hierarchy.Cost) {
		legs := make([]Leg, len(costs))
		for target, cost := range costs {
			_, _, direct := r.direct(from[source], to[target])
			legs[target] = legOf(min(cost, direct))
		}
		row(source, legs)
	})
}

// Line follows the streets of the leg that Table measures. It is nil if there is none.
func (r *Router) Line(from, to Join) orb.LineString {
	path, cost := r.n.hierarchy.Path(&r.n.turns, r.departures(from), r.arrivals(to), r.vehicle)
	if start, finish, direct := r.direct(from, to); direct < hierarchy.Unreachable && direct <= cost {
		return r.n.appendPart(nil, start.edge, start.share, finish.share)
	}
	if path == nil {
		return nil
	}
	start := r.startOf(from, path[0])
	line := r.n.appendPart(nil, start.edge, start.share, 1)
	for _, node := range path[:len(path)-1] {
		line = r.n.appendPart(line, r.n.edgeOf(node), 0, 1)
	}
	last := r.n.edgeOf(path[len(path)-1])
	return r.n.appendPart(line, last, 0, to.spots[slices.IndexFunc(to.spots, func(s spot) bool { return s.edge == last })].share)
}

// startOf is the join's spot with the cheapest departure to a node.
func (r *Router) startOf(j Join, node uint32) (start spot) {
	cheapest := hierarchy.Unreachable
	for _, s := range j.spots {
		for _, end := range r.departures(Join{spots: []spot{s}}) {
			if end.Node == node && end.Cost < cheapest {
				start, cheapest = s, end.Cost
			}
		}
	}
	return start
}

// appendPart adds the stretch of an edge between two shares of its length.
func (n *Network) appendPart(line orb.LineString, e edge, from, to float64) orb.LineString {
	shape := n.shape(n.segmentOf(e))
	if e%2 == against {
		shape = slices.Clone(shape)
		slices.Reverse(shape)
	}
	add := func(p point) {
		if len(line) == 0 || line[len(line)-1] != p.orb() {
			line = append(line, p.orb())
		}
	}
	whole, covered := length(shape), 0.0
	for i := 1; i < len(shape); i++ {
		a, b := shape[i-1], shape[i]
		step := distance(a, b)
		if covered+step >= from*whole && covered <= to*whole {
			add(between(a, b, max(from*whole-covered, 0)/max(step, 1e-9)))
			add(between(a, b, min((to*whole-covered)/max(step, 1e-9), 1)))
		}
		covered += step
	}
	return line
}
