package fleet

import "slices"

// MayWait reports whether a vehicle that leaves too early could have to wait at a stop.
func (in Input) MayWait() bool {
	return slices.ContainsFunc(in.Stops, func(s Stop) bool {
		return slices.ContainsFunc(s.Windows(), func(w Window) bool { return w.From != 0 })
	})
}

// HasDeadline reports whether a window, a place's hours or a vehicle's own set a time to keep.
func (in Input) HasDeadline() bool {
	closes := func(w Window) bool { return w.To != 0 }
	return closes(in.Depot.Hours) ||
		slices.ContainsFunc(in.Bases, func(b Base) bool { return closes(b.Hours) }) ||
		slices.ContainsFunc(in.Vehicles, func(v Vehicle) bool { return closes(v.Duty.Hours) }) ||
		slices.ContainsFunc(in.Stops, func(s Stop) bool { return slices.ContainsFunc(s.Windows(), closes) })
}

// UsualLeave returns when vehicles leave in a depot's first plan. One that states only by when they must be there,
// as a school does, gets them as late as possible.
func (d Depot) UsualLeave() Leave {
	if d.Hours.From == 0 && d.Hours.To != 0 {
		return LeaveLatest
	}
	return LeaveEarliest
}
