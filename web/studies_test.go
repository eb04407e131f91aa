package web_test

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// roadToStudy has customers 10, 20 and 30 km along one road, each with a vanload. The three days from 2 March 2026 go ever farther.
func roadToStudy(t *testing.T, vehicles string, options ...apptest.Option) *apptest.App {
	app := apptest.Start(t, options...)
	for _, step := range [][2]string{
		{"", `{"ref": "DEP", "name": "Yard", "time_zone": "UTC"}`},
		{"/1/vehicles", vehicles},
		{"/1/orders", "id,name,date,load\nA,Anna,2026-03-02,1\nA,Anna,2026-03-03,1\nB,Bert,2026-03-03,1\nA,Anna,2026-03-04,1\nC,<b>Cleo</b>,2026-03-04,1\n"},
		{"/1/matrices?unit=km", ",DEP,A,B,C\nDEP,0,10,20,30\nA,10,0,10,20\nB,20,10,0,10\nC,30,20,10,0\n"},
	} {
		kind := "text/csv"
		if step[0] == "" {
			kind = "application/json"
		}
		if answer := app.Do(http.MethodPost, "/api/v1/depots"+step[0], kind, strings.NewReader(step[1])); answer.Status >= http.StatusBadRequest {
			t.Fatalf("%s: %s", step[0], answer.Body)
		}
	}
	return app
}

const twoDiesels = "name,type,capacity,cost_per_km\nBlue,Diesel,1,2\nRed,Diesel,1,2\n"

func endedStudy(t *testing.T, app *apptest.App, id int64) *apptest.Page {
	t.Helper()
	apptest.Eventually(t, "the study to end", func() bool { return !must(app.Studies.Get(t.Context(), id)).Study.Active() })
	return app.Get(urls.Study(id))
}

func TestAStudyOfANewTypeSaysWhatItReplacesAndOpensItsPlans(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, twoDiesels)
	form := app.Get(urls.Studies(1)).Expect(http.StatusOK, "Diesel alone (you own 2)")
	if filled := form.Form("Start the study"); filled.Get("from") != "2026-03-02" || filled.Get("to") != "2026-03-04" || filled.Get("values") != "20, 30, 40, 50, 60, 70, 80" {
		t.Errorf("the form is filled in as %v", filled)
	}
	form.Submit("Start the study", "type", "new", "name", "E-van", "distance_cost", "1", "replaces", "1", "values", "25, 50, 75", "reserve", "20")
	page := endedStudy(t, app, 1).Expect(http.StatusOK,
		"With 75 km, all 3 days fit. With 50 km, 2 do, and on the other a customer is out of reach.",
		"With 75 km, E-van can replace every Diesel, which costs 160 less over the 3 days. With 50 km it can replace 1, which costs 80 less.",
		"The fleet today: 2 × Diesel (holds 1, 2.00 per km and 0.00 a day). New: E-van (holds 1, 1.00 per km and 0.00 a day).",
		"<b>Cleo</b> (C)", "that is proven")
	// With one E-van of 40 km, it drives 20, 40 and 20 km at half the diesel's cost.
	if row := page.Text("#study-replacement tbody tr:nth-child(2)"); strings.ReplaceAll(row, " ", "") != "50km1of21day160km24050%80less" {
		t.Errorf("the replacement at 50 km reads %q", row)
	}
	if table := string(app.Get("/studies/1/table").Body); !strings.Contains(table, "50,40,3,2,0,2,,,,,1,160,240,-80,road\r\n75,60,3,3,0,2,2,160,160,100,2,160,160,-160,road") {
		t.Errorf("the table is\n%s", table)
	}
	app.Get("/studies/1/table?format=xlsx").Expect(http.StatusOK)
	app.Get("/studies/1/table?format=gpx").Expect(http.StatusUnprocessableEntity)

	if plans, _, err := app.Plans.List(t.Context(), fleet.PlanFilter{}); err != nil || len(plans) > 0 {
		t.Errorf("the history has %v (%v)", plans, err)
	}
	app.Get(urls.Plan(1)).Expect(http.StatusNotFound) // the first frozen day
	if _, err := app.Tracking.Mark(t.Context(), fleet.Mark{PlanID: 1, StopID: "A", Outcome: fleet.VisitDone}); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("marking a stop of a frozen day gave %v", err)
	}
	opened := app.Post("/studies/1/open", "cell", "2026-03-04 75000").Expect(http.StatusOK, "Dmax 75 km (study)", "E-van 2", "60.0 km")
	if again := app.Post("/studies/1/open", "cell", "2026-03-04 75000"); again.Path != opened.Path {
		t.Errorf("the cell opened as %s and then as %s", opened.Path, again.Path)
	}
	opened.Expect(http.StatusOK, "Uses 2 vehicles that the depot does not have")
	opened.Follow("The study").Expect(http.StatusOK, "How many can be replaced?")
	asked := opened.Submit("Publish")
	if asked.Find("#unowned").Length() != 1 || asked.Form("Publish anyway").Get("accept") != string(fleet.UsesUnowned) {
		t.Errorf("publishing did not ask: %s", asked.Text("main"))
	}
	app.Post("/studies/1/open", "cell", "2026-03-04 50000").Expect(http.StatusOK, "Cleo")
	app.Post("/studies/1/open", "cell", "2026-03-04 1").Expect(http.StatusNotFound)

	page.Submit("Delete the study").Expect(http.StatusOK, "is deleted")
	if left := dbtest.Value[int](t, app.DB, `select (select count(*) from plans) + (select count(*) from study_plans)`); left != 0 {
		t.Errorf("%d rows are left", left)
	}
}

