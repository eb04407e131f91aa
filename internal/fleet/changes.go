package fleet

import (
	"slices"
	"time"
)

// Changes are what differs between a plan's frozen input and its day now.
type Changes struct {
	// Added and Changed hold stops as they are now, Removed as they were.
	Added, Removed, Changed []Stop

	// VehiclesGone are archived or unavailable, and are given as they were. VehiclesChanged are as they are now.
	VehiclesGone, VehiclesChanged []Vehicle

	// DepotMoved reports other coordinates. DepotHours are the opening hours now, or nil if they are the same.
	DepotMoved bool
	DepotHours *Window

	// LeftOut are stops of the day that a remedy took out of the plan. They do not put it out of date.
	LeftOut []Stop
}

// Any reports whether the plan is out of date.
func (c Changes) Any() bool {
	return len(c.Added)+len(c.Removed)+len(c.Changed)+len(c.VehiclesGone)+len(c.VehiclesChanged) > 0 ||
		c.DepotMoved || c.DepotHours != nil
}

// ChangesTo compares an earlier input with the present one. It counts only what bears on routes or on the
// driver's work: correcting a customer's name, or buying another vehicle, does not put a plan out of date.
func (in Input) ChangesTo(now Input) Changes {
	c := Changes{DepotMoved: moved(in.Depot.Position, now.Depot.Position)}
	if in.Depot.Hours != now.Depot.Hours {
		c.DepotHours = new(now.Depot.Hours)
	}
	c.compareStops(in.Stops, now.Stops)
	c.compareVehicles(in.Vehicles, now.Vehicles)
	return c
}

// OfTheDayAlone takes out what comes from the depot's and the vehicles' lasting records. They say nothing of a day that is past.
// It takes the IDs of the vehicles that could not drive on that day.
func (c *Changes) OfTheDayAlone(unavailable []int64) {
	c.VehiclesGone = slices.DeleteFunc(c.VehiclesGone, func(v Vehicle) bool { return !slices.Contains(unavailable, v.ID) })
	c.VehiclesChanged, c.DepotMoved, c.DepotHours = nil, false, nil
}

// Excuse takes out of the changes what is still as it was in the input that a remedy was applied to.
// The plan differs from its day there because of the remedy.
func (c *Changes) Excuse(remedied, now Input) {
	since := remedied.ChangesTo(now)
	touched := make(map[string]bool)
	for _, stop := range slices.Concat(since.Added, since.Changed) {
		touched[stop.ID] = true
	}
	var added []Stop
	for _, stop := range c.Added {
		if touched[stop.ID] {
			added = append(added, stop)
		} else {
			c.LeftOut = append(c.LeftOut, stop)
		}
	}
	c.Added = added
	c.VehiclesChanged = slices.DeleteFunc(c.VehiclesChanged, func(v Vehicle) bool { return !slices.Contains(since.VehiclesChanged, v) })
	if since.DepotHours == nil {
		c.DepotHours = nil
	}
}

func (c *Changes) compareStops(before, now []Stop) {
	unmatched := make(map[string]Stop, len(before))
	for _, stop := range before {
		unmatched[stop.ID] = stop
	}
	for _, stop := range now {
		old, found := unmatched[stop.ID]
		delete(unmatched, stop.ID)
		switch {
		case !found:
			c.Added = append(c.Added, stop)
		case old.Delivery != stop.Delivery || old.Address != stop.Address || moved(old.Position, stop.Position):
			c.Changed = append(c.Changed, stop)
		}
	}
	for _, stop := range before {
		if _, gone := unmatched[stop.ID]; gone {
			c.Removed = append(c.Removed, stop)
		}
	}
}

func moved(from, to *Position) bool {
	if from == nil || to == nil {
		return from != to
	}
	return *from != *to
}

func (c *Changes) compareVehicles(before, now []Vehicle) {
	available := make(map[int64]Vehicle, len(now))
	for _, vehicle := range now {
		available[vehicle.ID] = vehicle
	}
	for _, old := range before {
		vehicle, found := available[old.ID]
		switch {
		case old.ID == 0: // it exists only in the plan, so the day cannot change it
		case !found:
			c.VehiclesGone = append(c.VehiclesGone, old)
		case vehicle.Type.Limits != old.Type.Limits:
			c.VehiclesChanged = append(c.VehiclesChanged, vehicle)
		}
	}
}

// IsPast reports whether a date is over on the depot's calendar at a moment.
func (d Depot) IsPast(date Date, moment time.Time) bool {
	return date.Time().Before(d.DateAt(moment).Time())
}
