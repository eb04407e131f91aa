package web_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

func confirmList(app *apptest.App, query, list string) *apptest.Page {
	return uploadList(app, query, "list.csv", list).Submit("Confirm").Expect(http.StatusOK)
}

func postToAPI(app *apptest.App, path, kind, body string) *apptest.Page {
	return app.Do(http.MethodPost, "/api/v1"+path, kind, strings.NewReader(body))
}

// fleetOnARoad starts an application whose depot 1 has some orders as day 1, some vehicles, and the matrix of a road.
func fleetOnARoad(t *testing.T, orders, vehicles string, road map[string]int, options ...apptest.Option) *apptest.App {
	t.Helper()
	app := apptest.Start(t, append(options, briefSearches)...)
	confirmList(app, "?date=2131-03-03", orders)
	confirmList(app, "?depot=1&kind=vehicles", vehicles)
	if road != nil {
		postToAPI(app, "/depots/1/matrices", "text/csv", alongOneRoad(road)).Expect(http.StatusCreated)
	}
	return app
}

// planned sends the form of day 1 at a kilometre a minute, and returns the finished plan.
func planned(t *testing.T, app *apptest.App, fields ...string) fleet.Plan {
	t.Helper()
	page := app.Get(urls.NewPlan(1)).Submit("Plan routes", append([]string{"speed", "60"}, fields...)...).Expect(http.StatusOK)
	var id int64
	if _, err := fmt.Sscanf(page.Path, "/plans/%d", &id); err != nil {
		t.Fatal(page.Path, err)
	}
	awaitPlan(t, app, id)
	return savedPlan(t, app, id)
}

func TestADepotWithoutFurtherPlacesWindowsOrHoursSeesNoneOfThem(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, "id,name,lat,lon,load\nD,Depot,50,4,\nA,Shop,50.1,4,3\n", "name,depot\nVan,Main warehouse\n", nil, onlyPages)
	for _, path := range []string{urls.Vehicles(1), urls.NewPlan(1)} {
		text := app.Get(path).Expect(http.StatusOK).Text("main")
		for _, word := range []string{"garage", "Loads at", "Vehicles leave", "Even hours", "ride"} {
			if strings.Contains(text, word) {
				t.Errorf("%s says %q", path, word)
			}
		}
	}
}

func TestListsWithFurtherPlacesImportAgainUnchanged(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, nil, onlyPages)
	const versions = `select concat((select sum(version) from bases), '/', (select sum(version) from vehicles), '/', (select count(*) from bases))`
	before := dbtest.Value[string](t, app.DB, versions)
	download := func(path string) string { return string(app.Get(path).Expect(http.StatusOK).Body) }
	customers, vehicles := download(urls.CustomersFile(1, "csv")), download(urls.VehiclesFile(1, "csv"))
	for _, again := range [][2]string{{"customers", customers}, {"vehicles", vehicles}, {"vehicles", electricVans}, {"orders", download("/days/1/orders.csv")}} {
		confirmList(app, "?depot=1&kind="+again[0], again[1])
		if after := dbtest.Value[string](t, app.DB, versions); after != before || before != "3/2/3" {
			t.Fatalf("the versions and the number of places went from %s to %s by:\n%s", before, after, again[1])
		}
	}

	uploadList(app, "?depot=1&kind=vehicles", "list.csv", "name,home\nVan 1,\"2 New Road, Weston\"\n").
		Expect(http.StatusOK, "changes 1 vehicle", "Home of Van 1 (home-1), 2 New Road, Weston", "Home of Van 1 (home-1), 1 Heath Lane, Weston").Submit("Confirm")
	if bases := got(app.Records.Bases(t.Context(), 1))(t); len(bases) != 3 || bases[1].Address != "2 New Road, Weston" {
		t.Errorf("after a driver has moved house, the places are %+v", bases)
	}

	confirmList(app, "?depot=&kind=customers", customers)
	confirmList(app, "?depot=2&kind=vehicles", vehicles)
	if elsewhere := download(urls.VehiclesFile(2, "csv")); elsewhere != vehicles {
		t.Errorf("a new depot makes\n%s\nof\n%s", elsewhere, vehicles)
	}
}

