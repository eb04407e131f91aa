package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	northDepot  = `{"ref": "D", "name": "North", "lat": 50.87, "lon": 4.35}`
	threeOrders = `[{"id": "0012", "lat": 50.85, "lon": 4.35, "load": 1}, {"id": "B", "lat": 50.84, "lon": 4.37, "load": 1},
		{"id": "C", "lat": 50.91, "lon": 4.33, "load": 1}]`
)

var (
	apiDate    = fleet.DateOf(time.Now()).String()
	dayOrders  = "/depots/1/orders?date=" + apiDate
	planTheDay = planWith("")
)

// planWith returns a request for the day of apiDay with further members, each after a comma.
func planWith(members string) string {
	return fmt.Sprintf(`{"depot_id": 1, "date": %q%s}`, apiDate, members)
}

// apiDay starts an application whose depot 1 has three orders, and neither vehicles nor a matrix.
func apiDay(t *testing.T, options ...apptest.Option) *apptest.App {
	t.Helper()
	app := apptest.Start(t, append([]apptest.Option{briefSearches}, options...)...)
	postJSON(app.Client, "/depots", northDepot).Expect(http.StatusCreated)
	postJSON(app.Client, dayOrders, threeOrders).Expect(http.StatusOK)
	return app
}

func postJSON(client *apptest.Client, path, body string) *apptest.Page {
	return client.Do(http.MethodPost, "/api/v1"+path, "application/json", strings.NewReader(body))
}

func answered[T any](t *testing.T, page *apptest.Page, status int) (body T) {
	t.Helper()
	if page.Status != status {
		t.Fatalf("%s answered %d, want %d: %s", page.Path, page.Status, status, page.Body)
	}
	if kind := page.Header.Get("Content-Type"); (kind == "application/problem+json") != (status >= http.StatusBadRequest) {
		t.Errorf("%s answered %d as %s", page.Path, status, kind)
	}
	page.JSON(&body)
	return body
}

func awaitState(t *testing.T, app *apptest.App, path string, want fleet.State) {
	t.Helper()
	var job struct{ State fleet.State }
	apptest.Eventually(t, path+" to end", func() bool {
		app.Get("/api/v1" + path).Expect(http.StatusOK).JSON(&job)
		return !job.State.Active()
	})
	if job.State != want {
		t.Fatalf("%s ended as %s, want %s", path, job.State, want)
	}
}

func finishedAPIPlan(t *testing.T, app *apptest.App, request string) api.Plan {
	t.Helper()
	page := postJSON(app.Client, "/plans", request)
	path := fmt.Sprintf("/plans/%d", answered[api.PlanSummary](t, page, http.StatusAccepted).ID)
	awaitState(t, app, path, fleet.Done)
	return answered[api.Plan](t, app.Get(page.Header.Get("Location")), http.StatusOK)
}

func TestAPlanBasedOnAnotherKeepsWhatIsNotChosenAnew(t *testing.T) {
	t.Parallel()
	app := apiDay(t)
	first := finishedAPIPlan(t, app, planWith(`, "dmax": 30, "capacity": 2`))
	if len(first.Routes) != 2 || !first.Estimated {
		t.Fatalf("three loads in vehicles for two gave %+v, want two estimated routes", first.Result)
	}
	postJSON(app.Client, dayOrders, `[{"id": "B"}]`).Expect(http.StatusOK)

	for _, tc := range []struct {
		request string
		dmax    float64
		stops   int
		routes  int
	}{
		{`{"based_on": 1, "dmax": 60, "seconds": 5}`, 60, 3, 2},
		{`{"based_on": 1, "capacity": 1}`, 30, 3, 3},
		{`{"based_on": 1, "dmax": null}`, 0, 3, 2},
		{planWith(`, "based_on": 1`), 30, 1, 1},
		{planTheDay, 0, 1, 1},
	} {
		plan := finishedAPIPlan(t, app, tc.request)
		stops, dmax := 0, 0.0
		for _, route := range plan.Routes {
			stops += len(route.Stops)
		}
		if plan.Dmax != nil {
			dmax = *plan.Dmax
		}
		if dmax != tc.dmax || stops != tc.stops || len(plan.Routes) != tc.routes {
			t.Errorf("%s gave Dmax %g and %d stops on %d routes, want %+v", tc.request, dmax, stops, len(plan.Routes), tc)
		}
	}
}

