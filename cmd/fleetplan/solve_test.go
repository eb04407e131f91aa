package main

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The stops lie on one street: A and B 10 and 20 km east of the depot, and 007 15 km west of it.
var streetFiles = map[string]string{
	"stops.csv":   "id,name,lat,lon,load\nDEP,Depot,50,4,0\nA,Bäckerei,50,4.1,1\nB,<School>,50,4.2,2\n007,=Kiosk,50,3.85,1.5\n",
	"matrix.csv":  ",DEP,A,B,007\nDEP,0,10,20,15\nA,11,0,10,25\nB,20,11,0,35\n007,15,26,37,0\n",
	"times.csv":   ",DEP,A,B,007\nDEP,0,5,10,7\nA,5,0,5,12\nB,10,5,0,17\n007,7,12,17,0\n",
	"windows.csv": "id,window_start,window_end\nDEP,,\nA,01:00,02:00\nB,,\n007,,\n",
	"days.csv":    "id,date\nDEP,\nA,2026-06-01\nB,2026-06-02\n007,2026-06-02\n",
	"utc.csv":     "id,window_start\nDEP,\nA,2026-06-01T09:00:00Z\n",
	"hours.csv":   "id,date,window_start\nDEP,2026-06-01,07:00\nA,2026-06-01,\nDEP,2026-06-02,10:00\nA,2026-06-02,\n",
	"fleet.csv":   "name,capacity,cost_per_km,cost_per_day\nVan 10,3,1,10\nVan 2,1.5,1,10\n",
	"odd.csv":     "Kd,Stk\nDEP,0\nA,\"1,250\"\n",
	"small.vrp": "NAME : small\nDIMENSION : 4\nEDGE_WEIGHT_TYPE : EUC_2D\nCAPACITY : 2\nSERVICE_TIME : 1\n" +
		"NODE_COORD_SECTION\n1 0 3\n2 0 0\n3 4 3\n4 -1 -1\nDEMAND_SECTION\n1 1\n2 0\n3 1\n4 1\nDEPOT_SECTION\n2\n-1\n",
}

const (
	streetRoads = " --matrix matrix.csv --matrix-unit km --depot DEP --iterations 20"
	streetDay   = " --stops stops.csv" + streetRoads
)

// inFolderWith moves the test into a new folder that holds some files.
func inFolderWith(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for name, text := range files {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
}

// runLine runs a command line, checks its exit code, and returns what it printed.
func runLine(ctx context.Context, t *testing.T, wantCode int, line string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	root := rootCommand()
	root.SetArgs(strings.Fields(line))
	root.SetOut(&out)
	root.SetErr(&errs)
	if code := execute(ctx, root); code != wantCode {
		t.Fatalf("fleetplan %s: exit code %d, want %d\n%s%s", line, code, wantCode, &out, &errs)
	}
	return out.String(), errs.String()
}

func jsonOf[T any](t *testing.T, wantCode int, line string) (document T) {
	t.Helper()
	stdout, stderr := runLine(t.Context(), t, wantCode, line+" --format json")
	if err := json.Unmarshal([]byte(stdout), &document); err != nil || stderr != "" {
		t.Fatalf("fleetplan %s: %v\n%s%s", line, err, stdout, stderr)
	}
	return document
}

func mentions(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(text, phrase) {
			t.Errorf("%q is missing from:\n%s", phrase, text)
		}
	}
}

// outline writes a plan as its distance and its routes, in a fixed order.
func outline(plan export.Plan) string {
	var routes []string
	for _, route := range plan.Routes {
		routes = append(routes, fmt.Sprint(route.Stops))
	}
	slices.Sort(routes)
	return fmt.Sprintf("%.6g %s", plan.Distance, strings.Join(routes, " "))
}

