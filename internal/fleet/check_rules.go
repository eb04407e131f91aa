package fleet

import "slices"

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
