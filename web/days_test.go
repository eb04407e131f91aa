package web_test

import (
	"errors"
	"net/http"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// orderedDay opens a date of depot 1 with an order for every customer, and returns its page.
func orderedDay(app *apptest.App, date string) *apptest.Page {
	return app.Post("/depots/1/days", "date", date).Follow("Pick customers").Submit("without an order").Expect(http.StatusOK, "Added")
}

func TestOrdersArePickedEditedAndRemoved(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 3)
	day := app.Get("/depots/1/days").Follow("New day").Submit("Open the day", "date", "2026-03-03").Expect(http.StatusOK, "Tuesday 3 March 2026", "No orders yet")
	pick := day.Follow("Pick customers")
	pick.Submit("Add ticked customers").Expect(http.StatusUnprocessableEntity, "Tick at least one customer")
	day = pick.Submit("Add ticked customers", "customer", "2", "customer", "3").Expect(http.StatusOK, "Added 2 orders")
	day = day.Follow("Add orders").Expect(http.StatusOK, "Add all 1 without an order").Submit("Add ticked customers", "customer", "2")
	day = day.Expect(http.StatusOK, "share a stop").Follow("Edit").Submit("Save order", "load", "99,5").Expect(http.StatusOK, "99.5")
	wantRows(t, day.Submit("Remove ticked orders", "order", "2").Expect(http.StatusOK, "Removed 1 order"), "Orders", 2)

	usual := got(app.Records.Customer(t.Context(), 2))(t).Usual
	stops := got(app.Records.Day(t.Context(), 1))(t).Stops()
	if len(stops) != 1 || stops[0].Load.Float() != 99.5+usual.Load.Float() {
		t.Errorf("got %+v, want one stop with the edited load and the usual one", stops)
	}
}

func TestANewCustomerCanBeAddedWhilePicking(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 60)
	pick := orderedDay(app, "2026-03-03").Follow("Add orders").Follow("New customer").Submit("Add customer", "ref", "K7", "name", "Kiosk")
	wantRows(t, pick, "Customers", 1)
	pick.Submit("Add all 1 without an order").Expect(http.StatusOK, "of 61")
}

func TestACustomerOfAnotherDepotCannotBeOrdered(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	other := got(app.Records.CreateDepot(t.Context(), fleet.Depot{Place: fleet.Place{Ref: "0", Name: "South"}}))(t)
	got(app.Records.CreateCustomer(t.Context(), fleet.Customer{DepotID: other, Place: fleet.Place{Ref: "S1"}}))(t)
	app.Post("/depots/1/days", "date", "2026-03-03").Follow("Pick customers").
		Submit("Add ticked customers", "customer", "2").Expect(http.StatusUnprocessableEntity, "belongs to another depot")
}

func TestCopyingADayTakesItsOrdersOnceAndLeavesOutArchivedCustomers(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 3)
	monday := orderedDay(app, "2026-03-02").Follow("Edit").Submit("Save order", "note", "Monday's note")
	monday = monday.Submit("Save vehicles", "unavailable", "1").Expect(http.StatusOK, "1 of 2")
	app.Post("/customers/3/archive")

	form := monday.Follow("Copy to another date")
	tuesday := form.Submit("Open the day", "date", "2026-03-03").Expect(http.StatusOK, "except for 1 order of archived customers", "Monday's note", "2 of 2")
	wantRows(t, tuesday, "Orders", 2)
	monday.Follow("Copy to another date").Submit("Open the day", "date", "2026-03-03").Expect(http.StatusUnprocessableEntity, "has orders already")

	wantRows(t, app.Post("/depots/1/days", "date", "2026-03-04").Submit("Copy orders"), "Orders", 2)
	wantRows(t, app.Get("/depots/1/days"), "Days", 3)
}

func TestEveryChangeOfADayIsRefusedIfSomeoneElseWasFirst(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 3)
	day := orderedDay(app, "2026-03-03")
	order, pick, deletion := day.Follow("Edit"), day.Follow("Add orders"), day.Follow("Delete this day")
	day.Follow("Edit").Submit("Save order", "load", "77").Submit("Save vehicles", "unavailable", "2")

	const changed = "This day has changed since you opened the page"
	refused := order.Submit("Save order", "load", "5").Expect(http.StatusConflict, changed, "Saved now: 77")
	wantField(t, refused, "load", "5")
	pick.Submit("Add ticked customers", "customer", "1").Expect(http.StatusConflict, changed)
	day.Submit("Remove ticked orders", "order", "1").Expect(http.StatusConflict, changed)
	deletion.Submit("Delete the day").Expect(http.StatusConflict, changed)
	vehicles := day.Submit("Save vehicles", "unavailable", "1").Expect(http.StatusConflict, changed, "Van 2 Saved as unavailable")
	if ticked := vehicles.Find("[name=unavailable][checked]").AttrOr("value", ""); ticked != "1" {
		t.Errorf("vehicle %q is ticked, want the one that was sent", ticked)
	}

	saved := got(app.Records.Day(t.Context(), 1))(t)
	if len(saved.Orders) != 3 || saved.Orders[0].Load.Float() != 77 || len(saved.Unavailable) != 1 || saved.Unavailable[0] != 2 {
		t.Errorf("the first person's changes did not survive: %+v", saved)
	}
	refused.Submit("Save order").Expect(http.StatusOK, "is saved").Follow("Delete this day").Submit("Delete the day").Expect(http.StatusOK, "No days yet")
}

func TestOfManyChangesOfOneVersionAtOnceExactlyOneIsSaved(t *testing.T) {
	t.Parallel()
	app := townRecords(t, 1)
	id := got(app.Records.OpenDay(t.Context(), 1, fleet.Date{Year: 2026, Month: 3, Day: 3}))(t)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			err := app.Records.AddOrders(t.Context(), id, 1, []int64{1})
			if _, conflict := errors.AsType[fleet.Conflict](err); err != nil && !conflict {
				t.Error(err)
			}
		})
	}
	group.Wait()
	if orders := got(app.Records.Day(t.Context(), id))(t).Orders; len(orders) != 1 {
		t.Errorf("%d orders were saved, want 1", len(orders))
	}
}