func TestAHomeStaysWhereItIsForWhoeverAListStillSendsThere(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, nil, onlyPages)
	confirmList(app, "?depot=1&kind=vehicles", `name,depot,start_place,end_place
Van 3,"5 Quay Road, Porton","1 Heath Lane, Weston",
Van 1,,"2 New Road, Weston","2 New Road, Weston"
Van 2,"5 Quay Road, Porton","8 Dune Road, Easton","3 Far Road, Easton"
`)
	addresses := map[string]string{}
	for _, base := range got(app.Records.Bases(t.Context(), 1))(t) {
		addresses[base.Ref] = base.Address
	}
	for id, want := range map[int64][3]string{
		1: {"", "2 New Road, Weston", "2 New Road, Weston"},
		2: {"5 Quay Road, Porton", "8 Dune Road, Easton", "3 Far Road, Easton"},
		3: {"5 Quay Road, Porton", "1 Heath Lane, Weston", ""},
	} {
		van := got(app.DB.AllVehicles(t.Context(), 1))(t)[id-1]
		if has := [3]string{addresses[van.Duty.Depot], addresses[van.Duty.From], addresses[van.Duty.To]}; has != want {
			t.Errorf("%s loads, starts and ends at %q, want %q", van.Name, has, want)
		}
	}
	if len(addresses) != 6 {
		t.Errorf("the places are %v, want the three that were there, a depot and two homes", addresses)
	}
}

func TestASchoolRunCountsThoseWhoAreCollected(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, schoolStops, schoolBuses, nil, onlyPages)
	if figures := app.Get(urls.Day(1)).Text(".kpis"); !strings.Contains(figures, "To collect") || strings.Contains(figures, "Load") {
		t.Errorf("a day of pickups has the figures %q", figures)
	}
	app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "To collect in all: 26 passengers.", "without the places, hours and limits of yours")
	uploadList(app, "?depot=1", "list.csv", "id,children\nO,6\nC,11\n").Expect(http.StatusOK, "The passengers are taken from Hill School to their stops.")
}

func TestAFleetWithItsOwnRangesIsNowhereSaidToHaveNoDmax(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, electricRoad)
	planned(t, app, "dmax", "54")
	planned(t, app, "dmax", "")
	for _, page := range []*apptest.Page{app.Get("/plans"), app.Get("/compare?plan=1&plan=2"), app.Get("/compare?plan=1"), app.Post("/plans/2/edit")} {
		text := page.Expect(http.StatusOK).Text("main")
		stated := strings.Contains(text, "Own Dmax of each vehicle") || strings.Contains(text, "within its own range (Dmax)")
		if !stated || strings.Contains(text, "No Dmax") || page.Find("td:contains(None)").Length() > 0 {
			t.Errorf("%s denies the vans' range: %s", page.Path, text)
		}
	}
}

func TestAListThatNamesAPlaceWronglySaysWhereAndSavesNothing(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, nil, onlyPages)
	for _, c := range []struct{ kind, list, want string }{
		{"vehicles", "name,depot\nVan 3,NORTH\n", `there is no place "NORTH", only West yard (WEST), East yard (EAST)`},
		{"vehicles", "name,start_place\nVan 3,Depot 2\n", `there is no place "Depot 2"`},
		{"customers", "id,is_depot\nB,yes\nC,\n", `"B" is a customer's id`},
		{"customers", "id,load\nEAST,4\nC,1\n", `"EAST" is the id of East yard`},
	} {
		postToAPI(app, "/depots/1/"+c.kind, "text/csv", c.list).Expect(http.StatusUnprocessableEntity)
		uploadList(app, "?depot=1&kind="+c.kind, "list.csv", c.list).Expect(http.StatusOK, c.want)
	}
	app.Get("/depots/1/customers/new").Submit("Add customer", "ref", "EAST").Expect(http.StatusUnprocessableEntity, `has the id "EAST"`)
	app.Get(urls.NewBase(1, 0)).Submit("Add place", "ref", "B").Expect(http.StatusUnprocessableEntity, `has the id "B"`)
	app.Get(urls.Vehicle(1)).Submit("Save vehicle", "start_place", "gone").Expect(http.StatusUnprocessableEntity, `no place "gone"`)
}

