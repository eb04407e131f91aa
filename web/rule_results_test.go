package web_test

import (
	"encoding/csv"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// bakeryDay starts an application that has the bakery's day, with old and new texts in turn replaced in its vans.
func bakeryDay(t *testing.T, changes ...string) *apptest.App {
	t.Helper()
	app := apptest.Start(t, briefSearches)
	postJSON(app.Client, "/depots", `{"ref": "DEP", "name": "Bakery"}`).Expect(http.StatusCreated)
	for _, file := range [][2]string{
		{"orders?date=2031-03-04", bakeryOrders}, {"vehicles", strings.NewReplacer(changes...).Replace(bakeryVans)}, {"matrices", bakeryRoads},
	} {
		if answer := app.Do(http.MethodPost, "/api/v1/depots/1/"+file[0], "text/csv", strings.NewReader(file[1])); answer.Status >= http.StatusMultipleChoices {
			t.Fatalf("%s: %s", file[0], answer.Body)
		}
	}
	dbtest.Exec(t, app.DB, `update depots set speed_kmh = 30`)
	return app
}

// csvColumn returns the cells below a header of a downloaded CSV, parted by bars.
func csvColumn(t *testing.T, file *apptest.Page, header string) string {
	t.Helper()
	rows := succeeded(csv.NewReader(strings.NewReader(strings.TrimPrefix(string(file.Body), "\ufeff"))).ReadAll())(t)
	at := slices.Index(rows[0], header)
	if at < 0 {
		t.Fatalf("%s has no column %s among %v", file.Path, header, rows[0])
	}
	var cells []string
	for _, row := range rows[1:] {
		cells = append(cells, row[at])
	}
	return strings.Join(cells, "|")
}

func TestARemedyThatLoosensARuleIsOneClickFromAValidPlan(t *testing.T) {
	t.Parallel()
	for _, c := range []struct{ old, changed, problem, remedy, name, differs string }{
		{"09:15;2;20", "09:15;1;20", "Van 1 carries 470 kg, which is 70 kg over its capacity of 400 kg.", "Allow a second trip", "1 more trip", "2 with up to 2 trips"},
		{"400;yes", "400;no", "No vehicle has the skill chilled", "Give Van 1 the skill chilled", "More skills", "1 with the skill chilled"},
		{"yes;06:00-14:00;45;08:45-09:15", "yes;06:00-10:30;;", "too late", "End the day 10 min later", "Later end", "the hours 06:00–10:40"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			app := bakeryDay(t, c.old, c.changed)
			planDayOne(t, app, "dmax", "").Expect(http.StatusOK, "It is impossible", c.problem)
			remediesOf(t, app, 1)

			made := app.Get(urls.Plan(1)).Submit("Make this plan: "+c.remedy).Expect(http.StatusOK, "All 5 stops are served", "with a remedy")

			if name := made.Text("h1"); name != c.name || made.Find("#out-of-date").Length() > 0 {
				t.Errorf("the plan is called %q and says %q", name, made.Text(".plan-status"))
			}
			if stored := dbtest.Value[string](t, app.DB, `select message from plan_notes where kind = 'remedy'`); stored != "" {
				t.Errorf("the remedy is stored as the sentence %q", stored)
			}
			app.Get(urls.Compare(1, 2)).Expect(http.StatusOK, c.differs, "Drivers’ hours")
		})
	}
}

func TestDownloadsHoldTheRulesAndMarkACancelledStop(t *testing.T) {
	t.Parallel()
	app := bakeryDay(t)
	planDayOne(t, app, "dmax", "").Submit("Publish").Expect(http.StatusOK, "Published on")
	dbtest.Exec(t, app.DB, `delete from orders where order_number = '1002'`)

	routes, report := app.Get(urls.Plan(1)+"/routes.csv?route=1"), app.Get("/reports/routes.csv?from=2031-03-04&to=2031-03-04")

	for header, want := range map[string]string{
		"stop_id": "DEP|K1|K2|DEP|K3|DEP", "trip": "1|1|1|2|2|2", "break": "|||08:55-09:40||",
		"load_2": "|140|180||150|", "pickup": "|4|0||0|", "load_2_unit": "kg|kg|kg|kg|kg|kg", "driver": "Ana|Ana|Ana|Ana|Ana|Ana",
	} {
		if got, all := csvColumn(t, routes, header), csvColumn(t, report, header); got != want || !strings.HasPrefix(all, want) {
			t.Errorf("%s is %s, and in the report %s; want %s", header, got, all, want)
		}
	}
	if got := csvColumn(t, routes, "cancelled"); got != "||yes|||" {
		t.Errorf("cancelled is %s", got)
	}
	app.Get("/api/v1/plans/1").Expect(http.StatusOK, `"load_units":["crates","kg"]`, `"trips":[["K1","K2"],["K3"]]`, `"driver":"Ana"`)
	app.Get(urls.Sheet(1, 0)).Expect(http.StatusOK, "Order 1002 · chilled · cancelled")
}

func TestASweepKeepsTheRulesAtEveryValue(t *testing.T) {
	t.Parallel()
	app := bakeryDay(t)
	planDayOne(t, app, "dmax", "60").Follow("Sweep Dmax").Submit("Start the sweep", "values", "45, 60", "seconds", "0.1").Expect(http.StatusOK)

	var valid []fleet.Metres
	apptest.Eventually(t, "the sweep", func() bool { return !must(app.Sweeps.Get(t.Context(), 1)).State.Active() })
	for _, value := range must(app.Sweeps.Get(t.Context(), 1)).Values {
		if value.Status.Valid() {
			valid = append(valid, value.Dmax)
			app.Get(urls.Plan(value.PlanID)).Expect(http.StatusOK, "74.0 km", "2 trips", "Break 08:55–09:40")
		}
	}

	// Van 1's two trips take 50 km, and no other van may carry chilled goods.
	if want := []fleet.Metres{50_000, 60_000}; !slices.Equal(valid, want) {
		t.Errorf("the valid values are %v, want %v", valid, want)
	}
	app.Get(urls.Sweep(1)).Expect(http.StatusOK, "50 km")
}
