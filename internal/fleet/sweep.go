package fleet

import (
	"cmp"
	"slices"
	"time"
)

// A Curve is what Dmax costs: results in rising Dmax, of which none is worse than an earlier one.
type Curve struct {
	Points []Point
	Steps  []Step
	Done   float64 // the share of the work, from 0 to 1
}

// PointsAndSteps returns the points, and then one more for each step that is at none of them.
func (c Curve) PointsAndSteps() []Point {
	points := slices.Clone(c.Points)
	for _, step := range c.Steps {
		if step.Result != nil && !slices.ContainsFunc(points, func(p Point) bool { return p.Dmax == step.Dmax }) {
			points = append(points, Point{Dmax: step.Dmax, Result: *step.Result})
		}
	}
	return points
}

// A Point is the best result found for one Dmax.
type Point struct {
	Dmax   Metres
	Result Result

	// Pending reports that the search for this value is not over.
	Pending bool
}

// A Step is a Dmax at which something changes.
type Step struct {
	Kind    StepKind
	Dmax    Metres // zero for NeverValid
	Proven  bool
	Message string

	// Result is the plan at the step. It is nil for NeverValid, and in a saved sweep, whose Values hold the plans.
	Result *Result
}

// A StepKind says what changes at a Step.
type StepKind string

// The kinds of Step.
const (
	NeverValid    StepKind = "never_valid"
	FirstValid    StepKind = "first_valid"
	FewerVehicles StepKind = "fewer_vehicles"
	NoMoreGain    StepKind = "no_more_gain"
)

// A SweepSummary is a sweep without its plans, for lists.
type SweepSummary struct {
	ID       int64
	DayID    int64
	ParentID int64 // the plan that it was started from, or zero

	State    State
	Failure  string
	Stopped  bool    // it was stopped, or is being stopped
	Progress float64 // from 0 to 1

	// From and To are the least and the greatest Dmax asked for.
	From, To Metres

	CreatedBy string
	CreatedAt time.Time

	// Type names the only vehicle type that the values apply to, in place of its own Dmax, or nothing for the whole fleet.
	Type string
}

// A Sweep is one input planned at several values of Dmax.
type Sweep struct {
	SweepSummary

	// Input is what every plan of the sweep is made from, but for its Dmax.
	Input Input

	// ParentDmax is that of the plan that the sweep was started from, or zero.
	ParentDmax Metres

	Values []SweepValue // in rising Dmax
	Steps  []Step
}

// Timed reports that driving times were known, so that waiting is a time.
func (s Sweep) Timed() bool {
	return slices.ContainsFunc(s.Values, func(v SweepValue) bool { return v.Timed })
}

// Estimated reports that some distances are straight-line estimates.
func (s Sweep) Estimated() bool {
	return slices.ContainsFunc(s.Values, func(v SweepValue) bool { return v.Estimated })
}

// A SweepValue is one Dmax of a sweep, and the plan that stands for it now.
type SweepValue struct {
	Dmax Metres

	// AtStep reports that the sweep added this value to show a step, and nobody asked for it.
	AtStep bool

	PlanID int64
	State  State

	// Status is empty until there are figures. Before the plan is Done, they are the distance and
	// the vehicles of the best routes so far.
	Status    Status
	KPIs      KPIs
	Timed     bool
	Estimated bool
}

// A SweepRequest asks for a new sweep. The Dmax of its settings is ignored.
type SweepRequest struct {
	PlanRequest

	// Values default to the range from the least Dmax that reaches every stop to where the limit no longer binds.
	Values []Metres

	Type string // as in SweepSummary
}

// Values returns the curve's points and steps as the values of a sweep that has no saved plans.
func (c Curve) Values() []SweepValue {
	points := c.PointsAndSteps()
	values := make([]SweepValue, len(points))
	for i, point := range points {
		r := point.Result
		values[i] = SweepValue{
			Dmax: point.Dmax, AtStep: i >= len(c.Points), State: Done,
			Status: r.Status, KPIs: r.KPIs, Timed: r.Timed, Estimated: r.Estimated,
		}
	}
	slices.SortFunc(values, func(a, b SweepValue) int { return cmp.Compare(a.Dmax, b.Dmax) })
	return values
}

// Cheapest returns the index of the valid value that costs least, or -1 if none has a cost.
// Of equals it is the one with the smallest Dmax.
func Cheapest(values []SweepValue) int {
	cheapest := -1
	for i, value := range values {
		if value.Status.Valid() && value.KPIs.Cost > 0 && (cheapest < 0 || value.KPIs.Cost < values[cheapest].KPIs.Cost) {
			cheapest = i
		}
	}
	return cheapest
}

// Enough returns the least of some valid values, in rising Dmax, beyond which little is gained: it needs no more
// vehicles than the last, and is within 1% of it on the goal. It also returns the share that the last is better by.
func Enough(valid []SweepValue, goal Objective) (SweepValue, float64) {
	const little = 0.01
	best := valid[len(valid)-1]
	for _, value := range valid {
		forgone := 1 - best.KPIs.Figure(goal)/value.KPIs.Figure(goal)
		if forgone <= little && value.KPIs.VehiclesUsed <= best.KPIs.VehiclesUsed {
			return value, forgone
		}
	}
	return best, 0
}

// SweepValue returns the plan as one value of a sweep.
func (p PlanSummary) SweepValue() SweepValue {
	value := SweepValue{
		Dmax: p.Settings.Dmax, PlanID: p.ID, State: p.State,
		Status: p.Status, KPIs: p.KPIs, Timed: p.Timed, Estimated: p.Estimated,
	}
	if p.State == Running && p.Progress.Vehicles > 0 {
		value.Status, value.KPIs = Unresolved, KPIs{Distance: p.Progress.Distance, VehiclesUsed: p.Progress.Vehicles}
		if p.Progress.Valid {
			value.Status = Feasible
		}
	}
	return value
}

// A SweepFilter selects a page of sweeps, newest first. A zero field selects all.
type SweepFilter struct {
	DepotID int64
	Date    Date
	Before  int64 // only those with a lower ID
	Limit   int
}

// A ListedSweep is a summary with the depot and date of its day, for lists across days.
type ListedSweep struct {
	SweepSummary
	DepotID int64
	Date    Date
}
