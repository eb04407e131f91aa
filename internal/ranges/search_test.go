package ranges_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/planner"
)

const km = 1000

func newDay(t rapid.TB, stops int, vehicles []fleet.Vehicle, goal fleet.Objective, road func(from, to int) int32) *planning.Task {
	in := fleet.Input{Depot: fleet.Depot{Place: fleet.Place{Ref: "D"}, Unit: fleet.Kilometre}, Vehicles: vehicles, Settings: fleet.Settings{Objective: goal}}
	for i := range stops {
		id := fmt.Sprint("C", i+1)
		in.Stops = append(in.Stops, fleet.Stop{ID: id, Place: fleet.Place{Ref: id}, Delivery: fleet.Delivery{Load: 1}})
	}
	var m fleet.Matrix
	for from := range stops + 1 {
		for to := range stops + 1 {
			m.Distances = append(m.Distances, road(from, to))
		}
	}
	task, err := planning.New(in, m)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return task
}

// drawStudyDay draws lopsided roads, two types of which one may reload, and any question about them.
func drawStudyDay(t *rapid.T) (*planning.Task, fleet.Question) {
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	stops := rapid.SampledFrom([]int{1, 4, 16}).Draw(t, "stops") // the last is beyond a complete search
	kind := func(name string) fleet.VehicleType {
		return fleet.VehicleType{
			Name: name, Limits: fleet.Limits{Capacity: fleet.Load(random.IntN(3) * (stops/4 + 1)), Dmax: fleet.Metres(random.IntN(2) * 90 * km)},
			Rates: fleet.Rates{PerKm: fleet.Money(1 + random.IntN(3)), PerDay: fleet.Money(random.IntN(40))}, Rules: fleet.TypeRules{Trips: random.IntN(3)},
		}
	}
	electric := kind("Electric")
	vehicles := slices.Concat(planning.Vehicles(1+random.IntN(3), 0, kind("Diesel")), planning.Vehicles(random.IntN(3), 0, electric))
	q := rapid.SampledFrom([]fleet.Question{
		{}, {Type: electric}, {Type: electric, Joining: 2}, {Type: electric, Replaces: "Diesel"}, {Type: electric, Replaces: "Diesel", Joining: 2},
	}).Draw(t, "question")
	q.Reserve = float64(random.IntN(2) * 20)
	goal := rapid.SampledFrom([]fleet.Objective{fleet.ObjectiveDistance, fleet.ObjectiveCost, fleet.ObjectiveVehicles, fleet.ObjectiveBalance}).Draw(t, "goal")
	return newDay(t, stops, vehicles, goal, func(int, int) int32 { return (1 + random.Int32N(40)) * km }), q
}

// rank orders valid plans as the goal does.
func rank(plan fleet.CasePlan, goal fleet.Objective) []float64 {
	first := map[fleet.Objective]float64{
		fleet.ObjectiveCost: float64(int64(plan.Cost*1000 + 0.5)), fleet.ObjectiveVehicles: float64(plan.Vehicles), fleet.ObjectiveBalance: float64(plan.Longest),
	}[goal]
	return []float64{float64(plan.Extra), first, float64(plan.Distance)}
}

func TestALargerDmaxIsNeverWorseAndEveryFigureIsTheJudges(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		day, q := drawStudyDay(t)
		goal := day.Input.Settings.Objective
		// So little search often misses the best plan, and only sharing keeps the values in order.
		r := ranges.Request{Question: q, Values: []fleet.Metres{50 * km, 110 * km}, Options: planner.Options{Iterations: 20, Threads: 1}}
		first, err := ranges.Search(t.Context(), day, r)
		if err != nil {
			t.Fatal(err)
		}
		r.Values, r.Known = []fleet.Metres{50 * km, 70 * km, 110 * km, 300 * km}, first.Plans
		found, err := ranges.Search(t.Context(), day, r)
		if err != nil {
			t.Fatal(err)
		}
		for _, plan := range found.Plans {
			checkFigures(t, day, q, plan)
			// Dmax then limits no vehicle, so every replacement is set against the same figures.
			if unlimited := plan.Joined == 0 && q.Replaces != "" && len(day.Input.OfType(q.Type.Name)) == 0; unlimited && !plan.Helped && plan.Status.Valid() {
				if other, _ := found.Plan(fleet.Case{Dmax: r.Values[0]}); !slices.Equal(rank(other, goal), rank(plan, goal)) {
					t.Fatalf("replacing none has two answers:\n%+v\n%+v", other, plan)
				}
			}
		}
		for _, plan := range slices.Concat(first.Plans, found.Plans) {
			for _, dmax := range r.Values {
				if dmax < plan.Dmax || !plan.Status.Valid() {
					continue
				}
				looser, _ := found.Plan(fleet.Case{Dmax: dmax, Joined: plan.Joined})
				if !looser.Status.Valid() && plan.Helped {
					looser, _ = found.Plan(fleet.Case{Dmax: dmax, Joined: plan.Joined, Helped: true})
				}
				if !looser.Status.Valid() || slices.Compare(rank(looser, goal), rank(plan, goal)) > 0 {
					t.Fatalf("%d m has a worse plan than a smaller Dmax or an earlier search:\n%+v\n%+v", dmax, looser, plan)
				}
			}
		}
	})
}

