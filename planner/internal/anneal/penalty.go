package anneal

import (
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	validShare = 0.3
	steerRate  = 0.05
	minWeight  = 0.001
)

const maxWeight = 1e5

// A tally counts the iterations after which the plan kept each kind of limit.
type tally struct {
	iterations, distance, load, time int
}

func (t *tally) observe(e *model.Excess, overCeiling bool) {
	t.iterations++
	if e.Distance == 0 && !overCeiling {
		t.distance++
	}
	if e.Load == 0 {
		t.load++
	}
	if e.Time == 0 {
		t.time++
	}
}

// steer raises the weight of a limit that is kept too seldom, and lowers that of one kept too often.
func (a *Annealer) steer() {
	w, unit, t := *a.plan.Weights(), a.model.Weights(1), a.tally
	adjust := func(weight, unit float64, kept int) float64 {
		weight *= 1 + steerRate*(validShare-float64(kept)/float64(t.iterations))/validShare
		return min(max(weight, unit*minWeight), unit*maxWeight)
	}
	w.Distance = adjust(w.Distance, unit.Distance, t.distance)
	w.Load = adjust(w.Load, unit.Load, t.load)
	w.Time = adjust(w.Time, unit.Time, t.time)
	a.plan.Reweigh(w)
	a.tally = tally{}
}
