package web_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// townRecords starts an application whose depot 1 has the customers C001, C002 and so on, and the demo's vans.
func townRecords(t testing.TB, customers int, options ...apptest.Option) *apptest.App {
	t.Helper()
	app := apptest.Start(t, options...)
	addTown(t, app, demo.City(customers, demo.Seed))
	return app
}

func addTown(t testing.TB, app *apptest.App, town demo.Town) (depotID int64) {
	t.Helper()
	depotID = got(app.Records.CreateDepot(t.Context(), town.Depot))(t)
	got(app.DB.UpsertCustomers(t.Context(), depotID, town.Customers))(t)
	if err := app.DB.UpsertVehicles(t.Context(), depotID, town.Vehicles); err != nil {
		t.Fatal(err)
	}
	return depotID
}

// got unwraps a call's result, and ends the test on its error.
func got[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func wantField(t *testing.T, page *apptest.Page, name, want string) {
	t.Helper()
	if value := page.Find(`input[name="`+name+`"]`).AttrOr("value", ""); value != want {
		t.Errorf("the field %s holds %q, want %q", name, value, want)
	}
}

func wantRows(t *testing.T, page *apptest.Page, table string, want int) {
	t.Helper()
	if rows := page.Find(`[aria-label="` + table + `"] tbody tr`).Length(); rows != want {
		t.Errorf("%s lists %d %s, want %d", page.Path, rows, table, want)
	}
}

func TestANightDepotInMilesReadsBackAsItWasTyped(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	fields := []string{
		"name", "North", "time_zone", "America/Chicago", "unit", "mi", "opens", "22:00", "closes", "06:00",
		"speed", "30", "currency", "USD", "cost_per_distance", "0.8", "cost_per_day", "150", "lat", "41.9", "lon", "-87.6",
	}
	app.Get("/depots").Follow("New depot").Submit("Add depot", fields...).Expect(http.StatusOK, "North is added")

	depot := got(app.Records.Depot(t.Context(), 1))(t)
	if want := (fleet.Window{From: 22 * 3600, To: 30 * 3600}); depot.Hours != want || depot.Speed.Time(fleet.Mile.Metres(30)) != 3600 {
		t.Errorf("saved the hours %v and %g km/h, want %v and 30 mph", depot.Hours, depot.Speed, want)
	}
	page := app.Get("/depots/1")
	for pair := range slices.Chunk(fields, 2) {
		if pair[0] != "unit" {
			wantField(t, page, pair[0], pair[1])
		}
	}

	page.Submit("Save depot", "unit", "km").Expect(http.StatusOK, "The depot is saved")
	wantField(t, app.Get("/depots/1"), "speed", "48.28032")
}

func TestABadRecordIsRefusedAtItsFieldAndKeepsWhatWasTyped(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 2)
	for _, c := range []struct{ path, button, field, value, want string }{
		{"/depots/1", "Save depot", "time_zone", "Mars/Olympus", "is not a time zone"},
		{"/depots/1", "Save depot", "name", "", "Enter the depot's name"},
		{"/depots/1", "Save depot", "ref", "C001", "A customer has the id"},
		{"/customers/1/edit", "Save customer", "lat", "148.2", "Are latitude and longitude swapped?"},
		{"/customers/1/edit", "Save customer", "lon", "", "The longitude is missing"},
		{"/customers/1/edit", "Save customer", "ref", "C002", "Another customer of this depot has the id"},
		{"/customers/1/edit", "Save customer", "ref", "DEPOT", "the depot's own id"},
		{"/customers/1/edit", "Save customer", "load", "0.1234567", "at most six decimals"},
		{"/customers/1/edit", "Save customer", "window_to", "soon", "not a time of day"},
		{"/depots/1/vehicles/new", "Add vehicles", "count", "2.5", "not a whole number"},
		{"/vehicle-types/1", "Save type", "dmax", "0", "reaches no stop"},
		{"/vehicles/1", "Save vehicle", "name", "Van 2", "has a vehicle named"},
		{"/depots/1/days/new", "Open the day", "date", "0226-03-03", "Check the year"},
	} {
		page := app.Get(c.path).Submit(c.button, c.field, c.value).Expect(http.StatusUnprocessableEntity, c.want)
		wantField(t, page, c.field, c.value)
		if page.Find(`[name="`+c.field+`"][aria-invalid]`).Length() != 1 {
			t.Errorf("%s: the field %s is not marked", c.path, c.field)
		}
	}
	if customer := got(app.Records.Customer(t.Context(), 1))(t); customer.Version != 1 {
		t.Errorf("a refused form changed the customer: %+v", customer)
	}
}

