package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

func withRouter(router *osrmtest.Server) apptest.Option {
	return func(c *apptest.Config) { c.Distances.OSRMURL = router.URL }
}

// heldRouter answers nothing until release is called.
func heldRouter(t *testing.T) (router *osrmtest.Server, release func()) {
	t.Helper()
	released := make(chan struct{})
	return osrmtest.Start(t, osrmtest.Config{Intercept: func(_ int, _ http.ResponseWriter, r *http.Request) bool {
		select {
		case <-released:
			return false
		case <-r.Context().Done():
			return true
		}
	}}), func() { close(released) }
}

// fetch presses a button of the Distances page, and returns the page that the fetch ends on.
func (d matrixDepot) fetch(button string) *apptest.Page {
	d.t.Helper()
	page := d.page("").Submit(button)
	apptest.Eventually(d.t, "the fetch ends", func() bool {
		if strings.HasPrefix(page.Path, "/fetches/") {
			page = d.Get(page.Path)
		}
		return !strings.HasPrefix(page.Path, "/fetches/")
	})
	return page
}

func TestTheRouterIsAskedOnlyAboutWhatChangedAndOldVersionsStay(t *testing.T) {
	t.Parallel()
	router := osrmtest.Start(t, osrmtest.Config{Snaps: map[fleet.Position]float64{{Lat: 48.2, Lon: 16.4}: 900}})
	d := newMatrixDepot(t, 10, withRouter(router))
	d.move(9, nil)
	d.page("").Expect(http.StatusOK, "between 10 places", "lack of coordinates: 1 customer")

	first := d.fetch("Fetch distances").Expect(http.StatusOK, "Version 1", "10 places", "lacks "+d.customer(9).Name)
	before := first.Follow("Distances as CSV")
	d.page("").Expect(http.StatusOK, "has all 10 places")
	d.Post(urls.Depot(d.id) + "/fetches").Expect(http.StatusConflict)

	d.move(9, d.customer(0).Position)
	moved := d.move(3, &fleet.Position{Lat: 48.2, Lon: 16.4})
	d.fetch("Update distances").Expect(http.StatusOK, "Version 2", "2 added or moved", moved.Name+" ("+moved.Ref+") by 900 m")
	if got, want := router.Cells(), 10*10+11*11-9*9; got != want {
		t.Errorf("asked for %d cells, want %d", got, want)
	}
	if !slices.Equal(d.Get(before.Path).Body, before.Body) {
		t.Error("the first version has changed")
	}

	updated := d.page("").Follow("Version 2").Follow("Distances as CSV").Body
	if afresh := d.fetch("Fetch all again").Expect(http.StatusOK, "Version 3").Follow("Distances as CSV").Body; !slices.Equal(afresh, updated) {
		t.Error("the updated matrix differs from one fetched whole")
	}
}

func TestAFailedFetchSaysWhyAndSavesNothing(t *testing.T) {
	t.Parallel()
	router := osrmtest.Start(t, osrmtest.Config{Intercept: func(n int, w http.ResponseWriter, _ *http.Request) bool {
		if n == 1 {
			http.Error(w, `{"code":"NoSegment","message":"Could not find a matching segment"}`, http.StatusBadRequest)
		}
		return n == 1
	}})
	d := newMatrixDepot(t, 3, withRouter(router))
	d.fetch("Fetch distances").Expect(http.StatusOK, "The last fetch failed", "NoSegment", "No road distances yet")
	d.fetch("Fetch distances").Expect(http.StatusOK, "Version 1")
}

func TestAFetchSaysWhyItIsTryingAgain(t *testing.T) {
	t.Parallel()
	router := osrmtest.Start(t, osrmtest.Config{Intercept: func(n int, w http.ResponseWriter, r *http.Request) bool {
		if n == 1 {
			w.WriteHeader(http.StatusServiceUnavailable)
		} else {
			<-r.Context().Done()
		}
		return true
	}})
	d := newMatrixDepot(t, 3, withRouter(router))
	path := d.page("").Submit("Fetch distances").Path
	apptest.Eventually(t, "the page says so", func() bool { return strings.Contains(d.Get(path).Text("[data-state]"), "Trying again") })
	d.Get(path).Expect(http.StatusOK, "HTTP status 503").Submit("Stop").Expect(http.StatusOK, "was stopped")
}

func TestAFetchRunsAloneAndCanBeStopped(t *testing.T) {
	t.Parallel()
	router, release := heldRouter(t)
	d := newMatrixDepot(t, 3, withRouter(router))
	page := d.page("").Submit("Fetch distances")
	apptest.Eventually(t, "the router is asked", func() bool { return router.Requests() > 0 })
	d.Post(urls.Depot(d.id)+"/fetches").Expect(http.StatusConflict, "already")

	page.Submit("Stop").Expect(http.StatusOK, "was stopped")
	release()
	d.fetch("Fetch distances").Expect(http.StatusOK, "Version 1")
	if versions := d.versions(); len(versions) != 1 {
		t.Errorf("%d versions, want only that of the second fetch", len(versions))
	}
}

