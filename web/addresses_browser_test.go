package web_test

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestAListOfAddressesBecomesAnExportOfRoutesOnStreetsInTenClicks(t *testing.T) {
	t.Parallel()
	town, app := demo.City(8, 7), apptest.Start(t, briefSearches)
	town.Customers[2].Address = strings.Replace(town.Customers[2].Address, "Street", "Stret", 1)
	b := &clicks{Browser: browsertest.Open(t, app.URL)}

	b.Visit(urls.Home)
	b.Press("Import your stops")
	b.Upload("file", "customers.csv", town.AddressesCSV())
	b.WaitText("Not saved yet")
	checkScreen(b.Browser, "addresses-preview")
	b.Click("[name=address]")
	b.Do(chromedp.KeyEvent(town.Depot.Address))
	b.Press("Confirm")

	b.WaitText("The list has only addresses")
	b.Upload("map", demo.MapFile, demo.Map(8, 7))
	b.Press("Upload map")

	b.WaitText("1 to settle")
	b.Do(chromedp.KeyEvent(kb.Enter)) // the best candidate has the focus
	b.WaitText("Plan routes")
	b.Press("Plan routes")
	b.WaitText("All 8 stops are served")
	b.Press("Download")
	b.Click(`.page-header a[href$="/routes.gpx"]`)
	if b.count > 10 {
		t.Errorf("it took %d clicks", b.count)
	}

	plan := savedPlan(t, app, 1)
	if matrix := got(app.DB.Matrix(t.Context(), plan.Input.MatrixID))(t); matrix.Source != fleet.FromMap || plan.Result.Estimated {
		t.Errorf("the plan's distances come from %q", matrix.Source)
	}
	truth := map[string]fleet.Position{"Depot": *town.Depot.Position}
	for _, customer := range town.Customers {
		truth[customer.Name] = *customer.Position
	}
	for _, place := range plan.Input.Places() {
		if *place.Position != truth[place.Name] {
			t.Errorf("%s is planned at %v, and is at %v", place.Name, place.Position, truth[place.Name])
		}
	}
	if corners := strings.Count(string(app.Get("/plans/1/routes.gpx").Body), "<trkpt"); corners < 4*len(town.Customers) {
		t.Errorf("the export's tracks have %d points, so they do not follow the streets", corners)
	}
}

func TestThePinIsMovedByDraggingAndByKeyboard(t *testing.T) {
	t.Parallel()
	app := withRiverton(t)
	b := browsertest.Open(t, app.URL)
	b.Visit(urls.NewDepot)
	checkScreen(b, "new-depot")
	importAddresses(app, addressList)
	pin := func() fleet.Position {
		return browsertest.Eval[fleet.Position](b, `({Lat: Number(document.querySelector("[name=lat]").value), Lon: Number(document.querySelector("[name=lon]").value)})`)
	}

	b.Visit(urls.Addresses(1, 1))
	b.WaitText("drag the pin")
	b.WaitFor(".own-streets .leaflet-tile-loaded")
	checkScreen(b, "addresses")
	guess := pin()
	at := browsertest.Eval[struct{ X, Y float64 }](b, `(e => (e.scrollIntoView({block: "center"}), e.getBoundingClientRect().toJSON()))(document.querySelector(".map-handle circle"))`)
	b.Do(mouse(chromedp.MousePressed, at.X, at.Y), mouse(chromedp.MouseMoved, at.X+40, at.Y), mouse(chromedp.MouseMoved, at.X+80, at.Y), mouse(chromedp.MouseReleased, at.X+80, at.Y))
	b.WaitText("Placed at")
	dragged := pin()
	if north := guess.StraightLine(fleet.Position{Lat: dragged.Lat, Lon: guess.Lon}); dragged.Lon <= guess.Lon || north > 3 {
		t.Errorf("a drag to the east moved the pin from %v to %v", guess, dragged)
	}
	b.Press("Use the pin")
	if saved := expectPlace(t, app, 2, fleet.Pinned, true).Position; *saved != dragged {
		t.Errorf("the pin was at %v, and %v is saved", dragged, saved)
	}

	b.WaitText("The address was not found.")
	checkScreen(b, "addresses-missing")
	b.Do(chromedp.Evaluate[chromedp.Void](`document.querySelector(".map-canvas").focus()`), chromedp.KeyEvent(kb.Enter))
	b.WaitText("Placed at")
	middle := pin()
	b.Do(chromedp.KeyEvent(kb.ArrowUp))
	b.WaitUntil(`!document.querySelector(".map-reset").hidden`)
	b.Do(chromedp.KeyEvent(kb.Enter))
	if moved := pin(); moved.Lat <= middle.Lat {
		t.Errorf("the arrow up moved the pin from %v to %v", middle, moved)
	}
	b.Press("Use the pin")
	b.WaitText("Plan routes")
}
