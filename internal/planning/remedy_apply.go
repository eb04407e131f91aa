package planning

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ApplyRemedy returns an input with a remedy's change, which starts from the remedy's routes.
func ApplyRemedy(in fleet.Input, r fleet.Remedy) fleet.Input {
	in = loosenRules(in, r)
	in.Start, in.Settings.StayClose = r.Routes, false
	switch r.Kind {
	case fleet.RaiseDmax:
		in.Settings.Dmax = fleet.Metres(r.Amount)
	case fleet.AddVehicles:
		in.Vehicles = withCopies(in, r.Like, int(r.Amount))
	case fleet.LongerShift:
		in.Vehicles = slices.Clone(in.Vehicles)
		for i, vehicle := range in.Vehicles {
			if vehicle.Type.Shift != 0 {
				in.Vehicles[i].Type.Shift += fleet.Seconds(r.Amount)
				in.Vehicles[i].Overtime += fleet.Seconds(r.Amount)
			}
		}
	case fleet.EarlierStart:
		in.Depot.Hours = unwrap(in.Depot.Hours)
		by := fleet.Clock(r.Amount)   //nolint:gosec // It is less than a day.
		if in.Depot.Hours.From != 0 { // otherwise only vehicles have a start
			in.Depot.Hours.From, in.Early = in.Depot.Hours.From-by, in.Early+by
		}
	case fleet.LaterReturn:
		in.Depot.Hours = unwrap(in.Depot.Hours)
		by := fleet.Clock(r.Amount) //nolint:gosec // It is less than a route takes.
		if in.Depot.Hours.To != 0 { // otherwise only vehicles have an end
			in.Depot.Hours.To, in.Late = in.Depot.Hours.To+by, in.Late+by
		}
	case fleet.AllowIdle:
		in.Settings.UseAllVehicles = false
	case fleet.ReleasePins:
		in.Pins, in.Locked = nil, nil
	case fleet.LeaveOut:
		in.Settings.DropStops = true // the stops stay, so that they are counted, and served where they come to fit
		in.Pins = maps.Clone(in.Pins)
		maps.DeleteFunc(in.Pins, func(id, _ string) bool { return slices.Contains(r.LeftOut, id) })
	}
	return in
}

// withCopies adds vehicles that exist only in the plan. They are called extra, because a free name
// such as "Van 2" may be that of a vehicle that broke down. For the same reason they fill no gap among earlier extras.
func withCopies(in fleet.Input, like string, extras int) []fleet.Vehicle {
	vehicles, names := in.Vehicles, slices.Clone(in.BrokenDown)
	var kind fleet.VehicleType
	var duty fleet.Duty
	if i := slices.IndexFunc(vehicles, func(v fleet.Vehicle) bool { return v.Name == like }); i >= 0 {
		kind, duty = vehicles[i].Type, vehicles[i].Duty
	}
	prefix, highest := "Extra "+cmp.Or(kind.Name, "Van")+" ", 0
	for _, vehicle := range vehicles {
		names = append(names, vehicle.Name)
	}
	for _, name := range names {
		if number, isExtra := strings.CutPrefix(name, prefix); isExtra {
			n, _ := strconv.Atoi(number) // zero for a name that only begins alike
			highest = max(highest, n)
		}
	}
	more := slices.Clone(vehicles)
	for n := range extras {
		extra := fleet.Vehicle{Name: prefix + strconv.Itoa(highest+1+n), Type: kind, Duty: duty}
		if last := more[len(more)-1].Number; last != 0 {
			extra.Number = last + 1
		}
		more = append(more, extra)
	}
	return more
}

// loosenRules applies to an input what a remedy changes in its vehicles' rules and its bases' hours.
func loosenRules(in fleet.Input, r fleet.Remedy) fleet.Input {
	in.Vehicles, in.Bases = slices.Clone(in.Vehicles), slices.Clone(in.Bases)
	for i := range in.Bases {
		base := &in.Bases[i]
		early, late := widening(base.Hours, r)
		base.Hours, base.Early, base.Late = fleet.Window{From: base.Hours.From - early, To: base.Hours.To + late}, base.Early+early, base.Late+late
	}
	for i, v := range in.Vehicles {
		var by fleet.Easing
		by.Early, by.Late = widening(v.Duty.Hours, r)
		switch rules := v.Type.Rules; {
		case r.Kind == fleet.MoreTrips:
			by.Trips = max(rules.Trips, 1) - rules.Trips + int(r.Amount)
		case r.Kind == fleet.MoreStops && rules.MaxStops != 0:
			by.Stops = int(r.Amount)
		case r.Kind == fleet.LongerRide && rules.MaxRide != 0:
			by.Ride = fleet.Seconds(r.Amount)
		case r.Kind == fleet.GiveSkills:
			by.Skills = r.Skills[v.Name]
		}
		in.Vehicles[i].Ease(by)
	}
	return in
}

// widening returns by how much a remedy moves each end of some hours, if they have that end.
func widening(hours fleet.Window, r fleet.Remedy) (early, late fleet.Clock) {
	by := fleet.Clock(r.Amount) //nolint:gosec // It is less than a route takes.
	switch {
	case r.Kind == fleet.EarlierStart:
		early = min(by, hours.From)
	case r.Kind == fleet.LaterReturn && hours.To != 0:
		late = by
	}
	return early, late
}
