package planner

import (
	"errors"
	"fmt"
	"math"
)

// Distance is a length in a whole unit of the caller's choice, such as metres.
type Distance int64

// Duration is a span of time, or a moment counted from an origin of the caller's choice,
// in a whole unit such as seconds.
type Duration int64

// Load is an amount of goods in a whole unit of the caller's choice.
type Load int64

// MaxStops is the most stops that a Problem may have, the depot not counted.
const MaxStops = 10_000

// maxQuantity bounds every load, time and limit, so that sums over MaxStops stops fit an int64.
const maxQuantity = 1 << 48

// A Problem is one day's work: the stops to serve, the vehicles, and what makes a plan good.
type Problem struct {
	// Stops lists the depot first, then every stop. Routes and matrices refer to them by index.
	Stops []Stop

	// Distances holds the length of the road between each pair of Stops.
	Distances *Matrix[Distance]

	// Durations holds the driving times. When it is nil, driving takes one unit of time per unit of distance.
	Durations *Matrix[Duration]

	// Vehicles drive at most one route each. For an unlimited fleet, give one vehicle per stop.
	Vehicles []Vehicle

	// UseAllVehicles demands a route with at least one stop for every vehicle.
	UseAllVehicles bool

	// Dmax is the longest distance that any one vehicle may drive, the way back included. Zero means no limit.
	Dmax Distance

	// Objective says which of the valid plans is best.
	Objective Objective

	// Pins maps the index of a stop to the index of the only vehicle that may serve it.
	Pins map[int]int

	// Locked routes appear in the plan exactly as given.
	Locked []Route
}

// A Stop is a place to visit. Of the depot, only ID and Latest count.
type Stop struct {
	// ID names the stop in errors. The search visits stops in the order of their IDs, so distinct IDs make
	// a plan independent of the order in which the stops are listed.
	ID string

	// Load is what the stop takes of a vehicle's capacity.
	Load Load

	// Service is the time spent at the stop.
	Service Duration

	// Earliest and Latest bound the start of service. A vehicle that comes early waits.
	// A zero Latest means no bound. At the depot, Latest bounds the return.
	Earliest, Latest Duration

	// Allowance counts toward Dmax without being driven, as service time does in some benchmark files.
	Allowance Distance

	// Optional lets the search leave the stop out rather than break a limit.
	// Serving one more stop always outranks the Objective.
	Optional bool
}

// A Vehicle drives one route. The zero Vehicle has no limits of its own and returns to the depot.
type Vehicle struct {
	// Capacity limits the sum of a route's loads. Zero means no limit.
	Capacity Load

	// Dmax is this vehicle's own range. The smaller of it and the problem's Dmax applies. Zero means none.
	Dmax Distance

	// Start is when the vehicle leaves the depot.
	Start Duration

	// Shift limits the time from Start to the end of the route. Zero means no limit.
	Shift Duration

	// OneWay ends the route at its last stop, with no leg back to the depot.
	OneWay bool

	// FixedCost is paid when the vehicle is used, and DistanceCost for each unit of distance it drives.
	// They steer the search only under MinCost.
	FixedCost, DistanceCost float64
}

// A Route is the stops that one vehicle serves, in order and without the depot.
type Route struct {
	Vehicle int
	Stops   []int
}

// An Objective ranks valid plans.
type Objective int

const (
	// MinDistance seeks the least total distance.
	MinDistance Objective = iota
	// MinWaiting seeks the least sum, over all stops, of the time from departure to the start of service.
	MinWaiting
	// MinVehicles seeks the fewest routes, then the least distance.
	MinVehicles
	// MinLongest seeks the shortest longest route, then the least distance.
	MinLongest
	// MinCost seeks the least sum of the vehicles' fixed and distance costs.
	MinCost
)

// dmax returns the distance limit of a vehicle, or zero if it has none.
func (p *Problem) dmax(vehicle int) Distance {
	own := p.Vehicles[vehicle].Dmax
	if own == 0 || p.Dmax == 0 {
		return max(own, p.Dmax)
	}
	return min(own, p.Dmax)
}

