// Package model states a problem in the form that the searches read, and says what a route costs.
package model

import "math"

const (
	// Depot is the place where routes start. Stops are numbered from 1.
	Depot = 0

	// None stands for no vehicle or no stop.
	None = -1

	// Unlimited is a limit that nothing reaches, and that can still be added to.
	Unlimited = math.MaxInt64 / 4

	// NoRoad is the cell of a missing road.
	NoRoad = math.MinInt32

	// Gap is the length that Distance gives a missing road. It is above any real route's length,
	// so one sum carries both a route's distance and its number of missing roads.
	Gap = 1 << 45
)

// An Objective ranks valid plans. The values are those of planner.Objective.
type Objective int

// The objectives.
const (
	MinDistance Objective = iota
	MinWaiting
	MinVehicles
	MinLongest
	MinCost
	MinLongestTime
)

// Balances reports whether the objective is the longest of the routes, and so no sum over them.
func (o Objective) Balances() bool { return o == MinLongest || o == MinLongestTime }

// A Model is a problem without its locked routes. Nothing changes it after Prepare, so threads share it.
type Model struct {
	Stops    []Stop // the depot first
	Vehicles []Vehicle

	// Distances and Durations hold Places² cells, row by row. They may be the same slice.
	Distances, Durations []int32

	Objective Objective
	UseAll    bool

	// LongestLocked is the longest locked route, below which an objective that Balances gains nothing.
	LongestLocked int64

	// A Rich model has Rules. A plain one has one depot, one trip for each vehicle, one kind of load, one window
	// for each stop and fixed departures. A part of the search that does not know the Rules must refuse a Rich model.
	Rich bool
	Rules

	// The rest is set by Prepare.

	Places     int  // the depot, the stops, Nowhere and the Bases
	Classes    int  // kinds of vehicle
	Windows    bool // some time limit can be broken
	Tied       bool // some stop has a Pin, a Home or a Usual vehicle
	FixedCosts bool // using some vehicle has a cost
	Homes      bool // some stop has a Home
	Scale      Scale

	// SkipCost and MoveCost weigh an unserved stop and a stop away from its Home against the objective.
	SkipCost, MoveCost float64
}

// A Stop is a place to serve.
type Stop struct {
	Load, Allowance           int64
	Service, Earliest, Latest int64
	Pin, Home                 int32 // the vehicle that it must have, and the one that it should keep, or None
	Optional                  bool
}

// Window returns the time within which service begins.
func (s *Stop) Window() Window { return Window{s.Earliest, s.Latest} }

// A Vehicle is the limits and costs of one route.
type Vehicle struct {
	Capacity, Dmax  int64
	Start, Deadline int64
	From, End       int32 // in a plain model Depot, and Depot or Nowhere

	FixedCost, DistanceCost float64

	// The rest is set by Prepare.

	// Class is shared by vehicles that can take each other's routes at no cost.
	Class int32

	// Fixed and Rate are what the search counts for using the vehicle, and for each unit of distance.
	Fixed, Rate float64

	perLoad float64 // the share of its daily capacity that a unit of load takes
}

// Size returns the number of stops.
func (m *Model) Size() int { return len(m.Stops) - 1 }

// Nowhere is the place where one-way routes end. Every leg to it has no length and takes no time.
func (m *Model) Nowhere() int32 { return int32(len(m.Stops)) }

// Distance returns the length of a leg, or Gap if there is no road.
func (m *Model) Distance(from, to int32) int64 {
	return Length(m.Distances[int(from)*m.Places+int(to)])
}

// Row returns the cells of the legs from one place. Read them with Length.
func (m *Model) Row(from int32) []int32 {
	return m.Distances[int(from)*m.Places : int(from+1)*m.Places]
}

// Length reads a cell without a branch: widening NoRoad sets all the high bits, and the mask keeps that of Gap.
func Length(cell int32) int64 { return int64(cell) & (Gap | math.MaxInt32) }

// Duration returns the driving time of a leg, or zero if there is no road.
func (m *Model) Duration(from, to int32) int64 {
	return int64(m.Durations[int(from)*m.Places+int(to)] & math.MaxInt32)
}

// Proximity returns the length of the legs there and back between two places.
func (m *Model) Proximity(a, b int32) int64 { return m.Distance(a, b) + m.Distance(b, a) }