func TestFlagsShapeThePlan(t *testing.T) {
	inFolderWith(t, streetFiles)
	for flags, want := range map[string]string{
		streetDay + " --dmax 40":                                  "70 [007] [A B]",
		streetDay + " --dmax 40 --matrix-transposed":              "70 [007] [B A]",
		streetDay + " --dmax 25 --unit mi":                        "43.496 [007] [A B]",
		streetDay + " --capacity 2.25":                            "91 [007] [A] [B]",
		streetDay + " --vehicles 3 --use-all-vehicles":            "91 [007] [A] [B]",
		streetDay + " --objective vehicles":                       "70 [A B 007]",
		streetDay + " --objective waiting --vehicles 2":           "70 [007] [A B]",
		streetDay + " --objective balance --vehicles 2":           "70 [007] [A B]",
		streetDay + " --one-way":                                  "35 [007] [A B]",
		streetDay + " --speed 60 --shift 40m":                     "70 [007] [A B]",
		streetDay + " --speed 60 --start 23:30 --end 00:10":       "70 [007] [A B]",
		streetDay + " --fleet fleet.csv --objective cost":         "70 [007] [A B]",
		streetDay + " --dmax 40 --algorithm hvt":                  "70 [007] [A B]",
		" --stops days.csv --date 2026-06-01" + streetRoads:       "21 [A]",
		" --stops odd.csv --column Kd=id" + streetRoads:           "21 [A]",
		" small.vrp --iterations 20 --capacity 1":                 "18 [1] [3] [4]",
		" small.vrp --iterations 20 --capacity 1 --rounding none": "18.8284 [1] [3] [4]",
	} {
		if got := outline(jsonOf[export.Plan](t, exitOK, "solve"+flags)); got != want {
			t.Errorf("solve%s: got %s, want %s", flags, got, want)
		}
	}
}

func TestTheCostObjectivePicksTheCheaperVehicle(t *testing.T) {
	inFolderWith(t, streetFiles)
	// Serving all stops takes 70 km, for which the truck's 100 a day and 1 a km come to 170.
	for van, want := range map[string]string{"Van,2,29": "Van 169", "Van,2,31": "Truck 170", "Van,0.5,134": "Van 169", "Van,1.5,66": "Truck 170"} {
		if err := os.WriteFile("two.csv", []byte("name,cost_per_km,cost_per_day\nTruck,1,100\n"+van), 0o600); err != nil {
			t.Fatal(err)
		}
		plan := jsonOf[export.Plan](t, exitOK, "solve --fleet two.csv --objective cost"+streetDay)
		if got := fmt.Sprint(plan.Routes[0].Vehicle, " ", plan.Cost); got != want || len(plan.Routes) != 1 {
			t.Errorf("beside %s: got %s with %d routes, want %s alone", van, got, len(plan.Routes), want)
		}
	}
}

func TestTimesComeFromASecondFileAndRunPastMidnight(t *testing.T) {
	inFolderWith(t, streetFiles)
	plan := jsonOf[export.Plan](t, exitOK, "solve --stops windows.csv --times times.csv --times-unit min --vehicles 3 --use-all-vehicles"+
		" --start 22:00 --date 2026-06-01 --time-zone Europe/Brussels"+streetRoads)
	route := plan.Routes[slices.IndexFunc(plan.Routes, func(r export.Route) bool { return r.Stops[0] == "A" })]
	mentions(t, fmt.Sprint(route.Visits[0].Arrival, route.End), "2026-06-01 22:05:00 +0200", "2026-06-02 01:05:00 +0200")
}

func TestWindowsThatStateTheirZoneMoveToTheDepotsClock(t *testing.T) {
	inFolderWith(t, streetFiles)
	plan := jsonOf[export.Plan](t, exitOK, "solve --stops utc.csv --speed 60 --date 2026-06-01 --time-zone Europe/Brussels"+streetRoads)
	mentions(t, plan.Routes[0].Visits[0].Begin.String(), "2026-06-01 11:00:00 +0200")
}

func TestTheDepotHasTheHoursOfTheChosenDate(t *testing.T) {
	inFolderWith(t, streetFiles)
	plan := jsonOf[export.Plan](t, exitOK, "solve --stops hours.csv --speed 60 --date 2026-06-02 --time-zone UTC"+streetRoads)
	mentions(t, plan.Routes[0].Start.String(), "2026-06-02 10:00:00")
}

func TestTheReasonForLeavingAStopOutIsGivenOnce(t *testing.T) {
	inFolderWith(t, streetFiles)
	for _, format := range []string{"text", "csv"} {
		stdout, stderr := runLine(t.Context(), t, exitNotValid, "solve --dmax 39 --drop-stops --format "+format+streetDay)
		if text := stdout + stderr; strings.Count(text, "needs a Dmax of at least 40 km") != 1 {
			t.Errorf("as %s:\n%s", format, text)
		}
	}
}

func TestAPictureHasABarForEveryRoute(t *testing.T) {
	stops := "id,lat,lon,load\n"
	for i := range 21 {
		stops += fmt.Sprintf("S%d,50.%02d,4,1\n", i, i)
	}
	inFolderWith(t, map[string]string{"stops.csv": stops})
	picture, _ := runLine(t.Context(), t, exitOK, "solve --stops stops.csv --depot S0 --capacity 1 --iterations 1 --format svg")
	mentions(t, picture, ">1  Van 1<", ">20  Van 20<")
}

