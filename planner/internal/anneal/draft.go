package anneal

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A draft is a copy of a plan in which stops are taken out and put back. Most drafts are discarded, and those
// never touch the plan. A plain model and a Rich one each have their own kind.
type draft interface {
	// mirrorAll copies the whole plan, and mirror one route.
	mirrorAll()
	mirror(vehicle int32)

	// remove takes out the stops at some positions of a vehicle's route, but for a gap in their middle.
	// The route must be as the plan has it.
	remove(vehicle int32, c cutting)

	// exchange lets two vehicles swap their routes. It appends to loose the stops that cannot go along, and takes them out.
	exchange(x, y int32, loose []int32) []int32

	// place puts a stop into its cheapest slot, and returns what that costs. If it finds none that is
	// cheaper than most, it reports false.
	place(stop int32, most float64) (cost float64, ok bool)

	// price returns how much more the draft's routes cost than the plan's. While stops are still to be
	// placed, estimate is quicker and near enough.
	price() float64
	estimate() float64

	// settle ends the draft if every one of some stops is back where the plan has it, and reports whether it did.
	settle(stops []int32) bool

	// commit makes the plan what the draft is, and discard the draft what the plan is.
	commit()
	discard()

	// changed returns the vehicles whose routes the draft has touched.
	changed() []int32
}

// A cutting is the positions from first up to gap, and those from resume up to end.
type cutting struct{ first, gap, resume, end int }

// A workbench is what both kinds of draft work with.
type workbench struct {
	plan       *routes.Plan
	model      *model.Model
	neighbours *Neighbours
	random     *random
	perCost    float64 // the most distance that a unit of cost buys on any vehicle

	links   []link  // by place
	touched []int32 // vehicles
}

func newDraft(plan *routes.Plan, neighbours *Neighbours, random *random) draft {
	m := plan.Model
	w := workbench{plan: plan, model: m, neighbours: neighbours, random: random, links: make([]link, m.Places)}
	for _, v := range m.Vehicles {
		w.perCost = max(w.perCost, 1/v.Rate)
	}
	if m.Rich {
		return newRichDraft(w)
	}
	return newPlainDraft(w)
}

func (w *workbench) changed() []int32 { return w.touched }

func (w *workbench) weights(vehicle int32) *model.Weights { return w.plan.Routes[vehicle].Weights }

// fixedCost returns what one more stop adds to the fixed cost of a route.
func (w *workbench) fixedCost(vehicle int32, t *model.Totals, s *model.Stop) float64 {
	v, weights := &w.model.Vehicles[vehicle], w.plan.Weights()
	cost := weights.Fixed(v, t.Stops+1, t.Load+s.Load)
	switch {
	case t.Stops > 0 || w.model.IsUnderway(vehicle):
		return cost - weights.Fixed(v, t.Stops, t.Load)
	case w.model.UseAll:
		return cost - model.Forbidden
	default:
		return cost
	}
}

// A link places a stop between two places.
type link struct {
	previous, next int32
	vehicle        int32
	position       int32 // kept only in a richDraft
	inward, onward int64 // the lengths of the two legs
}

// unlinked is the link of a stop in no route. Its lengths make any slot beside it endlessly dear, which spares the inner loop a test.
var unlinked = link{vehicle: model.None, inward: -model.Unlimited, onward: -model.Unlimited}

// blinkShare is how often a slot is overlooked, which keeps reinsertion from always ending the same way.
const blinkShare = 0.01

// A bid is the cheapest that a stop can be served for so far.
type bid struct {
	stop     int32
	row      []int32
	cost     float64
	mustKeep bool // blinking could leave the stop without a slot

	// bar is the added distance from which on a slot cannot be cheaper.
	bar int64
}

// alwaysTried is the number of neighbours that a stop is tried after, however cheap a slot it has.
const alwaysTried = 10

// beyond reports whether a neighbour is so far that a slot beside it will hardly be cheaper than the bid.
func (b *bid) beyond(length int64) bool { return length > 2*b.bar }

func (w *workbench) openBid(stop int32, most float64) bid {
	b := bid{stop: stop, row: w.model.Row(stop), bar: 4 * model.Gap}
	w.lower(&b, most)
	return b
}

// outbid lowers a bid to a cost, and reports whether it did.
func (w *workbench) outbid(b *bid, cost float64) bool {
	if cost >= b.cost || !b.mustKeep && w.random.share() < blinkShare {
		return false
	}
	w.lower(b, cost)
	return true
}

func (w *workbench) lower(b *bid, cost float64) {
	b.cost = cost
	if bar := cost * w.perCost; bar < model.Gap && bar > -model.Gap {
		b.bar = int64(math.Ceil(bar))
	}
}
