package planner

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestABreakIsTakenWhereItKeepsTheRidesShort(t *testing.T) {
	p := street()
	for stop := 1; stop <= 3; stop++ {
		p.Stops[stop].Load, p.Stops[stop].Pickup[0] = 0, 1
	}
	p.Vehicles[0] = Vehicle{Trips: 2, MaxRide: 40, Break: BreakRule{Length: 20, Window: Window{15, 50}}}

	e := judged(t, p, 2)

	if want := []Break{{Place: 0, Trip: 1, Begin: 50, End: 70}}; !e.Valid() || !slices.Equal(e.Routes[0].Breaks, want) {
		t.Errorf("got the breaks %+v and the violations %+v, want the break at the depot", e.Routes[0].Breaks, e.Violations)
	}
}

func TestAStopTooFarForTheLongestRideIsProvenSo(t *testing.T) {
	p := street()
	p.Stops[3].Pickup[0] = 1
	p.Vehicles[0].MaxRide, p.Vehicles[1].MaxRide = 30, 34

	plan := solve(t, p, smallSearch)

	if want := (Proof{Kind: LongRide, Stop: 3, Need: 35, Have: 34}); plan.Status != Infeasible || plan.Proofs[0] != want {
		t.Errorf("got %s with %+v, want %+v", plan.Status, plan.Proofs, want)
	}
}

// A ride depends on where the vehicle waits and rests, so these mixes need more cases than chance gives them.
func TestRidesMatchEnumerationUnderTheOtherRulesOfTime(t *testing.T) {
	t.Parallel()
	for _, mix := range [][]string{
		{"leaving", "reloads"}, {"leaving", "lunch", "reloads"}, {"leaving", "rest"}, {"leaving", "windows"},
		{"rest", "windows", "reloads"}, {"lunch", "under way"},
	} {
		rules := slices.DeleteFunc(slices.Clone(allRules), func(r rule) bool { return r.name != "rides" && !slices.Contains(mix, r.name) })
		for seed := range uint64(60) {
			p, names := ruledProblem(seed, 4, rules...)
			checkAgainstEnumeration(t, fmt.Sprint(names, ", seed ", seed), p, smallSearch)
		}
	}
}

// limitedRides returns a region whose vehicles may carry nobody for longer than a time, and the same day stated with windows.
// The two are one problem, since every vehicle leaves at zero and only delivers.
func limitedRides(stops int) (rides, windows Problem) {
	const most = 60_000
	rides, windows = region(stops), region(stops)
	rides.Vehicles = slices.Repeat([]Vehicle{{Capacity: 110, MaxRide: most}}, stops/5)
	windows.Vehicles = slices.Repeat([]Vehicle{{Capacity: 110}}, stops/5)
	for stop := 1; stop <= stops; stop++ {
		windows.Stops[stop].Latest = most
	}
	return rides, windows
}

func TestRidesArePlannedAboutAsWellAsTheWindowsThatMeanTheSame(t *testing.T) {
	t.Parallel()
	rides, windows := limitedRides(60)
	o := Options{Iterations: 10_000, Threads: 1}

	got, want := solve(t, rides, o), solve(t, windows, o)

	if !got.Valid() || !want.Valid() || float64(got.Distance) > 1.03*float64(want.Distance) {
		t.Errorf("with rides the plan is %s at %d, and with windows %s at %d", got.Status, got.Distance, want.Status, want.Distance)
	}
}

// BenchmarkRides reports how much longer a plan of equal time is under MaxRide than under the windows that mean the same.
func BenchmarkRides(b *testing.B) {
	for _, stops := range []int{60, 500} {
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			rides, windows := limitedRides(stops)
			o := Options{Time: time.Duration(stops) * 20 * time.Millisecond, Threads: 1}
			for b.Loop() {
				b.ReportMetric(100*(float64(solve(b, rides, o).Distance)/float64(solve(b, windows, o).Distance)-1), "%-longer")
			}
		})
	}
}
