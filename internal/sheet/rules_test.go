package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestTheRulesOfAStopAreKnownByTheirUsualHeaders(t *testing.T) {
	want := fleet.StopRules{
		MoreLoad: [3]fleet.Load{2e6}, Pickup: [4]fleet.Load{3e6}, MoreWindows: [5]fleet.Window{{From: 14 * 3600, To: 17 * 3600}},
		Skills: "chilled lift", Ready: 10 * 3600, Priority: 1, Usual: "Van 2",
	}
	for _, file := range []string{
		"id,window,load_2,pickup,window_2,skills,ready,priority,usual_vehicle\nA,8-9,2,3,14:00-17:00,lift chilled,10:00,high,Van 2",
		"id,Time window 1,Load 2,Pickup Quantity,TW2 start,TW2 end,Required Skills,Release time,Priority,Regular driver\nA,8-9,2,3,2pm,5pm,\"Lift, Ｃhilled.\",10am,Urgent,Van 2",
		"id;Zeitfenster;Menge 2;Leergut;Zeitfenster 2;Anforderungen;Bereit ab;Priorität;Stammfahrzeug\nA;8-9;2;3;14 bis 17;chilled|lift;10:00;hoch;Van 2",
		"id;Créneau;Quantité 2;Collecte;Créneau 2;Compétences;Prêt à;Priorité;Véhicule habituel\nA;8-9;2;3;14h-17h;lift chilled;10h00;haute;Van 2",
	} {
		list, err := tryStops(file, sheet.ListOptions{})
		if err != nil || list.Stops[0].Rules != want {
			t.Errorf("%q: got %+v, %v", file, list.Stops, err)
		}
	}
}

func TestTheRulesOfAVehicleAreKnownByTheirUsualHeaders(t *testing.T) {
	wantType := fleet.TypeRules{MoreCapacity: [3]fleet.Load{0, 9e6}, MaxStops: 30, Trips: 2, Reload: 1200, DmaxPerTrip: true, PerHour: 25}
	wantDuty := fleet.Duty{
		Hours: fleet.Window{From: 6 * 3600, To: 14 * 3600}, OwnStart: true, Skills: "lift", Depot: "N", From: "H1", To: "H2",
		Break: fleet.BreakRule{Length: 2700, Window: fleet.Window{From: 11 * 3600, To: 12 * 3600}, After: 16200},
	}
	for header, window := range map[string]string{
		"capacity_3,max_stops,trips,reload_min,dmax_per_trip,cost_per_hour,shift_start,shift_end,skills,depot,start_place,end_place,break_min,break_after_hours,break_window":                     "11:00-12:00",
		"Capacity 3,MaxOrderCount,Max trips,Reload time,Recharges,Hourly rate (€),Start time,End time,Vehicle features,Depot,Start location,End location,Lunch,Break every,Break start,Break end": "11:00,12:00",
		"Kapazität 3,Max Stopps,Touren,Nachladezeit,Dmax je Tour,Stundensatz,Schichtbeginn,Schichtende,Ausstattung,Lager,Startort,Zielort,Pause,Pause nach,Pause von,Pause bis":                   "11:00,12:00",
	} {
		list, err := sheet.ReadVehicles("f", strings.NewReader("name,"+header+"\nX,9,30,2,20,yes,25,06:00,14:00,lift,N,H1,H2,45,4.5,"+window), sheet.ListOptions{})
		if err != nil || list.Vehicles[0].Type.Rules != wantType || list.Vehicles[0].Duty != wantDuty || list.Vehicles[0].Type.Shift != 0 {
			t.Errorf("%q: got %+v, %v", header, list.Vehicles, err)
		}
	}
}

func TestACellMayListSeveralWindows(t *testing.T) {
	for _, cell := range []string{
		"08:00-12:00, 14:00-17:00", "8-12;14-17", "08:00-12:00 14:00-17:00", "08:00-12:00/14:00-17:00", "8am-12pm or 2pm-5pm", "8 bis 12 und 14 bis 17", "08:00-12:00\n14:00-17:00",
	} {
		file := "id,window\nA,\"" + cell + "\""
		list, err := tryStops(file, sheet.ListOptions{})
		if err != nil || fmt.Sprint(list.Stops[0].Windows()) != "[{08:00 12:00} {14:00 17:00}]" {
			t.Errorf("%q: got %+v, %v", cell, list.Stops, err)
		}
	}
}

