package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The same problem, seed, threads and number of iterations give the same plan. So any rule that is lost between the pages and the
// planner shows as another route or another time.
func TestFilesImportedThroughThePagesGiveTheCommandLinesPlan(t *testing.T) {
	days := sharedDays(t)
	days["generated"] = generatedDay()
	for name, files := range days {
		t.Run(name, func(t *testing.T) {
			const iterations = 2000
			// The command line takes vehicles in the order of their names, and the pages in that of the file.
			rows := strings.Split(strings.TrimSpace(files["fleet.csv"]), "\n")
			collate.New(language.Und, collate.Numeric).SortStrings(rows[1:])
			files["fleet.csv"] = strings.Join(rows, "\n")
			inFolderWith(t, files)
			got := planThroughPages(t, files, fleet.Settings{
				Objective: fleet.ObjectiveCost, Leave: fleet.LeaveEarliest, UsualWorth: 5000, Iterations: iterations, Seed: 1,
			})
			exit := exitOK
			if !got.Status.Valid() { // so short a search may not get there on a large day
				exit = exitNotValid
			}
			want := jsonOf[export.Plan](t, exit, fmt.Sprint("solve --stops stops.csv --fleet fleet.csv --matrix matrix.csv --depot DEP --speed 30 --objective cost ",
				"--date 2099-06-01 --time-zone UTC --usual-saving 5 --threads 1 --seed 1 --iterations ", iterations))
			t.Logf("%s: cost %g on the command line, and %g through the pages", want.Status, want.Cost, got.Cost)
			if diff := cmp.Diff(want.Routes, got.Routes, cmpopts.IgnoreFields(export.Visit{}, "Name")); diff != "" || len(got.Routes) == 0 {
				t.Errorf("the routes differ (-command line +pages):\n%s", diff)
			}
		})
	}
}

func planThroughPages(t *testing.T, files map[string]string, settings fleet.Settings) (plan export.Plan) {
	app := apptest.Start(t, func(c *apptest.Config) { c.Jobs.Threads = 1 })
	file := func(name string) apptest.File {
		return apptest.File{Field: "file", Name: name, Content: []byte(files[name])}
	}
	app.Get("/import?date=2099-06-01").SubmitFiles("Preview", nil, file("stops.csv")).Submit("Confirm").Expect(http.StatusOK, "Imported")
	app.Get("/import?depot=1&kind=vehicles").SubmitFiles("Preview", nil, file("fleet.csv")).Submit("Confirm").Expect(http.StatusOK, "vehicles added")
	app.Get("/depots/1/matrices").SubmitFiles("Upload matrix", nil, apptest.File{Field: "matrix", Name: "matrix.csv", Content: []byte(files["matrix.csv"])}).Expect(http.StatusOK)

	// The form has no field for a number of iterations.
	id, err := app.Plans.Start(t.Context(), fleet.PlanRequest{DayID: 1, Settings: settings, Distances: &fleet.DistanceChoice{MatrixID: 1, Speed: 30}})
	if err != nil {
		t.Fatal(err)
	}
	apptest.Eventually(t, "the plan ends", func() bool {
		summary, err := app.Plans.Summary(t.Context(), id)
		return err != nil || !summary.State.Active()
	})
	app.Get(fmt.Sprint("/api/v1/plans/", id)).Expect(http.StatusOK).JSON(&plan)
	return plan
}

// sharedDays returns the files of the three smallest benchmark days with rules, if FLEETPLAN_SHARED names the folder that has their tool.
func sharedDays(t *testing.T) map[string]map[string]string {
	days, shared := map[string]map[string]string{}, os.Getenv("FLEETPLAN_SHARED")
	if shared == "" {
		return days
	}
	commands, err := exec.CommandContext(t.Context(), filepath.Join(shared, "tools", "score-fleets"), "show", "days").Output()
	if err != nil {
		t.Fatal(err)
	}
	for _, match := range regexp.MustCompile(`--stops=(\S+)`).FindAllStringSubmatch(string(commands), 3) {
		folder, files := filepath.Dir(match[1]), map[string]string{}
		for _, name := range []string{"stops.csv", "fleet.csv", "matrix.csv"} {
			content, err := os.ReadFile(filepath.Join(folder, name))
			if err != nil {
				t.Fatal(err)
			}
			files[name] = string(content)
		}
		days[filepath.Base(folder)] = files
	}
	return days
}

// generatedDay has every rule that the two lists can state.
func generatedDay() map[string]string {
	random := rand.New(rand.NewPCG(1, 2))
	one := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	ids := []string{"DEP", "HOME", "NORTH"}
	stops := "id,is_depot,load,load_2,pickup,service_min,window,window_2,skills,ready,priority,usual_vehicle\nDEP,yes\nHOME,yes\nNORTH,yes\n"
	for n := range 30 {
		ids = append(ids, fmt.Sprintf("C%02d", n))
		stops += fmt.Sprintf("C%02d,,%d,%d,%d,5,%s,%s,%s,%s,%s\n", n, 1+random.IntN(8), random.IntN(90), random.IntN(3),
			one(",", ",", "08:00-11:00,", "07:00-08:30,13:00-15:00"), one("", "", "chilled"), one("", "", "", "07:30"), one("", "high"), one("", "", "Van 2"))
	}
	points, matrix := make([][2]float64, len(ids)), "km,"+strings.Join(ids, ",")
	for i := range points {
		points[i] = [2]float64{20 * random.Float64(), 20 * random.Float64()}
	}
	for i, from := range points {
		matrix += "\n" + ids[i]
		for _, to := range points {
			matrix += fmt.Sprintf(",%.2f", math.Abs(from[0]-to[0])+math.Abs(from[1]-to[1])+0.1*math.Max(to[0]-from[0], 0))
		}
	}
	return map[string]string{"stops.csv": stops, "matrix.csv": matrix, "fleet.csv": `name,capacity,capacity_2,dmax_km,skills,shift_start,shift_end,shift_hours,` +
		`trips,reload_min,max_stops,break_min,break_after_hours,cost_per_km,cost_per_day,cost_per_hour,depot,start_place,end_place
Fridge,30,400,150,chilled,06:00,18:00,8,2,20,14,30,3,0.5,130,20,,,
Van 1,35,500,150,,06:30,18:00,8,2,20,,30,3,0.4,100,20,NORTH,,
Van 2,35,500,150,chilled,07:00,17:00,8,2,15,,,,0.4,100,,,HOME,HOME
Van 3,35,500,150,,06:00,18:00,8,,,,,,0.4,100,,,,
`}
}
