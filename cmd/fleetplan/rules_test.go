package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/export"
)

// On this road A, B and C lie 10, 20 and 30 km from the depot, and YARD 40. A kilometre takes a minute.
const (
	roadMatrix = "km,DEP,A,B,C,YARD\nDEP,0,10,20,30,40\nA,10,0,10,20,30\nB,20,10,0,10,20\nC,30,20,10,0,10\nYARD,40,30,20,10,0\n"
	roadDay    = " --stops stops.csv --fleet fleet.csv --matrix matrix.csv --depot DEP --speed 60 --date 2026-06-01 --time-zone UTC --iterations 50 "
)

func onTheRoad(t *testing.T, stops, vehicles string) {
	t.Helper()
	inFolderWith(t, map[string]string{"stops.csv": stops, "fleet.csv": vehicles, "matrix.csv": roadMatrix})
}

// timetable writes each route as its vehicle, the stops of its trips in alphabetical order, and its hours.
func timetable(plan export.Plan) string {
	var routes []string
	for _, route := range plan.Routes {
		var trips []string
		for _, trip := range append(route.Trips, route.Stops)[:max(len(route.Trips), 1)] {
			trips = append(trips, strings.Join(slices.Sorted(slices.Values(trip)), ""))
		}
		slices.Sort(trips)
		routes = append(routes, fmt.Sprintf("%s %s %s-%s", route.Vehicle, strings.Join(trips, "|"), route.Start.Format("15:04"), route.End.Format("15:04")))
	}
	return fmt.Sprintf("%g km: %s", plan.Distance, strings.Join(routes, ", "))
}

