package export_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// morning returns a van that serves two stops and returns, and a bike that serves one and does not.
func morning(t *testing.T, change func(*fleet.Input, *fleet.Matrix)) export.Routes {
	t.Helper()
	stop := func(id, name string, lat, lon float64, delivery fleet.Delivery) fleet.Stop {
		return fleet.Stop{ID: id, Place: fleet.Place{Ref: id, Name: name, Position: &fleet.Position{Lat: lat, Lon: lon}}, Delivery: delivery}
	}
	in := fleet.Input{
		Date: fleet.Date{Year: 2026, Month: time.June, Day: 1},
		Depot: fleet.Depot{
			Place: stop("DEP", "Depot", 51.5, 0.00001, fleet.Delivery{}).Place,
			Unit:  fleet.Kilometre, TimeZone: "Europe/London", Speed: 30, Hours: fleet.Window{From: 8 * 3600},
		},
		Stops: []fleet.Stop{
			stop("0012", "Bäckerei", 51.51, -0.02, fleet.Delivery{Load: 2.5e6, Service: 300, Window: fleet.Window{From: 8.5 * 3600}}),
			stop("1E3", "=Best= Kiosk", 51.52, 0.03, fleet.Delivery{Load: 1e6, Note: `Ring "twice"; wait`}),
			stop("K5", "Fish & <Chips>", 51.53, 0.04, fleet.Delivery{}),
		},
		Vehicles: []fleet.Vehicle{{Name: "Van"}, {Name: "Bike", Type: fleet.VehicleType{Limits: fleet.Limits{OneWay: true}}}},
	}
	in.Stops[0].Address = "1 High St, Greenwich"
	m := fleet.Matrix{Distances: []int32{0, 1500, 9, 4000, 9, 0, 2250, 9, 3000, 9, 0, 9, 9, 9, 9, 0}}
	if change != nil {
		change(&in, &m)
	}
	task, err := planning.New(in, m)
	if err != nil {
		t.Fatal(err)
	}
	result, err := task.Evaluate([]fleet.Assignment{{Vehicle: "Van", Stops: []string{"0012", "1E3"}}, {Vehicle: "Bike", Stops: []string{"K5"}}})
	if err != nil {
		t.Fatal(err)
	}
	return export.Routes{Input: in, Result: result}
}

