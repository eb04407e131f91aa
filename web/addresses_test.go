package web_test

import (
	"bytes"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/views/urls"
)

// Customer 1 has a sure match, 2 and 4 the same slip of the keys, and 3 no match.
const addressList = `Name,Address
Bakery,"9 Chapel St, Riverton"
Dairy,"23 Chestnt Street, Riverton"
Kiosk,"The Towpath, Riverton"
Cheese shop,"23 chestnt street Riverton"
`

func withRiverton(t *testing.T, options ...apptest.Option) *apptest.App {
	t.Helper()
	app := apptest.Start(t, options...)
	if err := app.Maps.Install(t.Context(), streetmaps.Extract{Name: demo.MapFile, Body: bytes.NewReader(demo.Map(8, demo.Seed))}); err != nil {
		t.Fatal(err)
	}
	return app
}

func importAddresses(app *apptest.App, list string) *apptest.Page {
	return uploadList(app, "", "addresses.csv", list).Submit("Confirm", "address", "49 Castle Street, Riverton")
}

func expectPlace(t *testing.T, app *apptest.App, customerID int64, basis fleet.PositionBasis, placed bool) fleet.Place {
	t.Helper()
	place := got(app.Records.Customer(t.Context(), customerID))(t).Place
	if place.Basis != basis || (place.Position != nil) != placed {
		t.Fatalf("%s is at %v by %q, want a position: %v, by %q", place.Name, place.Position, place.Basis, placed, basis)
	}
	return place
}

func TestACustomerWithoutAnAddressIsAskedAboutUntilAMatrixMakesAnIDEnough(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	importAddresses(app, "id,address,load\nA,\"50 Wharf Street, Riverton\",1\nB,,1\n").Expect(http.StatusOK, "1 to settle", "It has no address.")
	depot := got(app.Records.Depot(t.Context(), 1))(t)
	postToAPI(app, "/depots/1/matrices", "text/csv", alongOneRoad(map[string]int{depot.Ref: 0, "A": 1, "B": 2})).Expect(http.StatusCreated)
	app.Get(urls.Addresses(1, 0)).Expect(http.StatusOK, "Every address is settled")
}

func TestOnlyAMapFromOpenStreetMapCreditsIt(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]int{demo.MapFile: 1, fleet.GeneratedMap: 0} {
		app := apptest.Start(t)
		if err := app.Maps.Install(t.Context(), streetmaps.Extract{Name: name, Body: bytes.NewReader(demo.Map(8, demo.Seed))}); err != nil {
			t.Fatal(err)
		}
		for _, page := range []*apptest.Page{importAddresses(app, addressList), app.Get(urls.StreetMap)} {
			if credits := page.Find(".map-credit").Length(); credits != want || page.Find(".map-streets").Length() != 1 {
				t.Errorf("with %s, %s has %d credits for its streets", name, page.Path, credits)
			}
		}
	}
}

func TestAListOfAddressesIsSettledByPlainFormsAndTheAnswersAreRemembered(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	uploadList(app, "", "addresses.csv", addressList).Expect(http.StatusOK, "No sure match for the address of Dairy, Kiosk")
	page := importAddresses(app, addressList).Expect(http.StatusOK, "3 to settle", "The map spells the street differently.")
	expectPlace(t, app, 1, fleet.Matched, true)
	expectPlace(t, app, 2, fleet.Given, false)
	app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "No sure position for 3 places").Submit("Plan routes").Expect(http.StatusUnprocessableEntity, "Dairy")

	stale := page
	page = page.Submit("23 Chestnut Street").Expect(http.StatusOK, "1 to settle", "The address was not found.")
	stale.Submit("Use the pin").Expect(http.StatusConflict, "has changed since")
	page.Submit("Use the pin").Expect(http.StatusUnprocessableEntity, "Put the pin on the map")
	page.Submit("Use the pin", "lat", "147", "lon", "2").Expect(http.StatusUnprocessableEntity, "not a latitude")
	page = page.Submit("Search", "q", "50 Wharf St").Expect(http.StatusOK, "Searched for “50 Wharf St”. This is a sure match.")
	if page.Find("[name=pick][autofocus]").Length() != 1 {
		t.Error("Enter does not take what the search found")
	}
	page = page.Submit("Use the pin")
	if page.Path != urls.NewPlan(1) {
		t.Errorf("the last answer leads to %s", page.Path)
	}
	dairy := expectPlace(t, app, 2, fleet.Pinned, true)

	tomorrow := addressList + "Creamery,\"23 Chestnt Street, Riverton\"\n"
	uploadList(app, "?depot=1&date="+inDays(2), "addresses.csv", tomorrow).Submit("Confirm").Expect(http.StatusOK, "Plan routes")
	for _, customer := range got(app.Records.Customers(t.Context(), 1))(t) {
		if strings.Contains(strings.ToLower(customer.Address), "chestnt") && *customer.Position != *dairy.Position {
			t.Errorf("%s is at %v, and the answer was %v", customer.Name, customer.Position, dairy.Position)
		}
	}
}