func TestEveryRuleReachesThePlanFromItsColumn(t *testing.T) {
	const abc, one = "id\nA\nB\nC", "name\nX"
	for name, c := range map[string]struct{ stops, fleet, flags, want string }{
		"no rule":            {abc, one, "", "60 km: X ABC 08:00-09:00"},
		"leaving later":      {"id,window\nC,14:00-16:00", one, "--shift 1h", "60 km: X C 13:30-14:30"},
		"an early window":    {"id,window\nC,05:00-05:10", one, "", "60 km: X C 04:30-05:30"},
		"leaving latest":     {"id,window\nC,14:00-16:00", one, "--leave latest", "60 km: X C 15:30-16:30"},
		"back by a time":     {abc, one, "--leave latest --end 08:15", "60 km: X ABC 07:15-08:15"},
		"a fixed start":      {"id,window\nC,14:00-16:00", one, "--start 06:00", "60 km: X C 06:00-14:30"},
		"own hours":          {"id,window\nA,07:00-07:30\nB,13:00-14:00", "name,shift_start,shift_end\nX,06:00,11:00\nY,12:50,18:00", "", "60 km: X A 06:50-07:10, Y B 12:50-13:30"},
		"from midnight":      {abc, "name,shift_start,shift_end\nX,00:00,23:00", "", "60 km: X ABC 00:00-01:00"},
		"a night shift":      {"id,window\nC,01:00-02:00", "name,shift_start,shift_end\nX,22:00,06:00", "", "60 km: X C 00:30-01:30"},
		"the depot's hours":  {"id,window\nDEP,09:00-17:00\nA,", "name,shift_start\nX,06:00", "", "20 km: X A 09:00-09:20"},
		"windows in a cell":  {"id,window\nC,\"08:00-08:10, 14:00-17:00\"", "name,shift_start\nX,08:00", "", "60 km: X C 13:30-14:30"},
		"a second window":    {"id,open 1,close 1,open 2,close 2\nC,8:00,8:10,14:00,17:00", "name,shift_start\nX,08:00", "", "60 km: X C 13:30-14:30"},
		"lunch":              {abc, "name,shift_start,shift_end,break_min,break_window\nX,11:30,13:10,30,11:30-12:20", "--start 11:30", "60 km: X ABC 11:30-13:00"},
		"a rest":             {abc, "name,break_min,break_after_hours\nX,15,0.5", "", "60 km: X ABC 08:00-09:15"},
		"a reload":           {"id,load\nA,2\nB,1\nC,1", "name,capacity,trips,reload_min\nX,2,2,20", "", "80 km: X A|BC 08:00-09:40"},
		"a reload by flags":  {"id,load\nA,2\nB,1\nC,1", one, "--capacity 2 --trips 2 --reload 5m", "80 km: X A|BC 08:00-09:25"},
		"Dmax for each trip": {"id,load\nA,2\nC,1", "name,capacity,trips,dmax_km,dmax_per_trip\nX,2,2,60,yes", "", "80 km: X A|C 08:00-09:20"},
		"goods ready later":  {"id,ready\nA,10:00", one, "", "20 km: X A 10:00-10:20"},
		"a second load":      {"id,load_2\nA,5\nC,4", "name,capacity_2\nX,4\nY,5", "", "80 km: X C 08:00-09:00, Y A 08:00-08:20"},
		"weight and volume":  {"id,Weight (kg),Volume (m3)\nA,1,5\nC,1,4", "name,Payload (kg),Volume (m3)\nX,9,4\nY,9,5", "", "80 km: X C 08:00-09:00, Y A 08:00-08:20"},
		"pickups":            {"id,pickup\nA,5\nC,4", "name,capacity\nX,4\nY,5", "", "80 km: X C 08:00-09:00, Y A 08:00-08:20"},
		"most stops":         {abc, "name,max_stops\nX,1\nY,2", "", "80 km: X A 08:00-08:20, Y BC 08:00-09:00"},
		"skills":             {"id,skills\nA,Chilled\nC,lift", "name,skills\nX,lift;crane\nY,chilled", "", "80 km: X C 08:00-09:00, Y A 08:00-08:20"},
		"a second depot":     {"id,is_depot\nYARD,yes\nA,\nC,", "name,depot\nX,YARD\nY,", "", "40 km: X C 08:00-08:20, Y A 08:00-08:20"},
		"a home":             {"id,is_depot\nYARD,yes\nA,\nC,", "name,start_place\nX,yard", "", "40 km: X AC 08:00-08:40"},
		"a longest ride":     {"id,is_depot,pickup,service_min\nYARD,yes,,\nA,,1,5\nC,,2,5", "name,capacity,start_place,max_ride_min\nX,3,YARD,35\nY,1,YARD,35", "--leave latest --end 08:15", "80 km: X C 07:30-08:15, Y A 07:30-08:15"},
		"to school and home": {"id,is_depot,load,pickup,window\nYARD,yes,,,\nB,,,9,06:00-08:15\nC,,9,,15:00-18:00", "name,start_place,end_place,shift_start,shift_end,max_ride_min\nX,YARD,,06:00,08:15,30\nY,,YARD,15:00,,30", "--leave latest", "80 km: X B 07:35-08:15, Y C 17:30-18:10"},
		"taken home":         {"id,is_depot\nYARD,yes\nC,", "name,home\nX,YARD", "", "20 km: X C 08:00-08:20"},
		"a usual vehicle":    {"id,usual_vehicle\nA,X\nC,y", "name\nX\nY", "--usual-saving 20", "80 km: X A 08:00-08:20, Y C 08:00-09:00"},
		"a larger saving":    {"id,usual_vehicle\nA,X\nB,Y\nC,Y", "name\nX\nY", "--usual-saving 19", "60 km: Y ABC 08:00-09:00"},
		"a cost per hour":    {abc, "name,cost_per_hour,cost_per_day\nX,30,0\nY,10,19", "--objective cost", "60 km: Y ABC 08:00-09:00"},
		"balanced hours":     {"id,service_min\nA,50\nC,10", "name\nX\nY", "--objective balance-hours", "80 km: X A 08:00-09:10, Y C 08:00-09:10"},
	} {
		t.Run(name, func(t *testing.T) {
			onTheRoad(t, c.stops, c.fleet)
			if got := timetable(jsonOf[export.Plan](t, exitOK, "solve"+roadDay+c.flags)); got != c.want {
				t.Errorf("got %s, want %s", got, c.want)
			}
		})
	}
}

func TestOneStopOutweighsAnyNumberOfALowerPriority(t *testing.T) {
	onTheRoad(t, "id,load,priority\nA,1,normal\nB,1,\nC,2,High", "name,capacity\nX,2")
	plan := jsonOf[export.Plan](t, exitNotValid, "solve"+roadDay+"--drop-stops")
	if got := timetable(plan); got != "60 km: X C 08:00-09:00" || len(plan.Unserved) != 2 {
		t.Errorf("got %s, without %v", got, plan.Unserved)
	}
}

