package ranges

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// Sample returns the places in a run of days of the few that the default values are taken from.
func Sample(days int) []int {
	return slices.Compact([]int{0, days / 3, 2 * days / 3, days - 1})
}

// Span returns lengths of route from the least that reaches every stop of a day to where a limit stops mattering.
// It takes a glance at the day, or with iterations a search that repeats exactly.
func Span(ctx context.Context, day *planning.Task, q fleet.Question, iterations int) ([]fleet.Metres, error) {
	const base, perStop = 50 * time.Millisecond, 500 * time.Microsecond
	o := planner.Options{Threads: 1, Iterations: (iterations + 9) / 10}
	if iterations == 0 {
		o.Time = base + perStop*time.Duration(len(day.Input.Stops))
	}
	return day.WithTypeDmax(0, q.Type.Name).SweepRange(ctx, o)
}

// Values returns about eight round values of Dmax that cover the spans of some days. They begin below the spans,
// where days do not fit, and end above them, since other days may be longer.
func Values(spans []fleet.Metres, q fleet.Question, unit fleet.Unit) (values []fleet.Metres) {
	const intervals = 8
	least, most := 0.8*unit.Of(q.Needed(slices.Min(spans))), 1.1*unit.Of(q.Needed(slices.Max(spans)))
	step := math.Max(0.1, math.Pow10(int(math.Floor(math.Log10((most-least)/intervals)))))
	for _, factor := range []float64{2, 1.25, 2, 2} { // 2, 2.5, 5 and 10 times a power of ten
		if step*intervals < most-least {
			step *= factor
		}
	}
	for n := math.Max(math.Round(least/step), 1); len(values) == 0 || (n-1)*step < most; n++ {
		values = append(values, unit.Metres(n*step))
	}
	return values
}
