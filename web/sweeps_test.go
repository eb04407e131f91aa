package web_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	application "github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// townToSweep starts an application whose day 1 is a generated town with roads and costs. Its database
// counts in the table worsened every commit after which a sweep shows a worse plan at a larger Dmax.
func townToSweep(t *testing.T, stops int, options ...apptest.Option) *apptest.App {
	app, town, ctx := apptest.Start(t, options...), demo.City(stops, 1), t.Context()
	depot := must(app.Records.CreateDepot(ctx, town.Depot))
	var customers []int64
	for _, customer := range town.Customers {
		customer.DepotID, customer.Usual.Window = depot, fleet.Window{}
		customers = append(customers, must(app.Records.CreateCustomer(ctx, customer)))
	}
	day := must(app.Records.Day(ctx, must(app.Records.OpenDay(ctx, depot, fleet.Date{Year: 2026, Month: 3, Day: 2}))))
	if err := app.Records.AddOrders(ctx, day.ID, day.Version, customers); err != nil {
		t.Fatal(err)
	}
	must(app.Distances.UploadMatrix(ctx, distances.MatrixUpload{
		DepotID: depot, Options: matrixfile.Options{Unit: fleet.Metre},
		Distances: distances.MatrixFile{Name: "roads.csv", Body: bytes.NewReader(town.MatrixCSV())},
	}))

	dbtest.Exec(t, app.DB, `
		create table worsened (dmax bigint);
		create view shown as
			select v.sweep_id, v.dmax, case when p.state = 'done' then p.status in ('optimal', 'feasible') else p.progress_valid end as valid,
				case when p.state = 'done' then p.distance else p.progress_distance end as distance
			from sweep_values v join plans p on p.id = v.plan_id
			where p.state = 'done' or p.state = 'running' and p.progress_vehicles > 0;
		create function watch() returns trigger language plpgsql as $$ begin
			insert into worsened select b.dmax from shown a join shown b on a.sweep_id = b.sweep_id and a.dmax < b.dmax
			where a.valid and (not b.valid or b.distance > a.distance);
			return null;
		end $$;
		create constraint trigger watch after insert or update on plans initially deferred for each row execute function watch()`)
	return app
}

func withIdleWorkers(config *apptest.Config) { config.NoWorkers = true }

// startWorkers runs the jobs of an application that was started withIdleWorkers.
func startWorkers(t *testing.T, app *apptest.App) (shutDown func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var workers sync.WaitGroup
	workers.Go(func() { _ = app.Jobs.Work(ctx) })
	shutDown = func() { cancel(); workers.Wait() }
	t.Cleanup(shutDown)
	return shutDown
}

// sweepOneAt waits for sweep 1 to reach a state, and checks that it has never shown a worse plan at a larger Dmax.
func sweepOneAt(t *testing.T, app *apptest.App, state fleet.State) fleet.Sweep {
	t.Helper()
	var sweep fleet.Sweep
	apptest.Eventually(t, "the sweep to be "+string(state), func() bool {
		sweep = must(app.Sweeps.Get(t.Context(), 1))
		return sweep.State == state || sweep.State == fleet.Failed
	})
	if sweep.State != state {
		t.Fatalf("the sweep failed: %s", sweep.Failure)
	}
	if n := dbtest.Value[int](t, app.DB, `select count(*) from worsened`); n > 0 {
		t.Errorf("%d times so far, a larger Dmax showed a worse plan", n)
	}
	return sweep
}

// sweepOf starts a sweep of day 1 with a fixed amount of search.
func sweepOf(t *testing.T, app *apptest.App, iterations int, km ...fleet.Metres) {
	request := fleet.SweepRequest{PlanRequest: fleet.PlanRequest{DayID: 1, Fleet: &fleet.FleetChoice{}, Settings: fleet.Settings{Iterations: iterations}}}
	for _, value := range km {
		request.Values = append(request.Values, 1000*value)
	}
	must(app.Sweeps.Start(t.Context(), request))
}

