package db_test

import (
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

var planDate = fleet.Date{Year: 2026, Month: time.March, Day: 2}

// planDatabase has depot 1 with customer 1, vehicle 1, and days 1 to 3 from planDate on.
func planDatabase(t testing.TB) *db.DB {
	d := dbtest.Open(t)
	dbtest.Exec(t, d, `
		insert into depots (ref, name) values ('D', 'North');
		insert into customers (depot_id, ref) values (1, '0012');
		insert into vehicle_types (depot_id, name) values (1, 'Van');
		insert into vehicles (depot_id, type_id, name) values (1, 1, 'Blue van');
		insert into days (depot_id, date) select 1, date '2026-03-02' + n from generate_series(0, 2) n`)
	return d
}

// fullPlan sets every field that is stored.
func fullPlan(dayID int64) fleet.Plan {
	depot := fleet.Depot{
		ID: 1, Place: fleet.Place{Ref: "D", Name: "North", Address: "Quay 1", Position: &fleet.Position{Lat: 50.1, Lon: 4.2}},
		Unit: fleet.Mile, TimeZone: "Europe/Brussels", Hours: fleet.Window{From: 28800, To: 64800}, Speed: 42.5,
		Currency: "EUR", Rates: fleet.Rates{PerKm: 0.4, PerDay: 90},
	}
	stops := []fleet.Stop{
		{
			ID: "0012", CustomerID: 1, Place: fleet.Place{Ref: "0012", Name: "Bäckerei", Address: "Markt 2", Position: &fleet.Position{Lat: 50.2, Lon: 4.3}},
			Delivery: fleet.Delivery{Load: 1_500_001, Service: 300, Window: fleet.Window{From: 30000, To: 90000}, Note: "ring\ttwice"},
		},
		{ID: "B", Place: fleet.Place{Ref: "B"}},
		{ID: "C", Place: fleet.Place{Ref: "C"}},
		{ID: "far", Place: fleet.Place{Ref: "far"}},
	}
	vehicles := []fleet.Vehicle{
		{Name: "Spare"},
		{ID: 1, DepotID: 1, Name: "Blue van", Type: fleet.VehicleType{
			ID: 1, DepotID: 1, Name: "Van", Limits: fleet.Limits{Capacity: 9e6, Dmax: 80_000, Shift: 28800, OneWay: true}, Rates: fleet.Rates{PerKm: 1, PerDay: 2},
		}},
		{Name: "Hired"},
	}
	at := func(minute int) time.Time { return planDate.At(fleet.Clock(28800+60*minute), depot.Zone()) }
	return fleet.Plan{
		DayID: dayID, Origin: fleet.FromEdit, State: fleet.Done, Program: "fleetplan 1", CreatedBy: "dispatcher",
		Input: fleet.Input{
			Date: planDate.AddDays(int(dayID) - 1), Depot: depot, Stops: stops, Vehicles: vehicles, Detour: 1.3,
			Settings: fleet.Settings{
				Dmax: 70_001, Objective: fleet.ObjectiveCost, UseAllVehicles: true, DropStops: true, StayClose: true,
				Algorithm: "hvt-plus", Seconds: 1.5, Iterations: 7, Seed: -3,
			},
			Pins:   map[string]string{"C": "Hired"},
			Locked: []fleet.Assignment{{Vehicle: "Spare"}, {Vehicle: "Blue van", Stops: []string{"B", "0012"}}},
			Start:  []fleet.Assignment{{Vehicle: "Spare", Stops: []string{"far", "C"}}},
		},
		Result: &fleet.Result{
			Status: fleet.Infeasible, LowerBound: 12.5, Timed: true, Estimated: true,
			KPIs: fleet.KPIs{
				Distance: 1, Longest: 2, Shortest: 3, VehiclesUsed: 4, StopsServed: 5, StopsUnserved: 6, Violations: 7,
				DmaxUse: 0.8, CapacityUse: 0.9, Waiting: 10, Cost: 11.5, RunTime: 1200 * time.Millisecond,
			},
			Routes: []fleet.Route{
				{Vehicle: vehicles[1], Index: 1, Return: 5, Distance: 35, Dmax: 70_001, Load: 1_500_001, Cost: 2.5, Start: at(0), End: at(60), Visits: []fleet.Visit{
					{Stop: stops[1], Leg: 10, Arrival: at(1), Begin: at(2), Departure: at(3)},
					{Stop: stops[0], Leg: 20, Arrival: at(4), Begin: at(5), Departure: at(6)},
				}},
				{Vehicle: vehicles[2], Index: 2, Visits: []fleet.Visit{{Stop: stops[2]}}},
			},
			Violations: []fleet.Violation{{Kind: fleet.Late, Vehicle: "Blue van", StopID: "0012", Excess: 60, Message: "Blue van reaches Bäckerei (0012) at 01:01 the next day, which is 1 min after its window ends at 01:00 the next day."}},
			Unserved:   []fleet.Unserved{{Stop: stops[3], Reason: fleet.Note{Kind: fleet.LeftByHand, Message: "It was taken out by hand.", Facts: &fleet.Facts{}}}},
			Notes:      []fleet.Note{{Kind: "b", Message: "First."}, {Kind: "a", Message: "Second."}},
		},
	}
}

func storePlan(t testing.TB, d *db.DB, plan fleet.Plan) (id int64) {
	t.Helper()
	err := d.InTx(t.Context(), func(tx *db.DB) (err error) {
		if id, err = tx.CreatePlan(t.Context(), plan); err != nil || plan.Result == nil {
			return err
		}
		return tx.SaveResult(t.Context(), id, plan.Input, *plan.Result)
	})
	if err != nil {
		t.Fatal(err)
	}
	return id
}

func readPlan(t testing.TB, d *db.DB, id int64) fleet.Plan {
	t.Helper()
	plan, err := d.Plan(t.Context(), id)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestAPlanReadsBackAsItWasSaved(t *testing.T) {
	d, want := planDatabase(t), fullPlan(1)
	want.ID = storePlan(t, d, want)

	got := readPlan(t, d, want.ID)
	if diff := cmp.Diff(want, got, cmpopts.IgnoreFields(fleet.Plan{}, "CreatedAt")); diff != "" {
		t.Errorf("(-saved +read):\n%s", diff)
	}
	if clock := got.Result.Routes[0].Start.Format("15:04"); clock != "08:00" {
		t.Errorf("the route leaves at %s on the depot's clocks, want 08:00", clock)
	}
	summary, err := d.PlanSummary(t.Context(), want.ID)
	if diff := cmp.Diff(got.Summary(), summary); err != nil || diff != "" {
		t.Errorf("summary: %v (-of the plan +read):\n%s", err, diff)
	}
	if _, err := d.Plan(t.Context(), 99); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("a missing plan gave %v", err)
	}
}

func TestAResultIsSavedWholeAndOnce(t *testing.T) {
	d, plan := planDatabase(t), fullPlan(1)
	id := storePlan(t, d, fleet.Plan{DayID: 1, Origin: fleet.FromSearch, Input: plan.Input})
	save := func(result fleet.Result) error {
		return d.InTx(t.Context(), func(tx *db.DB) error { return tx.SaveResult(t.Context(), id, plan.Input, result) })
	}

	broken := *plan.Result
	broken.Unserved = []fleet.Unserved{{Stop: fleet.Stop{ID: "not in the input"}}}
	if err := save(broken); err == nil {
		t.Fatal("a result with an unknown stop was saved")
	}
	if state, routes := readPlan(t, d, id).State, dbtest.Value[int](t, d, `select count(*) from routes`); state != fleet.Queued || routes != 0 {
		t.Fatalf("a failed save left the plan %s with %d routes", state, routes)
	}

	var workers errgroup.Group
	for range 4 {
		workers.Go(func() error { return save(*plan.Result) })
	}
	if err := workers.Wait(); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(plan.Result, readPlan(t, d, id).Result); diff != "" {
		t.Errorf("after four saves at once (-want +got):\n%s", diff)
	}
}

func TestPlansAreListedByLatestDateInPages(t *testing.T) {
	d := planDatabase(t)
	for _, day := range []int64{2, 1, 3, 2} {
		storePlan(t, d, fullPlan(day))
	}
	for name, c := range map[string]struct {
		filter fleet.PlanFilter
		want   []int64
		more   bool
	}{
		"all":           {fleet.PlanFilter{}, []int64{3, 4, 1, 2}, false},
		"first page":    {fleet.PlanFilter{Limit: 2}, []int64{3, 4}, true},
		"last page":     {fleet.PlanFilter{Offset: 2, Limit: 2}, []int64{1, 2}, false},
		"a day":         {fleet.PlanFilter{DayID: 2}, []int64{4, 1}, false},
		"dates":         {fleet.PlanFilter{DepotID: 1, From: planDate.AddDays(1), To: planDate.AddDays(1)}, []int64{4, 1}, false},
		"another depot": {fleet.PlanFilter{DepotID: 2}, nil, false},
		"by age":        {fleet.PlanFilter{Newest: true, Before: 4}, []int64{3, 2, 1}, false},
	} {
		plans, more, err := d.Plans(t.Context(), c.filter)
		var ids []int64
		for _, plan := range plans {
			ids = append(ids, plan.ID)
		}
		if err != nil || !slices.Equal(ids, c.want) || more != c.more {
			t.Errorf("%s: got %v, more %t, %v; want %v, more %t", name, ids, more, err, c.want, c.more)
		}
	}
}

func TestACustomersVisitsNameTheVehicleAndThePlaceOnItsRoute(t *testing.T) {
	d := planDatabase(t)
	storePlan(t, d, fullPlan(2))
	storePlan(t, d, fullPlan(1))

	visits, more, err := d.CustomerVisits(t.Context(), 1, 0, 1)
	if err != nil || len(visits) != 1 || !more {
		t.Fatalf("got %d visits, more %t, %v", len(visits), more, err)
	}
	if v := visits[0]; v.Plan.ID != 1 || v.Vehicle != "Blue van" || v.Route != 1 || v.Sequence != 2 || v.Arrival.Format("15:04") != "08:04" {
		t.Errorf("got %+v", v)
	}
}

func TestPruningSparesWhatWasPublishedOrIsADaysOnlyRecord(t *testing.T) {
	d := planDatabase(t)
	replaced, published, later := storePlan(t, d, fullPlan(1)), storePlan(t, d, fullPlan(1)), storePlan(t, d, fullPlan(1))
	first, _ := storePlan(t, d, fullPlan(2)), storePlan(t, d, fullPlan(2))
	storePlan(t, d, fleet.Plan{DayID: 2, ParentID: first, Origin: fleet.FromSearch, Input: fullPlan(2).Input})
	storePlan(t, d, fullPlan(3))
	storePlan(t, d, fullPlan(3))
	dbtest.Exec(t, d, `update plans set published_at = now(), published = (id = $2) where id in ($1, $2)`, replaced, published)

	ids, err := d.PrunablePlans(t.Context(), 1, planDate.AddDays(2))
	if want := []int64{later, first}; err != nil || !slices.Equal(ids, want) {
		t.Fatalf("got %v, %v; want %v", ids, err, want)
	}
	if err := d.DeletePlans(t.Context(), append(ids, replaced)); err != nil {
		t.Fatal(err)
	}
	if left := dbtest.Value[int](t, d, `select count(*) from plans`); left != 6 {
		t.Errorf("%d plans are left, want 6", left)
	}
}

func TestPruningKeepsADaysOwnPlanRatherThanTheLastValueOfASweep(t *testing.T) {
	d := planDatabase(t)
	swept := func(dayID int64) int64 {
		plan := fullPlan(dayID)
		plan.Origin = fleet.FromSweep
		return storePlan(t, d, plan)
	}
	storePlan(t, d, fullPlan(1))
	want := []int64{swept(1), swept(1), swept(2)}
	swept(2) // all that day 2 has

	if ids, err := d.PrunablePlans(t.Context(), 1, planDate.AddDays(2)); err != nil || !slices.Equal(ids, want) {
		t.Errorf("got %v, %v; want %v", ids, err, want)
	}
}

func TestPruningSparesTheFinishedValuesOfASweepThatGoesOn(t *testing.T) {
	d, value := planDatabase(t), fullPlan(1)
	dbtest.Exec(t, d, `insert into sweeps (day_id, created_by, state) values (1, '', 'running')`)
	value.Origin, value.SweepID = fleet.FromSweep, 1
	storePlan(t, d, value)
	storePlan(t, d, fullPlan(1))

	if ids, err := d.PrunablePlans(t.Context(), 1, planDate.AddDays(1)); err != nil || len(ids) > 0 {
		t.Errorf("got %v, %v; want none", ids, err)
	}
}

func TestErasingACustomerKeepsThePlansFigures(t *testing.T) {
	d, saved := planDatabase(t), fullPlan(1)
	id := storePlan(t, d, saved)
	if err := d.EraseCustomer(t.Context(), 1); err != nil {
		t.Fatal(err)
	}

	plan := readPlan(t, d, id)
	if stop := plan.Input.Stops[0]; stop.Place != (fleet.Place{Ref: "0012"}) || stop.Note != "" || stop.Load != saved.Input.Stops[0].Load {
		t.Errorf("the stop is now %+v", stop)
	}
	if message := plan.Result.Violations[0].Message; message != "Blue van reaches 0012 at 01:01 the next day, which is 1 min after its window ends at 01:00 the next day." || plan.Result.KPIs != saved.Result.KPIs {
		t.Errorf("the violation says %q, and the figures are %+v", message, plan.Result.KPIs)
	}
}