func written(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var out bytes.Buffer
	if err := write(&out); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func csvOf(t *testing.T, routes export.Routes, dialect sheet.Dialect) []string {
	t.Helper()
	return strings.Split(strings.TrimSpace(written(t, func(w io.Writer) error { return routes.CSV(w, dialect) })), "\r\n")
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestCSVHasARowForEachStopAndForTheDepot(t *testing.T) {
	same(t, "rows", csvOf(t, morning(t, nil), sheet.Plain), []string{
		"\uFEFFdate,vehicle,sequence,stop_id,name,leg_km,cumulative_km,arrival,waiting_min,departure,window_start,window_end,load,address,lat,lon,note,distances," +
			"arrival_at,departure_at,window_start_at,window_end_at,left_out,order_number,phone",
		"2026-06-01,Van,0,DEP,Depot,0,0,,,08:00:00,,,,,51.5,0.00001,,road,,2026-06-01 08:00:00,,,,,",
		`2026-06-01,Van,1,0012,Bäckerei,1.5,1.5,08:03:00,27,08:35:00,08:30,,2.5,"1 High St, Greenwich",51.51,-0.02,,road,` +
			"2026-06-01 08:03:00,2026-06-01 08:35:00,2026-06-01 08:30:00,,,,",
		`2026-06-01,Van,2,1E3,'=Best= Kiosk,2.25,3.75,08:39:30,0,08:39:30,,,1,,51.52,0.03,"Ring ""twice""; wait",road,` +
			"2026-06-01 08:39:30,2026-06-01 08:39:30,,,,,",
		"2026-06-01,Van,3,DEP,Depot,3,6.75,08:45:30,,,,,,,51.5,0.00001,,road,2026-06-01 08:45:30,,,,,,",
		"2026-06-01,Bike,0,DEP,Depot,0,0,,,08:00:00,,,,,51.5,0.00001,,road,,2026-06-01 08:00:00,,,,,",
		"2026-06-01,Bike,1,K5,Fish & <Chips>,4,4,08:08:00,0,08:08:00,,,0,,51.53,0.04,,road,2026-06-01 08:08:00,2026-06-01 08:08:00,,,,,",
	})
}

func TestOneRouteInMilesForEuropeanExcel(t *testing.T) {
	routes := morning(t, func(in *fleet.Input, _ *fleet.Matrix) { in.Depot.Unit = fleet.Mile })
	bike, ok := routes.Only(1)
	_, third := routes.Only(2)
	rows := csvOf(t, bike, sheet.European)

	same(t, "which vehicles have a route", []bool{ok, third}, []bool{true, false})
	same(t, "header", strings.Contains(rows[0], ";leg_mi;cumulative_mi;"), true)
	same(t, "stops", rows[2:], []string{"2026-06-01;Bike;1;K5;Fish & <Chips>;2,4855;2,4855;08:08:00;0;08:08:00;;;0;;51,53;0,04;;road;2026-06-01 08:08:00;2026-06-01 08:08:00;;;;;"})
}

func TestAWorkbookKeepsIDsAsTextAndListsViolations(t *testing.T) {
	routes := morning(t, func(in *fleet.Input, _ *fleet.Matrix) { in.Settings.Dmax = 5000 })
	book, err := excelize.OpenReader(strings.NewReader(written(t, routes.XLSX)))
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	for place, want := range map[[2]string]string{
		{"Routes", "D3"}:     "0012",
		{"Routes", "E4"}:     "=Best= Kiosk",
		{"Vehicles", "C2"}:   "6.75",
		{"Violations", "D2"}: "The route of Van is 6.8 km, which is 1.8 km over its Dmax of 5 km.",
	} {
		if got, err := book.GetCellValue(place[0], place[1]); got != want {
			t.Errorf("%v is %q (%v), want %q", place, got, err, want)
		}
	}
}

// babel has GPSBabel read a file, and returns the latitude, longitude and name of the points that it finds.
func babel(t *testing.T, text string, args ...string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "gpsbabel", append(args, "-f", "-", "-o", "unicsv", "-F", "-")...)
	cmd.Stdin = strings.NewReader(text)
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("gpsbabel (install it with apt-get install gpsbabel or brew install gpsbabel): %v", err)
	}
	rows, err := csv.NewReader(bytes.NewReader(out)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var points []string
	for _, row := range rows[1:] {
		points = append(points, strings.Join(row[1:4], " "))
	}
	return points
}

func TestGPSBabelReadsTheGPXRoutes(t *testing.T) {
	same(t, "points", babel(t, written(t, morning(t, nil).GPX), "-r", "-i", "gpx"), []string{
		"51.500000 0.000010 Depot", "51.510000 -0.020000 1. Bäckerei", "51.520000 0.030000 2. =Best= Kiosk", "51.500000 0.000010 Depot",
		"51.500000 0.000010 Depot", "51.530000 0.040000 1. Fish & <Chips>",
	})
}

func TestGPSBabelReadsTheGeoJSON(t *testing.T) {
	text := written(t, morning(t, nil).GeoJSON)
	same(t, "points", babel(t, text, "-i", "geojson"), []string{
		"51.500000 0.000010 Depot", "51.510000 -0.020000 Bäckerei", "51.520000 0.030000 =Best= Kiosk", "51.530000 0.040000 Fish & <Chips>",
	})
	same(t, "points on the lines", len(babel(t, text, "-r", "-i", "geojson")), 6)
}

func TestAStopWithoutCoordinatesIsNamedAndAMapOfNoneIsRefused(t *testing.T) {
	routes := morning(t, func(in *fleet.Input, _ *fleet.Matrix) { in.Stops[2].Position = nil })
	same(t, "named", strings.Contains(written(t, routes.GPX), "without coordinates: K5."), true)

	bike, _ := routes.Only(1)
	for _, err := range []error{bike.GPX(io.Discard), bike.GeoJSON(io.Discard)} {
		if _, ok := errors.AsType[fleet.Invalid](err); !ok {
			t.Errorf("got %v, want a fault", err)
		}
	}
}

func TestEveryExportOfEstimatesSaysSo(t *testing.T) {
	routes := morning(t, func(_ *fleet.Input, m *fleet.Matrix) { m.Estimated = []string{"K5"} })
	for name, text := range map[string]string{
		"CSV": csvOf(t, routes, sheet.Plain)[1], "GPX": written(t, routes.GPX), "GeoJSON": written(t, routes.GeoJSON),
	} {
		same(t, name, strings.Contains(text, "estimate"), true)
	}
	same(t, "JSON", export.NewPlan(routes.Input, routes.Result).Estimated, true)
}

func TestJSONHasEmptyListsAndNullsForMissingFigures(t *testing.T) {
	text, err := json.Marshal(export.NewPlan(fleet.Input{}, fleet.Result{}))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"dmax":null`, `"lower_bound":null`, `"routes":[],"violations":[],"unserved":[],"notes":[]`} {
		same(t, want, strings.Contains(string(text), want), true)
	}
}

func TestJSONIsInTheDepotsUnitAndInMinutes(t *testing.T) {
	routes := morning(t, func(in *fleet.Input, _ *fleet.Matrix) {
		in.Depot.Unit, in.Settings.Dmax, in.Settings.Objective = fleet.Mile, fleet.Mile.Metres(3), fleet.ObjectiveWaiting
	})
	routes.Result.LowerBound = 90
	plan := export.NewPlan(routes.Input, routes.Result)

	same(t, "Dmax as typed", *plan.Dmax, 3)
	same(t, "distance", plan.Distance, fleet.Mile.Of(10_750))
	same(t, "excess", plan.Violations[0].Excess, fleet.Mile.Of(6750-4828))
	same(t, "waiting", plan.Waiting, 30+39.5+8)
	same(t, "bound on the waiting", *plan.LowerBound, 1.5)
	same(t, "stops", plan.Routes[0].Stops, []string{"0012", "1E3"})
}
