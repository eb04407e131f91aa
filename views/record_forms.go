package views

import (
	"math"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// DepotForm fills a depot's form. Speed and cost are in the depot's own unit.
func DepotForm(d fleet.Depot) ui.Form {
	return joinedForm(d.Version, placeFields(d.Place), rateFields(d.Rates, d.Unit), []string{
		"unit", string(d.Unit), "time_zone", d.TimeZone, "opens", ui.ClockValue(d.Hours.From), "closes", ui.ClockValue(d.Hours.To),
		"speed", convertedValue(float64(d.Speed) / Kilometres(d.Unit)), "currency", d.Currency,
	})
}

// CustomerForm fills a customer's form.
func CustomerForm(c fleet.Customer) ui.Form {
	return joinedForm(c.Version, placeFields(c.Place), deliveryFields(c.Usual))
}

// OrderForm fills an order's form. An order is edited at its day's version.
func OrderForm(day fleet.Day, order fleet.Order) ui.Form {
	return joinedForm(day.Version, deliveryFields(order.Delivery))
}

// DayForm fills the forms on a day's page.
func DayForm(day fleet.Day) ui.Form {
	form := joinedForm(day.Version)
	for _, id := range day.Unavailable {
		form.Values.Add("unavailable", urls.ID(id))
	}
	return form
}

// VehicleForm fills a vehicle's form.
func VehicleForm(v fleet.Vehicle) ui.Form {
	return joinedForm(v.Version, []string{"name", v.Name, "type", urls.ID(v.Type.ID)})
}

// VehicleTypeForm fills a vehicle type's form.
func VehicleTypeForm(t fleet.VehicleType, unit fleet.Unit) ui.Form {
	return joinedForm(t.Version, rateFields(t.Rates, unit), []string{
		"name", t.Name, "capacity", ui.NumberValue(t.Capacity.Float()), "dmax", ui.DistanceValue(t.Dmax, unit),
		"shift", convertedValue(t.Shift.Minutes() / 60), "one_way", ui.CheckValue(t.OneWay),
	})
}

// Kilometres returns the length of a unit in kilometres, in which speeds and costs are stored.
func Kilometres(unit fleet.Unit) float64 { return unit.Size() / fleet.Kilometre.Size() }

func joinedForm(version int, groups ...[]string) ui.Form {
	pairs := []string{"version", strconv.Itoa(version)}
	for _, group := range groups {
		pairs = append(pairs, group...)
	}
	return ui.NewForm(pairs...)
}

func placeFields(p fleet.Place) []string {
	var lat, lon string
	if p.Position != nil {
		lat, lon = degrees(p.Position.Lat), degrees(p.Position.Lon)
	}
	return []string{"ref", p.Ref, "name", p.Name, "address", p.Address, "lat", lat, "lon", lon}
}

func degrees(angle float64) string { return strconv.FormatFloat(angle, 'f', -1, 64) }

func deliveryFields(d fleet.Delivery) []string {
	return []string{
		"load", ui.NumberValue(d.Load.Float()), "service", convertedValue(d.Service.Minutes()),
		"window_from", ui.ClockValue(d.Window.From), "window_to", ui.ClockValue(d.Window.To), "note", d.Note,
	}
}

func rateFields(r fleet.Rates, unit fleet.Unit) []string {
	return []string{
		"cost_per_distance", convertedValue(float64(r.PerKm) * Kilometres(unit)), "cost_per_day", ui.NumberValue(float64(r.PerDay)),
	}
}

// convertedValue hides the noise that a change of unit leaves in the last decimals.
func convertedValue(value float64) string { return ui.NumberValue(math.Round(value*1e6) / 1e6) }
