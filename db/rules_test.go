package db_test

import (
	"reflect"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

var (
	ruledDelivery = fleet.Delivery{Load: 12e6, Window: fleet.Window{From: 8 * 3600, To: 9 * 3600}, Rules: fleet.StopRules{
		MoreLoad: [3]fleet.Load{140e6, 0, 3}, Pickup: fleet.Loads{0, 5e6},
		MoreWindows: [5]fleet.Window{{From: 10 * 3600, To: 11 * 3600}, {From: 14 * 3600}},
		Skills:      "chilled lift", Ready: 7 * 3600, Priority: planner.LowPriority, Usual: "Anna",
	}}
	ruledVehicle = fleet.Vehicle{
		Name: "Van 1", Driver: "Anna Berg",
		Type: fleet.VehicleType{Name: "Van", Rules: fleet.TypeRules{
			MoreCapacity: [3]fleet.Load{0, 9e6}, MaxStops: 20, Trips: 2, Reload: 900, DmaxPerTrip: true, PerHour: 21.5,
		}},
		Duty: fleet.Duty{
			Hours: fleet.Window{From: 6 * 3600, To: 15 * 3600}, OwnStart: true, Skills: "chilled", Depot: "A", From: "B", To: "C",
			Break: fleet.BreakRule{Length: 2700, After: 4 * 3600, Window: fleet.Window{From: 11 * 3600, To: 13 * 3600}},
		},
	}
)

// ruledDay saves a depot with ruledVehicle, and a day with an order of ruledDelivery before a plain one.
func ruledDay(t *testing.T, d *db.DB) (depot fleet.Depot, dayID int64) {
	t.Helper()
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx := t.Context()
	depot = fleet.Depot{Place: fleet.Place{Ref: "D", Name: "Bakery"}, Unit: fleet.Kilometre, TimeZone: "UTC"}
	depot.SetLoadUnits(fleet.LoadUnits{"crates", "kg", "", "m³"})
	var err error
	depot.ID, err = d.InsertDepot(ctx, depot)
	must(err)
	must(d.UpsertVehicles(ctx, depot.ID, []fleet.Vehicle{ruledVehicle, {Name: "Bike"}}))
	ids, err := d.UpsertCustomers(ctx, depot.ID, []fleet.Customer{{Place: fleet.Place{Ref: "C1"}, Usual: ruledDelivery}, {Place: fleet.Place{Ref: "C2"}}})
	must(err)
	dayID, err = d.EnsureDay(ctx, depot.ID, fleet.Date{Year: 2026, Month: 3, Day: 2})
	must(err)
	must(d.AddOrders(ctx, dayID, []fleet.Order{{Customer: fleet.Customer{ID: ids["C1"]}, Delivery: ruledDelivery}, {Customer: fleet.Customer{ID: ids["C2"]}}}))
	return depot, dayID
}

func TestLiveRecordsKeepEveryRule(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	depot, dayID := ruledDay(t, d)

	day, err := d.Day(t.Context(), dayID)
	if err != nil || day.Orders[0].Delivery != ruledDelivery || day.Orders[0].Customer.Usual != ruledDelivery || day.Orders[1].Delivery != (fleet.Delivery{}) {
		t.Errorf("the orders are %+v, %v", day.Orders, err)
	}
	if err := d.UpsertVehicles(t.Context(), depot.ID, []fleet.Vehicle{ruledVehicle}); err != nil {
		t.Fatal(err)
	}
	vehicles, err := d.AllVehicles(t.Context(), depot.ID)
	if err != nil || !vehicles[0].DrivesLike(ruledVehicle) || vehicles[0].Driver != "Anna Berg" || vehicles[0].Version != 1 || vehicles[1].Uses() != 0 {
		t.Errorf("the vehicles are %+v, %v", vehicles, err)
	}
	if saved, err := d.Depot(t.Context(), depot.ID); err != nil || saved.LoadUnits() != depot.LoadUnits() {
		t.Errorf("the units are %v, %v", saved.LoadUnits(), err)
	}
	if uses, err := d.StopRulesUsed(t.Context(), depot.ID, 1); err != nil || uses != ruledDelivery.Uses() || !uses.Has(fleet.RuleLoad4) || uses.Has(fleet.RuleLoad3) {
		t.Errorf("the rules in use are %b, %v", uses, err)
	}
}

func TestAPlanFreezesEveryRule(t *testing.T) {
	t.Parallel()
	d := dbtest.Open(t)
	depot, dayID := ruledDay(t, d)
	eased := ruledVehicle
	eased.Ease(fleet.Easing{Trips: 1, Stops: 2, Skills: "lift", Early: 60, Late: 120})
	in := fleet.Input{
		Date: fleet.Date{Year: 2026, Month: 3, Day: 2}, Depot: depot, Vehicles: []fleet.Vehicle{eased, {Name: "Bike"}},
		Stops:    []fleet.Stop{{ID: "C1", Delivery: ruledDelivery}, {ID: "C2"}, {ID: "C3"}},
		Settings: fleet.Settings{Leave: fleet.LeaveLatest, UsualWorth: 5000, OfferTrips: true},
		Locked:   []fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"C2", "C1"}, Reloads: []int{1}}},
		Start:    []fleet.Assignment{{Vehicle: "Bike", Stops: []string{"C3", "C1", "gone", "C2"}, Reloads: []int{2}}},
	}
	id, err := d.CreatePlan(t.Context(), fleet.Plan{DayID: dayID, Origin: fleet.FromSearch, Input: in})
	if err != nil {
		t.Fatal(err)
	}
	in.Start[0].Stops = []string{"C3", "C1", "C2"}
	if plan, err := d.Plan(t.Context(), id); err != nil || !reflect.DeepEqual(plan.Input, in) {
		t.Errorf("the input is\n%+v, %v, want\n%+v", plan.Input, err, in)
	}
}
