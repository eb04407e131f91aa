package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/queue"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A chain is the search for a cycle of legs in which each leg's place takes the successor of the next.
// Two legs exchange the tails of two routes, three move a string of any length, and more do what neither can.
// Nothing is reversed, so it suits asymmetric matrices.
type chain struct {
	steps    []step
	frontier queue.Queue
	reached  []uint32 // the search that last reached each stop's leg, and then each vehicle's first leg
	search   uint32
	cycle    []cut
}

// A cut is the leg that leads to a position of a route.
type cut struct {
	vehicle  int32
	position int32
}

// A step cuts one more leg, whose successor goes to the leg of the step before.
type step struct {
	cut
	from   int32 // the place that the leg leaves
	before int32 // index of the step
	added  int64 // the reduced cost of the legs joined so far, less that of the legs cut
}

// moveChain cuts one leg and searches, cheapest first, for a chain that closes. It makes the first that adds less than threshold.
// The string style needs chains too: without them it misses valid plans on matrices that have no geometry.
func (a *Annealer) moveChain(threshold float64) bool {
	origin, ok := a.chainOrigin()
	if !ok {
		return false
	}
	c, route := &a.chain, &a.plan.Routes[origin.vehicle]
	orphan := a.successor(origin)
	// Some rotation of every cycle that pays stays below its total at each step, so the others need not be followed.
	relief := max(0, route.Cost-a.model.Vehicles[origin.vehicle].Rate*float64(route.Distance()))
	bar := int64(min(threshold+relief, model.Gap/2)) + 1

	c.search++
	c.steps = c.steps[:0]
	c.frontier.Reset()
	c.frontier.Push(a.addStep(origin, model.None, 0), 0)
	trials := a.mix.ChainTrials
	for steps := 0; steps < a.mix.ChainSteps && c.frontier.Len() > 0; steps++ {
		index, _ := c.frontier.Pop()
		at := c.steps[index]
		for _, successor := range a.successors(at.from) {
			added := at.added + int64(successor.length)
			if added >= bar {
				break
			}
			next, ok := a.legInto(successor.place)
			if !ok || *a.reached(next) == c.search {
				continue
			}
			last := a.addStep(next, index, added)
			if c.steps[last].added+a.reduced(c.steps[last].from, orphan) < bar {
				if a.closeChain(last) && a.accept(threshold) {
					return true
				}
				if trials--; trials == 0 {
					return false
				}
			}
			c.frontier.Push(last, 16*c.steps[last].added+int64(16*a.noise*a.random.share()))
		}
	}
	return false
}

// chainOrigin draws the leg to cut. While a route is too long or too full, it is often one of that route's.
func (a *Annealer) chainOrigin() (cut, bool) {
	stop := a.spotlight.draw(&a.random)
	vehicle := a.plan.RouteOf[stop]
	if vehicle == model.None {
		return cut{}, false
	}
	if broken, ok := a.brokenRoute(0.5); ok {
		return cut{broken, int32(a.random.below(len(a.plan.Routes[broken].Stops) + 1))}, true
	}
	return cut{vehicle, a.plan.PositionOf[stop] + int32(a.random.below(2))}, true
}

func (a *Annealer) addStep(leg cut, before int32, added int64) int32 {
	c := &a.chain
	*a.reached(leg) = c.search
	from := a.plan.At(leg.vehicle, int(leg.position)-1)
	c.steps = append(c.steps, step{leg, from, before, added - a.reduced(from, a.successor(leg))})
	return int32(len(c.steps) - 1)
}

func (a *Annealer) reached(leg cut) *uint32 {
	if leg.position == 0 {
		return &a.chain.reached[len(a.model.Stops)+int(leg.vehicle)]
	}
	return &a.chain.reached[a.plan.Routes[leg.vehicle].Stops[leg.position-1]]
}

// successor returns the place that a leg enters, counting the end of any route as the depot.
func (a *Annealer) successor(leg cut) int32 {
	if stops := a.plan.Routes[leg.vehicle].Stops; int(leg.position) < len(stops) {
		return stops[leg.position]
	}
	return model.Depot
}

// successors returns a place's candidates. The depot has several for each vehicle, and offers a few at a time.
func (a *Annealer) successors(from int32) []neighbour {
	cheap := a.neighbours.cheap[from]
	if len(cheap) > chainWidth {
		return cheap[a.random.below(len(cheap)-chainWidth+1):][:chainWidth]
	}
	return cheap
}

// legInto returns the leg that enters a place. For the depot it draws a route, now and then an idle one.
func (a *Annealer) legInto(place int32) (cut, bool) {
	if place != model.Depot {
		vehicle := a.plan.RouteOf[place]
		return cut{vehicle, a.plan.PositionOf[place]}, vehicle != model.None
	}
	if idle := a.plan.Idle[a.random.below(len(a.plan.Idle))]; len(idle) > 0 && a.random.below(4) == 0 {
		return cut{idle[0], 0}, true
	}
	vehicle := a.random.pick(a.plan.Used)
	return cut{vehicle, int32(len(a.plan.Routes[vehicle].Stops))}, true
}

func (a *Annealer) reduced(from, to int32) int64 {
	return a.model.Distance(from, to) - a.neighbours.leaving[from] - a.neighbours.entering[to]
}

// closeChain describes, as a.change, the cycle that ends with a step. It reports false if that leaves a loop without the depot.
func (a *Annealer) closeChain(last int32) bool {
	// In this order each cut takes the successor of the one before it, and the first that of the last.
	cycle := a.chain.cycle[:0]
	for i := last; i != model.None; i = a.chain.steps[i].before {
		cycle = append(cycle, a.chain.steps[i].cut)
	}
	a.chain.cycle = cycle

	a.change.Reset()
	passed := 0
	for i, first := range cycle {
		if nextCut(cycle, cut{first.vehicle, -1}) != i {
			continue
		}
		a.change.Rebuild(first.vehicle, routes.Head(first.vehicle, int(first.position)))
		for at := i; at != model.None; passed++ {
			taken := cycle[(at+len(cycle)-1)%len(cycle)]
			if at = nextCut(cycle, taken); at == model.None {
				a.change.Extend(a.plan.Tail(taken.vehicle, int(taken.position)))
			} else {
				a.change.Extend(routes.Cut(taken.vehicle, int(taken.position), int(cycle[at].position)))
			}
		}
	}
	return passed == len(cycle)
}

// nextCut returns the index of the first cut that follows another in its route, or model.None.
func nextCut(cycle []cut, after cut) int {
	next := model.None
	for i, c := range cycle {
		if c.vehicle == after.vehicle && c.position > after.position && (next == model.None || c.position < cycle[next].position) {
			next = i
		}
	}
	return next
}
