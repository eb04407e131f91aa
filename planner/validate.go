package planner

import (
	"errors"
	"fmt"
	"math"
)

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
	case p.Objective < MinDistance || p.Objective > MinLongestTime:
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
