package anneal

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	// The share of the iterations after which a kind of limit should hold on every route. A route that is too
	// long is harder to mend than one that is too full or too late.
	validShare = 0.4
	shortShare = 0.55

	// Weights that move faster than the plan can follow swing, and each swing closes a route and opens it again.
	// So the logarithm of a weight rises by at most roundRise in a whole round, and by batchRise in one batch.
	roundRise, batchRise = 30, 0.05

	// A round that has no valid plan by urgentFrom steers faster.
	urgentFrom, urgency = 0.6, 4

	// A hot plan moves more freely if a share of its routes may break a limit. The share falls to none at strictFrom.
	leniency   = 0.3
	strictFrom = 0.6
)

// A hot plan pays a small route's fixed cost only in part, so that its stops leave it one by one. A route counts
// as small below fullRoute times the mean number of stops. The taper falls from firstTaper to none at taperUntil.
const (
	taperUntil = 0.7
	firstTaper = 1.0
	fullRoute  = 1.4
)

// One weight does not suit all routes: a far one gains much more from a little excess than a near one. So a route's
// own stress multiplies its weights. It rises, faster than they do, while the route breaks a limit, and falls while it keeps them.
const (
	stressRise = 8.0
	stressFall = 0.5
	mostStress = 100.0
)

// The range of the weights, as multiples of model.Weights(1).
const minWeight, maxWeight = 1e-3, 1e6

// ceilingWeight is the least weight of an excess over a ceiling, which must outweigh the way out to a new route.
const ceilingWeight = 20

// overCeiling reports whether the plan breaks a ceiling that is known to be within reach.
// One that may not be must not drive the weight up without end.
func (a *Annealer) overCeiling() bool {
	ceiling := float64(a.plan.Weights().Ceiling)
	return a.score.Objective > ceiling && a.best.Score.Objective <= ceiling
}

// A tally counts the iterations after which the plan kept each kind of limit.
type tally struct {
	iterations, distance, load, time int
}

func (t *tally) observe(e *model.Excess, overCeiling bool, o model.Objective) {
	t.iterations++
	if e.Distance == 0 && (!overCeiling || o != model.MinLongest) {
		t.distance++
	}
	if e.Load == 0 {
		t.load++
	}
	if e.Time == 0 && (!overCeiling || o != model.MinLongestTime) {
		t.time++
	}
}

// steer raises the weight of a limit that is kept too seldom, and lowers that of one kept too often.
func (a *Annealer) steer(progress float64) {
	rate := a.steeringRate(progress)
	broken := a.stress(rate)
	tolerated := leniency * (1 - progress/strictFrom) * float64(len(a.plan.Used))

	w, unit, t := *a.plan.Weights(), a.model.Weights(1), a.tally
	adjust := func(weight, unit float64, kept int, share float64, broken int64) float64 {
		push := 1 - float64(kept)/float64(t.iterations)/share
		if tolerated > 1 {
			push = min(push, float64(broken)/tolerated-1)
		}
		weight *= math.Exp(rate * push)
		return min(max(weight, unit*minWeight), unit*maxWeight)
	}
	w.Distance = adjust(w.Distance, unit.Distance, t.distance, shortShare, broken.Distance)
	w.Load = max(adjust(w.Load, unit.Load, t.load, validShare, broken.Load), a.leastLoadWeight())
	w.Time = adjust(w.Time, unit.Time, t.time, validShare, broken.Time)
	if a.model.FixedCosts {
		w.Taper, w.PerStop = firstTaper*max(0, 1-progress/taperUntil), float64(len(a.plan.Used))/float64(len(a.stops))/fullRoute
	}
	switch {
	case w.Ceiling == model.Unlimited:
	case a.model.Objective == model.MinLongestTime:
		w.Time = max(w.Time, ceilingWeight*unit.Time)
	default:
		w.Distance = max(w.Distance, ceilingWeight*unit.Distance)
	}
	a.plan.Reweigh(w)
	a.tally, a.progress = tally{}, progress
}

// stress adjusts the stress of every route, and returns how many break each kind of limit.
func (a *Annealer) stress(rate float64) (broken model.Excess) {
	rise, fall := math.Exp(stressRise*rate), math.Exp(-stressRise*stressFall*rate)
	for _, vehicle := range a.plan.Used {
		r := &a.plan.Routes[vehicle]
		e := a.model.Excess(vehicle, &r.Totals)
		broken.Add(model.Excess{Distance: min(e.Distance, 1), Load: min(e.Load, 1), Time: min(e.Time, 1)}, 1)
		if e.Distance > 0 || e.Load > 0 || e.Time > 0 {
			r.Stress = min(r.Stress*rise, mostStress)
		} else {
			r.Stress = max(r.Stress*fall, 1)
		}
	}
	return broken
}

// KeepStress gives the loaded routes the stress that they had before, which is listed by vehicle. Nil means none.
func (a *Annealer) KeepStress(stress []float64) {
	if stress == nil {
		return
	}
	for _, vehicle := range a.plan.Used {
		a.plan.Routes[vehicle].Stress = stress[vehicle]
	}
	a.plan.Reweigh(*a.plan.Weights())
}

func (a *Annealer) steeringRate(progress float64) float64 {
	if a.mix.Steady {
		return 0
	}
	rate := roundRise * math.Abs(progress-a.progress)
	if progress > urgentFrom && (a.best.Score.Violation > 0 || len(a.unserved) > 0) {
		rate *= urgency
	}
	return min(rate, batchRise)
}

// leastLoadWeight makes an overload cost twice what the same load costs on a route of its own.
// Much below that it pays to close a route that is needed, and the search finds its way back only slowly.
func (a *Annealer) leastLoadWeight() float64 {
	var cost, capacity float64
	for _, vehicle := range a.plan.Used {
		v := &a.model.Vehicles[vehicle]
		cost += v.Fixed + v.Rate*float64(a.plan.Routes[vehicle].Distance())
		capacity += a.model.Room(vehicle)
	}
	return 2 * cost / max(1, capacity)
}

// loosen raises the temperature where the vehicles are nearly full. The weight of load
// then climbs so high that otherwise no stop could change its route.
func (a *Annealer) loosen(temperature, progress float64) float64 {
	const share, most = 0.02, 10 // of a typical load in excess, and times the temperature
	left := 1 - progress
	needed := share * left * a.model.Scale.Load * a.plan.Weights().Load
	return min(max(needed, temperature), temperature*(1+most*left))
}