func TestAProgramAddsListsAndReplacesAPlace(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, schoolStops, schoolBuses, nil, onlyPages)
	put := func(body string) *apptest.Page { return postToAPI(app, "/depots/1/places", "application/json", body) }
	put(`{"id": "EAST", "name": "East yard", "opens": "06:00"}`).Expect(http.StatusOK)
	put(`{"id": "GAR", "lat": 51, "lon": 5}`).Expect(http.StatusOK)
	put(`{"id": "M"}`).Expect(http.StatusUnprocessableEntity, `"field":"id"`, "a customer has the id")
	postToAPI(app, "/depots/9/places", "application/json", `{"id": "EAST"}`).Expect(http.StatusNotFound)
	postToAPI(app, "/depots/1/vehicles", "application/json", `[{"name": "Coach", "depot": "east yard"}]`).Expect(http.StatusOK)

	const want = `{"places":[{"id":"EAST","name":"East yard","opens":"06:00"},{"id":"GAR","lat":51,"lon":5}]}`
	if listed := strings.TrimSpace(string(app.Get("/api/v1/depots/1/places").Body)); listed != want {
		t.Errorf("got %s, want %s", listed, want)
	}
	if duty := got(app.Records.Vehicle(t.Context(), 1))(t).Duty; duty.Depot != "EAST" || duty.From != "GAR" {
		t.Errorf("the coach has %+v", duty)
	}
}

func TestADepotThatWasMadeSeparatelyBecomesAPlaceOfTheOther(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	confirmList(app, "", "id,name,lat,lon,load\ndepot,North,50,4,\nA,Shop,50.1,4,3\n")
	confirmList(app, "?depot=", "id,name,lat,lon,load,window\ndepot,South,49,4,,06:00-15:00\nB,Shop,49.1,4,3,\n")
	app.Get(urls.NewBase(1, 0)).Follow("South").Expect(http.StatusOK, "New place")

	uploadList(app, "?depot=1&kind=vehicles", "vans.csv", "name,depot\nVan 1,North\nVan 2,south\nVan 3,South\n").
		Expect(http.StatusOK, "Your depot South also becomes a place").Submit("Confirm").Expect(http.StatusOK, "Loads at South", "Van 2, Van 3", "06:00")

	if bases := got(app.Records.Bases(t.Context(), 1))(t); len(bases) != 1 || bases[0].Ref != "South" || bases[0].Position.Lat != 49 {
		t.Errorf("North has the places %+v", bases)
	}
	if customers := got(app.Records.Customers(t.Context(), 2))(t); len(customers) != 1 {
		t.Errorf("South is left with %d customers", len(customers))
	}
}

func TestAHomeIsLocatedAsACustomerIsAndMeasuredOnTheStreetMap(t *testing.T) {
	t.Parallel()
	app := withRiverton(t, briefSearches)
	importAddresses(app, "Name,Address\nBakery,\"9 Chapel St, Riverton\"\n")
	page := confirmList(app, "?depot=1&kind=vehicles", "name,home\nVan 1,\"50 Wharf St, Riverton\"\nVan 2,\"23 Chestnt Street, Riverton\"\n").
		Expect(http.StatusOK, "1 to settle", "Home of Van 2", "The map spells the street differently.")
	app.Get(urls.NewPlan(1)).Submit("Plan routes").Expect(http.StatusUnprocessableEntity, "Home of Van 2")
	page.Submit("23 Chestnut Street").Expect(http.StatusOK, "Every address is settled")

	plan := planned(t, app)

	if bases := plan.Input.Bases; bases[0].Basis != fleet.Matched || bases[1].Basis != fleet.Pinned || plan.Result.Estimated || !plan.Result.Status.Valid() {
		t.Errorf("the homes are %+v, and the plan is %s, estimated %t", bases, plan.Result.Status, plan.Result.Estimated)
	}
}

