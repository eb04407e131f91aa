package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// moveTrip changes where a route reloads, or moves a whole trip or a part of one.
func (a *Annealer) moveTrip(threshold float64) bool {
	stop := a.spotlight.draw(&a.random)
	x := a.plan.RouteOf[stop]
	if x == model.None {
		return false
	}
	p, c, i := a.plan, &a.change, int(a.plan.PositionOf[stop])
	from, to := p.Routes[x].Trip(i)
	c.Reset()
	switch kind := a.random.below(8); {
	case kind == 0: // reload before the stop
		c.Rebuild(x, routes.Head(x, i), routes.Reload(), p.Tail(x, i))
	case kind == 1 && from > 0: // reload there instead of before its trip, or not at all
		c.Rebuild(x, routes.Head(x, from-1), routes.Cut(x, from, i), routes.Reload(), p.Tail(x, i))
		if a.random.below(2) == 0 {
			c.Reset()
			c.Rebuild(x, routes.Head(x, from-1), p.Tail(x, from))
		}
	case kind <= 3:
		if !a.crossTrips(stop, x, i, to) {
			return false
		}
	default:
		if !a.shiftTrip(x, from, to, kind%2 == 0) {
			return false
		}
	}
	return a.accept(threshold)
}

// crossTrips describes the change in which a stop's trip, which ends at to, and a neighbour's exchange their tails.
func (a *Annealer) crossTrips(stop, x int32, i, to int) bool {
	other, ok := a.drawNeighbour(stop)
	if !ok {
		return false
	}
	y, j := a.plan.RouteOf[other], int(a.plan.PositionOf[other])
	_, end := a.plan.Routes[y].Trip(j)
	return a.swapPieces(x, i+1, to, y, j, end)
}

// shiftTrip describes the change in which a trip is swapped with another, or is driven before or after it.
func (a *Annealer) shiftTrip(x int32, from, to int, swap bool) bool {
	p, c := a.plan, &a.change
	y := a.random.pick(p.Used)
	if a.random.below(8) == 0 {
		y = a.random.pick(a.vehicles)
	}
	begin, end := p.Routes[y].Trip(a.random.below(len(p.Routes[y].Stops) + 1))
	if swap {
		return a.swapPieces(x, from, to, y, begin, end)
	}
	at := begin
	if a.random.below(2) == 0 {
		at = end
	}
	moved, reload := routes.Cut(x, from, to), routes.Reload()
	switch {
	case x != y:
		c.Rebuild(x, routes.Head(x, from), p.Tail(x, to))
		c.Rebuild(y, routes.Head(y, at), reload, moved, reload, p.Tail(y, at))
	case at < from:
		c.Rebuild(x, routes.Head(x, at), reload, moved, reload, routes.Cut(x, at, from), p.Tail(x, to))
	case at > to:
		c.Rebuild(x, routes.Head(x, from), routes.Cut(x, to, at), reload, moved, reload, p.Tail(x, at))
	default:
		return false
	}
	return true
}

// swapPieces describes the change in which two pieces take each other's places. It reports false if they overlap.
func (a *Annealer) swapPieces(x int32, from, to int, y int32, begin, end int) bool {
	p, c := a.plan, &a.change
	if x != y {
		c.Rebuild(x, routes.Head(x, from), routes.Cut(y, begin, end), p.Tail(x, to))
		c.Rebuild(y, routes.Head(y, begin), routes.Cut(x, from, to), p.Tail(y, end))
		return true
	}
	if begin < from {
		from, to, begin, end = begin, end, from, to
	}
	if to >= begin {
		return false
	}
	c.Rebuild(x, routes.Head(x, from), routes.Cut(x, begin, end), routes.Cut(x, to, begin), routes.Cut(x, from, to), p.Tail(x, end))
	return true
}
