package fleet

import (
	"math"
	"slices"
	"time"
)

// The limits of one study.
const (
	MaxStudyDays = 400
	MaxReserve   = 90
)

// A Question is what a study asks of each day, apart from the values of Dmax.
type Question struct {
	// Type is the vehicle type that each value applies to, in place of its own Dmax. Without a name,
	// the values apply to the whole fleet.
	Type VehicleType

	// Replaces names a second type. The study then finds how many of those the first can replace.
	Replaces string

	// Joining vehicles of Type come to the fleet: each in place of one that it Replaces, or else in addition.
	Joining int

	// Reserve is the percentage of each value that routes may not use.
	Reserve float64
}

// WholeFleet reports that the values apply to every vehicle.
func (q Question) WholeFleet() bool { return q.Type.Name == "" }

// Limit returns how long a route may be under a value of Dmax.
func (q Question) Limit(dmax Metres) Metres {
	const slack = 1e-6 // so that 20% off 200 km leaves 160 km, whatever floating point makes of it
	return max(Metres(float64(dmax)*(100-q.Reserve)/100+slack), 1)
}

// Needed returns the value of Dmax that allows a route of some length.
func (q Question) Needed(length Metres) Metres {
	return Metres(math.Ceil(float64(length)*100/(100-q.Reserve) - 1e-6))
}

// A Case is one way to plan a day of a study.
type Case struct {
	Dmax Metres

	// Joined is how many vehicles of the studied type have come to the fleet.
	Joined int

	// Helped reports that the plan may take vehicles beyond that fleet, because the day does not fit without.
	Helped bool
}

// A CasePlan is the best plan found for a case. A study stores no more of a plan than this.
type CasePlan struct {
	Case
	Found
	CaseFigures
}

// CaseFigures are what a study's tables need of a plan.
type CaseFigures struct {
	Distance     Metres
	TypeDistance Metres // driven by the studied type
	Longest      Metres
	Vehicles     int
	Extra        int // of the Vehicles, those beyond the fleet
	Cost         Money

	// OutOfReach counts the stops that are proven too far for every vehicle.
	OutOfReach int
}

// A FarStop is one whose shortest route forces the range.
type FarStop struct {
	ID, Name string
	Length   Metres
}

// Findings are what the search of one day has found.
type Findings struct {
	Plans []CasePlan
	Far   []FarStop // the farthest first

	// Replaceable is how many vehicles of the type to be replaced the day has.
	Replaceable int
	Estimated   bool
}

// Plan returns the plan of a case, and whether there is one.
func (f Findings) Plan(c Case) (CasePlan, bool) {
	at := slices.IndexFunc(f.Plans, func(p CasePlan) bool { return p.Case == c })
	if at < 0 {
		return CasePlan{}, false
	}
	return f.Plans[at], true
}

// Case returns the case in which some vehicles join. A day that has fewer to replace has all of them replaced.
func (f Findings) Case(q Question, dmax Metres, joining int) Case {
	if q.Replaces != "" {
		joining = min(joining, f.Replaceable)
	}
	return Case{Dmax: dmax, Joined: joining}
}

// A StudyDay is one day of a study, as far as its search has come.
type StudyDay struct {
	Date    Date
	Stops   int
	State   State
	Failure string
	Findings
}

// A Study is a run of days, each planned at several values of Dmax.
type Study struct {
	StudySummary
	Question
	Values []Metres // rising
	Days   []StudyDay

	// Sample is the input of a day with the most vehicles, which shows the depot, the fleet and the goal.
	Sample Input
}

// A StudySummary is a study without its days, for lists.
type StudySummary struct {
	ID       int64
	DepotID  int64
	From, To Date   // its first and last day
	Subject  string // the name of the studied type, or nothing for the whole fleet

	// Total counts its days. Waiting ones are queued or running, and Stopped ones were cancelled or have failed.
	Total, Waiting, Stopped int

	CreatedBy string
	CreatedAt time.Time
}

// Active reports whether work is still to come.
func (s StudySummary) Active() bool { return s.Waiting > 0 }

// State returns where the study stands as a whole.
func (s StudySummary) State() State {
	switch {
	case s.Active():
		return Running
	case s.Stopped > 0:
		return Cancelled
	}
	return Done
}

// A StudyRequest asks for a new study of a depot's days from one date to another.
type StudyRequest struct {
	DepotID  int64
	From, To Date

	// Question.Type needs only a name if the depot has that type. Otherwise it states the new type's limits and rates.
	Question

	// Values default to round numbers across the range in which Dmax matters.
	Values []Metres

	// Fleet counts the vehicles of a depot that has none of its own. By default they are those of its last plan.
	Fleet *FleetChoice

	Objective Objective
	Seed      int64

	// Seconds is the search time of one day, by default what suits its stops and values.
	// Iterations is instead the fixed amount of search of one single plan.
	Seconds    float64
	Iterations int
}

// A StudyExtension adds values, or the days of a range of dates, to a study. Both may be left out.
type StudyExtension struct {
	Values   []Metres
	From, To Date
}

// A StudyFilter selects a page of studies, newest first. A zero field selects all.
type StudyFilter struct {
	DepotID       int64
	Before        int64 // only those with a lower ID
	Offset, Limit int
}

// A StudyOutlook is what a depot has to study.
type StudyOutlook struct {
	Depot    Depot
	Types    []VehicleType // also those of which it owns no vehicle
	Vehicles []Vehicle
	Last     Date // its last day with orders, or zero
}

// Count returns how many vehicles of a type the depot owns.
func (o StudyOutlook) Count(typeName string) int {
	return len(Input{Vehicles: o.Vehicles}.OfType(typeName))
}

// Priced reports that every vehicle has costs.
func (o StudyOutlook) Priced() bool {
	free := func(v Vehicle) bool { return v.Type.Rates.IsZero() }
	return !o.Depot.Rates.IsZero() || len(o.Vehicles) > 0 && !slices.ContainsFunc(o.Vehicles, free)
}
