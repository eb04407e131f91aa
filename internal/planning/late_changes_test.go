package planning_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/compare"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/planner"
)

// A belgianDay is 99 towns served from Brussels by 9 vehicles of capacity 250.
type belgianDay struct {
	testing.TB
	in         fleet.Input
	matrix     fleet.Matrix
	iterations int // of each search
}

func newBelgianDay(t testing.TB, iterations int) belgianDay {
	folder := os.Getenv("FLEETPLAN_SHARED")
	if folder == "" {
		t.Skip("FLEETPLAN_SHARED names no folder of public data")
	}
	day := belgianDay{TB: t, iterations: iterations}
	open := func(name string) *os.File {
		file, err := os.Open(filepath.Join(folder, "belgium", name))
		day.must(err)
		t.Cleanup(func() { _ = file.Close() })
		return file
	}
	list, err := sheet.ReadStops("stops.csv", open("stops.csv"), sheet.ListOptions{})
	day.must(err)
	day.in.Depot.Place = list.Stops[0].Place
	day.in.Vehicles = planning.Vehicles(9, 0, fleet.VehicleType{Limits: fleet.Limits{Capacity: 250 * pallet}})
	for _, row := range list.Stops[1:] {
		day.in.Stops = append(day.in.Stops, fleet.Stop{ID: row.Ref, Place: row.Place, Delivery: row.Delivery})
	}
	day.matrix, _, err = matrixfile.Read("matrix-km.csv", open("matrix-km.csv"), matrixfile.Options{Places: day.in.Places(), Unit: fleet.Kilometre})
	day.must(err)
	return day
}

func (d belgianDay) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d belgianDay) task(in fleet.Input) *planning.Task {
	matrix, err := roads.Select(&d.matrix, in.Places(), 0)
	d.must(err)
	task, err := planning.New(in, matrix)
	d.must(err)
	return task
}

// plan searches some stops under a Dmax of 436 km: afresh, or staying close to routes if there are any.
func (d belgianDay) plan(stops []fleet.Stop, closeTo []fleet.Assignment) fleet.Result {
	in := d.in
	in.Stops, in.Start = stops, closeTo
	in.Settings = fleet.Settings{Dmax: 436 * km, StayClose: closeTo != nil, Iterations: d.iterations, Seed: 1}
	task := d.task(in)
	options := task.Options()
	options.Threads = 1
	plan, err := planner.Solve(d.Context(), task.Problem, options)
	d.must(err)
	return task.Result(plan)
}

// fit returns how many other stops change vehicle when a plan is brought to these stops, and whether it is then valid.
func (d belgianDay) fit(before fleet.Result, stops []fleet.Stop) (moved int, valid bool) {
	after := d.plan(stops, before.Assignments())
	return otherStopsMoved(before, after), after.Status.Valid()
}

func otherStopsMoved(before, after fleet.Result) (moved int) {
	for _, move := range compare.Vehicles(before.Routes, after.Routes).Moves {
		if move.From != nil && move.To != nil {
			moved++
		}
	}
	return moved
}

func (d belgianDay) withoutThree(seed uint64) []fleet.Stop {
	random, stops := rand.New(rand.NewPCG(seed, 0)), slices.Clone(d.in.Stops)
	for range 3 {
		i := random.IntN(len(stops))
		stops = slices.Delete(stops, i, i+1)
	}
	return stops
}

func TestThreeOrdersMoreOrFewerMoveAtMostFiveOtherStopsOnTheBelgianDay(t *testing.T) {
	t.Parallel()
	day := newBelgianDay(t, 30_000)
	whole := day.plan(day.in.Stops, nil)
	if moved := otherStopsMoved(whole, day.plan(day.withoutThree(0), nil)); moved <= 5 {
		t.Fatalf("a plan from nothing moves only %d stops, so this day shows nothing", moved)
	}
	for seed := range uint64(5) {
		fewer := day.withoutThree(seed)
		if moved, valid := day.fit(whole, fewer); moved > 5 || !valid {
			t.Errorf("removing triple %d moves %d other stops; valid: %t", seed, moved, valid)
		}
		if moved, valid := day.fit(day.plan(fewer, nil), day.in.Stops); moved > 5 || !valid {
			t.Errorf("adding triple %d moves %d other stops; valid: %t", seed, moved, valid)
		}
	}
}

// BenchmarkFitThreeOrders takes another random triple each round, and counts the other stops that change vehicle.
func BenchmarkFitThreeOrders(b *testing.B) {
	day := newBelgianDay(b, 100_000)
	whole := day.plan(day.in.Stops, nil)
	for name, fit := range map[string]func(fewer []fleet.Stop) (int, bool){
		"removed": func(fewer []fleet.Stop) (int, bool) { return day.fit(whole, fewer) },
		"added":   func(fewer []fleet.Stop) (int, bool) { return day.fit(day.plan(fewer, nil), day.in.Stops) },
	} {
		b.Run(name, func(b *testing.B) {
			var seed uint64
			var total, most, missed int
			for b.Loop() {
				moved, valid := fit(day.withoutThree(seed))
				if moved > 5 || !valid {
					b.Logf("triple %d moves %d other stops; valid: %t", seed, moved, valid)
					missed++
				}
				seed, total, most = seed+1, total+moved, max(most, moved)
			}
			b.ReportMetric(float64(total)/float64(seed), "moved/op")
			b.ReportMetric(float64(most), "most-moved")
			b.ReportMetric(float64(missed), "missed")
		})
	}
}