func TestAPlanThatDoesNotFitIsPrintedWithItsProofAndRemedies(t *testing.T) {
	inFolderWith(t, streetFiles)
	text, _ := runLine(t.Context(), t, exitNotValid, "solve --dmax 39.999"+streetDay)
	mentions(t, text, "No valid plan serves every stop", "is 40 km, which is 0.001 km over its Dmax",
		"<School> (B) needs a Dmax of at least 40 km", "Raise Dmax to 40 km. That was tried", "--drop-stops (B)")

	text, _ = runLine(t.Context(), t, exitNotValid, "solve small.vrp --iterations 20 --dmax 10")
	mentions(t, text, "Node 3 needs a Dmax of at least 11,", "Raise Dmax to 11. That was tried")

	_, remarks := runLine(t.Context(), t, exitNotValid, "solve --dmax 39.999 --format csv"+streetDay)
	mentions(t, remarks, "over its Dmax")

	plan := jsonOf[export.Plan](t, exitNotValid, "solve --dmax 39.999 --drop-stops"+streetDay)
	if plan.Status != fleet.Infeasible || len(plan.Violations) != 0 || len(plan.Unserved) != 1 || plan.Unserved[0].ID != "B" {
		t.Errorf("with --drop-stops: %+v", plan)
	}
}

func TestBadInputNamesTheCauseAndPrintsNoPlan(t *testing.T) {
	inFolderWith(t, streetFiles)
	for line, want := range map[string]string{
		"solv":                                        "Did you mean this?",
		"solve":                                       "there is nothing to plan",
		"solve a b":                                   "at most 1 arg",
		"solve gone.vrp":                              "gone.vrp: no such file",
		"solve .":                                     "this is a folder",
		"solve stops.csv":                             "use --stops stops.csv",
		"solve small.vrp --speed 30":                  "--speed is for a dispatcher's files",
		"solve small.vrp --format gpx":                "needs a dispatcher's files",
		"solve small.vrp --objective cost":            "no data for --objective cost",
		"solve small.vrp --use-all-vehicles":          "Add --vehicles",
		"solve small.vrp --time 5":                    "with its unit",
		"solve small.vrp --dmax 0":                    "above zero",
		"solve small.vrp --dmax NaN":                  "above zero",
		"solve small.vrp --vehicles 0":                "from 1 to 10000",
		"solve small.vrp --format pdf":                "choose one of text, json",
		"solve --dmax 0.0001" + streetDay:             "less than a metre",
		"solve --capacity 1e-9" + streetDay:           "less than a millionth",
		"solve --detour 0.3" + streetDay:              "shorter than the straight line",
		"solve --stops stops.csv":                     "no row is marked as the depot",
		"solve --start 8h61" + streetDay:              "not a time like 08:00",
		"solve --end 18:00" + streetDay:               "--end needs driving times",
		"solve --time-zone Mars" + streetDay:          "not a time zone",
		"solve --objective cost" + streetDay:          "--distance-cost",
		"solve --stops windows.csv" + streetRoads:     "A has a delivery window",
		"solve --stops days.csv" + streetRoads:        "Choose one day with --date",
		"solve --stops stops.csv --times times.csv":   "--times needs --matrix",
		"solve --stops stops.csv --depot X":           `"X"`,
		"sweep --dmax 50:40:x" + streetDay:            "--dmax",
		"solve --fleet f --vehicles 2" + streetDay:    "give one of them",
		"solve --column Kd=shoe-size" + streetDay:     "shoe-size",
		"solve --stops days.csv --depot DEP --date 1": "not a date like",

		"solve --stops stops.csv --matrix matrix.csv --depot DEP": "--matrix-unit",
	} {
		stdout, stderr := runLine(t.Context(), t, exitBadInput, line)
		mentions(t, stderr, want)
		if stdout != "" {
			t.Errorf("fleetplan %s printed %s", line, stdout)
		}
	}
}

func TestEveryFormatSaysThatDistancesAreEstimates(t *testing.T) {
	inFolderWith(t, streetFiles)
	for command, formats := range map[string]string{
		"solve":              "text csv csv-european sol svg gpx geojson json",
		"sweep --dmax 40,80": "text csv csv-eu sol svg json",
	} {
		for format := range strings.FieldsSeq(formats) {
			stdout, _ := runLine(t.Context(), t, exitOK, command+" --stops stops.csv --depot DEP --iterations 20 --format "+format)
			if format == "json" {
				mentions(t, stdout, `"estimated": true`)
			}
			mentions(t, strings.ToLower(stdout), "estimate")
			if format == "svg" {
				if err := xml.Unmarshal([]byte(stdout), new(struct{})); err != nil {
					t.Errorf("%s: the picture is not XML: %v", command, err)
				}
			}
		}
	}
}

