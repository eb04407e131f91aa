package fleet

import (
	"math"
	"slices"
	"time"
	"unicode/utf8"
)

// The most characters in a record's texts.
const (
	longestRef      = 200
	longestName     = 200
	longestAddress  = 500
	longestNote     = 2000
	longestCurrency = 10
)

// Check returns the faults of a depot. Their fields are those of its form.
func (d Depot) Check() Invalid {
	var faults Invalid
	if d.Name == "" {
		faults.Add("name", "Enter the depot's name.")
	}
	d.check(&faults)
	if d.Unit != Kilometre && d.Unit != Mile {
		faults.Add("unit", "%q is not a unit for a depot. Choose km or mi.", d.Unit)
	}
	// "Local" would load, but means another zone on each machine.
	if _, err := time.LoadLocation(d.TimeZone); err != nil || d.TimeZone == "" || d.TimeZone == "Local" {
		faults.Add("time_zone", "%q is not a time zone. Write one like Europe/Brussels or America/Chicago.", d.TimeZone)
	}
	d.Hours.check(&faults, "closes")
	checkAmount(&faults, "speed", "speed", float64(d.Speed))
	checkLength(&faults, "currency", d.Currency, longestCurrency)
	d.LoadUnits().check(&faults)
	d.Rates.check(&faults)
	return faults
}

// Check returns the faults of a customer. Their fields are those of its form.
func (c Customer) Check() Invalid {
	var faults Invalid
	c.check(&faults)
	return append(faults, c.Usual.Check()...)
}

// Check returns the faults of a vehicle type. Their fields are those of its form.
func (t VehicleType) Check() Invalid {
	faults := checkVehicleName(t.Name)
	checkAmount(&faults, "capacity", "capacity", t.Capacity.Float())
	checkAmount(&faults, "dmax", "Dmax", float64(t.Dmax))
	checkAmount(&faults, "shift", "shift", t.Shift.Minutes())
	t.Rates.check(&faults)
	t.Rules.check(&faults)
	return faults
}

// checkVehicleName returns the faults of the name of a vehicle or of its type.
func checkVehicleName(name string) Invalid {
	var faults Invalid
	if name == "" {
		faults.Add("name", "Enter a name, such as Van.")
	}
	checkLength(&faults, "name", name, longestName)
	return faults
}

func (w Window) check(faults *Invalid, field string) {
	if w.From < 0 || w.To < 0 || !w.possible() {
		faults.Add(field, "The time from %s to %s ends before it starts.", w.From, w.To)
	}
}

func (r Rates) check(faults *Invalid) {
	checkAmount(faults, "cost_per_distance", "cost", float64(r.PerKm))
	checkAmount(faults, "cost_per_day", "cost", float64(r.PerDay))
}

// Check returns the faults of what a vehicle has of its own. Their fields are those of its form.
func (v Vehicle) Check() Invalid {
	faults := checkVehicleName(v.Name)
	checkLength(&faults, "driver", v.Driver, longestName)
	checkLength(&faults, "skills", string(v.Duty.Skills), longestAddress)
	v.Duty.Hours.check(&faults, "shift_end")
	v.Duty.Break.Window.check(&faults, "break_window")
	checkAmount(&faults, "break", "break", v.Duty.Break.Length.Minutes())
	return faults
}

func (r StopRules) check(faults *Invalid) {
	for _, window := range r.MoreWindows {
		window.check(faults, "more_windows")
	}
	checkLength(faults, "skills", string(r.Skills), longestAddress)
	checkLength(faults, "usual_vehicle", r.Usual, longestName)
}

func (r TypeRules) check(faults *Invalid) {
	checkAmount(faults, "reload", "reload time", r.Reload.Minutes())
	checkAmount(faults, "max_ride", "longest ride", r.MaxRide.Minutes())
	checkAmount(faults, "cost_per_hour", "cost", float64(r.PerHour))
}

// LoadUnitField returns the field of a depot's form that names a kind of load, counted from 0.
func LoadUnitField(kind int) string { return OfKind("load_unit", kind) }

func (u LoadUnits) check(faults *Invalid) {
	for kind, unit := range u {
		checkLength(faults, LoadUnitField(kind), string(unit), longestName)
		if unit != "" && slices.Contains(u[:kind], unit) {
			faults.Add(LoadUnitField(kind), "Another kind of load counts in %s already. Give each its own name, such as chilled %[1]s.", unit)
		}
	}
}

func checkAmount(faults *Invalid, field, what string, value float64) {
	if !(value >= 0) || math.IsInf(value, 0) {
		faults.Add(field, "A %s cannot be %g. Enter zero or more.", what, value)
	}
}

func checkLength(faults *Invalid, field, text string, longest int) {
	if length := utf8.RuneCountInString(text); length > longest {
		faults.Add(field, "This text has %d characters. Shorten it to %d.", length, longest)
	}
}