func TestWithoutARouterNothingIsFetched(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 3, onlyPages)
	d.Post(urls.Depot(d.id)+"/fetches").Expect(http.StatusUnprocessableEntity, "--osrm-url")
	d.Get(urls.PlanRoads(d.finishedPlan())).Expect(http.StatusNotFound)
}

// finishedPlan stores a plan whose one route serves the first two customers.
func (d matrixDepot) finishedPlan() int64 {
	d.t.Helper()
	ctx, date := d.t.Context(), fleet.Date{Year: 2026, Month: 3, Day: 2}
	dayID, err := d.DB.EnsureDay(ctx, d.id, date)
	if err != nil {
		d.t.Fatal(err)
	}
	in := fleet.Input{
		Date: date, Depot: d.town.Depot, Vehicles: []fleet.Vehicle{{Name: "Van 1"}}, Detour: 1.3,
		Settings: fleet.Settings{Objective: fleet.ObjectiveDistance},
	}
	in.Depot.ID = d.id
	route := fleet.Route{Vehicle: in.Vehicles[0]}
	for i := range 2 {
		stop := fleet.Stop{ID: d.customer(i).Ref, CustomerID: d.customer(i).ID, Place: d.customer(i).Place}
		in.Stops, route.Visits = append(in.Stops, stop), append(route.Visits, fleet.Visit{Stop: stop})
	}
	var id int64
	err = d.DB.InTx(ctx, func(tx *db.DB) (err error) {
		if id, err = tx.CreatePlan(ctx, fleet.Plan{DayID: dayID, Origin: fleet.FromSearch, Input: in}); err != nil {
			return err
		}
		return tx.SaveResult(ctx, id, in, fleet.Result{Status: fleet.Feasible, Routes: []fleet.Route{route}})
	})
	if err != nil {
		d.t.Fatal(err)
	}
	return id
}

func TestAPlansRoutesAreDrawnAlongTheRoadsFromTheDepotAndBack(t *testing.T) {
	t.Parallel()
	d := newMatrixDepot(t, 3, onlyPages, withRouter(osrmtest.Start(t, osrmtest.Config{})))
	var reply struct {
		Routes []struct {
			Vehicle string
			Line    [][2]float64
		}
	}
	d.Get(urls.PlanRoads(d.finishedPlan())).Expect(http.StatusOK).JSON(&reply)

	depot, a, b := d.town.Depot.Position, d.customer(0).Position, d.customer(1).Position
	want := [][2]float64{
		{depot.Lat, depot.Lon}, {depot.Lat, a.Lon}, {a.Lat, a.Lon}, {a.Lat, b.Lon}, {b.Lat, b.Lon}, {b.Lat, depot.Lon}, {depot.Lat, depot.Lon},
	}
	if len(reply.Routes) != 1 || reply.Routes[0].Vehicle != "Van 1" || !slices.Equal(reply.Routes[0].Line, want) {
		t.Errorf("got %v, want Van 1 along %v", reply.Routes, want)
	}
}

func TestInChromiumADispatcherUploadsAMatrixAndThenFetchesOne(t *testing.T) {
	t.Parallel()
	router, release := heldRouter(t)
	d := newMatrixDepot(t, 20, withRouter(router))
	b := browsertest.Open(t, d.URL)
	look := func(name string) {
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot(name)
	}

	d.town.Matrix.Distances[2], d.town.Matrix.Distances[21+3] = fleet.NoRoad, 0
	b.Visit(urls.Matrices(d.id, ""))
	b.Upload("matrix", "roads.csv", d.town.MatrixCSV())
	b.Press("Upload matrix")
	b.WaitText("does not state the unit")
	look("matrix-refused")

	// The file is still chosen.
	b.Click(`[name=unit][value=m]`)
	b.Press("Upload matrix")
	b.WaitText("Pairs with no road")
	b.WaitText("Saved version 1")
	look("matrix")

	b.Visit(urls.Matrices(d.id, ""))
	b.Screenshot("matrices")
	b.Press("Fetch distances")
	b.WaitText("answered 0 of 1 request")
	look("matrix-fetch")
	release()
	b.WaitText("Saved version 2")
}

func TestThePlanFormFetchesRoadDistancesWithOnePressAndComesBack(t *testing.T) {
	t.Parallel()
	router, release := heldRouter(t)
	app := spiralDay(t, 5, withRouter(router))
	page := app.Get(urls.NewPlan(1)).Submit("Fetch road distances").Expect(http.StatusOK, "Fetching distances")
	app.Get(urls.NewSweep(1)).Follow("See the progress").Expect(http.StatusOK, "Fetching distances")
	release()
	apptest.Eventually(t, "the fetch ends", func() bool { return !must(app.Distances.Fetch(t.Context(), 1)).State.Active() })

	form := page.Follow("Refresh").Expect(http.StatusOK, "New plan", "Matrix version 1")
	if form.Find("#fetch-roads").Length() != 0 {
		t.Error("the form still offers to fetch")
	}
}