func checkFigures(t *rapid.T, day *planning.Task, q fleet.Question, plan fleet.CasePlan) {
	in, _, err := ranges.Open(day, q, plan)
	if err != nil {
		t.Fatal(err)
	}
	task := day.Variant(in)
	routes, _ := task.Routes(plan.Routes)
	e, err := planner.Evaluate(task.Problem, routes)
	if err != nil || e.Valid() != plan.Status.Valid() || fleet.Metres(e.Distance) != plan.Distance || fleet.Metres(e.Longest) != plan.Longest ||
		len(e.Routes) != plan.Vehicles || fleet.Money(e.Cost) != plan.Cost || plan.Helped != (plan.Extra > 0) {
		t.Fatalf("%+v is judged as %+v: %v", plan, e, err)
	}
	for _, route := range e.Routes {
		studied := q.WholeFleet() || in.Vehicles[route.Vehicle].Type.Name == q.Type.Name
		if studied && e.Valid() && fleet.Metres(route.Distance) > q.Limit(plan.Dmax) {
			t.Fatalf("a route of %d m is valid at %d m less %g%%", route.Distance, plan.Dmax, q.Reserve)
		}
	}
}

// starStudy studies days whose stops lie 10 km from the depot and 20 km from each other, so each adds 20 km to a route.
func starStudy(t *testing.T, q fleet.Question, vehicles []fleet.Vehicle, values []fleet.Metres, stops ...int) ranges.Summary {
	study := fleet.Study{Question: q, Values: values}
	for _, count := range stops {
		day := newDay(t, count, vehicles, fleet.ObjectiveVehicles, func(from, to int) int32 { return int32(min(from, 1)+min(to, 1)) * 10 * km })
		found, err := ranges.Search(t.Context(), day, ranges.Request{Question: q, Values: values, Options: planner.Options{Iterations: 200, Threads: 1}})
		if err != nil {
			t.Fatal(err)
		}
		study.Sample, study.Days = day.Input, append(study.Days, fleet.StudyDay{Findings: found})
	}
	return ranges.Summarize(study)
}

func TestTheAnswerSaysWhatEachValueNeeds(t *testing.T) {
	diesel := planning.Vehicles(2, 0, fleet.VehicleType{Name: "Diesel", Limits: fleet.Limits{Capacity: 3}, Rates: fleet.Rates{PerKm: 2}})
	electric := fleet.VehicleType{Name: "E-van", Limits: fleet.Limits{Capacity: 3}, Rates: fleet.Rates{PerKm: 1}}
	for want, c := range map[string]struct {
		q      fleet.Question
		values []fleet.Metres
	}{
		"With 60 km, all 3 days fit. With 40 km, 2 do, and the other needs one more vehicle.":                      {values: []fleet.Metres{20 * km, 40 * km, 60 * km}},
		"With 60 km, all 3 days fit. With 20 km, 1 does, and the others need up to 3 more vehicles.":               {values: []fleet.Metres{20 * km, 60 * km}},
		"With 75 km, all 3 days fit. With 20 km, none does: a customer is out of reach.":                           {fleet.Question{Reserve: 20}, []fleet.Metres{20 * km, 75 * km}},
		"Even with 45 km, only 2 of the 3 days fit, and the other needs one more vehicle. As many fit with 40 km.": {values: []fleet.Metres{40 * km, 45 * km}},
		"With 60 km, all 3 days fit. With 40 km, 2 do, and the other needs one more E-van. " +
			"With 60 km, E-van can replace every Diesel, which costs 220 less over the 3 days. With 40 km it can replace 1, which costs 120 less.": {
			fleet.Question{Type: electric, Replaces: "Diesel", Joining: 2}, []fleet.Metres{20 * km, 40 * km, 60 * km},
		},
	} {
		s := starStudy(t, c.q, diesel, c.values, 2, 4, 5)
		if got := strings.Join(s.Answer(), " "); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
		if c.q.Replaces == "" {
			continue
		}
		// With 40 km, one E-van takes two stops a day, and so 120 of the 220 km cost half as much.
		const table = "[[20 km 0 of 2 1 day 220 km 440 0% –] [40 km 1 of 2 1 day 220 km 320 55% 120 less] [60 km 2 of 2 – 220 km 220 100% 220 less]]"
		if got := fmt.Sprint(s.ReplacementTable()[1:]); got != table || !s.Rows[1].Replacement.Proven {
			t.Errorf("got  %s\nwant %s", got, table)
		}
		if got := fmt.Sprint(s.ValueTable()[2]); got != "[40 km 2 of 3 2 3 220 km 220 100%]" {
			t.Errorf("the row of 40 km is %s", got)
		}
	}
}

