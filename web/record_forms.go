package web

import (
	"errors"
	"net/http"
	"strconv"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/ui"
)

// again answers a form that was not saved by showing it with its faults. Any other error goes on to the error page.
//
// After a conflict the form shows the saved record beside what was typed, and takes its version:
// the user has now seen the other change, so saving again may replace it.
func (f *form) again(c echo.Context, err error, saved ui.Form, page func(ui.Form) templ.Component) error {
	status := f.statusOfRefusal(err, saved)
	if status == 0 {
		return err
	}
	return render(c, status, page(f.Form))
}

// statusOfRefusal prepares the form to be shown again and returns the status to do so with, or zero if err is no refusal.
func (f *form) statusOfRefusal(err error, saved ui.Form) int {
	if !f.rejected(err) {
		return 0
	}
	if _, conflict := errors.AsType[fleet.Conflict](err); !conflict {
		return http.StatusUnprocessableEntity
	}
	f.Faults[0].Message += " What you entered is still here. Check it against what is saved now, and send it again if it still holds."
	f.Saved = saved.Values
	f.Values.Set("version", saved.Get("version"))
	return http.StatusConflict
}

// version reads the version of the record that the form was filled from. A missing one matches none.
func (f *form) version() int {
	version, _ := strconv.ParseInt(f.Get("version"), 10, 32)
	return int(version)
}

func (f *form) place() fleet.Place {
	place := readFields(f, sheet.PlaceFields, fleet.Depot{})
	if place.Position != nil {
		place.Basis = fleet.Pinned
	}
	return place
}

func (f *form) customer(depot fleet.Depot) fleet.Customer {
	return fleet.Customer{DepotID: depot.ID, Version: f.version(), Place: f.place(), Usual: readFields(f, sheet.DeliveryFields, depot)}
}

// depot reads a depot whose speed and cost were labelled with a unit, or with none if that is empty.
func (f *form) depot(labelled fleet.Unit) fleet.Depot {
	const slowest, fastest = 1, 300
	unit := fleet.Unit(f.text("unit"))
	if labelled == "" {
		labelled = unit
	}
	hours := readFields(f, sheet.HoursFields, fleet.Depot{})
	if hours.To != 0 && hours.To == hours.From { // open around the clock
		hours.To += fleet.FullDay
	}
	depot := fleet.Depot{
		Place: f.place(), Unit: unit, TimeZone: f.text("time_zone"), Hours: hours,
		Speed:    fleet.Speed(f.number("speed", slowest, fastest) * labelled.Kilometres()),
		Currency: f.text("currency"), Rates: readFields(f, sheet.RateFields, fleet.Depot{Unit: labelled}), Version: f.version(),
	}
	var units fleet.LoadUnits
	for kind := range units {
		units[kind] = sheet.ParseLoadUnit(f.text(fleet.LoadUnitField(kind)))
	}
	depot.SetLoadUnits(units)
	return depot
}

func (f *form) vehicleType(depot fleet.Depot) fleet.VehicleType {
	kind := readFields(f, sheet.TypeFields, depot)
	kind.Name, kind.Version = f.text("name"), f.version()
	f.refuseZero("shift", kind.Shift == 0)
	return kind
}

func (f *form) vehicle() fleet.Vehicle {
	vehicle := readFields(f, sheet.DriverFields, fleet.Depot{})
	vehicle.Name, vehicle.Type.ID, vehicle.Version = f.text("name"), f.id("type"), f.version()
	vehicle.Duty.Depot, vehicle.Duty.From, vehicle.Duty.To = f.Get("depot"), f.Get("start_place"), f.Get("end_place")
	return vehicle
}
