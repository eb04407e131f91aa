package demo_test

import (
	"bytes"
	"testing"

	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/address"
)

func TestTheMapHasEveryCustomersAddressAtTheirPosition(t *testing.T) {
	for _, stops := range []int{demo.Stops, 250} {
		m, err := streets.Prepare(t.Context(), bytes.NewReader(demo.Map(stops, demo.Seed)), streets.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, customer := range demo.City(stops, demo.Seed).Customers {
			if got := m.Addresses.Find(customer.Address); got.Match != address.Exact || locate.Position(got.Candidates[0].Point) != *customer.Position {
				t.Fatalf("%s is at %v, and the map says %+v", customer.Address, customer.Position, got)
			}
		}
		for _, customer := range demo.Enquirers() {
			if got := m.Addresses.Find(customer.Address); got.Match == address.Exact && stops == demo.Stops {
				t.Errorf("%s leaves nothing to settle", customer.Address)
			}
		}
	}
}
