// Package urls names the address of every page and action, for links and redirects alike.
package urls

import (
	"fmt"
	"net/url"
	"strconv"
)

// The addresses that name no record.
const (
	Home     = "/"
	Demo     = "/demo"
	Depots   = "/depots"
	NewDepot = "/depots/new"
)

// Depot is a depot's settings.
func Depot(id int64) string { return fmt.Sprintf("/depots/%d", id) }

// Customers is the list of a depot's customers.
func Customers(depotID int64) string { return Depot(depotID) + "/customers" }

// Customer is a customer's page, with the plans that served them.
func Customer(id int64) string { return fmt.Sprintf("/customers/%d", id) }

// Vehicles is the list of a depot's vehicles and their types.
func Vehicles(depotID int64) string { return Depot(depotID) + "/vehicles" }

// Vehicle is a vehicle's form.
func Vehicle(id int64) string { return fmt.Sprintf("/vehicles/%d", id) }

// VehicleType is a vehicle type's form.
func VehicleType(id int64) string { return fmt.Sprintf("/vehicle-types/%d", id) }

// Days is the list of a depot's days.
func Days(depotID int64) string { return Depot(depotID) + "/days" }

// Day is a day's page, with its orders, vehicles and plans.
func Day(id int64) string { return fmt.Sprintf("/days/%d", id) }

// NewDay is the form that opens a day, as a copy of another unless fromID is zero.
func NewDay(depotID, fromID int64) string {
	if fromID == 0 {
		return Days(depotID) + "/new"
	}
	return fmt.Sprintf("%s/new?from=%d", Days(depotID), fromID)
}

// PickOrders lists the customers who can be added to a day.
func PickOrders(dayID int64) string { return Day(dayID) + "/orders/new" }

// Order is an order's form.
func Order(dayID, id int64) string { return fmt.Sprintf("%s/orders/%d", Day(dayID), id) }

// WithQuery sets query parameters of an address, given as names and values in turn. An empty value removes its name.
func WithQuery(address string, pairs ...string) string {
	u, err := url.Parse(address)
	if err != nil {
		return address
	}
	query := u.Query()
	for i := 0; i+1 < len(pairs); i += 2 {
		if name, value := pairs[i], pairs[i+1]; value == "" {
			query.Del(name)
		} else {
			query.Set(name, value)
		}
	}
	u.RawQuery = query.Encode()
	return u.String()
}

// ID writes a record's id for an address or a form.
func ID(id int64) string { return strconv.FormatInt(id, 10) }
