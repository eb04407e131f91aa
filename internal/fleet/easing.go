package fleet

// An Easing is what remedies have added to a vehicle's rules in a plan.
type Easing struct {
	Trips, Stops int
	Skills       Skills // that it did not have
	Ride         Seconds
	Early, Late  Clock // by how much its hours begin sooner and end later
}

// Ease loosens a vehicle's rules, and remembers by how much.
func (v *Vehicle) Ease(by Easing) {
	by.Skills = by.Skills.Without(v.Duty.Skills)
	v.Type.Rules.Trips += by.Trips
	v.Type.Rules.MaxStops += by.Stops
	v.Type.Rules.MaxRide += by.Ride
	v.Duty.Skills = NewSkills(string(v.Duty.Skills), string(by.Skills))
	v.Duty.Hours.From -= by.Early
	v.Duty.Hours.To += by.Late

	e := &v.Eased
	*e = Easing{e.Trips + by.Trips, e.Stops + by.Stops, NewSkills(string(e.Skills), string(by.Skills)), e.Ride + by.Ride, e.Early + by.Early, e.Late + by.Late}
}

// WithoutRemedies returns a vehicle of a plan as the records had it.
func (v Vehicle) WithoutRemedies() Vehicle {
	v.Type.Shift -= v.Overtime
	v.Type.Rules.Trips -= v.Eased.Trips
	v.Type.Rules.MaxStops -= v.Eased.Stops
	v.Type.Rules.MaxRide -= v.Eased.Ride
	v.Duty.Skills = v.Duty.Skills.Without(v.Eased.Skills)
	v.Duty.Hours.From += v.Eased.Early
	v.Duty.Hours.To -= v.Eased.Late
	v.Overtime, v.Eased = 0, Easing{}
	return v
}

// keepRemedies gives a vehicle what remedies gave it in an earlier plan, for each limit that is still as it was.
func (v *Vehicle) keepRemedies(was Vehicle) {
	own, by := was.WithoutRemedies(), was.Eased
	if v.Type.Shift == own.Type.Shift {
		v.Type.Shift, v.Overtime = was.Type.Shift, was.Overtime
	}
	if v.Type.Rules.Trips != own.Type.Rules.Trips {
		by.Trips = 0
	}
	if v.Type.Rules.MaxStops != own.Type.Rules.MaxStops {
		by.Stops = 0
	}
	if v.Type.Rules.MaxRide != own.Type.Rules.MaxRide {
		by.Ride = 0
	}
	if v.Duty.Hours != own.Duty.Hours {
		by.Early, by.Late = 0, 0
	}
	v.Ease(by)
}