func TestDistancesAreInTheDepotsUnit(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	postJSON(app.Client, "/depots", `{"ref": "D", "name": "West", "lat": 50.87, "lon": 4.35, "unit": "mi"}`).Expect(http.StatusCreated)
	postJSON(app.Client, dayOrders, threeOrders).Expect(http.StatusOK)

	plan := answered[api.PlanSummary](t, postJSON(app.Client, "/plans", planWith(`, "dmax": 30`)), http.StatusAccepted)
	saved, err := app.Plans.Summary(t.Context(), plan.ID)
	if err != nil || saved.Settings.Dmax != 48_280 || *plan.Dmax != 30 || plan.Unit != fleet.Mile {
		t.Errorf("30 miles were saved as %d m (%v) and answered as %g %s", saved.Settings.Dmax, err, *plan.Dmax, plan.Unit)
	}
}

func TestPagesDoNotShiftWhenRecordsAreAdded(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	for _, list := range []struct {
		path, request string
		saved         int
	}{{"/plans", planTheDay, 0}, {"/depots", northDepot, 1}} {
		add := func(i int) {
			body := strings.Replace(list.request, "North", fmt.Sprint("Depot ", i), 1)
			if page := postJSON(app.Client, list.path, body); page.Status >= http.StatusBadRequest {
				t.Fatalf("%s", page.Body)
			}
		}
		for i := list.saved; i < 4; i++ {
			add(i)
		}
		var ids []int64
		for next := "/api/v1" + list.path + "?limit=2"; next != ""; {
			page := answered[struct {
				Plans, Depots []struct{ ID int64 }
				Next          string
			}](t, app.Get(next), http.StatusOK)
			for _, item := range append(page.Plans, page.Depots...) {
				ids = append(ids, item.ID)
			}
			next = page.Next
			add(10 + len(ids))
		}
		if !slices.Equal(ids, []int64{4, 3, 2, 1}) {
			t.Errorf("the pages of %s hold %v", list.path, ids)
		}
	}
	for _, filter := range []string{"depot_id=2", "date=2001-01-01", "published=true"} {
		app.Get("/api/v1/plans?"+filter).Expect(http.StatusOK, `{"plans":[]}`)
	}
}

func TestAQueuedPlanOrSweepCanBeCancelled(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	postJSON(app.Client, "/plans", planTheDay).Expect(http.StatusAccepted, `"state":"queued"`)
	sweep := answered[api.Sweep](t, postJSON(app.Client, "/sweeps", planTheDay), http.StatusAccepted)
	if len(sweep.Plans) < 2 || sweep.Plans[0].Dmax >= sweep.Plans[1].Dmax {
		t.Errorf("a sweep without values has %+v, want a rising range", sweep.Plans)
	}
	for range 2 {
		postJSON(app.Client, "/plans/1/cancel", "").Expect(http.StatusOK, `"state":"cancelled"`)
		if sweep := answered[api.Sweep](t, postJSON(app.Client, "/sweeps/1/cancel", ""), http.StatusOK); sweep.State != fleet.Cancelled {
			t.Errorf("the sweep is %s", sweep.State)
		}
	}
	answered[api.Problem](t, app.Get("/api/v1/plans/1/routes"), http.StatusConflict)
	answered[api.Problem](t, postJSON(app.Client, "/plans/1/publish", ""), http.StatusConflict)
}

func TestPublishingNeedsConcernsAcceptedAndThePublishedPlanNamed(t *testing.T) {
	t.Parallel()
	app := apiDay(t)
	finishedAPIPlan(t, app, planWith(`, "dmax": 1`))
	finishedAPIPlan(t, app, planTheDay)

	problem := answered[api.Problem](t, postJSON(app.Client, "/plans/1/publish", ""), http.StatusConflict)
	if !slices.Equal(problem.Concerns, []fleet.Concern{fleet.HasViolations}) {
		t.Fatalf("the refusal is %+v, want the concern of violations", problem)
	}
	postJSON(app.Client, "/plans/1/publish", `{"accept": ["violations"]}`).Expect(http.StatusOK, `"published":true`)
	postJSON(app.Client, "/plans/2/publish", "").Expect(http.StatusConflict, "(plan 1) for this day")
	postJSON(app.Client, "/plans/2/publish", `{"replaces": 1}`).Expect(http.StatusOK, `"published":true`)
	app.Get("/api/v1/plans/1").Expect(http.StatusOK, `"published":false`)

	for format, kind := range map[string]string{"csv": "text/csv", "xlsx": "spreadsheetml", "gpx": "gpx+xml", "geojson": "geo+json"} {
		file := app.Get("/api/v1/plans/2/routes?route=1&format=" + format)
		if !strings.Contains(file.Header.Get("Content-Type"), kind) || !strings.Contains(file.Header.Get("Content-Disposition"), "."+format) {
			t.Errorf("%s came as %d %v", format, file.Status, file.Header)
		}
	}
}

