package views

import (
	"fmt"
	"net/url"
)

// The addresses that name no record.
const (
	HomeURL     = "/"
	DemoURL     = "/demo"
	DepotsURL   = "/depots"
	NewDepotURL = "/depots/new"
)

// DepotURL is a depot's settings.
func DepotURL(id int64) string { return fmt.Sprintf("/depots/%d", id) }

// CustomersURL is the list of a depot's customers.
func CustomersURL(depotID int64) string { return DepotURL(depotID) + "/customers" }

// CustomerURL is a customer's page, with the plans that served them.
func CustomerURL(id int64) string { return fmt.Sprintf("/customers/%d", id) }

// VehiclesURL is the list of a depot's vehicles and their types.
func VehiclesURL(depotID int64) string { return DepotURL(depotID) + "/vehicles" }

// VehicleURL is a vehicle's form.
func VehicleURL(id int64) string { return fmt.Sprintf("/vehicles/%d", id) }

// VehicleTypeURL is a vehicle type's form.
func VehicleTypeURL(id int64) string { return fmt.Sprintf("/vehicle-types/%d", id) }

// DaysURL is the list of a depot's days.
func DaysURL(depotID int64) string { return DepotURL(depotID) + "/days" }

// DayURL is a day's page, with its orders, vehicles and plans.
func DayURL(id int64) string { return fmt.Sprintf("/days/%d", id) }

// newDayURL is the form that opens a day, as a copy of another unless fromID is zero.
func newDayURL(depotID, fromID int64) string {
	if fromID == 0 {
		return DaysURL(depotID) + "/new"
	}
	return fmt.Sprintf("%s/new?from=%d", DaysURL(depotID), fromID)
}

// PickOrdersURL lists the customers who can be added to a day.
func PickOrdersURL(dayID int64) string { return DayURL(dayID) + "/orders/new" }

// OrderURL is an order's form.
func OrderURL(dayID, id int64) string { return fmt.Sprintf("%s/orders/%d", DayURL(dayID), id) }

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
