package web_test

import (
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/demo"
)

func TestTheScreensOfRecordsAreAccessibleAndFitAPhone(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)
	b := browsertest.Open(t, app.URL)
	b.Visit("/")
	checkScreen(b, "welcome")

	town := demo.City(8, demo.Seed)
	addTown(t, app, town)
	orderedDay(app, town.Depot.DateAt(time.Now()).String())
	awaitPlan(t, app, planOnEstimates(t, app, 1, demo.Dmax))
	app.Post("/depots/1/days", "date", "2026-03-03")
	for name, path := range map[string]string{
		"home": "/", "depot": "/depots/1",
		"customers": "/depots/1/customers", "customer": "/customers/1",
		"vehicles": "/depots/1/vehicles", "add-vehicles": "/depots/1/vehicles/new",
		"days": "/depots/1/days", "day": "/days/1", "empty-day": "/days/2", "pick": "/days/1/orders/new",
	} {
		b.Visit(path)
		checkScreen(b, name)
	}

	b.Dark(true)
	b.Visit("/customers/1/edit")
	b.Fill("load", "lots")
	b.Press("Save customer")
	b.WaitUntil(`document.activeElement.matches("#field-load[aria-invalid]") && !document.querySelector(".error-summary")`)
	checkScreen(b, "customer-form")

	b.DisableScripts()
	b.Resize(390, 800)
	b.Visit("/")
	b.Press("Menu")
	b.Press("Vehicles")
	if path := b.Path(); path != "/depots/1/vehicles" {
		t.Errorf("on a phone without JavaScript, the menu leads to %s", path)
	}
}

func TestACustomerIsPlacedByClickingTheMap(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 8)
	b := browsertest.Open(t, app.URL)
	b.Visit(app.Get("/depots/1/customers/new").Submit("Add customer", "ref", "K7").Path)
	b.Press("Place them on the map")
	b.WaitText("Click the map")
	b.Click(".map-drawing .map-depot")
	b.WaitText("Placed at")
	b.Press("Save customer")
	b.WaitText("The customer is saved")

	depot := got(app.Records.Depot(t.Context(), 1))(t)
	placed := got(app.Records.Customer(t.Context(), 9))(t).Position
	if placed == nil || placed.StraightLine(*depot.Position) > 100 {
		t.Errorf("a click on the depot at %v placed the customer at %v", depot.Position, placed)
	}
}

func TestTicksInThePickerSurviveAnotherPage(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 60)
	b := browsertest.Open(t, app.URL)
	b.Visit(app.Post("/depots/1/days", "date", "2026-03-03").Path)
	b.Press("Pick customers")
	b.Click("[name=customer]")
	b.WaitText("1 ticked")
	b.Press("Next")
	b.WaitText("1 ticked, 1 not shown here")
	b.Click("[name=customer]")
	b.Press("Add ticked customers")
	b.WaitText("Added 2 orders")

	b.Press("Add orders")
	b.WaitUntil(`sessionStorage.getItem("ticks:" + location.pathname) === "[]"`)
}