func TestThePlanFormDoesNotAskForAMapWhileTheDepotsAddressIsDoubtful(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	uploadList(app, "", "addresses.csv", addressList).Submit("Confirm", "depot_row", "", "name", "Yard", "address", "49 Catsle Street")
	if page := app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "Settle the addresses"); strings.Contains(page.Find("main").Text(), "Add a street map") {
		t.Error("the form asks for a map, and there is one")
	}
}

func TestAChangedAddressIsLookedUpAgainAndAPinIsOnlyEverMovedByAPerson(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	importAddresses(app, addressList).Submit("23 Chestnut Street")
	bakery, dairy := expectPlace(t, app, 1, fleet.Matched, true), expectPlace(t, app, 2, fleet.Pinned, true)

	page := uploadList(app, "?depot=1&kind=customers", "moved.csv", "Name,Address\nBakery,13 Kiln Street\nDairy,17 Kiln Street\n").Submit("Confirm").
		Expect(http.StatusOK, "The address has changed since its pin was set by hand.", "17 Kiln Street")
	if *expectPlace(t, app, 1, fleet.Matched, true).Position == *bakery.Position {
		t.Error("the bakery has not moved")
	}
	page.Submit("Keep the position")
	if *expectPlace(t, app, 2, fleet.Pinned, true).Position != *dairy.Position {
		t.Error("the dairy's pin has moved")
	}
}

func TestFormsFindTheirAddressAndShowAMapBeforeAnythingHasAPosition(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	form := app.Get(urls.NewDepot)
	if form.Find(".map-streets").Length() != 1 {
		t.Error("the new depot's form has no streets")
	}
	form = form.Submit("Find on the map", "name", "Yard", "time_zone", "UTC", "address", "49 Catsle Street").Expect(http.StatusOK, "spells the street differently")
	form.Submit("49 Castle Street").Submit("Add depot").Expect(http.StatusOK, "Yard is added")
	if depot := got(app.Records.Depot(t.Context(), 1))(t); depot.Basis != fleet.Pinned {
		t.Errorf("the depot is %+v", depot.Place)
	}

	app.Get("/depots/1/customers/new").Submit("Add customer", "ref", "A", "address", "9 Chapel St").Expect(http.StatusOK, "found from the address")
	app.Get("/customers/1/edit").Submit("Save customer", "address", "999 Chapel St").Expect(http.StatusOK, "still to be settled", "not this number")
	expectPlace(t, app, 1, fleet.Given, false)
	app.Get("/customers/1/edit").Submit("Find on the map", "address", "13 Chapel St").Submit("Save customer")
	expectPlace(t, app, 1, fleet.Matched, true)
}

func TestAListOfAddressesLeadsToTheMapsUploadAndIsLocatedOnceThatIsReady(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	page := importAddresses(app, addressList).Expect(http.StatusOK, "The list has only addresses", "Add a map")
	app.Get(urls.Addresses(1, 1)).Expect(http.StatusOK, "There is no map to find addresses on", "Go on to planning")
	page.SubmitFiles("Upload map", nil, apptest.File{Field: "map", Name: demo.MapFile, Content: demo.Map(8, demo.Seed)})
	apptest.Eventually(t, "the bakery's position", func() bool { return got(app.Records.Customer(t.Context(), 1))(t).Position != nil })
	app.Get(urls.Addresses(1, 1)).Expect(http.StatusOK, "3 to settle")
}

