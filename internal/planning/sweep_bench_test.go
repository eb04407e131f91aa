package planning_test

import (
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// BenchmarkBelgianSweep sets a sweep of ten values against a single plan for each. It fails if the sweep takes
// longer than four single plans, or if any value is more than 0.3% worse than its own.
func BenchmarkBelgianSweep(b *testing.B) {
	day := newBelgianDay(b, 0)
	task := day.task(day.in)
	options := planner.Options{Time: 5 * time.Second, Threads: 1}
	var mostPlans, worstGap float64
	for b.Loop() {
		options.Seed++
		plans, gap := raceSinglePlans(b, task, options)
		mostPlans, worstGap = max(mostPlans, plans), max(worstGap, gap)
	}
	b.ReportMetric(mostPlans, "single-plans")
	b.ReportMetric(worstGap, "worst-gap-%")
	if mostPlans > 4 || worstGap > 0.3 {
		b.Errorf("the sweep took %.2f single plans, and its worst gap is %.2f%%", mostPlans, worstGap)
	}
}

// raceSinglePlans returns a sweep's time in single plans, and the most percent by which a value is longer than its own.
func raceSinglePlans(b *testing.B, task *planning.Task, options planner.Options) (plans, worstGap float64) {
	values, _ := planning.ParseMetres("380:560:20", fleet.Kilometre)
	began := time.Now()
	curve, err := task.Sweep(b.Context(), planning.SweepRequest{Options: options, Values: values})
	if err != nil {
		b.Fatal(err)
	}
	swept := time.Now()

	for _, point := range curve.Points {
		single, err := planner.Solve(b.Context(), task.WithDmax(point.Dmax).Problem, options)
		switch result := point.Result; {
		case err != nil:
			b.Fatal(err)
		case single.Valid() && !result.Status.Valid():
			b.Errorf("at %d m only the single plan is valid", point.Dmax)
		case single.Valid():
			gap := 100 * (float64(result.KPIs.Distance)/float64(single.Distance) - 1)
			worstGap = max(worstGap, gap)
			b.Logf("Dmax %d m: swept %d m, single %d m, gap %+.2f%%", point.Dmax, result.KPIs.Distance, single.Distance, gap)
		}
	}
	return float64(len(values)) * swept.Sub(began).Seconds() / time.Since(swept).Seconds(), worstGap
}