func TestABenchmarkSolutionNumbersStopsAsCVRPLIBDoes(t *testing.T) {
	inFolderWith(t, streetFiles)
	sol, _ := runLine(t.Context(), t, exitOK, "solve small.vrp --iterations 20 --capacity 1 --format sol")
	mentions(t, sol, ": 1\n", ": 2\n", ": 3\n", "Route #3:", "Cost 18\n")
	table, _ := runLine(t.Context(), t, exitOK, "solve small.vrp --iterations 20 --capacity 1 --format csv")
	mentions(t, table, "vehicle,sequence,stop_id,leg,cumulative", ",1,3,5,5\r\n", ",2,2,5,10\r\n")
}

func TestAnInterruptedSearchPrintsItsBestPlan(t *testing.T) {
	inFolderWith(t, streetFiles)
	ctx, interrupt := context.WithCancel(t.Context())
	interrupt()
	text, _ := runLine(ctx, t, exitOK, "solve --stops stops.csv --depot DEP --time 1h --algorithm hvt")
	mentions(t, text, "3 of 3", "stopped early")
}

func TestShuffledRowsGiveTheSamePlan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var stops []string
	for i := range 60 {
		stops = append(stops, fmt.Sprintf("S%d,%.2f,%.2f,%d\n", i, 50+random.Float64()/5, 4+random.Float64()/5, 1+random.IntN(5)))
	}
	vehicles := []string{"Truck,90\n", "Van 1,45\n", "Van 2,45\n", "Van 3,45\n"}
	plans := make(map[string]bool)
	for range 3 {
		random.Shuffle(len(stops), func(i, j int) { stops[i], stops[j] = stops[j], stops[i] })
		slices.Reverse(vehicles)
		inFolderWith(t, map[string]string{
			"stops.csv": "id,lat,lon,load\n" + strings.Join(stops, ""),
			"fleet.csv": "name,capacity\n" + strings.Join(vehicles, ""),
		})
		plan, _ := runLine(t.Context(), t, exitOK, "solve --stops stops.csv --fleet fleet.csv --depot S0 --date 2026-06-01 --iterations 5 --threads 2 --format json")
		plans[plan] = true
	}
	if len(plans) != 1 {
		t.Errorf("three orders of the rows gave %d plans", len(plans))
	}
}

func TestASweepRisesInDmaxAndNamesItsSteps(t *testing.T) {
	inFolderWith(t, streetFiles)
	sweep := jsonOf[export.Sweep](t, exitOK, "sweep --dmax 80,30:40:10 --objective vehicles"+streetDay)
	var got []string
	for _, plan := range sweep.Plans {
		got = append(got, fmt.Sprint(*plan.Dmax, plan.Status.Valid()))
	}
	mentions(t, fmt.Sprint(got), "[30 false 40 true 80 true]")
	mentions(t, fmt.Sprint(sweep.Steps), "No valid plan exists below 40 km", "From 70 km you need one vehicle fewer")

	runLine(t.Context(), t, exitNotValid, "sweep --dmax 10,20"+streetDay)

	table, _ := runLine(t.Context(), t, exitOK, "sweep --objective cost --distance-cost 1 --vehicle-cost 100"+streetDay)
	mentions(t, table, "\n40 km ", "270.00\n", "170.00 (cheapest)")

	fine := jsonOf[export.Sweep](t, exitOK, "sweep small.vrp --iterations 20 --dmax 11.25,14")
	mentions(t, fmt.Sprint(*fine.Plans[0].Dmax, fine.Plans[0].Distance, fine.Plans[1].Distance), "11.25 18 14")
}

func TestHelpGroupsFlagsAndTheShellCompletesTheirValues(t *testing.T) {
	help, _ := runLine(t.Context(), t, exitOK, "solve --help")
	mentions(t, help, "Examples:", "Limits and goal:", "--matrix-unit")
	words, _ := runLine(t.Context(), t, exitOK, "__complete sweep --objective=")
	mentions(t, words, "distance\nwaiting\nvehicles\nbalance\nbalance-hours\ncost\n")
}

func TestTheVersionIsACommandAndAFlag(t *testing.T) {
	command, _ := runLine(t.Context(), t, exitOK, "version")
	flag, _ := runLine(t.Context(), t, exitOK, "--version")
	if !strings.HasPrefix(command, "fleetplan ") || flag != command {
		t.Errorf("the command prints %q, and the flag %q", command, flag)
	}
}