func TestTheAPISettlesAddressesAsThePagesDo(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	postJSON(app.Client, "/depots", `{"ref": "D", "name": "Yard", "address": "49 Castle Street"}`).Expect(http.StatusCreated, `"lat":`)
	postJSON(app.Client, "/depots/1/orders", `[{"id": "A", "address": "9 Chapel St"}, {"id": "B", "address": "23 Chestnt Street"}]`).
		Expect(http.StatusOK, "No sure match for the address of B")
	var open api.Addresses
	app.Get("/api/v1/depots/1/addresses").JSON(&open)
	if len(open.Unsettled) != 1 || open.Unsettled[0].ID != "B" || open.Unsettled[0].Doubt != "spelling" {
		t.Fatalf("unsettled: %+v", open)
	}
	best := open.Unsettled[0].Candidates[0]
	answer := fmt.Sprintf(`{"id": "B", "version": %d, "lat": %v, "lon": %v}`, open.Unsettled[0].Version, best.Lat, best.Lon)
	postJSON(app.Client, "/depots/1/addresses", answer).Expect(http.StatusOK, `"unsettled":[]`)
	postJSON(app.Client, "/depots/1/addresses", answer).Expect(http.StatusConflict)
	postJSON(app.Client, "/depots/1/addresses", `{"id": "Z", "lat": 1, "lon": 1}`).Expect(http.StatusNotFound)
	postJSON(app.Client, "/depots/1/customers", `[{"id": "B", "lat": 47.9, "lon": 1.9}]`).Expect(http.StatusOK, "The pin that was set by hand stays for B")
	app.Get("/api/v1/addresses?q=9+Chapel+St").Expect(http.StatusOK, `"match":"exact"`)
}

// An addressServer stands in for Nominatim. It knows 7 Far Road in Otherby, and offers it for anything in Far Road.
type addressServer struct {
	mu      sync.Mutex
	queries []string
	last    time.Time
}

func (s *addressServer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	s.mu.Lock()
	defer s.mu.Unlock()
	query := r.URL.Query()
	s.queries, s.last = append(s.queries, query.Get("q")), time.Now()
	switch {
	case r.URL.Path != "/geo/search" || query.Get("key") != "k" || query.Get("addressdetails") != "1" || strings.Contains(query.Get("q"), "Broken"):
		http.Error(w, "no", http.StatusBadGateway)
	case strings.Contains(query.Get("q"), "Far R"):
		fmt.Fprint(w, `[{"lat": "47.95", "lon": "1.95", "display_name": "7, Far Road, Otherby",
			"address": {"house_number": "7", "road": "Far Road", "village": "Otherby"}}, {"lat": "95", "lon": "0"}]`)
	default:
		fmt.Fprint(w, `[]`)
	}
}

func TestTheAddressServerIsAskedOnceForWhatTheMapLacksAndAtItsRate(t *testing.T) {
	t.Parallel()
	const interval = 150 * time.Millisecond
	standIn := &addressServer{}
	server := httptest.NewServer(standIn)
	t.Cleanup(server.Close)
	app := withRiverton(t, func(c *apptest.Config) {
		c.Addresses.Server, c.Addresses.Interval = got(url.Parse(server.URL+"/geo?key=k"))(t), interval
	})
	const list = "Name,Address\nBakery,9 Chapel St\nKiosk,The Towpath\nMill,\"9 Far Road, Otherby\"\nBarn,\"9 far road, otherby\"\nFarm,\"7 Far Rd, Otherby\"\n"
	began := time.Now()
	importAddresses(app, list)
	apptest.Eventually(t, "the farm's position", func() bool { return got(app.Records.Customer(t.Context(), 5))(t).Position != nil })
	expectPlace(t, app, 3, fleet.Given, false)
	app.Get(urls.Address(1, 0, 3)).Expect(http.StatusOK, "Only the address server found something", "7, Far Road, Otherby").
		Submit("Search", "q", "7 Far Rd, Otherby").Expect(http.StatusOK, "This is a sure match.")

	standIn.mu.Lock()
	if asked := strings.Join(standIn.queries, "; "); asked != "The Towpath; 9 Far Road, Otherby; 7 Far Rd, Otherby" || standIn.last.Sub(began) < 2*interval {
		t.Errorf("the server was asked for %q within %v", asked, standIn.last.Sub(began))
	}
	standIn.mu.Unlock()

	app.Get(urls.Address(1, 0, 3)).Submit("Search", "q", "Broken Lane").Expect(http.StatusOK, "answered with HTTP status 502")
	app.Post("/customers/5/erase", "confirm", "Farm").Expect(http.StatusOK, "erased")
	if n := dbtest.Value[int](t, app.DB, `select count(*) from address_answers`); n != 0 {
		t.Errorf("%d answers outlast an erasure", n)
	}
}