func TestAPlanThatBreaksARuleSaysWhyAndWhatWouldHelp(t *testing.T) {
	for name, c := range map[string]struct {
		stops, fleet, flags string
		want                []string
	}{
		"no such skill": {"id,skills\nA,chilled", "name\nX", "", []string{
			"No vehicle has the skill chilled, which A needs.", "X serves A, and lacks the skill chilled.", "Give X the skill chilled."}},
		"too heavy": {"id,load\nA,2\nB,2", "name,capacity\nX,2", "", []string{"Allow a second trip.", "No time is counted for a reload"}},
		"too heavy for two trips": {"id,load\nA,2\nB,2\nC,2", "name,capacity,trips\nX,2,2", "", []string{
			"The loads of the stops add up to 6, and all vehicles together carry 4 on all their trips.", "Allow each vehicle 1 more trip"}},
		"a second load": {"id,load_2\nA,7", "name,capacity_2\nX,5", "", []string{"X carries 7 of load 2, which is 2 over its capacity of 5."}},
		"own hours": {"id\nC", "name,shift_start,shift_end\nX,08:00,08:50", "", []string{
			"X finishes at 09:00, which is 10 min after its hours end at 08:50.", "End the day 10 min later", "Start 10 min earlier"}},
		"a break":    {"id\nC", "name,break_min,break_after_hours\nX,15,0.25", "", []string{"X cannot take its break of 15 min in time."}},
		"most stops": {"id\nA\nB", "name,max_stops\nX,1", "", []string{"X has 2 stops, and may have 1.", "Allow each vehicle 1 more stop"}},
		"left out": {"id,load\nA,2\nB,2\nC,2", "name,capacity,trips\nX,2,2", "--drop-stops", []string{
			"C: No vehicle that may serve it has capacity or a trip left for its goods."}},
		"another like it": {"id,is_depot,load,skills\nYARD,yes,,\nB,,2,cold\nC,,2,cold", "name,capacity,depot,skills,dmax_km\nX,2,YARD,cold,40", "", []string{
			"Add 1 vehicle", "gives 60 km with 2 vehicles"}},
	} {
		t.Run(name, func(t *testing.T) {
			onTheRoad(t, c.stops, c.fleet)
			stdout, _ := runLine(t.Context(), t, exitNotValid, "solve"+roadDay+c.flags)
			mentions(t, stdout, c.want...)
		})
	}
}

func TestRulesThatCannotBeFollowedAreRefusedOrWarnedOf(t *testing.T) {
	for _, c := range []struct {
		stops, fleet, flags string
		code                int
		want                string
	}{
		{fleet: "name,depot\nX,B", code: exitBadInput, want: `X uses the place "B", and the depots are DEP`},
		{fleet: "name,trips\nX,1.5", code: exitBadInput, want: `row 2, column "trips": "1.5" is not a whole number`},
		{fleet: "name,break_min,break_window\nX,30,after 11:00", code: exitBadInput, want: "the break's window has no end"},
		{flags: "--start 08:00 --leave latest", code: exitBadInput, want: "Give one of them"},
		{flags: "--leave latest", code: exitBadInput, want: "needs a time to keep"},
		{flags: "--trips 2 --algorithm hvt", code: exitBadInput, want: "hvt"},
		{fleet: "name,break_min\nX,30", want: "nothing says when the break is due"},
		{stops: "id,load_2\nA,3", want: "no vehicle has a capacity_2"},
		{stops: "id,priority\nA,7", want: `"7" is not high, normal or low`},
		{stops: "id,usual_vehicle\nA,Sold", want: "the fleet lacks these usual vehicles"},
		{stops: "id,is_depot\nA,\nYARD,yes", want: "no vehicle has it as its depot"},
	} {
		onTheRoad(t, cmp.Or(c.stops, "id\nA\nB"), cmp.Or(c.fleet, "name\nX"))
		stdout, stderr := runLine(t.Context(), t, c.code, "solve"+roadDay+c.flags)
		mentions(t, stdout+stderr, c.want)
	}
}

