package planner

import (
	"context"
	"math"
)

// rangeIntervals is the most intervals that a default range is cut into.
const rangeIntervals = 11

// SweepRange proposes about ten values for a sweep. They run from the least Dmax that reaches every stop to the
// longest route of a plan without a Dmax, which it searches for with o. The values are round numbers of unit,
// which is how many of the problem's distances make one that people read, such as 1000 for metres shown in km.
// It also returns that plan's routes, as a Start for the sweep.
func SweepRange(ctx context.Context, p Problem, o Options, unit float64) ([]Distance, []Route, error) {
	f, err := newFrontier(ctx, p, nil)
	if err != nil {
		return nil, nil, err
	}
	o.StayClose = false
	loose, err := Solve(ctx, f.problem, o)
	if err != nil {
		return nil, nil, err
	}
	f.add(loose.routes())

	least, most := f.floor, f.candidates[0].need
	if least == 1 { // a stop has no road, so nothing bounds Dmax from below
		least = max(most/2, 1)
	}
	// A short search may miss a plan with a longer route, and a range of one value would show nothing.
	return roundValues(least, max(most, least+least/5), unit), loose.routes(), nil
}

// roundValues returns least, rounded up a little, and then the multiples of a round step until one reaches most.
func roundValues(least, most Distance, unit float64) []Distance {
	grain := GrainFor(most, unit)
	step := roundStep(max(float64(most-least)/rangeIntervals, float64(grain))/unit) * unit
	values := []Distance{grain.up(least)}
	// The first multiple is skipped if it is less than a quarter of a step away.
	for k := math.Floor(float64(values[0])/step + 1.25); values[len(values)-1] < most; k++ {
		values = append(values, Distance(math.Round(k*step)))
	}
	return values
}

// roundStep returns the first of 1, 2, 2.5, 5, 10, 20, 25 and so on that is at least x, at any power of ten.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{1, 2, 2.5, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}
