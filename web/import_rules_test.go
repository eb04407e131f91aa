package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/views/urls"
)

const (
	ruledOrders = `Customer no.,Order number,Name,Phone,Latitude,Longitude,Crates,Weight (kg),Time windows,Chilled,Empties,Priority,Regular driver
DEP,,Bakery depot,,48.20,16.37,,,05:00-18:00,,,,
K1,A-1,Hotel,0660 1,48.22,16.37,12,140,"08:00-12:00, 14:00-17:00",yes,3,high,Anna
K2,A-2,School,0660 2,48.20,16.40,5,30.5,07:00-09:00,no,,,van 2
K3,A-3,Kiosk,,48.18,16.37,2,9,,,,low,
`
	ruledVans = `Van,Driver,Payload (t),Crates,Refrigerated,Working hours,Break (min),Reloads,Reload time
Van 1,Anna Berg,0.8,40,yes,06:00-15:00,45,1,20
Van 2,Ben,0.8,40,no,07:00-16:00,45,1,20
`
)

// withRules returns an app whose depot 1 has ruledVans, and ruledOrders as day 1.
func withRules(t *testing.T) *apptest.App {
	t.Helper()
	app := apptest.Start(t)
	uploadList(app, "?date=2099-03-02", "orders.csv", ruledOrders).Expect(http.StatusOK, "12 crates", "140 kg", "08:00–12:00, 14:00–17:00").
		Submit("Confirm").Expect(http.StatusOK, "Imported 3 orders")
	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", ruledVans).Expect(http.StatusOK, "0.8 t was read as 800 kg", "due after 4 h 30 min").
		Submit("Confirm").Expect(http.StatusOK, "2 vehicles added")
	return app
}

