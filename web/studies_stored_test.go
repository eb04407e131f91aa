package web_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/planner"
)

// randomDepot has three days of random stops, and two types of which one reloads.
func randomDepot(t *testing.T) *apptest.App {
	app, random := apptest.Start(t), rand.New(rand.NewPCG(1, 2))
	orders := "id,lat,lon,load,date\n"
	for day, stops := range []int{3, 8, 16} {
		for i := range stops {
			orders += fmt.Sprintf("C%d-%d,%.4f,%.4f,%d,2026-03-0%d\n", day, i, 47.85+0.3*random.Float64(), 15.8+0.4*random.Float64(), 1+random.IntN(4), day+2)
		}
	}
	const vehicles = "type,count,capacity,dmax_km,trips,cost_per_km,cost_per_day\nDiesel,2,12,,2,0.45,120\nElectric,1,9,70,,0.2,130\n"
	app.Do(http.MethodPost, "/api/v1/depots", "application/json", strings.NewReader(`{"ref": "D", "name": "Yard", "time_zone": "UTC", "lat": 48, "lon": 16}`)).Expect(http.StatusCreated)
	app.Do(http.MethodPost, "/api/v1/depots/1/vehicles", "text/csv", strings.NewReader(vehicles)).Expect(http.StatusOK)
	app.Do(http.MethodPost, "/api/v1/depots/1/orders", "text/csv", strings.NewReader(orders)).Expect(http.StatusOK)
	return app
}

func TestEachStoredFigureOfAStudyIsTheJudgesOnTheStoredRoutes(t *testing.T) {
	t.Parallel()
	app := randomDepot(t)
	electric, bought := fleet.VehicleType{Name: "Electric"}, fleet.VehicleType{Name: "E-van", Rates: fleet.Rates{PerKm: 0.15}}
	var helped, invalid int
	for _, q := range []fleet.Question{{}, {Type: electric, Joining: 1, Reserve: 20}, {Type: electric, Replaces: "Diesel"}, {Type: bought, Replaces: "Diesel"}} {
		id := must(app.Studies.Start(t.Context(), fleet.StudyRequest{
			DepotID: 1, From: must(fleet.ParseDate("2026-03-02")), To: must(fleet.ParseDate("2026-03-04")),
			Question: q, Values: []fleet.Metres{30_000, 60_000, 150_000}, Objective: fleet.ObjectiveCost, Iterations: 20,
		}))
		endedStudy(t, app, id)
		study := must(app.DB.Study(t.Context(), id))
		for _, day := range study.Days {
			in, _, err := app.DB.StudyInput(t.Context(), id, day.Date)
			if err != nil || len(day.Plans) < len(study.Values) {
				t.Fatalf("%+v: %v", day, err)
			}
			for _, stored := range must(app.DB.StudyPlans(t.Context(), id, day.Date)) {
				shown, _ := day.Plan(stored.Case) // the page reads the figures by a query of its own
				if err := app.Plans.WithTask(t.Context(), in, func(task *planning.Task) error { return judgeStored(task, study.Question, stored, shown) }); err != nil {
					t.Errorf("%+v on %s: %v", q, day.Date, err)
				}
				if stored.Helped {
					helped++
				} else if !stored.Status.Valid() {
					invalid++
				}
			}
		}
	}
	if helped == 0 || invalid == 0 {
		t.Errorf("the days must also be hard, but %d plans have extra vehicles and %d are not valid", helped, invalid)
	}
}

func judgeStored(day *planning.Task, q fleet.Question, stored, shown fleet.CasePlan) error {
	in, _, err := ranges.Open(day, q, stored)
	if err != nil {
		return err
	}
	task := day.Variant(in)
	routes, err := task.Routes(stored.Routes)
	if err != nil {
		return err
	}
	e, err := planner.Evaluate(task.Problem, routes)
	want := fleet.CaseFigures{
		Distance: fleet.Metres(e.Distance), Longest: fleet.Metres(e.Longest), Vehicles: len(e.Routes), Cost: fleet.Money(e.Cost), OutOfReach: stored.OutOfReach,
	}
	for _, route := range e.Routes {
		vehicle := in.Vehicles[route.Vehicle]
		if vehicle.Type.Name == q.Type.Name {
			want.TypeDistance += fleet.Metres(route.Distance)
		}
		if strings.HasPrefix(vehicle.Name, "Extra ") {
			want.Extra++
		}
	}
	if err == nil && (shown.CaseFigures != want || shown.Status.Valid() != e.Valid()) {
		err = fmt.Errorf("%+v is stored as %s with %+v, and judged as %+v", stored.Case, shown.Status, shown.CaseFigures, want)
	}
	return err
}
