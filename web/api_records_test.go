package web_test

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const eastDepot = `{"ref": "E", "name": "East"}`

func TestCustomersAreListedInPagesWithoutTheArchivedOrOtherDepots(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	postJSON(app.Client, "/depots", eastDepot).Expect(http.StatusCreated)
	postJSON(app.Client, "/depots/2/customers", `[{"id": "elsewhere"}]`).Expect(http.StatusOK)
	postJSON(app.Client, "/depots/1/customers", `[{"id": "E"}]`).Expect(http.StatusOK)
	if err := app.Records.ArchiveCustomer(t.Context(), 2, true); err != nil {
		t.Fatal(err)
	}

	type customers struct {
		Customers []struct{ ID string }
		api.Page
	}
	first := answered[customers](t, app.Get("/api/v1/depots/1/customers?limit=2"), http.StatusOK)
	postJSON(app.Client, "/depots/1/customers", `[{"id": "meanwhile"}]`).Expect(http.StatusOK)
	last := answered[customers](t, app.Get(first.Next), http.StatusOK)

	var ids []string
	for _, customer := range slices.Concat(first.Customers, last.Customers) {
		ids = append(ids, customer.ID)
	}
	if !slices.Equal(ids, []string{"E", "C", "0012"}) || last.Next != "" {
		t.Errorf("the pages hold %q and lead on to %q", ids, last.Next)
	}
	answered[api.Problem](t, app.Get("/api/v1/depots/99/customers"), http.StatusNotFound)
}

func TestAListedCustomerIsWhatWasUploaded(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	postJSON(app.Client, "/depots", northDepot).Expect(http.StatusCreated)
	app.Get("/api/v1/depots/1/customers").Expect(http.StatusOK, `{"customers":[]}`)
	const upload = `[{"id": "0012", "name": "Bakery", "address": "1 Mill Lane", "lat": 50.85, "lon": 4.35, "load": 2.5,
		"service_min": 7.5, "window_start": "22:00", "window_end": "26:00", "note": "Side gate"}]`
	postJSON(app.Client, "/depots/1/customers", upload).Expect(http.StatusOK)

	var want any
	if err := json.Unmarshal([]byte(upload), &want); err != nil {
		t.Fatal(err)
	}
	listed := answered[map[string]any](t, app.Get("/api/v1/depots/1/customers"), http.StatusOK)
	if diff := cmp.Diff(want, listed["customers"]); diff != "" {
		t.Error(diff)
	}
}

func TestADepotEditChangesOnlyWhatItNamesOfTheVersionThatWasRead(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	edit := func(id, body string) *apptest.Page {
		return app.Do(http.MethodPatch, "/api/v1/depots/"+id, "application/json", strings.NewReader(body))
	}
	want := answered[api.Depot](t, postJSON(app.Client, "/depots",
		`{"ref": "D", "name": "North", "lat": 50.87, "lon": 4.35, "opens": "07:30", "closes": "18:00"}`), http.StatusCreated)

	edited := answered[api.Depot](t, edit("1", `{"version": 1, "name": "West", "opens": "", "closes": "26:00", "unit": "mi", "speed": 35}`), http.StatusOK)
	want.Version, want.Name, want.Opens, want.Closes, want.Unit, want.Speed = 2, "West", "", "26:00", fleet.Mile, 35
	if diff := cmp.Diff(want, edited); diff != "" {
		t.Error(diff)
	}

	for body, status := range map[string]int{
		`{"version": 1, "name": "Stale"}`: http.StatusConflict,
		`{"name": "Blind"}`:               http.StatusUnprocessableEntity,
		`{"version": 2, "name": " "}`:     http.StatusUnprocessableEntity,
		`{"version": 2, "lat": 51}`:       http.StatusUnprocessableEntity,
		`{"version": 2, "opens": "soon"}`: http.StatusUnprocessableEntity,
	} {
		answered[api.Problem](t, edit("1", body), status)
	}
	answered[api.Problem](t, edit("99", `{"version": 1}`), http.StatusNotFound)
	if diff := cmp.Diff(want, answered[api.Depot](t, app.Get("/api/v1/depots/1"), http.StatusOK)); diff != "" {
		t.Errorf("a refused edit changed the depot:\n%s", diff)
	}
}

func TestSweepsAreListedInPagesAndByDay(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	var started []api.SweepSummary
	for range 3 {
		started = append(started, answered[api.SweepSummary](t, postJSON(app.Client, "/sweeps", planWith(`, "dmax": [20, 30]`)), http.StatusAccepted))
	}
	slices.Reverse(started)

	first := answered[api.Sweeps](t, app.Get("/api/v1/sweeps?limit=2&depot_id=1&date="+apiDate), http.StatusOK)
	last := answered[api.Sweeps](t, app.Get(first.Next), http.StatusOK)
	if diff := cmp.Diff(started, slices.Concat(first.Sweeps, last.Sweeps)); diff != "" || last.Next != "" {
		t.Errorf("the pages lead on to %q and differ:\n%s", last.Next, diff)
	}
	if all := answered[api.Sweeps](t, app.Get("/api/v1/sweeps"), http.StatusOK); len(all.Sweeps) != len(started) {
		t.Errorf("without a filter there are %d sweeps, want %d", len(all.Sweeps), len(started))
	}
	for _, filter := range []string{"depot_id=2", "date=2001-01-01"} {
		app.Get("/api/v1/sweeps?"+filter).Expect(http.StatusOK, `{"sweeps":[]}`)
	}
}

func TestTheOpenAPIDocumentNamesTheLocationOfWhatIsMade(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	document := answered[struct {
		Paths map[string]map[string]struct {
			Responses map[string]struct{ Headers map[string]any }
		}
	}](t, app.Get("/api/v1/openapi.json"), http.StatusOK)

	for _, tc := range []struct{ path, body, status string }{
		{"/depots", eastDepot, "201"}, {"/plans", planTheDay, "202"}, {"/sweeps", planWith(`, "dmax": [20, 30]`), "202"},
	} {
		if document.Paths["/api/v1"+tc.path]["post"].Responses[tc.status].Headers["Location"] == nil {
			t.Errorf("POST %s is described without Location", tc.path)
		}
		answered[struct{}](t, app.Get(postJSON(app.Client, tc.path, tc.body).Header.Get("Location")), http.StatusOK)
	}
}

func TestAnAPIOperationNeedsItsRoleAndKnowsItsActor(t *testing.T) {
	app := apiDay(t, onlyPages)
	user := succeeded(app.Access.AddFirstAdministrator(t.Context(), "orders", "green van at dawn"))(t)
	for role, want := range map[fleet.Role]int{fleet.Viewer: http.StatusForbidden, fleet.Dispatcher: http.StatusAccepted} {
		token := succeeded(app.Access.AddAPIToken(t.Context(), user, fleet.APIToken{Name: role.String(), Role: role}))(t)
		client := apptest.NewClient(t, app.URL)
		client.Header.Set("Authorization", "bearer "+token)
		postJSON(client, "/plans", planTheDay).Expect(want)
	}
	if by := succeeded(app.Plans.Summary(t.Context(), 1))(t).CreatedBy; by != "orders" {
		t.Errorf("the plan was made by %q", by)
	}
}
