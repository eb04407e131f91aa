package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// turnShare is how often a link within a route turns the whole route round, which no two neighbours may suggest.
const turnShare = 0.05

// refitShare is how often the routes of a link may go to idle vehicles of other classes.
const refitShare = 0.3

// moveLink makes a stop and one of its neighbours adjacent by cutting two legs: a 2-opt within a route, and
// between routes an exchange of tails, or of one's tail and the other's head. String removal cannot move so many stops at once.
func (a *Annealer) moveLink(threshold float64) bool {
	stop := a.spotlight.draw(&a.random)
	other, ok := a.drawNeighbour(stop)
	if !ok || a.plan.RouteOf[stop] == model.None {
		return false
	}
	x, y := a.plan.RouteOf[stop], a.plan.RouteOf[other]
	i, j := int(a.plan.PositionOf[stop]), int(a.plan.PositionOf[other])

	p, c := a.plan, &a.change
	c.Reset()
	switch kind := a.random.below(4); {
	case x == y && a.random.share() < turnShare:
		c.Rebuild(x, p.Whole(x).Reversed())
	case x == y:
		from, to := min(i, j)+kind%2, max(i, j)+kind%2
		if to-from < 2 {
			return false
		}
		c.Rebuild(x, routes.Head(x, from), routes.Cut(x, from, to).Reversed(), p.Tail(x, to))
	case kind == 0:
		c.Rebuild(x, routes.Head(x, i+1), routes.Head(y, j+1).Reversed())
		c.Rebuild(y, p.Tail(x, i+1).Reversed(), p.Tail(y, j+1))
	case kind == 1:
		c.Rebuild(x, p.Tail(x, i).Reversed(), p.Tail(y, j))
		c.Rebuild(y, routes.Head(y, j), routes.Head(x, i).Reversed())
	default:
		c.Rebuild(x, routes.Head(x, i+1), p.Tail(y, j))
		c.Rebuild(y, routes.Head(y, j), p.Tail(x, i+1))
	}
	if x != y && a.model.Classes > 1 && a.random.share() < refitShare {
		p.Refit(c)
	}
	return a.accept(threshold)
}

// drawNeighbour draws a stop that is suited to follow another. It reports false if that is in no route.
func (a *Annealer) drawNeighbour(stop int32) (int32, bool) {
	near := a.neighbours.after[stop]
	if len(near) == 0 {
		return model.None, false
	}
	other := near[a.random.below(min(linkWidth, len(near)))].place
	return other, a.plan.RouteOf[other] != model.None
}

// moveVehicle lets two vehicles of a mixed fleet exchange their routes. One of them may be idle.
func (a *Annealer) moveVehicle(threshold float64) bool {
	if len(a.plan.Used) == 0 {
		return false
	}
	x, y := a.random.pick(a.plan.Used), a.random.pick(a.vehicles)
	if a.model.Vehicles[x].Class == a.model.Vehicles[y].Class {
		return false
	}
	a.change.Reset()
	a.change.Rebuild(x, a.plan.Whole(y))
	a.change.Rebuild(y, a.plan.Whole(x))
	return a.accept(threshold)
}

// accept makes a.change if it adds less than threshold.
func (a *Annealer) accept(threshold float64) bool {
	if !a.plan.Below(&a.change, threshold) {
		return false
	}
	a.plan.Apply(&a.change)
	for vehicle := range a.change.Vehicles {
		a.draft.mirror(vehicle)
		a.markChanged(vehicle)
	}
	return true
}