func TestAPlanWithAnExtraVehicleIsPublishedOnceThatIsConfirmed(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, "name,type,capacity\nBlue,Van,1\n")
	app.Get(urls.NewStudy(1)).Submit("Start the study", "values", "60")
	endedStudy(t, app, 1)
	app.Post("/studies/1/open", "cell", "2026-03-02 60000").Submit("Publish").Expect(http.StatusOK, "Driver sheets", "Published")
	published := app.Post("/studies/1/open", "cell", "2026-03-03 60000").Submit("Publish").Submit("Publish anyway")
	published.Expect(http.StatusOK, "Confirmed despite vehicles that the depot does not have", "Extra Van 1")

	opened := must(app.Plans.Get(t.Context(), dbtest.Value[int64](t, app.DB, `select max(id) from plans`)))
	child := must(app.DB.CreatePlan(t.Context(), fleet.Plan{DayID: opened.DayID, ParentID: opened.ID, Origin: fleet.FromEdit, Input: opened.Input}))
	must(0, app.DB.SaveResult(t.Context(), child, opened.Input, *opened.Result))
	must(0, app.Studies.Delete(t.Context(), 1))
	if asked := app.Get(urls.Plan(child)).Expect(http.StatusOK, "Uses 1 vehicle that the depot does not have"); strings.Contains(asked.Text("main"), "The study") {
		t.Error("the plan leads to a study that is deleted")
	}
	if concerns := must(app.Plans.Details(t.Context(), child)).Concerns(); !slices.Contains(concerns, fleet.UsesUnowned) {
		t.Errorf("once the study is deleted, the concerns are %v", concerns)
	}
}

func TestAStudyIsStoppedTakenUpAndExtended(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, twoDiesels, withIdleWorkers)
	running := app.Get(urls.NewStudy(1)).Submit("Start the study", "to", "2026-03-03", "values", "30").Expect(http.StatusOK, "0 of 2 days finished")
	stopped := running.Submit("Stop and keep the results").Expect(http.StatusOK, "2 of the 2 days are not finished")
	dbtest.Exec(t, app.DB, `update orders set load = 5e6`) // the study has its own copy
	stopped.Submit("Plan the remaining days")
	dbtest.Exec(t, app.DB, `update orders set load = 1e6 where day_id in (select id from days where date = '2026-03-04')`)
	app.StartWorkers(t)

	page := endedStudy(t, app, 1).Expect(http.StatusOK, "Even with 30 km, only 1 of the 2 days fits")
	page.Submit("Extend the study").Expect(http.StatusUnprocessableEntity, "Enter a Dmax to add")
	page.Submit("Extend the study", "values", "1:50:1, 51").Expect(http.StatusUnprocessableEntity, "at most 50")
	page.Submit("Extend the study", "values", "40, 60", "to", "2026-03-31")
	endedStudy(t, app, 1).Expect(http.StatusOK, "With 60 km, all 3 days fit. With 40 km, 2 do")
	app.Get(urls.Studies(1)).Expect(http.StatusOK, "Mon 2 Mar 2026 to Wed 4 Mar 2026", "Finished")
}

