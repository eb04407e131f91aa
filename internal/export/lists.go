package export

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// WriteCustomers writes a depot, its bases and its customers as a list that imports unchanged.
func WriteCustomers(w sheet.Writer, depot fleet.Depot, customers []fleet.Customer, bases ...fleet.Base) {
	rows := depotRows(depot, bases)
	for _, customer := range customers {
		rows = append(rows, sheet.StopRow{Place: customer.Place, Delivery: customer.Usual, Standing: customer.Standing})
	}
	sheet.WriteStops(w, rows, depot, 0)
}

// WriteOrders writes a depot, its bases and a day's orders as a list that imports unchanged.
func WriteOrders(w sheet.Writer, depot fleet.Depot, day fleet.Day, bases ...fleet.Base) {
	rows := depotRows(depot, bases)
	var usual fleet.Rule // without its column, an order would get its customer's usual value
	for _, order := range day.Orders {
		usual |= order.Customer.Usual.Uses()
		rows = append(rows, sheet.StopRow{Place: order.Customer.Place, Delivery: order.Delivery, Date: day.Date})
	}
	sheet.WriteStops(w, rows, depot, usual&^fleet.RuleUsual) // an order without a usual vehicle follows its customer's anyway
}

func depotRows(depot fleet.Depot, bases []fleet.Base) []sheet.StopRow {
	rows := []sheet.StopRow{sheet.DepotRow(depot.Place, depot.Hours)}
	for _, base := range bases {
		rows = append(rows, sheet.DepotRow(base.Place, base.Hours))
	}
	return rows
}

// The units of the templates.
const item, hour = 1_000_000, 3600

// WriteVehiclesTemplate writes a short list of vehicles, to be filled in.
func WriteVehiclesTemplate(w sheet.Writer) {
	van := fleet.VehicleType{Name: "Van", Limits: fleet.Limits{Capacity: 40 * item, Shift: 8 * hour}, Rates: fleet.Rates{PerKm: 0.45, PerDay: 120}}
	electric := fleet.VehicleType{Name: "Electric van", Limits: fleet.Limits{Capacity: 30 * item, Dmax: 150_000, Shift: 8 * hour}, Rates: fleet.Rates{PerKm: 0.2, PerDay: 140}}
	sheet.WriteVehicles(w, []fleet.Vehicle{{Name: "Van 1", Type: van}, {Name: "Van 2", Type: van}, {Name: "Electric 1", Type: electric}}, fleet.Depot{Unit: fleet.Kilometre})
}

// WriteStopsTemplate writes a short list of customers or orders, to be filled in.
func WriteStopsTemplate(w sheet.Writer) {
	place := func(ref, name, address string, lat, lon float64) fleet.Place {
		return fleet.Place{Ref: ref, Name: name, Address: address, Position: &fleet.Position{Lat: lat, Lon: lon}}
	}
	depot := fleet.Depot{Place: place("DEPOT", "Depot", "1 Harbour Road", 50.8712, 4.3561), Hours: fleet.Window{From: 7 * hour, To: 18 * hour}}
	WriteCustomers(w, depot, []fleet.Customer{
		{
			Place: place("C-001", "Bakery", "12 Mill Street", 50.8467, 4.3525),
			Usual: fleet.Delivery{Load: 4 * item, Service: 600, Window: fleet.Window{From: 8 * hour, To: 10 * hour}, Note: "Ring at the side door"},
		},
		{Place: place("C-002", "School", "3 Park Lane", 50.8275, 4.3721), Usual: fleet.Delivery{Load: 2.5 * item, Service: 300}},
	})
}
