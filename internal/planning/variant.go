package planning

import "github.com/fleetplan/fleetplan/internal/fleet"

// Variant returns the task of an input that has the same places as this one's, and other vehicles or settings.
// The two share their matrices, and the worth of a usual vehicle. Pins and locks do not hold in it.
func (t *Task) Variant(in fleet.Input) *Task {
	other, whole := outline(in, t.timed), t.Problem
	if t.rest != nil {
		whole = t.rest.whole.Problem
	}
	other.estimated = t.estimated
	other.Problem.Distances, other.Problem.Durations = whole.Distances, whole.Durations
	if len(other.Problem.Usual) > 0 {
		other.Problem.UsualWorth = max(other.Problem.UsualWorth, whole.UsualWorth)
	}
	return other
}

// WithTypeDmax is WithDmax for the vehicles of one type, in place of their own. Without a type's name it is WithDmax.
func (t *Task) WithTypeDmax(dmax fleet.Metres, typeName string) *Task {
	if typeName == "" {
		return t.WithDmax(dmax)
	}
	return t.Variant(t.Input.WithDmax(dmax, typeName))
}

// Varied returns the planner.SweepOptions.Vehicles of a sweep of one type, or of the whole fleet if it has no name.
func (t *Task) Varied(typeName string) []int {
	if typeName == "" {
		return nil
	}
	return t.Input.OfType(typeName)
}