func askedValues(sweep fleet.Sweep) (values []string) {
	for _, value := range sweep.Values {
		if !value.AtStep {
			values = append(values, fmt.Sprint(value.Dmax/1000, " ", value.State))
		}
	}
	return values
}

func TestTheFilledInFormSweepsADayIntoOrdinaryPlans(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 14)
	form := app.Get(urls.NewSweep(1)).Expect(http.StatusOK, "The farthest stop")
	offered := strings.Split(form.Find("[name=values]").AttrOr("value", ""), ", ")
	form.Submit("Start the sweep", "seconds", "0.1")
	if again := form.Submit("Start the sweep", "seconds", "0.1"); again.Path != "/sweeps/1" {
		t.Errorf("the form sent twice led to %s", again.Path)
	}

	sweep := sweepOneAt(t, app, fleet.Done)
	if asked := askedValues(sweep); len(asked) != len(offered) || len(asked) < 5 {
		t.Fatalf("values %v for the range %v", asked, offered)
	}
	for _, value := range sweep.Values {
		if plan := must(app.Plans.Get(t.Context(), value.PlanID)); plan.Result == nil || plan.Input.Settings.Dmax != value.Dmax || plan.SweepID != 1 {
			t.Errorf("at %d m the plan is %+v", value.Dmax, plan.Summary())
		}
	}
	page := app.Get("/sweeps/1").Expect(http.StatusOK, "Finished", "nothing more is gained", "Cheapest")
	if points := page.Find("a.chart-point[href^='/plans/']").Length(); points < len(offered) {
		t.Errorf("%d points for %d values", points, len(offered))
	}

	table := must(csv.NewReader(strings.NewReader(strings.TrimPrefix(string(app.Get("/sweeps/1/table.csv").Body), "\uFEFF"))).ReadAll())
	cheapest, k := table[1+fleet.Cheapest(sweep.Values)], sweep.Values[fleet.Cheapest(sweep.Values)].KPIs
	cell := func(column string) string { return cheapest[slices.Index(table[0], column)] }
	if len(table) != 1+len(sweep.Values) || cell("cheapest") != "yes" || cell("distance_km") != fleet.Kilometre.Exact(k.Distance) {
		t.Errorf("the table is %q", table)
	}
	var picture struct {
		Words []string `xml:"text"`
	}
	if err := xml.Unmarshal(app.Get("/sweeps/1/chart.svg").Body, &picture); err != nil || len(picture.Words) != len(sweep.Steps) {
		t.Errorf("the picture says %q, error %v", picture.Words, err)
	}
}

func TestBadValuesAreRefusedAtTheFieldAndNothingIsSaved(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 4, withIdleWorkers)
	form := app.Get(urls.NewSweep(1))
	for values, fault := range map[string]string{"20, far": `"far" is not a distance`, "0": "too small", "1:999:1": "at most 50"} {
		page := form.Submit("Start the sweep", "values", values).Expect(http.StatusUnprocessableEntity, fault)
		if kept := page.Find("[name=values][aria-invalid]").AttrOr("value", ""); kept != values {
			t.Errorf("the field holds %q, want %q", kept, values)
		}
	}
	if n := dbtest.Value[int](t, app.DB, `select (select count(*) from sweeps) + (select count(*) from plans)`); n != 0 {
		t.Errorf("%d rows were saved", n)
	}
	app.Get("/sweeps/1").Expect(http.StatusNotFound)
	app.Get(urls.NewSweep(2)).Expect(http.StatusNotFound)
}