func TestEveryFormatTellsTripsBreaksAndPlaces(t *testing.T) {
	onTheRoad(t, "id,lat,lon,is_depot,load,load_2,pickup,window\nDEP,50,4,yes,,,,\nYARD,50,4.4,yes,,,,\n"+
		"C,50,4.3,,2,30,1,\"06:00-07:00; 08:10-08:20\"\nA,50,4.1,,2,20,,",
		"name,capacity,capacity_2,trips,reload_min,start_place,shift_start,break_min,break_window\nX,2,50,2,10,YARD,08:00,30,08:40-08:45")
	for format, want := range map[string][]string{
		"text": {"X: 60 km, 2 stops in 2 trips, load 4 / 50, pickup 1, 08:00 to 09:40, from YARD to DEP", "DEP  Reload  30 km  08:40  break 08:40 to 09:10, leaves at 09:20"},
		"json": {`"start_place": "YARD"`, `"trips": [`, `"begin": "2026-06-01T08:40:00Z"`},
		"csv": {
			",trip,break,load_2,pickup\r\n", "X,0,YARD,", "X,1,C,,10,10,08:10:00,0,08:10:00,08:10,08:20,2,", ",1,,30,1\r\n",
			"X,2,DEP,,30,40,08:40:00,0,09:20:00,", ",2,08:40-09:10,,\r\n", "X,4,DEP,,10,60,09:40:00,",
		},
		"sol":     {"Route #1: 1 0 2\n"},
		"geojson": {`[[4.4,50],[4.3,50],[4,50],[4.1,50],[4,50]]`, `"kind":"depot","name":"YARD"`, `"trip":2`},
		"gpx":     {"<name>YARD</name>", "<cmt>Reload. Break 08:40-09:10.</cmt>"},
		"svg":     {"Depot: DEP", "<title>YARD</title>"},
	} {
		stdout, _ := runLine(t.Context(), t, exitOK, "solve"+roadDay+"--format "+format)
		mentions(t, stdout, want...)
	}
}

func TestASweepLimitsEachTripOfAVehicleThatRecharges(t *testing.T) {
	onTheRoad(t, "id,load\nA,1\nC,1", "name,capacity,trips\nX,1,2")
	for flags, want := range map[string]string{"": "[infeasible infeasible optimal]", "--dmax-per-trip": "[infeasible optimal optimal]"} {
		var statuses []string
		for _, plan := range jsonOf[struct{ Plans []export.Plan }](t, exitOK, "sweep --dmax 59,60,80"+roadDay+flags).Plans {
			statuses = append(statuses, string(plan.Status))
		}
		if got := fmt.Sprint(statuses); got != want {
			t.Errorf("with %q: got %s, want %s", flags, got, want)
		}
	}
}

func TestARouteThatRechargesIsNotShownAsOverDmax(t *testing.T) {
	onTheRoad(t, "id,load\nA,1\nC,1", "name,capacity,trips,dmax_per_trip\nX,1,2,yes")
	stdout, _ := runLine(t.Context(), t, exitOK, "solve"+roadDay+"--dmax 60")
	mentions(t, stdout, "80 km (Dmax 60 km, for each trip of a vehicle that recharges)")
	if picture, _ := runLine(t.Context(), t, exitOK, "solve"+roadDay+"--dmax 60 --format svg"); strings.Contains(picture, `class="strip-limit" d="M`) {
		t.Errorf("the bar compares the whole day with Dmax:\n%s", picture)
	}
}

func TestAFileInPyVRPsDialectIsSolvedWithItsDepotsAndReloads(t *testing.T) {
	inFolderWith(t, map[string]string{"f.vrp": "DIMENSION: 4\nVEHICLES: 2\nCAPACITY: 1\nEDGE_WEIGHT_TYPE: EUC_2D\n" +
		"NODE_COORD_SECTION\n1 0 0\n2 40 0\n3 30 0\n4 35 0\nDEMAND_SECTION\n1 0\n2 0\n3 1\n4 1\n" +
		"VEHICLES_DEPOT_SECTION\n1 1\n2 2\nVEHICLES_RELOAD_DEPOT_SECTION\n1\n2 2\nVEHICLES_FIXED_COST: 7\n" +
		"RELEASE_TIME_SECTION\n1 0\n2 0\n3 0\n4 50\nTIME_WINDOW_SECTION\n1 0 99\n2 0 99\n3 0 20\n4 0 99\nDEPOT_SECTION\n1\n2\n"})
	for format, want := range map[string]string{
		"text": "Vehicle 2: 30, 2 stops in 2 trips, load 2, from 2\n  3 | 4\n",
		"sol":  "Route #1:\nRoute #2: 2 1 3\nCost 37\n",
		"csv":  "Vehicle 2,2,2,10,20\r\n",
	} {
		stdout, _ := runLine(t.Context(), t, exitOK, "solve f.vrp --objective cost --iterations 50 --format "+format)
		mentions(t, stdout, want)
	}
}
