package web_test

import (
	"fmt"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
)

// createNothing are the forms that the test need not send. The last two add a user, but only while there is none.
var createNothing = regexp.MustCompile(`/stop$|^/sign-(in|out)$|^/account/password$|^/setup$|^/users/first$`)

// A doubleClicker sends each form twice, and wants the first to change the database and the second not to.
type doubleClicker struct {
	*apptest.Client
	t    *testing.T
	app  *apptest.App
	sent []string
}

func TestEveryFormSentTwiceActsOnce(t *testing.T) {
	t.Parallel()
	router := osrmtest.Start(t, osrmtest.Config{})
	app := apptest.Start(t, func(c *apptest.Config) { c.Distances.OSRMURL = router.URL }, startReceiver(t, http.StatusGone).option)
	app.AddUser("desk", fleet.Administrator)
	d := &doubleClicker{Client: app.SignIn("desk"), t: t, app: app}

	d.manageAccess()
	d.keepRecords()
	d.addDistances()
	d.planAndHandOver()
	d.editAndMend()
	d.moveAFailedOrder()
	d.repeatWeeks()
	d.tidyUp()
	d.keepAMap()

	for _, route := range app.Routes() {
		pattern, isForm := strings.CutPrefix(route, "POST ")
		matches := regexp.MustCompile("^" + regexp.MustCompile(`:\w+`).ReplaceAllString(pattern, `\w+`) + "$").MatchString
		if isForm && !strings.HasPrefix(pattern, "/api/") && !createNothing.MatchString(pattern) && !slices.ContainsFunc(d.sent, matches) {
			t.Errorf("the form %s is not sent twice: add a line to this test", pattern)
		}
	}
}

func (d *doubleClicker) manageAccess() {
	shown := d.send("/tokens", "/tokens", "name", "Order system")
	secret := regexp.MustCompile(`fleetplan_[A-Z0-9]{20,}`).Find(shown.Body)
	if secret == nil || dbtest.Value[bool](d.t, d.app.DB, `select exists (select from idempotency_keys where position($1 in answer) > 0 or answer like '{%')`, secret) {
		d.t.Errorf("the token %q must be shown after a double click, and not be stored in the clear", secret)
	}
	d.send("/tokens", "/tokens/1/revoke")
	d.send("/users/new", "/users", "name", "second", "password", apptest.Password)
	d.send("/users/2", "/users/2", "role", "viewer")
	d.send("/users/2", "/users/2/password", "password", "red lorry at dusk")
}

func (d *doubleClicker) keepRecords() {
	d.send("/", "/demo")
	d.studyTheDemo()
	d.send("/depots/1/addresses", "/depots/1/addresses")
	d.send("/depots/new", "/depots", "ref", "D", "name", "North", "lat", "50", "lon", "4", "time_zone", "UTC")
	d.send("/depots/2", "/depots/2", "address", "1 Yard Close")
	d.send("/depots/2/vehicles/new", "/depots/2/vehicles", "count", "3", "capacity", "10")
	d.send("/depots/2/customers/new", "/depots/2/customers", "ref", "C1", "lat", "50.02", "lon", "4", "load", "5")
	customer, vehicle, kind := d.last("customers"), d.last("vehicles"), strings.Replace(d.last("vehicle_types"), "_", "-", 1)
	d.send(customer+"/edit", customer, "name", "Bakery")
	d.send(vehicle, vehicle, "name", "Spare van")
	d.send(kind, kind, "shift", "9")
	d.send("/depots/2/places/new", "/depots/2/places", "ref", "H", "lat", "50.1", "lon", "4")
	d.send("/places/1", "/places/1", "name", "Home")
	for _, record := range []string{customer, vehicle, kind, "/places/1", "/depots/2"} {
		d.send(record, record+"/archive")
		d.send(record, record+"/restore")
	}
	d.send("/places/1/erase", "/places/1/erase", "confirm", "H")

	d.send("/depots/2/days/new", "/depots/2/days", "date", "2131-03-03")
	d.send("/days/2/orders/new", "/days/2/orders/new", "rest", "on")
	order := "/days/2" + d.last("orders")
	d.send(order, order, "note", "Side gate")
	for _, last := range []string{"/discard", ""} {
		orders := apptest.File{Field: "file", Name: "orders.csv", Content: []byte("id,lat,lon,load\nC1,50.02,4,5\nC2,50,4.05,5\nC3,49.97,4,5\nC4,50,3.9,4\n")}
		preview := d.upload("/import?depot=2&kind=orders&date=2131-03-03", "Preview", nil, orders).Path
		d.send(preview, preview+last, "step", "confirm")
	}
	d.send("/days/2", "/days/2", "change", "vehicles", "unavailable", strings.TrimPrefix(vehicle, "/vehicles/"))
}

func (d *doubleClicker) addDistances() {
	matrix := apptest.File{Field: "matrix", Name: "roads.csv", Content: []byte(",D,C1\nD,0,3\nC1,3,0\n")}
	d.upload("/depots/2/matrices", "Upload matrix", apptest.Values("unit", "km"), matrix)
	uploaded := d.last("matrices")
	dbtest.Exec(d.t, d.app.DB, `delete from matrix_notes`)
	d.send(uploaded, uploaded+"/check")
	d.send(uploaded, uploaded+"/withdraw")
	d.send(uploaded, uploaded+"/reinstate")
	dbtest.Exec(d.t, d.app.DB, `update customers set lat = lat + 0.002 where depot_id = 2 and ref = 'C1'`)
	d.send(uploaded, uploaded+"/confirm")
	confirmed := d.last("matrices")
	d.send(confirmed, confirmed+"/withdraw")
	d.send("/depots/2/matrices", "/depots/2/matrices/prune")
	d.send(uploaded, uploaded+"/confirm")
	d.send("/depots/2/matrices", "/depots/2/fetches")
}

