// Package demo generates a city to plan in, for the demo and for tests. It does no I/O.
package demo

import (
	"fmt"
	"math/rand/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// What the demo is made from. Under this Dmax its city needs more vans than their capacity alone would.
const (
	Stops = 60
	Seed  = 1

	// Iterations is ample for this size, and short enough to wait for.
	Iterations = 50_000

	Dmax fleet.Metres = 26_000
)

// A Town is a depot with its customers and vehicles, and the shortest roads between them.
type Town struct {
	Depot     fleet.Depot
	Customers []fleet.Customer
	Vehicles  []fleet.Vehicle

	// Matrix has the depot first, then the customers in order.
	Matrix fleet.Matrix
}

// City generates a town of one-way streets, cut in two by a river with three bridges. A seed always gives the same town.
func City(stops int, seed uint64) Town {
	random := rand.New(rand.NewPCG(seed, 0))
	streets := layStreets(stops, random)
	sites := streets.chooseSites(stops, random)

	town := Town{Depot: depotAt(streets.place(sites[0])), Vehicles: vans(stops)}
	refs := []string{town.Depot.Ref}
	for i, site := range sites[1:] {
		customer := customerAt(i, streets.place(site), random)
		town.Customers = append(town.Customers, customer)
		refs = append(refs, customer.Ref)
	}
	town.Matrix = streets.matrix(refs, sites)
	return town
}

// Day returns a day with every customer's usual order.
func (t Town) Day() fleet.Day {
	var day fleet.Day
	for _, customer := range t.Customers {
		day.Orders = append(day.Orders, fleet.Order{Customer: customer, Delivery: customer.Usual})
	}
	return day
}

const hour fleet.Clock = 3600

func depotAt(place fleet.Place) fleet.Depot {
	place.Ref, place.Name = "DEPOT", "Riverton (demo)"
	return fleet.Depot{
		Place: place, Unit: fleet.Kilometre, TimeZone: "Europe/Paris", Hours: fleet.Window{From: 7 * hour, To: 17 * hour},
		Speed: 30, Currency: "EUR", Rates: fleet.Rates{PerKm: 0.45, PerDay: 120},
	}
}

// crates converts a small whole number, which is always a valid load.
func crates(n int) fleet.Load {
	load, _ := fleet.NewLoad(float64(n))
	return load
}

func vans(stops int) []fleet.Vehicle {
	const stopsPerVan = 10
	kind := fleet.VehicleType{Name: "Van", Limits: fleet.Limits{Capacity: crates(160)}}
	vehicles := make([]fleet.Vehicle, max(2, (stops+stopsPerVan-1)/stopsPerVan))
	for i := range vehicles {
		vehicles[i] = fleet.Vehicle{Name: fmt.Sprintf("Van %d", i+1), Type: kind}
	}
	return vehicles
}

// The two lists have lengths with no common factor, so that every pair occurs before one repeats.
var (
	landmarks = []string{
		"Harbour", "Old Mill", "Linden", "Station", "Market", "Willow", "Foundry", "Abbey", "Orchard",
		"Beacon", "Quarry", "Meadow", "Lantern", "Granary", "Canal", "Juniper", "Clocktower",
	}
	trades = []string{"Bakery", "Pharmacy", "Café", "Grocer", "Books", "Florist", "Hotel", "Deli", "Hardware", "Bistro", "Cycles"}
	notes  = []string{"Ring at the side door", "Unload in the yard", "Collect the empty crates", "Low archway, park outside"}
)

func customerAt(i int, place fleet.Place, random *rand.Rand) fleet.Customer {
	place.Ref = fmt.Sprintf("C%03d", i+1)
	place.Name = landmarks[i%len(landmarks)] + " " + trades[i%len(trades)]
	usual := fleet.Delivery{Load: crates(2 + random.IntN(11)), Service: fleet.Seconds(60 * (4 + random.IntN(5)))}
	if i%len(trades) == 0 { // bakeries want their goods early
		usual.Window = fleet.Window{From: 7 * hour, To: 10 * hour}
	}
	if i%7 == 2 {
		usual.Note = notes[i%len(notes)]
	}
	return fleet.Customer{Place: place, Usual: usual}
}