func dayInput(t *testing.T, app *apptest.App, dayID int64) fleet.Input {
	t.Helper()
	in, err := records.DayInput(t.Context(), app.DB, dayID)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func hours(from, to fleet.Clock) fleet.Window { return fleet.Window{From: from * 3600, To: to * 3600} }

func TestSpreadsheetsWithRulesImportWithoutAQuestion(t *testing.T) {
	t.Parallel()
	in := dayInput(t, withRules(t), 1)
	hotel := fleet.Delivery{Number: "A-1", Load: 12e6, Window: hours(8, 12), Rules: fleet.StopRules{
		MoreLoad: [3]fleet.Load{140e6}, Pickup: fleet.Loads{3e6}, MoreWindows: [5]fleet.Window{hours(14, 17)}, Skills: "chilled", Priority: 1, Usual: "Van 1",
	}}
	if diff := cmp.Diff(hotel, in.Stops[0].Delivery); diff != "" || in.Stops[1].Rules.Usual != "Van 2" || in.Depot.LoadUnits() != (fleet.LoadUnits{"crates", "kg"}) {
		t.Errorf("the units are %v, the school's van is %q, and the hotel differs:\n%s", in.Depot.LoadUnits(), in.Stops[1].Rules.Usual, diff)
	}
	van := fleet.Vehicle{
		Type: fleet.VehicleType{Limits: fleet.Limits{Capacity: 40e6}, Rules: fleet.TypeRules{MoreCapacity: [3]fleet.Load{800e6}, Trips: 2, Reload: 1200}},
		Duty: fleet.Duty{Hours: hours(6, 15), OwnStart: true, Skills: "chilled", Break: fleet.BreakRule{Length: 2700, After: 16200}},
	}
	if got := in.Vehicles[0]; !got.DrivesLike(van) || got.Driver != "Anna Berg" || got.Type.ID != in.Vehicles[1].Type.ID {
		t.Errorf("the vans are %+v", in.Vehicles)
	}
}

func TestALaterListKeepsTheRulesThatItHasNoColumnsFor(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	uploadList(app, "?depot=1&date=2099-03-03", "next.csv", "kg,id,window,Crates,skills,driver\n99,K1,9-10,7,frozen,Carl\n").
		Expect(http.StatusOK, `need "frozen", and no vehicle has that`, "fit no single vehicle or driver: Carl").Submit("Confirm").Expect(http.StatusOK, "Imported 1 order")
	want := fleet.Delivery{Load: 7e6, Window: hours(9, 10), Rules: fleet.StopRules{
		MoreLoad: [3]fleet.Load{99e6}, Pickup: fleet.Loads{3e6}, Skills: "frozen", Priority: 1, Usual: "Carl",
	}}
	if diff := cmp.Diff(want, dayInput(t, app, 2).Stops[0].Delivery); diff != "" {
		t.Error(diff)
	}

	want2 := dayInput(t, app, 1).Vehicles[0]
	want2.Duty.Hours = hours(5, 13)
	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", "name,shift_start,shift_end\nVan 1,05:00,13:00\n").
		Expect(http.StatusOK, "06:00–15:00").Submit("Confirm").Expect(http.StatusOK)
	if got := dayInput(t, app, 1).Vehicles[0]; !got.DrivesLike(want2) || got.Driver != "Anna Berg" {
		t.Errorf("the van is %+v", got)
	}
}

func TestACapacityWithoutAUnitIsAskedAboutIfThereAreSeveralKinds(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	uploadList(app, "?depot=1&kind=vehicles", "bike.csv", "name,Capacity\nBike,80\n").Expect(http.StatusOK, "does not say what it counts in").
		Submit("Confirm", "answer-1", "capacity_2 capacity").Expect(http.StatusConflict, "80 kg").Submit("Confirm").Expect(http.StatusOK, "1 vehicle added")
	if got := dayInput(t, app, 1).Vehicles[2].Type.Capacities(); got != (fleet.Loads{0, 80e6}) {
		t.Errorf("the bike holds %v", got)
	}
}

func TestListsWithRulesImportAgainUnchanged(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	// Now no order has what the hotel usually has.
	app.Get(urls.Order(1, 1)).Submit("Save order", "skills", "", "pickup", "", "more_windows", "").Expect(http.StatusOK, "is saved")
	before := dayInput(t, app, 1)
	for _, format := range []string{"csv", "xlsx"} {
		for target, path := range map[string]string{"orders": "/days/1/orders.", "customers": "/depots/1/customers.", "vehicles": "/depots/1/vehicles."} {
			file := app.Get(path + format).Expect(http.StatusOK).Body
			app.Do(http.MethodPost, "/api/v1/depots/1/"+target, "application/octet-stream", strings.NewReader(string(file))).
				Expect(http.StatusOK, `"added":0,"changed":0`)
		}
	}
	if after := dayInput(t, app, 1); before.ChangesTo(after).Any() || !cmp.Equal(before.Stops, after.Stops) || before.Depot.Version != after.Depot.Version {
		t.Error(cmp.Diff(before, after))
	}
}

func TestAChangedRulePutsAPlanOutOfDateAndARenamedVanDoesNot(t *testing.T) {
	t.Parallel()
	app := withRules(t)
	plan := finishedAPIPlan(t, app, `{"depot_id": 1, "date": "2099-03-02", "seconds": 0.05}`)
	app.Get(urls.Vehicle(2)).Submit("Save vehicle", "name", "W-123").Expect(http.StatusOK, "W-123 is saved")
	if usual := dayInput(t, app, 1).Stops[1].Rules.Usual; usual != "W-123" || app.Get(urls.Plan(plan.ID)).Find("#out-of-date").Length() > 0 {
		t.Errorf("after renaming, the school's van is %q, or the plan is out of date", usual)
	}

	app.Get(urls.Vehicle(1)).Submit("Save vehicle", "shift_end", "12:00", "skills", "").Expect(http.StatusOK)
	app.Get(urls.Order(1, 1)).Submit("Save order", "load_2", "0.15 t", "priority", "").Expect(http.StatusOK)
	app.Get(urls.Changes(plan.ID)).Expect(http.StatusOK,
		"skills chilled → none", "hours 06:00–15:00 → 06:00–12:00", "load 140 kg → 150 kg · priority high → normal")
}
