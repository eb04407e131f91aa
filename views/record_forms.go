package views

import (
	"math"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// DepotForm fills a depot's form. Speed and cost are in the depot's own unit.
func DepotForm(d fleet.Depot) ui.Form {
	var kinds []string
	for kind, unit := range d.LoadUnits() {
		kinds = append(kinds, fleet.LoadUnitField(kind), string(unit))
	}
	return joinedForm(d.Version, sheet.PlaceFields.Fill(d.Place, d), sheet.HoursFields.Fill(d.Hours, d), sheet.RateFields.Fill(d.Rates, d), kinds, []string{
		"unit", string(d.Unit), "time_zone", d.TimeZone, "speed", convertedValue(float64(d.Speed) / d.Unit.Kilometres()), "currency", d.Currency,
	})
}

// CustomerForm fills a customer's form.
func CustomerForm(c fleet.Customer, depot fleet.Depot) ui.Form {
	return joinedForm(c.Version, sheet.PlaceFields.Fill(c.Place, depot), sheet.DeliveryFields.Fill(c.Usual, depot))
}

// OrderForm fills an order's form. An order is edited at its day's version.
func OrderForm(depot fleet.Depot, day fleet.Day, order fleet.Order) ui.Form {
	return joinedForm(day.Version, sheet.OrderFields.Fill(order.Delivery, depot))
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
	return joinedForm(v.Version, sheet.DriverFields.Fill(v, fleet.Depot{}), []string{
		"name", v.Name, "type", urls.ID(v.Type.ID), "depot", v.Duty.Depot, "start_place", v.Duty.From, "end_place", v.Duty.To,
	})
}

// VehicleTypeForm fills a vehicle type's form.
func VehicleTypeForm(t fleet.VehicleType, depot fleet.Depot) ui.Form {
	return joinedForm(t.Version, []string{"name", t.Name}, sheet.TypeFields.Fill(t, depot))
}

func joinedForm(version int, groups ...[]string) ui.Form {
	pairs := []string{"version", strconv.Itoa(version)}
	for _, group := range groups {
		pairs = append(pairs, group...)
	}
	return ui.NewForm(pairs...)
}

// inputRows lays out controls in pairs. A long text and a checkbox have a row each.
func inputRows(inputs []sheet.Input) (rows [][]sheet.Input) {
	alone := func(in sheet.Input) bool { return in.Shape == sheet.Prose || in.Shape == sheet.Tick }
	for _, in := range inputs {
		if last := len(rows) - 1; last >= 0 && len(rows[last]) == 1 && !alone(rows[last][0]) && !alone(in) && !in.Leads {
			rows[last] = append(rows[last], in)
		} else {
			rows = append(rows, []sheet.Input{in})
		}
	}
	return rows
}

// inputOptions returns a control's choices, and its value too if that is none of them.
func inputOptions(form ui.Form, in sheet.Input) (options []ui.Option) {
	for _, choice := range in.Choices {
		options = append(options, ui.Option{Value: choice.Value, Label: choice.Label})
	}
	if value := form.Get(in.Name); !slices.ContainsFunc(options, func(o ui.Option) bool { return o.Value == value }) {
		options = append(options, ui.Option{Value: value, Label: value})
	}
	return options
}

func inputField(in sheet.Input) ui.Field {
	field := ui.Field{Name: in.Name, Label: in.Label, Hint: in.Hint, Unit: in.Unit}
	if in.Shape.Numeric() {
		field.Type = "number"
	} else if in.Shape == sheet.Time {
		field.Placeholder = "HH:MM"
	}
	return field
}

// convertedValue hides the noise that a change of unit leaves in the last decimals.
func convertedValue(value float64) string { return ui.NumberValue(math.Round(value*1e6) / 1e6) }