func TestTheSecondOfTwoEditorsSeesTheFirstsChangeBeforeReplacingIt(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 2)
	for path, button := range map[string]string{
		"/depots/1": "Save depot", "/customers/1/edit": "Save customer", "/vehicles/1": "Save vehicle", "/vehicle-types/1": "Save type",
	} {
		first, second := app.Get(path), app.Get(path)
		first.Submit(button, "name", "First").Expect(http.StatusOK)

		refused := second.Submit(button, "name", "Second").Expect(http.StatusConflict, "has changed since you opened the page", "Saved now: First")
		wantField(t, refused, "name", "Second")
		wantField(t, app.Get(path), "name", "First")

		refused.Submit(button).Expect(http.StatusOK)
		wantField(t, app.Get(path), "name", "Second")
	}
}

func TestCustomersAreAddedSearchedPagedArchivedAndRestored(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 55)
	const name = `Bäckerei <b>"Süd"</b>`
	added := app.Get("/depots/1/customers").Follow("New customer").
		Submit("Add customer", "ref", "0012", "name", name, "service", "7,5", "window_from", "8", "window_to", "12", "note", "Two\r\nlines").
		Expect(http.StatusOK, name, "7 min 30 s", "08:00–12:00", "not on the map")

	list := app.Get("/depots/1/customers").Expect(http.StatusOK, "1–50 of 56")
	wantRows(t, list.Follow("Next"), "Customers", 6)
	wantRows(t, app.Get("/depots/1/customers?q=backerei+sud").Expect(http.StatusOK, name), "Customers", 1)

	added.Submit("Archive").Expect(http.StatusOK, "Archived")
	app.Get("/depots/1/customers?q=0012").Expect(http.StatusOK, "Nothing matches").
		Follow("Show 1 archived").Follow(name).Submit("Restore").Expect(http.StatusOK, "in use again")
	wantRows(t, app.Get("/depots/1/customers?q=0012"), "Customers", 1)
}

func TestImportingACustomerAgainRaisesTheVersionOnlyOfThoseWhoChanged(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 2)
	customers := demo.City(2, demo.Seed).Customers
	customers[1].Name = "Renamed"
	ids := got(app.DB.UpsertCustomers(t.Context(), 1, customers))(t)

	same, changed := got(app.Records.Customer(t.Context(), ids["C001"]))(t), got(app.Records.Customer(t.Context(), ids["C002"]))(t)
	if same.ID != 1 || same.Version != 1 || changed.ID != 2 || changed.Version != 2 || changed.Name != "Renamed" {
		t.Errorf("got %+v and %+v", same, changed)
	}
}