func (d *doubleClicker) planAndHandOver() {
	plan := d.send("/days/2/plans/new", "/days/2/plans/new", "dmax", "", "seconds", "0.1").Path
	d.send(plan, plan+"/publish")
	d.send("/webhooks", "/webhooks/again")
	d.send("/days/2/stops", "/days/2/stops", "driven", "12")
	d.drive(plan, d.send(plan+"/links", plan+"/links", "route", ""))
	d.send(plan+"/links", plan+"/links/1/revoke")

	d.send("/days/2/sweeps/new", "/days/2/sweeps/new", "values", "5", "seconds", "0.1")
	swept := d.last("plans where status = 'infeasible'")
	d.send(swept, swept+"/remedies")
	d.send(swept, swept+"/remedies/raise_dmax")
	sweep := d.send(plan+"/sweeps/new", plan+"/sweeps/new", "values", "50", "seconds", "0.1").Path
	d.send(sweep, sweep+"/values", "values", "60")
	d.send(sweep, sweep+"/values/remove")
	d.send(plan+"/again", plan+"/again", "seconds", "0.1")
}

func (d *doubleClicker) editAndMend() {
	plan := d.last("plans where published")
	for _, last := range []string{"/save", "/plan"} {
		draft := d.send(plan, plan+"/edit").Path
		for _, step := range []string{"/edits", "/undo", "/redo", "/discard", "/redo", last} {
			d.send(draft, draft+step)
		}
	}
	dbtest.Exec(d.t, d.app.DB, `update orders set load = 3e6 where day_id = 2; update days set version = version + 1`)
	for _, last := range []string{"/discard", "/accept"} {
		proposal := d.send(plan+"/changes", plan+"/changes").Path
		d.send(proposal, proposal+last)
	}
}

func (d *doubleClicker) tidyUp() {
	dbtest.Exec(d.t, d.app.DB, `update days set date = '2020-03-03' where id = 2; update plans set date = '2020-03-03' where day_id = 2`)
	d.send("/depots/2/prune", "/depots/2/prune")
	d.send("/depots/2/customers/new", "/depots/2/customers", "ref", "C9", "name", "Former shop")
	customer := d.last("customers")
	d.send(customer+"/erase", customer+"/erase", "confirm", "C9")
	day := d.send("/depots/2/days/new", "/depots/2/days", "date", "2131-03-04").Path
	d.send(day+"/delete", day+"/delete")
}

// last returns the path of the newest row of a table, which may be followed by a condition.
func (d *doubleClicker) keepAMap() {
	near := `<osm><node id="1" lat="50" lon="4"/><node id="2" lat="50.01" lon="4"/><way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="service"/></way></osm>`
	d.upload("/map", "Upload map", nil, apptest.File{Field: "map", Name: "near.osm", Content: []byte(near)})
	d.send("/map", "/map/again", "new_reach", "5")
	d.send("/depots/2/matrices", "/depots/2/driving", "height", "3")
	d.upload("/map", "Upload map", nil, apptest.File{Field: "map", Name: "empty.osm", Content: []byte("<osm></osm>")})
	d.send("/map", "/map/stop")
	d.send("/map", "/map/remove")
}

func (d *doubleClicker) last(rows string) string {
	return fmt.Sprintf("/%s/%d", strings.Fields(rows)[0], dbtest.Value[int64](d.t, d.app.DB, "select max(id) from "+rows))
}

func (d *doubleClicker) send(page, action string, fields ...string) *apptest.Page {
	d.t.Helper()
	form := d.Get(page).Expect(http.StatusOK)
	return d.twice(action, func() *apptest.Page { return form.SubmitTo(action, fields...) })
}

func (d *doubleClicker) upload(page, button string, fields url.Values, file apptest.File) *apptest.Page {
	d.t.Helper()
	form := d.Get(page).Expect(http.StatusOK)
	return d.twice(strings.Split(page, "?")[0], func() *apptest.Page { return form.SubmitFiles(button, fields, file) })
}

func (d *doubleClicker) twice(action string, submit func() *apptest.Page) *apptest.Page {
	d.t.Helper()
	d.sent = append(d.sent, action)
	before := d.rows()
	submit().Expect(http.StatusOK)
	once := d.rows()
	second := submit().Expect(http.StatusOK)
	if cmp.Equal(before, once) {
		d.t.Fatalf("%s changed nothing, so sending it again shows nothing", action)
	}
	if diff := cmp.Diff(once, d.rows()); diff != "" {
		d.t.Fatalf("%s acted again:\n%s", action, diff)
	}
	return second
}

// rows waits for the jobs to end, and returns every row of the application's own tables.
func (d *doubleClicker) rows() []string {
	d.t.Helper()
	apptest.Eventually(d.t, "the jobs to end", func() bool {
		return dbtest.Value[bool](d.t, d.app.DB, `select not exists (select from river_job where finalized_at is null)`)
	})
	all := dbtest.Value[string](d.t, d.app.DB, `
		select string_agg(format('select %L || r::text from %1$I r', tablename), ' union all ') from pg_tables
		where schemaname = current_schema() and tablename !~ '^(river_|goose_|idempotency_keys)'`)
	return dbtest.Value[[]string](d.t, d.app.DB, `select array_agg(line order by line) from (`+all+`) rows (line)`)
}
