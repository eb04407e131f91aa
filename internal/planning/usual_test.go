package planning_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/planner"
)

// Of a day's 60 customers, 54 come again on the next.
const usualStops, usualReplaced = 60, 6

// twoDays are similar days. On the second, some customers are others, and each load differs by up to two units.
type twoDays struct {
	testing.TB
	matrix    fleet.Matrix
	second    fleet.Input
	vehicleOf map[string]string // on the first day
}

func daysInTown(t testing.TB, seed uint64, iterations int) twoDays {
	town := demo.City(usualStops+usualReplaced, seed)
	in := fleet.Input{Date: fleet.Date{Year: 2026, Month: 3, Day: 2}, Depot: town.Depot, Stops: town.Day().Stops(), Vehicles: town.Vehicles}
	in.Settings = fleet.Settings{Dmax: demo.Dmax, Iterations: iterations, Seed: 1}
	return planFirstDay(t, in, town.Matrix, seed)
}

func daysInBelgium(t testing.TB, seed uint64, iterations int) twoDays {
	day := newBelgianDay(t, iterations)
	in := day.in
	rand.New(rand.NewPCG(seed, 2)).Shuffle(len(in.Stops), func(i, j int) { in.Stops[i], in.Stops[j] = in.Stops[j], in.Stops[i] })
	in.Settings = fleet.Settings{Dmax: 436 * km, Iterations: iterations, Seed: 1}
	return planFirstDay(t, in, day.matrix, seed)
}

func planFirstDay(t testing.TB, in fleet.Input, matrix fleet.Matrix, seed uint64) twoDays {
	d := twoDays{TB: t, matrix: matrix, second: in, vehicleOf: map[string]string{}}
	d.second.Stops, in.Stops = slices.Clone(in.Stops[usualReplaced:][:usualStops]), in.Stops[:usualStops]
	for _, route := range d.plan(in, 1).Assignments() {
		for _, id := range route.Stops {
			d.vehicleOf[id] = route.Vehicle
		}
	}
	random := rand.New(rand.NewPCG(seed, 1))
	for i, stop := range d.second.Stops {
		d.second.Stops[i].Load = max(pallet, stop.Load+fleet.Load(random.IntN(5)-2)*pallet)
	}
	return d
}

// plan searches with a multiple of the default worth of a usual vehicle.
func (d twoDays) plan(in fleet.Input, times float64) fleet.Result {
	d.Helper()
	m, err := roads.Select(&d.matrix, in.Places(), 0)
	if err != nil {
		d.Fatal(err)
	}
	task, err := planning.New(in, m)
	if err != nil {
		d.Fatal(err)
	}
	task.Problem.UsualWorth = planner.Distance(times * float64(task.Problem.UsualWorth))
	options := task.Options()
	options.Threads = 1
	plan, err := planner.Solve(d.Context(), task.Problem, options)
	if err != nil || !plan.Valid() {
		d.Fatalf("no valid plan: %v", err)
	}
	return task.Result(plan)
}

// planSecond returns the second day's distance, and how many customers changed vehicle. Zero times plans without usual vehicles.
func (d twoDays) planSecond(times float64) (distance fleet.Metres, changed int) {
	in := d.second
	if times > 0 {
		in.Stops = slices.Clone(in.Stops)
		for i, stop := range in.Stops {
			in.Stops[i].Rules.Usual = d.vehicleOf[stop.ID]
		}
	}
	result := d.plan(in, times)
	for _, route := range result.Assignments() {
		for _, id := range route.Stops {
			if was := d.vehicleOf[id]; was != "" && was != route.Vehicle {
				changed++
			}
		}
	}
	return result.KPIs.Distance, changed
}

func percentMore(distance, than fleet.Metres) float64 {
	return 100 * float64(distance-than) / float64(than)
}

func TestUsualVehiclesKeepASimilarDayAlikeForLittleDistance(t *testing.T) {
	t.Parallel()
	const pairs, iterations = 3, 10_000
	var free, usual fleet.Metres
	var changedFree, changedUsual int
	for seed := range uint64(pairs) {
		d := daysInTown(t, seed+1, iterations)
		distance, changed := d.planSecond(0)
		free, changedFree = free+distance, changedFree+changed
		distance, changed = d.planSecond(1)
		usual, changedUsual = usual+distance, changedUsual+changed
	}
	if changedUsual > 3*pairs || changedUsual >= changedFree || percentMore(usual, free) > 3 {
		t.Errorf("on %d days, %d customers change vehicle in place of %d, for %.1f%% more distance", pairs, changedUsual, changedFree, percentMore(usual, free))
	}
}

func TestTheWorthOfAUsualVehicleFollowsTheRoadsUnlessItIsChosen(t *testing.T) {
	in, m := street(3) // 10 km from each to the next
	in.Stops[0].Rules.Usual = "Van 1"
	equal(t, "worth", taskOf(t, in, m).Problem.UsualWorth, 15_001)
	equal(t, "worth in a variant", taskOf(t, in, m).Variant(in).Problem.UsualWorth, 15_001)
	in.Settings.UsualWorth = 2 * km
	equal(t, "chosen worth", taskOf(t, in, m).Problem.UsualWorth, 2001)
}

// BenchmarkUsualVehicles logs, for multiples of the default worth, how many customers change vehicle on a second day,
// and how much longer its plan is than one without usual vehicles.
func BenchmarkUsualVehicles(b *testing.B) {
	for name, days := range map[string]func(testing.TB, uint64, int) twoDays{"town": daysInTown, "belgium": daysInBelgium} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				logUsualVehicles(b, days)
			}
		})
	}
}

func logUsualVehicles(b *testing.B, days func(testing.TB, uint64, int) twoDays) {
	const pairs, iterations = 10, 100_000
	rows := []struct {
		times, changed, longer, worst float64
		met                           int
	}{{times: 0}, {times: 2.0 / 3}, {times: 1}, {times: 4.0 / 3}}
	for seed := range uint64(pairs) {
		d := days(b, seed+1, iterations)
		var free fleet.Metres
		for i := range rows {
			row := &rows[i]
			distance, changed := d.planSecond(row.times)
			free = cmp.Or(free, distance)
			longer := percentMore(distance, free)
			row.changed, row.longer, row.worst = row.changed+float64(changed)/pairs, row.longer+longer/pairs, max(row.worst, longer)
			if changed <= 3 && longer <= 3 {
				row.met++
			}
		}
	}
	for _, row := range rows {
		b.Logf("%.2f times: %.1f change, %.1f%% longer, at worst %.1f%%; both targets met on %d of %d", row.times, row.changed, row.longer, row.worst, row.met, pairs)
	}
}