func TestTheFormOfAStudyNamesWhatIsWrong(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, twoDiesels, withIdleWorkers)
	form := app.Get(urls.NewStudy(1))
	for fault, fields := range map[string][]string{
		"is before the first day":           {"to", "2026-03-01"},
		"has orders. Choose other dates":    {"from", "2026-04-01", "to", "2026-04-30"},
		"Diesel cannot replace itself":      {"type", "1", "replaces", "1"},
		"Give 1 to 2.":                      {"type", "new", "name", "E", "replaces", "1", "count", "3"},
		"Enter a name for the new type":     {"type", "new"},
		"Enter what one E holds":            {"type", "new", "name", "E", "day_cost", "90"},
		"Enter what one E costs":            {"type", "new", "name", "E", "capacity", "1"},
		"has a type Diesel already":         {"type", "new", "name", "diesel", "capacity", "5"},
		"The depot no longer has that type": {"type", "9"},
		"95":                                {"reserve", "95"},
	} {
		form.Submit("Start the study", fields...).Expect(http.StatusUnprocessableEntity, fault)
	}
	dbtest.Exec(t, app.DB, `
		with added as (insert into days (depot_id, date) select 1, '2020-01-01'::date + n from generate_series(0, 400) n returning id)
		insert into orders (day_id, customer_id, load, service_s, window_from, window_to, note) select id, 1, 0, 0, 0, 0, '' from added`)
	form.Submit("Start the study", "from", "2020-01-01").Expect(http.StatusUnprocessableEntity, "More than 400")
	app.Get(urls.Study(1)).Expect(http.StatusNotFound)
}

func TestAStudyKeepsReloadsAndItsMatrixAndForgetsAnErasedCustomer(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, "name,type,capacity\nBlue,Van,1\n")
	dbtest.Exec(t, app.DB, `update vehicle_types set trips = 2`)
	post := func(path, body string, status int) (study api.Study) {
		app.Do(http.MethodPost, "/api/v1/studies"+path, "application/json", strings.NewReader(body)).Expect(status).JSON(&study)
		return study
	}
	const march = `{"depot_id": 1, "from": "2026-03-01", "to": "2026-03-31", `
	app.Do(http.MethodPost, "/api/v1/studies", "application/json", strings.NewReader(march+`"type": "Vann"}`)).Expect(http.StatusUnprocessableEntity)
	post("", march+`"dmax": [60], "type": "van"}`, http.StatusAccepted)
	endedStudy(t, app, 1)
	post("/1/extend", `{"dmax": [80]}`, http.StatusAccepted)
	endedStudy(t, app, 1)
	study := post("/1/cancel", "", http.StatusOK)
	const want = "With 80 km, all 3 days fit. With 60 km, 2 do, and the other needs one more Van."
	if got := strings.Join(study.Answer, " "); got != want || study.State != fleet.Done || study.Values[0].Days[2].Extra != 1 {
		t.Errorf("got %+v", study)
	}

	app.Do(http.MethodPost, "/api/v1/depots/1/matrices?unit=km", "text/csv", strings.NewReader(",DEP,A,B,C\nDEP,0,1,2,3\nA,1,0,1,2\nB,2,1,0,1\nC,3,2,1,0\n"))
	if pruned := must(app.DB.DeleteUnusedMatrices(t.Context(), 1)); pruned != 0 {
		t.Errorf("%d matrices were pruned", pruned)
	}
	cleo := dbtest.Value[int64](t, app.DB, `select id from customers where ref = 'C'`)
	dbtest.Exec(t, app.DB, `update study_days set state = 'running'`)
	if _, refused := errors.AsType[fleet.Conflict](app.Records.EraseCustomer(t.Context(), cleo, "C")); !refused {
		t.Error("the customer was erased, though a day's search may yet save their details")
	}
	dbtest.Exec(t, app.DB, `update study_days set state = 'done'`)
	must(0, app.Records.EraseCustomer(t.Context(), cleo, "C"))
	var plan export.Plan
	whole := app.Get("/api/v1/studies/1/plan?date=2026-03-04&dmax=80").Expect(http.StatusOK)
	if whole.JSON(&plan); len(plan.Routes) != 1 || len(plan.Routes[0].Trips) != 2 || plan.Distance != 80 {
		t.Errorf("got %+v", plan)
	}
	if all := fmt.Sprintf("%s%s%s", whole.Body, app.Get("/api/v1/studies/1").Body, app.Get("/studies/1").Body); strings.Contains(all, "Cleo") {
		t.Error("the erased customer is still named")
	}
	post("/1/delete", "", http.StatusOK)
	if pruned := must(app.DB.DeleteUnusedMatrices(t.Context(), 1)); pruned != 1 {
		t.Errorf("%d matrices were pruned once the study was gone", pruned)
	}
}

