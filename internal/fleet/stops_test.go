package fleet_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func hours(from, to fleet.Clock) fleet.Window { return fleet.Window{From: from * 3600, To: to * 3600} }

func orderOf(ref string, delivery fleet.Delivery) fleet.Order {
	return fleet.Order{Customer: fleet.Customer{Place: fleet.Place{Ref: ref}}, Delivery: delivery}
}

func TestOrdersOfOneCustomerShareAStop(t *testing.T) {
	stops := fleet.Day{Orders: []fleet.Order{
		orderOf("A", fleet.Delivery{Load: 2, Service: 300, Window: hours(8, 12), Note: "Side door"}),
		orderOf("B", fleet.Delivery{Load: 1}),
		orderOf("A", fleet.Delivery{Load: 3, Service: 120, Window: hours(10, 0), Note: "Fragile"}),
		orderOf("A", fleet.Delivery{Load: 4, Note: "Side door"}),
	}}.Stops()

	want := fleet.Delivery{Load: 9, Service: 300, Window: hours(10, 12), Note: "Side door; Fragile"}
	if len(stops) != 2 || stops[0].ID != "A" || stops[0].Delivery != want {
		t.Errorf("got %+v, want A with %+v, and B", stops, want)
	}
}

func TestOrdersWhoseWindowsDoNotMeetAreSeparateVisits(t *testing.T) {
	stops := fleet.Day{Orders: []fleet.Order{
		orderOf("A", fleet.Delivery{Window: hours(8, 10)}),
		orderOf("A", fleet.Delivery{Window: hours(14, 16)}),
		orderOf("A", fleet.Delivery{Window: hours(16, 26)}),
		orderOf("A#2", fleet.Delivery{}),
	}}.Stops()

	got := map[string]fleet.Window{}
	for _, stop := range stops {
		got[stop.ID] = stop.Window
	}
	if diff := cmp.Diff(map[string]fleet.Window{"A": hours(8, 10), "A#3": hours(16, 16), "A#2": {}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestStopsCarryEveryOrderWithinItsWindow(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		day := fleet.Day{Orders: rapid.SliceOf(rapid.Custom(func(t *rapid.T) fleet.Order {
			from := rapid.Int32Range(0, 20).Draw(t, "from")
			to := rapid.OneOf(rapid.Just[int32](0), rapid.Int32Range(from, 28)).Draw(t, "to")
			return orderOf(rapid.SampledFrom([]string{"A", "B", "A#2"}).Draw(t, "ref"),
				fleet.Delivery{Load: fleet.Load(rapid.Int64Range(0, 9).Draw(t, "load")), Window: hours(fleet.Clock(from), fleet.Clock(to))})
		})).Draw(t, "orders")}
		stops := day.Stops()

		var load fleet.Load
		ids := map[string]bool{}
		for _, stop := range stops {
			if ids[stop.ID] || len(stop.Check()) > 0 {
				t.Fatalf("stop %+v is a duplicate or cannot be served", stop)
			}
			ids[stop.ID] = true
			load += stop.Load
		}
		for _, order := range day.Orders {
			load -= order.Load
			if !slices.ContainsFunc(stops, func(s fleet.Stop) bool {
				return s.Ref == order.Customer.Ref && s.Window.From >= order.Window.From &&
					(order.Window.To == 0 || s.Window.To != 0 && s.Window.To <= order.Window.To)
			}) {
				t.Fatalf("no stop keeps the window of %+v", order)
			}
		}
		if load != 0 {
			t.Fatalf("the stops carry %d more than the orders", load)
		}
	})
}

func TestASearchIgnoresCaseAccentsAndTheOrderOfWords(t *testing.T) {
	bakery := fleet.Place{Ref: "0012", Name: "Bäckerei Süd", Address: "Große Straße 5"}
	for text, want := range map[string]bool{"": true, "backerei": true, "STRASSE süd": true, "0012": true, "nord süd": false, "%": false} {
		if got := fleet.NewSearch(text).FindsPlace(bakery); got != want {
			t.Errorf("%q finds the bakery: %t, want %t", text, got, want)
		}
	}
}