func TestARoadRouterAndEstimatesMeasureToFurtherPlacesToo(t *testing.T) {
	t.Parallel()
	router := osrmtest.Start(t, osrmtest.Config{})
	app := fleetOnARoad(t, schoolStops, "name,start_place\nCoach,GAR\n", nil, func(c *apptest.Config) { c.Distances.OSRMURL = router.URL })
	estimated := planned(t, app, "matrix", "0", "detour", "1")
	if route, garage := estimated.Result.Routes[0], estimated.Input.Bases[0]; route.Visits[0].Leg != garage.Position.StraightLine(*route.Visits[0].Stop.Position) {
		t.Errorf("the first leg is %d m, which is not the straight line from the garage", route.Visits[0].Leg)
	}

	got(app.Distances.StartFetch(t.Context(), 1, false))(t)
	apptest.Eventually(t, "the fetch to end", func() bool { return dbtest.Value[bool](t, app.DB, `select exists (select from matrices)`) })
	onRoads := planned(t, app)
	lines := got(app.Distances.RoadLines(t.Context(), onRoads.ID))(t)
	if onRoads.Result.Estimated || lines[0].Line[0].StraightLine(*onRoads.Input.Bases[0].Position) > 100 {
		t.Errorf("estimated %t, and the line begins at %v, not at the garage", onRoads.Result.Estimated, lines[0].Line[0])
	}
}

func TestAMatrixMustHaveThePlacesThatVehiclesUseWhereTheyAreNow(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, schoolStops, schoolBuses, nil)
	postToAPI(app, "/depots/1/matrices?unit=km", "text/csv", "0,6,12,30\n6,0,6,24\n12,6,0,18\n30,24,18,0\n").Expect(http.StatusCreated, "Bus garage")
	app.Get(urls.NewPlan(1)).Expect(http.StatusOK, "The matrix lacks 1 place", "Bus garage")
	if counted := planned(t, app, "fleet", "alike"); len(counted.Input.Bases) > 0 {
		t.Errorf("vehicles that are only counted have the places %v", counted.Input.Bases)
	}

	postToAPI(app, "/depots/1/matrices", "text/csv", alongOneRoad(schoolRoad)).Expect(http.StatusCreated)
	plan := planned(t, app)
	app.Get(urls.Base(1)).Submit("Save place", "lon", "4.6").Expect(http.StatusOK, "is saved")

	app.Get(urls.Changes(plan.ID)).Expect(http.StatusOK, "Place changed", "Bus garage")
	app.Get(urls.NewPlan(1)).Submit("Plan routes").Expect(http.StatusUnprocessableEntity, "Bus garage")
	if kept := savedPlan(t, app, plan.ID).Input.Bases[0]; kept.Position.Lon != 4.476 {
		t.Errorf("the plan's garage has moved to %v", kept.Position)
	}
}

func TestVehiclesFollowANewIDOfTheirPlaceAndKeepItFromBeingArchived(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, schoolStops, schoolBuses, nil, onlyPages)
	startsAt := func(id int64) string { return got(app.Records.Vehicle(t.Context(), id))(t).Duty.From }
	app.Get(urls.Base(1)).Submit("Save place", "ref", "YARD").Expect(http.StatusOK)
	if startsAt(1) != "YARD" {
		t.Errorf("the coach starts at %q", startsAt(1))
	}
	if page := app.Get(urls.Base(1)).Expect(http.StatusOK, "Used by Coach, Minibus"); page.Find(".page-header .button").Length() > 0 {
		t.Error("a place that is in use offers what it would refuse")
	}
	app.Post(urls.Base(1)+"/archive").Expect(http.StatusConflict, "still used by Coach, Minibus")

	app.Get(urls.Vehicle(1)).Submit("Save vehicle", "start_place", "").Expect(http.StatusOK)
	app.Post(urls.Vehicle(2) + "/archive")
	app.Get(urls.Base(1)).Submit("Archive").Expect(http.StatusOK, "is archived", "Erase details")
	if app.Post(urls.Vehicle(2) + "/restore"); startsAt(2) != "" {
		t.Errorf("the minibus is back, and starts at the archived %q", startsAt(2))
	}
}

