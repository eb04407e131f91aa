package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

var withRules = sheet.ListOptions{Rules: true}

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
		list, err := tryStops(file, withRules)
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
		list, err := sheet.ReadVehicles("f", strings.NewReader("name,"+header+"\nX,9,30,2,20,yes,25,06:00,14:00,lift,N,H1,H2,45,4.5,"+window), withRules)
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
		list, err := tryStops(file, withRules)
		if err != nil || fmt.Sprint(list.Stops[0].Windows()) != "[{08:00 12:00} {14:00 17:00}]" {
			t.Errorf("%q: got %+v, %v", cell, list.Stops, err)
		}
		if _, err := tryStops(file, sheet.ListOptions{}); !strings.Contains(fmt.Sprint(err), "only the command line") {
			t.Errorf("%q, in the application: got %v", cell, err)
		}
	}
}

func TestAHeaderOfARuleOverOtherValuesIsNotRead(t *testing.T) {
	list, err := tryStops("id,Pickup,Ready\nA,Mill Lane 4,yes", withRules)
	if err != nil || list.Has(sheet.Pickup, sheet.Ready) {
		t.Errorf("got %+v, %v", list.Columns, err)
	}
}

func TestTheApplicationSaysThatItDoesNotUseARule(t *testing.T) {
	stops := readStops(t, "id,skills,pickup,window_2\nA,cold,3,14:00-15:00")
	vehicles, err := sheet.ReadVehicles("f", strings.NewReader("name,trips,break_min\nX,2,30"), sheet.ListOptions{})
	if err != nil || stops.Stops[0].Rules != (fleet.StopRules{}) || vehicles.Vehicles[0].Type.Rules != (fleet.TypeRules{}) {
		t.Fatalf("got %+v, %+v, %v", stops.Stops, vehicles.Vehicles, err)
	}
	for _, want := range []string{`not keep to "skills", "pickup", "window_2"`, `not keep to "trips", "break_min"`} {
		if said := fmt.Sprint(stops.Doubts, vehicles.Doubts); !strings.Contains(said, want) {
			t.Errorf("%q is missing from %s", want, said)
		}
	}
}
