package fleet

import "time"

// A Grouping says what the rows of a report are.
type Grouping string

// The values of Grouping.
const (
	PerDay      Grouping = "day"
	PerVehicle  Grouping = "vehicle"
	PerCustomer Grouping = "customer"
)

// Actuals set what happened against what was planned, on those days of a Report on which anything was marked.
type Actuals struct {
	By    Grouping
	Rows  []ActualRow
	Total Actual
	Days  int
}

// An ActualRow is a depot's day, vehicle or customer.
type ActualRow struct {
	DepotID   int64
	DepotName string

	ID   int64 // of the day or the customer
	Date Date  // of the day
	Name string
	Ref  string // of the customer

	// PlannedID and PublishedID are the day's plan that counts as planned, and the one that it ended with.
	PlannedID, PublishedID int64

	Actual
}

// An Actual is planned against actual for some stops and routes.
type Actual struct {
	Planned int // stops
	Tally

	// Timed counts the stops that are done, and have a window or a planned time to be OnTime for.
	Timed, OnTime int

	// Routes counts a vehicle once for each day on which it was planned or drove.
	Routes   int
	TimeOut  Measured[time.Duration]
	Distance Measured[Metres]
}

// Measured is a figure that every route has in its plan, and that only some have from the road.
type Measured[T ~int64] struct {
	Planned T // of all routes

	// Known counts the routes that have an Actual, and Against is what was planned for those.
	Known           int
	Actual, Against T
}

// Add counts a route. An actual of zero is not known.
func (m *Measured[T]) Add(planned, actual T) {
	m.Planned += planned
	if actual != 0 {
		m.Known, m.Actual, m.Against = m.Known+1, m.Actual+actual, m.Against+planned
	}
}