func TestTheAnswerDoesNotCreditATypeWithTheWorkOfOthers(t *testing.T) {
	electric := fleet.VehicleType{Name: "E-van", Rates: fleet.Rates{PerKm: 1}}
	diesel := fleet.VehicleType{Name: "Diesel", Rates: fleet.Rates{PerKm: 2}}
	mixed, values := slices.Concat(planning.Vehicles(2, 0, diesel), planning.Vehicles(1, 0, electric)), []fleet.Metres{10 * km, 40 * km, 100 * km}
	check := func(s ranges.Summary, headline fleet.Metres, want string) {
		t.Helper()
		if got := strings.Join(s.Answer(), " "); got != want || s.Headline() != headline {
			t.Errorf("got  %d: %s\nwant %d: %s", s.Headline(), got, headline, want)
		}
	}
	check(starStudy(t, fleet.Question{Type: electric}, mixed, values, 2, 4, 5), 10*km,
		"With 10 km, all 3 days fit. That is the least value tried, so less may do. E-van drives 0% of the distance with 10 km, and 100% with 100 km.")
	s := starStudy(t, fleet.Question{Type: electric, Replaces: "Diesel"}, mixed, values[:2], 2, 4, 5)
	if got := fmt.Sprint(s.ReplacementTable()[1][:3], len(s.Far)); got != "[10 km 1 of 2 (spare) 3 days] 1" {
		t.Errorf("got %s", got)
	}
	check(s, 40*km, "With 40 km, E-van can replace every Diesel, which costs 180 less over the 3 days. "+
		"With 10 km it can replace 1, but the days are then driven just as before.")
	check(starStudy(t, fleet.Question{}, mixed, values[1:], 2, 4, 5), 40*km,
		"With 40 km, all 3 days fit. That is the least value tried, so less may do. With 100 km, the worst day takes 1 vehicle instead of 3.")
}

func TestReplacingNoneIsPlannedForTheFleetAsItIs(t *testing.T) {
	// The E-vans need four routes for these stops. The diesels could drive those as they are, but one does them all.
	diesel := planning.Vehicles(4, 0, fleet.VehicleType{Name: "Diesel", Rates: fleet.Rates{PerKm: 1, PerDay: 100}})
	q := fleet.Question{Type: fleet.VehicleType{Name: "E-van", Rates: fleet.Rates{PerKm: 1, PerDay: 100}}, Replaces: "Diesel", Joining: 4}
	if r := starStudy(t, q, diesel, []fleet.Metres{80 * km}, 16).Rows[0].Replacement; r.Cost != 720 || r.Before.Cost != 420 {
		t.Errorf("replacing all costs %v, and none %v", r.Cost, r.Before.Cost)
	}
}

func TestDefaultValuesAreRoundAndEncloseTheDays(t *testing.T) {
	got := ranges.Values([]fleet.Metres{126 * km, 187 * km}, fleet.Question{}, fleet.Kilometre)
	if fmt.Sprint(got) != "[100000 120000 140000 160000 180000 200000 220000]" {
		t.Errorf("got %v", got)
	}
	rapid.Check(t, func(t *rapid.T) {
		spans, q := rapid.SliceOfN(rapid.Int64Range(1, 5e6), 1, 3).Draw(t, "spans"), fleet.Question{Reserve: rapid.Float64Range(0, 90).Draw(t, "reserve")}
		var lengths []fleet.Metres
		for _, span := range spans {
			lengths = append(lengths, fleet.Metres(span))
		}
		values := ranges.Values(lengths, q, fleet.Mile)
		if len(values) > 11 || values[0] <= 0 || !slices.IsSorted(values) || q.Limit(values[len(values)-1]) < slices.Max(lengths)-1 {
			t.Fatalf("got %v", values)
		}
	})
}

func TestAShortSearchFindsTheFewestExtraVehicles(t *testing.T) {
	// Three of these 24 stops make a route of 60 km, so the day takes eight vehicles however dear they are.
	vans := planning.Vehicles(5, 0, fleet.VehicleType{Name: "Van", Rates: fleet.Rates{PerKm: 0.2, PerDay: 120}})
	day := newDay(t, 24, vans, fleet.ObjectiveCost, func(from, to int) int32 { return int32(min(from, 1)+min(to, 1))*10*km - int32(min(from, to, 1))*km })
	found, err := ranges.Search(t.Context(), day, ranges.Request{Values: []fleet.Metres{60 * km}, Options: planner.Options{Iterations: 100, Threads: 1}})
	if plan, _ := found.Plan(fleet.Case{Dmax: 60 * km, Helped: true}); err != nil || plan.Extra != 3 || plan.Vehicles != 8 {
		t.Errorf("got %+v: %v", plan.CaseFigures, err)
	}
}

func TestTheAnswerNamesADayThatNothingHelps(t *testing.T) {
	study := starStudy(t, fleet.Question{}, planning.Vehicles(2, 0, fleet.VehicleType{}), []fleet.Metres{60 * km}, 2, 2).Study
	hard := &study.Days[1]
	hard.Date = fleet.Date{Year: 2026, Month: 3, Day: 6}
	for i := range hard.Plans {
		hard.Plans[i].Status = fleet.Infeasible
	}
	const want = "Even with 60 km, only 1 of the 2 days fits, and more vehicles did not help. Check the orders and the available vehicles of Fri 6 Mar 2026."
	if got := strings.Join(ranges.Summarize(study).Answer(), " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
