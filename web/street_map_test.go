package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
	"github.com/fleetplan/fleetplan/views/urls"
)

// oneWayBlock is 2,400 m round, with a short cut from c to f that has those tags. The depot is at a.
func oneWayBlock(shortCut string) *streetstest.Sketch {
	return streetstest.Draw("a   c   b", "", "        n", "", "e   f   d").Way("acbndfea", "oneway=yes name=Ring_Road").Way("cf", shortCut)
}

// A blockDay has an order for c, on a map that was uploaded. There and back is 1,600 m by the short cut.
type blockDay struct {
	*apptest.App
	t *testing.T
}

func newBlockDay(t *testing.T, options ...apptest.Option) blockDay {
	d := blockDay{apptest.Start(t, append(options, briefSearches)...), t}
	depot := oneWayBlock("").At('a')
	dbtest.Exec(t, d.DB, fmt.Sprintf(`
		insert into depots (ref, name, lat, lon, time_zone, opens_at) values ('D', 'North', %v, %v, 'UTC', 8 * 3600);
		insert into days (depot_id, date) values (1, current_date + 1)`, depot.Lat(), depot.Lon()))
	d.orderAt("Bakery", 'c')
	return d
}

func (d blockDay) orderAt(name string, letter rune) {
	at := oneWayBlock("").At(letter)
	d.order(name, at.Lat(), at.Lon())
}

func (d blockDay) order(name string, lat, lon float64) {
	dbtest.Exec(d.t, d.DB, fmt.Sprintf(`
		with added as (insert into customers (depot_id, ref, name, lat, lon) values (1, '%[1]s', '%[1]s', %v, %v) returning id)
		insert into orders (day_id, customer_id) select 1, id from added`, name, lat, lon))
}

func (d blockDay) upload(file []byte) *apptest.Page {
	page := d.Get(urls.StreetMap).SubmitFiles("Upload map", nil, apptest.File{Field: "map", Name: "block.osm.pbf", Content: file})
	apptest.Eventually(d.t, "the map", func() bool { return d.Get(urls.StreetMap+"/progress").Status == http.StatusNoContent })
	return page
}

func (d blockDay) plan(wantMetres fleet.Metres, changes ...string) (fleet.Plan, *apptest.Page) {
	d.t.Helper()
	page := planDayOne(d.t, d.App, append([]string{"dmax", ""}, changes...)...)
	plan, err := d.DB.Plan(d.t.Context(), dbtest.Value[int64](d.t, d.DB, "select max(id) from plans"))
	if err != nil || plan.Result == nil {
		d.t.Fatalf("the plan is %+v, %v", plan, err)
	}
	if got := plan.Result.KPIs.Distance; max(got-wantMetres, wantMetres-got) > 2 {
		d.t.Errorf("the plan is %d m, want %d", got, wantMetres)
	}
	return plan, page
}

func TestWithAMapAPlanHasRoadDistancesAndKeepsThem(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload(oneWayBlock("maxheight=3").PBF())
	d.Get(urls.StreetMap).Expect(http.StatusOK, "block.osm.pbf", "3 km", "OpenStreetMap")

	first, page := d.plan(1600)
	if first.Result.Estimated || !first.Result.Timed || page.Find(".map-streets image").Length() == 0 {
		t.Errorf("the plan is estimated or untimed, or its map has no streets: %+v", first.Result)
	}
	if legs, _ := page.Find(".map-route .map-depot-legs").Attr("d"); strings.Count(legs, "L") < 4 {
		t.Errorf("the route is drawn as %s, want it round the corners", legs)
	}
	tile, _ := page.Find(".map-streets image").Eq(page.Find(".map-streets image").Length() / 2).Attr("href")
	if got := d.Get(tile); got.Status != http.StatusOK || !strings.Contains(string(got.Body), `class="streets"`) {
		t.Errorf("%s answered %d: %s", tile, got.Status, got.Body)
	}
	if gpx := string(page.Follow("GPX").Body); !strings.Contains(gpx, "<trkpt") {
		t.Errorf("the GPX has no track:\n%s", gpx)
	}
	page.Follow("The street map block.osm.pbf").Expect(http.StatusOK, "From the street map")
	if again, _ := d.plan(1600); again.Input.MatrixID != first.Input.MatrixID {
		t.Error("the same places on the same map were stored twice")
	}
	if versions, err := d.Distances.Matrices(t.Context(), 1); len(versions) != 0 || err != nil {
		t.Errorf("the depot has the versions %v, %v; want none", versions, err)
	}

	d.Get(urls.Matrices(1, "")).Submit("Save the vehicles", "height", "35").Expect(http.StatusUnprocessableEntity, "35 is not a height in metres")
	d.Get(urls.Matrices(1, "")).Submit("Save the vehicles", "height", "3.5").Expect(http.StatusOK)
	d.plan(2400)
	d.upload(oneWayBlock("").PBF())
	d.plan(1600)

	d.upload(oneWayBlock("access=no").PBF())
	d.Get(urls.StreetMap).Submit("Remove the map").Expect(http.StatusOK, "Add a map")
	if m, err := d.Distances.Between(t.Context(), first.Input); err != nil || m.Distances[2] != 1200 {
		t.Errorf("the first plan's distances are now %v, %v", m.Distances, err)
	}
}