func TestEveryRefusalIsAProblemThatPlacesItsFault(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages, func(c *apptest.Config) { c.Jobs.QueueLimit = 1 })
	postJSON(app.Client, "/plans", planTheDay).Expect(http.StatusAccepted)

	for _, tc := range []struct {
		request, body string
		status        int
		field         string
	}{
		{"GET /nothing", "", 404, ""},
		{"GET /plans/99", "", 404, ""},
		{"GET /plans/first", "", 404, ""},
		{"GET /sweeps/99", "", 404, ""},
		{"DELETE /plans/1", "", 405, ""},
		{"GET /plans?limit=0", "", 422, "limit"},
		{"GET /plans/1/routes?format=pdf", "", 422, "format"},
		{"POST /plans", "", 400, ""},
		{"POST /plans", `{"based_on": 1`, 400, ""},
		{"POST /plans", `{}`, 422, ""},
		{"POST /plans", `{"based_on": 99}`, 422, "based_on"},
		{"POST /plans", `{"based_on": 1, "dmax": 0}`, 422, "dmax"},
		{"POST /plans", `{"based_on": 1, "dmax": "far"}`, 422, "dmax"},
		{"POST /plans", `{"based_on": 1, "dmx": 5}`, 422, "dmx"},
		{"POST /plans", `{"based_on": 1, "seconds": 1e9}`, 422, "seconds"},
		{"POST /plans", `{"depot_id": 1, "date": "2001-01-01"}`, 422, "date"},
		{"POST /plans", `{"based_on": 1}`, 429, ""},
		{"POST /sweeps", `{"based_on": 1, "dmax": [10, -1]}`, 422, "dmax[1]"},
		{"POST /depots", `{"ref": "E", "name": "East", "time_zone": "Mars"}`, 422, "time_zone"},
		{"POST /depots", `{"ref": "E", "name": "East", "opens": "soon"}`, 422, "opens"},
		{"POST /depots/99/orders", threeOrders, 404, ""},
		{"POST /depots/1/orders?dat=2001-01-01", threeOrders, 422, "dat"},
		{"POST /depots/1/orders?column=Pallets", threeOrders, 422, "column"},
		{"POST /depots/1/orders", `[]`, 422, ""},
		{"POST /depots/1/orders", `{"id": "A"}`, 422, ""},
		{"POST /depots/1/orders", `[null]`, 422, "[0]"},
		{"POST /depots/1/orders", `[{"id": 12}]`, 422, "[0].id"},
		{"POST /depots/1/orders", `[{"id": "A", "note": "two\nlines"}, {"id": "F", "lat": 148.2, "lon": 4}]`, 422, "[1].lat"},
		{"POST /depots/1/vehicles", `[{"name": "Van", "capacity": -1}]`, 422, "[0].capacity"},
		{"POST /depots/1/matrices", `{"ids": ["D", "B"], "distances": [[0, 1], [1, 0]]}`, 422, "unit"},
	} {
		t.Run(tc.request+" "+tc.body, func(t *testing.T) {
			method, path, _ := strings.Cut(tc.request, " ")
			page := apptest.NewClient(t, app.URL).Do(method, "/api/v1"+path, "application/json", strings.NewReader(tc.body))
			problem := answered[api.Problem](t, page, tc.status)
			if problem.Status != tc.status || problem.Title == "" || problem.Detail == "" ||
				tc.field != "" && (len(problem.Errors) == 0 || problem.Errors[0].Field != tc.field) {
				t.Errorf("got %s, want a problem at %q", page.Body, tc.field)
			}
			if tc.status == http.StatusTooManyRequests && page.Header.Get("Retry-After") == "" {
				t.Error("it does not say when to try again")
			}
		})
	}
	answered[api.Problem](t, app.Post("/api/v1/plans", "based_on", "1"), http.StatusUnsupportedMediaType)
}