func TestNineVehiclesOfOneCapacityAreOneForm(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	got(app.Records.CreateDepot(t.Context(), fleet.Depot{Place: fleet.Place{Ref: "0", Name: "South"}}))(t)
	list := app.Get("/depots/1/vehicles").Follow("Add vehicles").
		Submit("Add vehicles", "count", "9", "capacity", "250", "dmax", "436", "shift", "8,5", "one_way", "on").Expect(http.StatusOK, "Added 9 vehicles")
	list.Follow("Add vehicles").Submit("Add vehicles", "type", "", "name", "Van").Expect(http.StatusUnprocessableEntity, "has a type named")
	list.Follow("Add vehicles").Submit("Add vehicles", "count", "2").Expect(http.StatusOK, "Van 11")

	vehicles := got(app.Records.Vehicles(t.Context(), 1))(t)
	want := fleet.Limits{Capacity: got(fleet.NewLoad(250))(t), Dmax: 436_000, Shift: 30_600, OneWay: true}
	if diff := cmp.Diff(want, vehicles[10].Type.Limits); len(vehicles) != 11 || diff != "" {
		t.Errorf("%d vehicles, want 11 of one type\n%s", len(vehicles), diff)
	}
}

func TestArchivingATypeTakesItsVehiclesAndRestoringOneBringsTheTypeBack(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	app.Get("/vehicle-types/1").Submit("Archive").Expect(http.StatusOK, "Archived")
	list := app.Get("/depots/1/vehicles")
	wantRows(t, list, "Vehicles", 0)

	list.Follow("Show 2 archived").Follow("Van 2").Submit("Restore")
	wantRows(t, app.Get("/depots/1/vehicles"), "Vehicles", 1)
	wantRows(t, app.Get("/depots/1/vehicles"), "Vehicle types", 1)
}

func TestTheNavigationStaysOnTheLastDepotAndDropsAnArchivedOne(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	south := demo.City(1, demo.Seed)
	south.Depot.Name = "South"
	addTown(t, app, south)

	app.Get("/depots/2/days")
	if path := app.Get("/").Follow("Customers").Path; path != "/depots/2/customers" {
		t.Errorf("Customers leads to %s, want the depot last worked on", path)
	}
	app.Get("/depots/2").Submit("Archive")
	if path := app.Get("/").Follow("Customers").Path; path != "/depots/1/customers" {
		t.Errorf("Customers leads to %s, want the depot in use", path)
	}
}

func TestARecordThatDoesNotExistIsNotFound(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	for _, path := range []string{"/depots/9", "/depots/9/days", "/customers/9", "/vehicles/9", "/vehicle-types/9", "/days/9", "/days/x"} {
		app.Get(path).Expect(http.StatusNotFound)
	}
	app.Post("/customers/9/archive").Expect(http.StatusNotFound)
}

func TestAViewerIsOfferedNothingThatTheyMayNotDo(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 2)
	orderedDay(app, "2026-03-03")
	app.Post("/depots/1/days", "date", "2026-03-04")
	app.AddUser("admin", fleet.Administrator)
	app.AddUser("guest", fleet.Viewer)
	viewer := app.SignIn("guest")

	for _, path := range []string{"/", "/depots", "/depots/1", "/depots/1/customers", "/customers/1", "/depots/1/vehicles", "/depots/1/days", "/days/1", "/days/2"} {
		page := viewer.Get(path).Expect(http.StatusOK)
		if buttons := page.Text("main form[method=post] button:not([type=button])"); buttons != "" {
			t.Errorf("%s offers the buttons %q", path, buttons)
		}
		for _, link := range page.Find("main a[href]").EachIter() {
			if target := link.AttrOr("href", ""); viewer.Get(target).Status != http.StatusOK {
				t.Errorf("%s links to %s, which a viewer cannot open", path, target)
			}
		}
	}
}

func TestTwoDepotsCannotShareAName(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	app.Get(urls.NewDepot).Submit("Add depot", "name", "North").Expect(http.StatusOK)
	app.Get(urls.NewDepot).Submit("Add depot", "name", "north").Expect(http.StatusUnprocessableEntity, `a depot named "north" already`)
	south := got(app.Records.CreateDepot(t.Context(), fleet.Depot{Place: fleet.Place{Ref: "0", Name: "South"}}))(t)
	app.Get(urls.Depot(south)).Submit("Save depot", "name", "North").Expect(http.StatusUnprocessableEntity, `a depot named "North" already`)
}