func TestTodaysNewCustomerIsMeasuredWithoutAsking(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload(oneWayBlock("").PBF())
	plan, _ := d.plan(1600)
	d.orderAt("School", 'n')

	id, err := d.Proposals.Propose(t.Context(), plan.ID, fleet.ProposalChoice{})
	if err != nil {
		t.Fatal(err)
	}
	if size := dbtest.Value[int](t, d.DB, fmt.Sprintf("select size from matrices join proposals p on matrix_id = matrices.id where p.id = %d", id)); size != 3 {
		t.Errorf("the proposal's matrix has %d places, want 3", size)
	}
	d.plan(2400)
}

func TestALateOrderWithADoubtfulAddressIsSettledBeforeItIsFittedIn(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload(oneWayBlock("").PBF())
	plan, _ := d.plan(1600)
	d.orderAt("School", 'n')
	dbtest.Exec(t, d.DB, "update customers set address = '1 Nowhere Lane', lat = null, lon = null where ref = 'School'")

	page := d.Get(urls.Changes(plan.ID)).Expect(http.StatusOK, "No position for School", "Settle the addresses")
	if page.Find("[name=estimate]").Length() != 0 {
		t.Error("the page offers to estimate the way to a place that has no position")
	}
	page.Submit("Plan again").Expect(http.StatusUnprocessableEntity, "cannot measure to School")
	at := oneWayBlock("").At('n')
	page.Follow("Settle the addresses").Submit("Use the pin", "lat", fmt.Sprint(at.Lat()), "lon", fmt.Sprint(at.Lon()))
	d.Get(urls.Changes(plan.ID)).Submit("Plan again").Expect(http.StatusOK)
}

func TestAnUploadedMatrixIsUsedWhileItHasEveryStop(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload(oneWayBlock("").PBF())
	d.Get(urls.Matrices(1, "")).SubmitFiles("Upload matrix", apptest.Values("unit", "m"),
		apptest.File{Field: "matrix", Name: "matrix.csv", Content: []byte(",D,Bakery\nD,0,500\nBakery,500,0\n")})
	d.plan(1000)
	d.plan(1600, "matrix", "map")
	d.plan(1600)
	d.plan(1000, "matrix", "1")
	d.orderAt("School", 'n')
	d.plan(2400)
}

func TestStopsFarFromAStreetOrOffTheMapAreNamed(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload(oneWayBlock("").PBF())
	d.order("Hut", 1.01, 1)
	d.order("Abroad", 3, 3)
	d.Get(urls.NewPlan(1)).Expect(http.StatusOK, "no street near Abroad", "Hut by 1.1 km")
	plan, page := d.plan(1600, "drop_stops", "on")
	if page.Expect(http.StatusOK, "no street near Abroad", "Hut by 1.1 km"); len(plan.Result.Unserved) != 1 {
		t.Errorf("left out are %v, want Abroad", plan.Result.Unserved)
	}
	for _, page := range []*apptest.Page{page, page.Follow("The street map block.osm.pbf")} {
		if text := page.Find("main").Text(); strings.Contains(strings.ToLower(text), "fill in") || strings.Contains(text, "the depot Abroad") {
			t.Errorf("%s speaks of cells to fill in, or of another depot: %s", page.Path, text)
		}
	}
}

func TestABadMapIsExplainedOnItsPage(t *testing.T) {
	t.Parallel()
	d := newBlockDay(t)
	d.upload([]byte("id,lat,lon\n")).Expect(http.StatusUnprocessableEntity, "not an OpenStreetMap extract")
	d.upload(streetstest.Draw("ab").Way("ab", "highway=footway").PBF())
	d.Get(urls.StreetMap).Expect(http.StatusOK, "could not be prepared", "no streets").Submit("Discard it").Expect(http.StatusOK, "Add a map")
	for _, path := range []string{"/tiles/3/8/0", "/tiles/99/0/0", "/tiles/a/b/c", "/tiles/0/0/0"} {
		d.Get(urls.StreetMap + path).Expect(http.StatusNotFound)
	}
}

func TestBrowserAddsAMapFromThePlanFormAndComesBack(t *testing.T) {
	d := newBlockDay(t)
	b := browsertest.Open(t, d.URL)
	b.Visit(urls.NewPlan(1))
	b.Press("Add a street map")
	b.CheckAccessibility()
	b.Screenshot("street-map-empty")
	b.Upload("map", "block.osm.pbf", oneWayBlock("").PBF())
	b.Press("Upload map")
	b.WaitText("The street map is ready")
	b.Press("Plan routes")
	b.WaitFor(".own-streets .leaflet-tile-loaded")
	for name, path := range map[string]string{"street-map": urls.StreetMap, "distances-on-map": urls.Matrices(1, "")} {
		b.Visit(path)
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(name)
	}
}
