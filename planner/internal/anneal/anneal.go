// Package anneal improves a plan, or a part of one, by simulated annealing on the penalised cost.
package anneal

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// Batch is the number of iterations between two looks at the clock and at the weights.
const Batch = 100

// ManyStops is the size above which a round may be too short to make up for a poor first plan.
const ManyStops = 300

// A Mix is the moves that make up one iteration.
type Mix struct {
	Strings, Links, Chains int

	// ChainSteps bounds the legs that a chain goes on from, and ChainTrials the cycles that it prices.
	ChainSteps, ChainTrials int

	// Steady keeps the weights of the limits as they were loaded.
	Steady bool
}

// An Annealer is one thread's search.
type Annealer struct {
	model      *model.Model
	neighbours *Neighbours
	random     random
	mix        Mix
	noise      float64 // blurs the order in which chains grow

	plan     *routes.Plan
	vehicles []int32 // those that it may use
	stops    []int32 // those that it may move
	unserved []int32
	score    model.Score
	tally    tally
	progress float64 // at the last steering

	best    model.Solution
	changed []int32 // vehicles whose route differs from best's
	differs []bool

	spotlight spotlight
	draft     draft
	ruined    []int32 // the vehicles that have lost a string
	loose     []int32
	skipped   []int32 // the loose stops that found no slot
	keys      []int64
	chain     chain
	change    routes.Change
}

// New returns an annealer without a plan. Call Load.
func New(m *model.Model, neighbours *Neighbours, seed uint64) *Annealer {
	a := &Annealer{
		model: m, neighbours: neighbours, random: random(seed), plan: routes.New(m, m.Weights(1)),
		best:    model.Solution{Routes: make([][]int32, len(m.Vehicles))},
		differs: make([]bool, len(m.Vehicles)),
		chain:   chain{reached: make([]uint32, len(m.Stops)+len(m.Vehicles))},
	}
	a.draft = newDraft(a.plan, neighbours, &a.random)
	return a
}

// A Part is what one annealer works on: the routes of some vehicles, and some stops that are in no route.
type Part struct {
	Vehicles []int32
	Loose    []int32
}

// Load starts from a part of a plan. It inserts the loose stops first.
func (a *Annealer) Load(plan [][]int32, part Part, w model.Weights, b budget.Budget) {
	a.plan.Reweigh(w)
	a.plan.LoadPart(plan, part.Vehicles)
	a.draft.mirrorAll()
	a.vehicles, a.stops, a.unserved = part.Vehicles, append(a.stops[:0], part.Loose...), a.unserved[:0]
	for _, vehicle := range a.plan.Used {
		a.stops = appendStops(a.stops, plan[vehicle])
	}
	a.spotlight.aim(a.stops, &a.random)
	a.insertAll(part.Loose, b)

	for vehicle := range a.best.Routes {
		a.markChanged(int32(vehicle))
	}
	a.best.Score = model.NoSolution().Score
	a.record()
}

// insertAll begins with the farthest stops, which are the hardest to fit. Many stops would form rings round the depot
// that way, so they go in the order of their numbers, in which each is near the last.
func (a *Annealer) insertAll(stops []int32, b budget.Budget) {
	a.loose = append(a.loose[:0], stops...)
	if len(a.loose) > ManyStops {
		slices.Sort(a.loose)
	} else {
		slices.SortStableFunc(a.loose, func(x, y int32) int {
			return cmp.Compare(a.model.Distance(model.Depot, y), a.model.Distance(model.Depot, x))
		})
	}
	a.skipped = a.skipped[:0]
	for i, stop := range a.loose {
		if _, placed := a.draft.place(stop, a.worth(stop)); !placed {
			a.skipped = append(a.skipped, stop)
		}
		if i%32 == 31 && b.Expired() {
			a.skipped = append(a.skipped, a.loose[i+1:]...)
			break
		}
	}
	a.commit()
}

// Run makes one Batch of iterations at a temperature. Progress, from 0 to 1, is how far the cooling has come.
func (a *Annealer) Run(mix Mix, temperature, progress float64) {
	if len(a.stops) == 0 {
		return
	}
	temperature = a.loosen(temperature, progress)
	a.mix, a.noise = mix, max(temperature, 1)
	a.spotlight.advance(progress - a.progress)
	for range Batch {
		// A move is made if it adds less than the threshold, which is the Metropolis rule drawn beforehand.
		a.repeat(mix.Strings, a.moveStrings, temperature*a.random.exponential())
		threshold := temperature * a.random.exponential()
		a.repeat(mix.Links, a.moveLink, threshold)
		a.repeat(mix.Chains, a.moveChain, threshold)
		if a.model.Classes > 1 {
			a.repeat(1, a.moveVehicle, threshold)
		}
		if a.model.Reloads {
			a.repeat(2, a.moveTrip, threshold)
		}
		a.tally.observe(&a.plan.Excess, a.overCeiling(), a.model.Objective)
	}
	a.steer(progress)
}

func (a *Annealer) repeat(times int, move func(threshold float64) bool, threshold float64) {
	for range times {
		if move(threshold) {
			a.record()
		}
	}
}

func (a *Annealer) markChanged(vehicle int32) {
	if !a.differs[vehicle] {
		a.differs[vehicle] = true
		a.changed = append(a.changed, vehicle)
	}
}

// record keeps the plan if it is the best since Load. It copies only the routes that have changed.
func (a *Annealer) record() {
	if a.score = a.plan.Score(); !a.score.Beats(a.best.Score) {
		return
	}
	a.best.Score = a.score
	for _, vehicle := range a.changed {
		a.best.Routes[vehicle] = append(a.best.Routes[vehicle][:0], a.plan.Routes[vehicle].Stops...)
		a.differs[vehicle] = false
	}
	a.changed = a.changed[:0]
}

// SetCeiling limits every route's distance or time out, softly.
func (a *Annealer) SetCeiling(ceiling int64) {
	if w := *a.plan.Weights(); w.Ceiling != ceiling {
		w.Ceiling = ceiling
		a.plan.Reweigh(w)
		for _, vehicle := range a.vehicles {
			a.draft.mirror(vehicle)
		}
	}
}

// ReducedSpread returns the mean reduced cost of a stop's third-cheapest successor.
func (a *Annealer) ReducedSpread() float64 {
	var sum float64
	for _, cheap := range a.neighbours.cheap[1:] {
		if len(cheap) > 2 {
			sum += float64(cheap[2].length)
		}
	}
	return sum / float64(a.model.Size())
}

// Best returns the best plan since Load. It is valid until the next Load or Run.
func (a *Annealer) Best() model.Solution { return a.best }

// Plan returns the present plan, for reading.
func (a *Annealer) Plan() *routes.Plan { return a.plan }