func TestAValueCanBeRemovedFromASweepButNotTheLast(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 5)
	app.Get(urls.NewSweep(1)).Submit("Start the sweep", "values", "400:500:60", "seconds", "0.1").Expect(http.StatusOK, "ends at 460")
	sweepOneAt(t, app, fleet.Done)

	app.Get(urls.Sweep(1)).Submit("Remove Dmax 400 km").Expect(http.StatusOK, "is removed")

	if left := askedValues(sweepOneAt(t, app, fleet.Done)); !slices.Equal(left, []string{"460 done"}) {
		t.Errorf("the values are %v", left)
	}
	app.Post(urls.Sweep(1)+"/values/remove", "metres", "460000").Expect(http.StatusConflict, "at least one value")
}

func TestASweepSaysThatAVehiclesOwnDmaxStillApplies(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 4, withIdleWorkers)
	if err := app.Records.AddVehicles(t.Context(), 1, 2, fleet.VehicleType{Name: "Cargo bike", Limits: fleet.Limits{Dmax: 25_000}}); err != nil {
		t.Fatal(err)
	}
	const words = "own Dmax still applies where it is smaller: Cargo bike 25 km"
	app.Get(urls.NewSweep(1)).Expect(http.StatusOK, words).Submit("Start the sweep").Expect(http.StatusOK, words)
}

func TestExtendingASweepReplacesThePlansThatItBeatsAndLeavesThemAsTheyWere(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 20, withIdleWorkers)
	sweepOf(t, app, 1000, 40, 90)
	// A vehicle for every stop makes plans that any later search beats.
	dbtest.Exec(t, app.DB, `update plans set use_all_vehicles = true`)
	startWorkers(t, app)
	before := sweepOneAt(t, app, fleet.Done)
	dbtest.Exec(t, app.DB, `update plans set use_all_vehicles = false`)

	app.Get("/sweeps/1").Submit("Add values", "values", "").Expect(http.StatusUnprocessableEntity, "Enter at least one")
	app.Get("/sweeps/1").Submit("Add values", "values", "1, 35, 40, 60").Expect(http.StatusOK)
	after := sweepOneAt(t, app, fleet.Done)

	if got, want := askedValues(after), []string{"1 done", "35 done", "40 done", "60 done", "90 done"}; !slices.Equal(got, want) {
		t.Fatalf("values %q, want %q", got, want)
	}
	old := before.Values[slices.IndexFunc(before.Values, func(v fleet.SweepValue) bool { return v.Dmax == 90_000 })]
	now := after.Values[slices.IndexFunc(after.Values, func(v fleet.SweepValue) bool { return v.Dmax == 90_000 })]
	if now.PlanID == old.PlanID || now.KPIs.Distance >= old.KPIs.Distance {
		t.Errorf("at 90 km the poor plan %+v became %+v", old, now)
	}
	if kept := must(app.Plans.Summary(t.Context(), old.PlanID)); kept.KPIs != old.KPIs {
		t.Errorf("the replaced plan changed to %+v", kept.KPIs)
	}
	app.Get("/sweeps/1").Expect(http.StatusOK, "Impossible", "No valid plan")
}

func TestAStoppedSweepKeepsWhatItFoundAndCanBeTakenUpAgain(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 40)
	sweepOf(t, app, 1e9, 1, 500)
	apptest.Eventually(t, "progress", func() bool { return sweepOneAt(t, app, fleet.Running).Progress > 0 })
	app.Post("/sweeps/1/values", "values", "7").Expect(http.StatusUnprocessableEntity, "still running")

	app.Get("/sweeps/1").Submit("Stop and keep the results")
	if got, want := askedValues(sweepOneAt(t, app, fleet.Done)), []string{"1 cancelled", "500 done"}; !slices.Equal(got, want) {
		t.Fatalf("values %q, want %q", got, want)
	}

	dbtest.Exec(t, app.DB, `update plans set iterations = 10`)
	app.Get("/sweeps/1").Expect(http.StatusOK, "stopped early", "Not reached").Submit("Plan the values not reached")
	if got, want := askedValues(sweepOneAt(t, app, fleet.Done)), []string{"1 done", "500 done"}; !slices.Equal(got, want) {
		t.Errorf("values %q, want %q", got, want)
	}
}