func TestADayThatCannotBePlannedFailsAlone(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, twoDiesels)
	app.Do(http.MethodPost, "/api/v1/depots/1/orders", "text/csv", strings.NewReader("id,name,date\nZ,Zoe,2026-03-05\n"))
	app.Get(urls.NewStudy(1)).Submit("Start the study", "values", "60")
	endedStudy(t, app, 1).Expect(http.StatusOK, "Thu 5 Mar 2026 could not be planned", "Zoe", "With 60 km, all 3 planned days fit.")
	if err := app.Records.EraseCustomer(t.Context(), dbtest.Value[int64](t, app.DB, `select id from customers where ref = 'Z'`), "Z"); err != nil {
		t.Fatal(err)
	}
	if page := app.Get("/studies/1"); strings.Contains(string(page.Body), "Zoe") {
		t.Error("the failure still names the erased customer")
	}
}

func TestASweepVariesOneTypeAlone(t *testing.T) {
	t.Parallel()
	app := roadToStudy(t, "name,type,capacity,dmax_km,cost_per_km\nBlue,Diesel,1,,2\nGreen,Electric,1,15,1\n", withIdleWorkers)
	day := dbtest.Value[int64](t, app.DB, `select id from days where date = '2026-03-04'`)
	app.Get(urls.NewSweep(day)).Submit("Start the sweep", "type", "Electric", "values", "10, 30, 70", "objective", "cost")
	dbtest.Exec(t, app.DB, `update plans set seconds = 0, iterations = 200`) // a busy machine would run out of time before the proofs
	app.StartWorkers(t)
	apptest.Eventually(t, "the sweep to end", func() bool { return !must(app.Sweeps.Get(t.Context(), 1)).State.Active() })
	var got []string
	for _, value := range must(app.Sweeps.Get(t.Context(), 1)).Values {
		if value.Status.Valid() {
			got = append(got, fmt.Sprint(value.Dmax/1000, ":", value.KPIs.Cost))
		}
	}
	if fmt.Sprint(got) != "[20:140 30:140 60:100 70:100]" {
		t.Errorf("valid values and their costs: %v", got)
	}
	page := app.Get(urls.Sweep(1)).Expect(http.StatusOK, "With a Dmax of 20 km for Electric the day fits", "Every step is proven.")
	page.Follow("30 km").Expect(http.StatusOK, "Electric at 30 km (sweep)")

	// A row that stood for a step goes once no step lies there.
	dbtest.Exec(t, app.DB, `update sweep_values set at_step = true where dmax = 30000`)
	page.Submit("Add values", "values", "80")
	apptest.Eventually(t, "the sweep to end", func() bool { return !must(app.Sweeps.Get(t.Context(), 1)).State.Active() })
	if app.Get(urls.Sweep(1)).Find("#dmax-30").Length() != 0 {
		t.Error("the row of an old step stays")
	}
}

// studyTheDemo ends by taking the demo's month away again, so that the next day is day 2.
func (d *doubleClicker) studyTheDemo() {
	from := dbtest.Value[string](d.t, d.app.DB, `select max(date)::text from days where id > 1`)
	d.send("/depots/1/studies/new", "/depots/1/studies/new", "from", from, "values", "60", "seconds", "0.05")
	d.send("/studies/1", "/studies/1/extend", "values", "70")
	d.send("/studies/1", "/studies/1/open")
	d.send("/studies/1", "/studies/1/delete")
	dbtest.Exec(d.t, d.app.DB, `delete from days where id > 1; alter table days alter id restart with 2`)
}

func TestTheDemoHasAMonthToStudyOnItsStreets(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, withIdleWorkers)
	must(app.Demo.Load(t.Context()))
	app.Get(urls.Studies(1)).Submit("Start the study").Expect(http.StatusOK, "0 of 21 days finished")
	dbtest.Exec(t, app.DB, `update plans set iterations = 300 where day_id is null`)
	app.StartWorkers(t)
	page := endedStudy(t, app, 1).Expect(http.StatusOK, "all 21 days fit", "Customers who need the most range")
	if s := must(app.Studies.Get(t.Context(), 1)); s.Estimated || s.Rows[0].Fit == s.Planned {
		t.Errorf("the demo's values must begin where days do not fit, on real streets: %+v", s.Rows)
	}
	if err := app.DB.DeleteUnusedMapMatrices(t.Context(), 0); err != nil {
		t.Fatal(err)
	}
	page.SubmitTo("/studies/1/open").Expect(http.StatusOK, "(study)")
}