func TestAHeaderOfARuleOverOtherValuesIsNotRead(t *testing.T) {
	list, err := tryStops("id,Pickup,Ready\nA,Mill Lane 4,yes", sheet.ListOptions{})
	if err != nil || list.Has(sheet.Pickup, sheet.Ready) {
		t.Errorf("got %+v, %v", list.Columns, err)
	}
}

func TestAColumnOfTicksIsTheSkillInItsHeader(t *testing.T) {
	const orders = "id,Chilled?,Needs tail lift,skills\nK1,x,0,crane\nK2,,yes,\nK3,chilled,,"
	list, err := tryStops(orders, sheet.ListOptions{Infer: true})
	if got := fmt.Sprintf("%q %q %q", list.Stops[0].Rules.Skills, list.Stops[1].Rules.Skills, list.Stops[2].Rules.Skills); err != nil || got != `"chilled crane" "taillift" "chilled"` {
		t.Errorf("got %s, %v", got, err)
	}
	vans, err := sheet.ReadVehicles("f", strings.NewReader("name,Refrigerated,Crane\nX,yes,1"), sheet.ListOptions{Infer: true, Columns: map[string]sheet.Field{"Crane": sheet.Skills}})
	if err != nil || vans.Vehicles[0].Duty.Skills != "chilled crane" {
		t.Errorf("got %+v, %v", vans.Vehicles, err)
	}
	if asked := readStops(t, orders).Doubts; len(asked) == 0 || asked[0].Answers[0].Field != sheet.Skills {
		t.Errorf("without Infer, the doubts are %+v", asked)
	}
}

func TestReloadsMayBeCountedOrAllowed(t *testing.T) {
	for column, want := range map[string]fleet.TypeRules{
		"Reloads\nX,2": {Trips: 3}, "May reload\nX,yes": {Trips: 2}, "Reload\nX,yes": {Trips: 2}, "Reloads\nX,no": {}, "Reload\nX,20": {Reload: 1200},
	} {
		if vans, err := tryVehicles("name," + column); err != nil || vans.Vehicles[0].Type.Rules != want {
			t.Errorf("%q: got %+v, %v", column, vans.Vehicles, err)
		}
	}
}

func TestColumnsFindTheirKindsOfLoadInAnyOrder(t *testing.T) {
	bakery := fleet.LoadUnits{"crates", "kg"}
	for _, c := range []struct {
		units      fleet.LoadUnits
		file, want string
	}{
		{fleet.LoadUnits{}, "Crates,kg,Empties\nA,12,140,3", "[12 140 0 0] [3 0 0 0] [crates kg  ]"},
		{fleet.LoadUnits{}, "Weight (kg),Crates,Empties\nA,140,12,3", "[140 12 0 0] [0 3 0 0] [kg crates  ]"},
		{bakery, "Weight (t),Pickup (kg),Crates,Empty crates\nA,0.14,9,12,3", "[12 140 0 0] [3 9 0 0] [crates kg  ]"},
		{bakery, "Load 1 (kg),Load 2 (crates)\nA,140,12", "[12 140 0 0] [0 0 0 0] [crates kg  ]"},
		{bakery, "Weight\nA,140", "[0 140 0 0] [0 0 0 0] [crates kg  ]"},
		{bakery, "Volume (m3),kg\nA,2,140", "[0 140 2 0] [0 0 0 0] [crates kg m³ ]"},
		{bakery, "Load\nA,12", "doubt"},
		{bakery, "Boxes,kg\nA,12,140", "doubt"},
		{bakery, "Pallets\nA,2", "doubt"},
		{fleet.LoadUnits{"loaves", "chilled kg"}, "Chilled kg,Loaves\nA,7,30", "[30 7 0 0] [0 0 0 0] [loaves chilled kg  ]"},
		{fleet.LoadUnits{"kg"}, "Quantity,Weight (kg)\nA,3,140", "[140 0 0 0] [0 0 0 0] [kg   ]"},
	} {
		list, err := tryStops("id,"+c.file, sheet.ListOptions{Infer: true, LoadUnits: c.units})
		got := "doubt"
		if len(list.Doubts) == 0 && err == nil {
			got = fmt.Sprint(list.Stops[0].Loads(), list.Stops[0].Rules.Pickup, list.LoadUnits)
		}
		if got != c.want {
			t.Errorf("%q at %v gives %s (%v, %v), want %s", c.file, c.units, got, list.Doubts, err, c.want)
		}
	}
}