func TestAQueuedSweepIsCancelledAtOnce(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 4, withIdleWorkers)
	sweepOf(t, app, 10, 30)
	app.Get("/sweeps/1").Expect(http.StatusOK, "Waiting for its turn").Submit("Stop and keep the results").Expect(http.StatusOK, "Stopped")
	if got := askedValues(sweepOneAt(t, app, fleet.Cancelled)); !slices.Equal(got, []string{"30 cancelled"}) {
		t.Errorf("values %q", got)
	}
}

func TestASweepOutlivesItsWorker(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 40, withIdleWorkers)
	sweepOf(t, app, 1e9, 40, 90)
	shutDown := startWorkers(t, app)
	sweepOneAt(t, app, fleet.Running)
	shutDown()

	dbtest.Exec(t, app.DB, `update plans set iterations = 10`)
	app.App = must(application.New(app.DB, application.Config{}))
	startWorkers(t, app)
	if sweep := sweepOneAt(t, app, fleet.Done); sweep.Stopped || !slices.Equal(askedValues(sweep), []string{"40 done", "90 done"}) {
		t.Errorf("stopped %t, values %q", sweep.Stopped, askedValues(sweep))
	}
}

func TestAWorkerThatWasThoughtDeadWritesNothingMore(t *testing.T) {
	t.Parallel()
	app := townToSweep(t, 40)
	sweepOf(t, app, 1e9, 500)
	apptest.Eventually(t, "progress", func() bool { return sweepOneAt(t, app, fleet.Running).Progress > 0 })

	must(app.DB.TakeSweep(t.Context(), 1))
	apptest.Eventually(t, "the first run to end", func() bool {
		return dbtest.Value[bool](t, app.DB, `select state = 'completed' from river_job where kind = 'sweep'`)
	})
	if got := askedValues(sweepOneAt(t, app, fleet.Running)); !slices.Equal(got, []string{"500 running"}) {
		t.Errorf("values %q", got)
	}
}

func TestASweepOfAPlanTellsWhatTenPercentLessCostsAgainstThatPlansDmax(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 12)
	planDayOne(t, app, "dmax", "36")
	form := app.Get(urls.PlanSweep(1)).Expect(http.StatusOK, "10% less is 32.4 km")
	if offered := strings.Split(form.Find("[name=values]").AttrOr("value", ""), ", "); !slices.Contains(offered, "32.4") || !slices.Contains(offered, "36") {
		t.Errorf("the values offered are %v, want the plan's Dmax and 10%% less among them", offered)
	}
	form.Submit("Start the sweep", "values", "28, 32.4, 36, 200", "seconds", "1")
	apptest.Eventually(t, "the sweep", func() bool { return !must(app.Sweeps.Get(t.Context(), 1)).State.Active() })

	page := app.Get(urls.Sweep(1)).Expect(http.StatusOK, "Against Dmax 36 km", "With 10% less Dmax", "At 32.4 km")
	values := must(app.Sweeps.Get(t.Context(), 1)).Values
	added := values[slices.IndexFunc(values, func(v fleet.SweepValue) bool { return v.Dmax == 32_400 })].KPIs.Distance -
		values[slices.IndexFunc(values, func(v fleet.SweepValue) bool { return v.Dmax == 36_000 })].KPIs.Distance
	wantKPI(t, page, "With 10% less Dmax", "+"+words.Distance(added, fleet.Kilometre))
	if onPhone := page.Text("#dmax-28 td:not(.wide-only) .narrow-only"); !strings.HasPrefix(onPhone, "+") {
		t.Errorf("a phone shows the difference as %q", onPhone)
	}
	for row, want := range map[string]string{"#dmax-28": "+", "#dmax-36": "As planned", "#dmax-200": "−"} {
		if got := page.Text(row); !strings.Contains(got, want) {
			t.Errorf("the row %s is %q, want %q in it", row, got, want)
		}
	}
}