func TestErasingAHomeLeavesItInNoTableAndEveryFigureAsItWas(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, nil)
	secrets := []string{"Private Name", "Heath Lane", "49.98765"}
	app.Get(urls.Base(2)).Submit("Save place", "name", secrets[0], "lat", secrets[2], "lon", "4").Expect(http.StatusOK)
	postToAPI(app, "/depots/1/matrices", "text/csv", alongOneRoad(electricRoad)).Expect(http.StatusCreated)
	plan := planned(t, app)
	app.Publish(plan.ID)

	erase := func() *apptest.Page {
		return app.Get(urls.Base(2)+"/erase").Submit("Erase for good", "confirm", "home-1")
	}
	erase().Expect(http.StatusUnprocessableEntity, "still used by Van 1")
	app.Get(urls.Vehicle(1)).Submit("Save vehicle", "start_place", "", "end_place", "").Expect(http.StatusOK)
	erase().Expect(http.StatusUnprocessableEntity, "A published plan of today or later")
	dbtest.Exec(t, app.DB, `update days set date = '2020-03-03'; update plans set date = '2020-03-03'`)
	erase().Expect(http.StatusOK, "are erased")

	everything := dbtest.Value[string](t, app.DB, `select schema_to_xml('public', true, false, '')::text`)
	for _, secret := range secrets {
		if strings.Contains(everything, secret) {
			t.Errorf("%q is still stored", secret)
		}
	}
	if after := savedPlan(t, app, plan.ID); after.Result.KPIs != plan.Result.KPIs || after.Input.Bases[2].Address != "8 Dune Road, Easton" {
		t.Errorf("the plan now has %+v and the places %+v", after.Result.KPIs, after.Input.Bases)
	}
	app.Get(urls.Sheets(plan.ID)).Expect(http.StatusOK, "home-1")
}

func TestARideThatIsTooLongIsNamedAndItsRemedyLeavesThePlanUpToDate(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, schoolStops, "name,start_place,max_ride_min\nCoach,GAR,40\n", schoolRoad)
	failed := planned(t, app)
	apptest.Eventually(t, "no job is left", func() bool {
		return dbtest.Value[bool](t, app.DB, `select not exists (select from river_job where finalized_at is null)`)
	})

	made := app.Get(urls.Plan(failed.ID)).
		Expect(http.StatusOK, "Coach carries the passengers of Mill End (M) for 42 min, which is 2 min over its longest ride of 40 min.").
		Submit("Make this plan: Allow rides that are 5 min longer").Expect(http.StatusOK, "All 3 stops are served")

	if made.Find("#out-of-date").Length() > 0 || got(app.Records.Vehicle(t.Context(), 1))(t).Type.Rules.MaxRide != 40*60 {
		t.Error("the remedy has changed the depot's coach, or has put its own plan out of date")
	}
}

func TestWhenToLeaveIsRememberedByTheFormAndNotByTheAPI(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, "id,is_depot,window\nD,yes,07:00-18:00\nA,,10:00-11:00\n", "name\nVan\n", map[string]int{"D": 0, "A": 30})
	leaves := func(plan fleet.Plan) string { return plan.Result.Routes[0].Start.Format("15:04") }
	for _, c := range []struct {
		fields []string
		want   string
	}{{nil, "09:30"}, {[]string{"leave", ""}, "07:00"}, {nil, "07:00"}, {[]string{"leave", "latest", "objective", "balance-hours"}, "10:30"}, {nil, "10:30"}} {
		if at := leaves(planned(t, app, c.fields...)); at != c.want {
			t.Errorf("with %v the van leaves at %s, want %s", c.fields, at, c.want)
		}
	}
	for members, want := range map[string]string{"": "07:00", `, "leave": "earliest", "objective": "balance-hours"`: "09:30"} {
		var answer struct{ ID int64 }
		postToAPI(app, "/plans", "application/json", `{"depot_id": 1, "date": "2131-03-03", "speed": 60`+members+`}`).Expect(http.StatusAccepted).JSON(&answer)
		if awaitPlan(t, app, answer.ID); leaves(savedPlan(t, app, answer.ID)) != want {
			t.Errorf("through the API with %q the van leaves at %s, want %s", members, leaves(savedPlan(t, app, answer.ID)), want)
		}
	}
}

func TestADriverWhoStartsAtHomeIsToldWhichDepotTheGoodsAreFrom(t *testing.T) {
	t.Parallel()
	app := fleetOnARoad(t, electricOrders, electricVans, electricRoad)
	plan := app.Publish(planned(t, app).ID)

	page := app.Get(linksOf(t, app, plan)[1]).Expect(http.StatusOK, "East yard", "Leave Home of Van 2", "Aboard", "25 parcels")

	if text := page.Text("body"); strings.Contains(text, "West yard") || strings.Contains(text, "Heath Lane") {
		t.Errorf("the page of Van 2 names another's depot or home: %s", text)
	}
}