func (p *Problem) validate() error {
	n := len(p.Stops)
	switch {
	case n == 0:
		return errors.New("planner: Stops is empty; it must list the depot first")
	case p.Distances == nil:
		return errors.New("planner: Distances is nil")
	case len(p.Vehicles) == 0:
		return errors.New("planner: Vehicles is empty")
	case !inRange(p.Dmax):
		return fmt.Errorf("planner: Dmax %d is negative or too large", p.Dmax)
	case p.Objective < MinDistance || p.Objective > MinCost:
		return fmt.Errorf("planner: unknown Objective %d", p.Objective)
	}
	return errors.Join(
		p.Distances.validate("Distances", n),
		p.Durations.validate("Durations", n),
		p.validateStops(),
		p.validateVehicles(),
		p.validatePins(),
	)
}

func (p *Problem) validateStops() error {
	for i, s := range p.Stops {
		if !inRange(s.Load) || !inRange(s.Service) || !inRange(s.Earliest) || !inRange(s.Latest) || !inRange(s.Allowance) {
			return fmt.Errorf("planner: stop %d (%q) has a negative or too large value: %+v", i, s.ID, s)
		}
		if s.Latest != 0 && s.Latest < s.Earliest {
			return fmt.Errorf("planner: stop %d (%q) has Latest %d before Earliest %d", i, s.ID, s.Latest, s.Earliest)
		}
	}
	return nil
}

func (p *Problem) validateVehicles() error {
	for i, v := range p.Vehicles {
		priced := v.FixedCost >= 0 && v.DistanceCost >= 0 && !math.IsInf(v.FixedCost+v.DistanceCost, 0)
		if !priced || !inRange(v.Capacity) || !inRange(v.Dmax) || !inRange(v.Start) || !inRange(v.Shift) {
			return fmt.Errorf("planner: vehicle %d has a negative or too large value: %+v", i, v)
		}
	}
	return nil
}

func (p *Problem) validatePins() error {
	if err := p.validateRoutes(p.Locked); err != nil {
		return fmt.Errorf("%w, in Locked", err)
	}
	lockedVehicle := make(map[int]bool)
	lockedTo := make(map[int]int)
	for _, route := range p.Locked {
		lockedVehicle[route.Vehicle] = true
		for _, stop := range route.Stops {
			lockedTo[stop] = route.Vehicle
		}
	}
	for stop, vehicle := range p.Pins {
		if stop < 1 || stop >= len(p.Stops) || vehicle < 0 || vehicle >= len(p.Vehicles) {
			return fmt.Errorf("planner: Pins ties stop %d to vehicle %d, and one of them does not exist", stop, vehicle)
		}
		holder, locked := lockedTo[stop]
		if locked && holder != vehicle || !locked && lockedVehicle[vehicle] {
			return fmt.Errorf("planner: pinning stop %q to vehicle %d contradicts a locked route", p.Stops[stop].ID, vehicle)
		}
	}
	return nil
}

// validateRoutes checks that routes name real stops and vehicles, each at most once.
func (p *Problem) validateRoutes(routes []Route) error {
	driven := make([]bool, len(p.Vehicles))
	served := make([]bool, len(p.Stops))
	for _, route := range routes {
		switch {
		case route.Vehicle < 0 || route.Vehicle >= len(p.Vehicles):
			return fmt.Errorf("planner: there is no vehicle %d", route.Vehicle)
		case driven[route.Vehicle]:
			return fmt.Errorf("planner: vehicle %d has two routes", route.Vehicle)
		}
		driven[route.Vehicle] = true
		for _, stop := range route.Stops {
			switch {
			case stop < 1 || stop >= len(p.Stops):
				return fmt.Errorf("planner: the route of vehicle %d visits %d, which is not a stop", route.Vehicle, stop)
			case served[stop]:
				return fmt.Errorf("planner: stop %d (%q) is served twice", stop, p.Stops[stop].ID)
			}
			served[stop] = true
		}
	}
	return nil
}

func inRange[T Distance | Duration | Load](v T) bool { return v >= 0 && v <= maxQuantity }
