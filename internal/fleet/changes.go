package fleet

import "slices"

// Changes are what differs between a plan's frozen input and its day now.
type Changes struct {
	// Added and Changed hold stops as they are now, Removed as they were.
	Added, Removed, Changed []Stop

	// VehiclesGone are archived, unavailable or broken down, and are given as they were. VehiclesChanged are as they are now.
	VehiclesGone, VehiclesChanged []Vehicle

	// DepotMoved reports other coordinates. DepotHours are the opening hours now, or nil if they are the same.
	DepotMoved bool
	DepotHours *Window

	// BasesChanged lie elsewhere or have other hours, and are given as they are now.
	BasesChanged []Base

	// Untried are the stops that failed and are to be tried again, which the plan does not do.
	Untried []Stop

	// Overtaken names the vehicles whose drivers have done what the plan does not allow for, if it is not the published one.
	// They do not put it out of date, since it may be only a trial.
	Overtaken []string

	// LeftOut are the stops of Input.Omitted that the day still has. They do not put it out of date.
	LeftOut []Stop
}

// Any reports whether the plan is out of date.
func (c Changes) Any() bool {
	return len(c.Added)+len(c.Removed)+len(c.Changed)+len(c.Untried)+len(c.VehiclesGone)+len(c.VehiclesChanged) > 0 ||
		c.DepotMoved || c.DepotHours != nil || len(c.BasesChanged) > 0
}

// ChangeAPlaceOf reports whether a base where a vehicle loads, starts or ends is among the changes.
func (c Changes) ChangeAPlaceOf(v Vehicle) bool {
	return slices.ContainsFunc(c.BasesChanged, func(b Base) bool { return v.Duty.Uses(b.Ref) })
}

// ChangesTo compares an earlier input with the present one. It counts only what bears on routes or on the
// driver's work: correcting a customer's name, or buying another vehicle, does not put a plan out of date.
// Nor does what a remedy changed.
func (in Input) ChangesTo(now Input) Changes {
	c := Changes{DepotMoved: moved(in.Depot.Position, now.Depot.Position), BasesChanged: changedBases(in.Bases, now.Bases)}
	if hours := now.Depot.Hours; hours != in.Depot.Hours && hours != in.ownHours() {
		c.DepotHours = new(now.Depot.Hours)
	}
	c.compareStops(in.Stops, now.Stops, in.Omitted)
	c.compareVehicles(in.Vehicles, now)
	return c
}

// OfTheDayAlone takes out what comes from the depot's and the vehicles' lasting records. They say nothing of a day that is past.
// It takes the IDs of the vehicles that could not drive on that day.
func (c *Changes) OfTheDayAlone(unavailable []int64) {
	c.VehiclesGone = slices.DeleteFunc(c.VehiclesGone, func(v Vehicle) bool { return v.ID != 0 && !slices.Contains(unavailable, v.ID) })
	c.VehiclesChanged, c.BasesChanged, c.DepotMoved, c.DepotHours = nil, nil, false, nil
}

func (c *Changes) compareStops(before, now []Stop, omitted []string) {
	unmatched := make(map[string]Stop, len(before))
	for _, stop := range before {
		unmatched[stop.ID] = stop
	}
	for _, stop := range now {
		old, found := unmatched[stop.ID]
		delete(unmatched, stop.ID)
		switch {
		case !found && slices.Contains(omitted, stop.ID):
			c.LeftOut = append(c.LeftOut, stop)
		case !found:
			c.Added = append(c.Added, stop)
		case !old.asksTheSame(stop.Delivery) || old.Address != stop.Address || moved(old.Position, stop.Position):
			c.Changed = append(c.Changed, stop)
		}
	}
	for _, stop := range before {
		if _, gone := unmatched[stop.ID]; gone {
			c.Removed = append(c.Removed, stop)
		}
	}
}

// asksTheSame leaves out the usual vehicle. That is a wish for the next plan, and is often taken from this one.
func (d Delivery) asksTheSame(other Delivery) bool {
	d.Rules.Usual = other.Rules.Usual
	return d == other
}

func moved(from, to *Position) bool {
	if from == nil || to == nil {
		return from != to
	}
	return *from != *to
}

func (c *Changes) compareVehicles(before []Vehicle, now Input) {
	available := make(map[int64]Vehicle, len(now.Vehicles))
	for _, vehicle := range now.Vehicles {
		available[vehicle.ID] = vehicle
	}
	for _, old := range before {
		vehicle, found := available[old.ID]
		switch {
		case old.ID == 0 && !now.HasBrokenDown(old): // it exists only in the plan, so nothing else can change it
		case old.ID == 0, !found:
			c.VehiclesGone = append(c.VehiclesGone, old)
		case !vehicle.DrivesLike(old) && !vehicle.DrivesLike(old.WithoutRemedies()):
			c.VehiclesChanged = append(c.VehiclesChanged, vehicle)
		}
	}
}
