package planner

import (
	"errors"
	"fmt"
	"math"
	"slices"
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
	case !inRange(p.UsualWorth):
		return fmt.Errorf("planner: UsualWorth %d is negative or too large", p.UsualWorth)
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
		p.validateWindows(),
		p.validateUsual(),
		p.validateUnderway(),
	)
}

func (p *Problem) validateStops() error {
	for i := range p.Stops {
		s := &p.Stops[i]
		if !s.inRange() {
			return fmt.Errorf("planner: stop %d (%q) has a negative or too large value: %+v", i, s.ID, *s)
		}
		if s.Latest != 0 && s.Latest < s.Earliest {
			return fmt.Errorf("planner: stop %d (%q) has Latest %d before Earliest %d", i, s.ID, s.Latest, s.Earliest)
		}
		if s.Priority < LowPriority || s.Priority > HighPriority {
			return fmt.Errorf("planner: stop %d (%q) has the unknown Priority %d", i, s.ID, s.Priority)
		}
	}
	return nil
}

func (p *Problem) validateVehicles() error {
	for i, v := range p.Vehicles {
		priced := min(v.FixedCost, v.DistanceCost, v.TimeCost) >= 0 && !math.IsInf(v.FixedCost+v.DistanceCost+v.TimeCost, 0)
		timed := inRange(v.Start, v.End, v.Shift, v.Reload, v.MaxRide, v.Break.Length, v.Break.After, v.Break.Window.Earliest, v.Break.Window.Latest)
		switch {
		case !priced || !timed || !v.Capacities().inRange() || !inRange(v.Dmax) || v.Trips < 0 || v.MaxStops < 0:
			return fmt.Errorf("planner: vehicle %d has a negative or too large value: %+v", i, v)
		case v.End != 0 && v.End < v.Start:
			return fmt.Errorf("planner: vehicle %d has End %d before Start %d", i, v.End, v.Start)
		case v.Leave < LeaveAtStart || v.Leave > LeaveLatest:
			return fmt.Errorf("planner: vehicle %d has the unknown Leave %d", i, v.Leave)
		case !p.hasDepot(v.From) || !p.hasDepot(v.To) || !p.hasDepot(v.Depot):
			return fmt.Errorf("planner: vehicle %d has From %d, To %d and Depot %d, and not all of them are depots", i, v.From, v.To, v.Depot)
		case !v.Break.isWhole():
			return fmt.Errorf("planner: vehicle %d has the Break %+v; it needs a Length, and After or a Window with a Latest from its Earliest on", i, v.Break)
		}
	}
	return nil
}

func (b BreakRule) isWhole() bool {
	if b.Window == (Window{}) {
		return (b.Length == 0) == (b.After == 0)
	}
	return b.Length > 0 && b.Window.Latest >= b.Window.Earliest
}

func (p *Problem) validateWindows() error {
	for stop, windows := range p.Windows {
		if !p.hasStop(stop) {
			return fmt.Errorf("planner: Windows names %d, which is not a stop", stop)
		}
		s := p.Stops[stop]
		if len(windows) > 0 && (s.Earliest != 0 || s.Latest != 0) {
			return fmt.Errorf("planner: stop %d (%q) has Windows as well as Earliest or Latest", stop, s.ID)
		}
		closed := Duration(-1)
		for _, w := range windows {
			if !inRange(w.Earliest, w.Latest) || w.Earliest <= closed || orNever(w.Latest) < w.Earliest {
				return fmt.Errorf("planner: the Windows of stop %d (%q) overlap, or are out of order or of range: %v", stop, s.ID, windows)
			}
			closed = orNever(w.Latest)
		}
	}
	return nil
}

func (p *Problem) validateUsual() error {
	for stop, vehicle := range p.Usual {
		if !p.hasStop(stop) || !p.hasVehicle(vehicle) {
			return fmt.Errorf("planner: Usual ties stop %d to vehicle %d, and one of them does not exist", stop, vehicle)
		}
	}
	return nil
}

func (p *Problem) validateUnderway() error {
	aboard := make(map[int]bool)
	for vehicle, u := range p.Underway {
		switch {
		case !p.hasVehicle(vehicle):
			return fmt.Errorf("planner: Underway names vehicle %d, which does not exist", vehicle)
		case !inRange(u.Left, u.Rested, u.SetOff, u.Boarded) || !inRange(u.Driven) || !u.Collected.inRange():
			return fmt.Errorf("planner: vehicle %d is Underway with a negative or too large value: %+v", vehicle, u)
		case max(u.Left, u.Rested, u.SetOff, u.Boarded) > p.Vehicles[vehicle].Start:
			return fmt.Errorf("planner: vehicle %d is Underway with Left, Rested, SetOff or Boarded after its Start", vehicle)
		}
		for _, stop := range u.Aboard {
			if !p.hasStop(stop) || aboard[stop] {
				return fmt.Errorf("planner: vehicle %d has %d Aboard, which is not a stop or is Aboard twice", vehicle, stop)
			}
			aboard[stop] = true
			pin, pinned := p.Pins[stop]
			contradicts := func(r Route) bool { return (r.Vehicle == vehicle) != slices.Contains(r.Stops, stop) }
			if pinned && pin != vehicle || slices.ContainsFunc(p.Locked, contradicts) {
				return fmt.Errorf("planner: stop %q is Aboard vehicle %d, which contradicts a pin or a locked route", p.Stops[stop].ID, vehicle)
			}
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
		if !p.hasStop(stop) || !p.hasVehicle(vehicle) {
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
		case !p.hasVehicle(route.Vehicle):
			return fmt.Errorf("planner: there is no vehicle %d", route.Vehicle)
		case driven[route.Vehicle]:
			return fmt.Errorf("planner: vehicle %d has two routes", route.Vehicle)
		}
		driven[route.Vehicle] = true
		for _, stop := range route.Stops {
			switch {
			case !p.hasStop(stop):
				return fmt.Errorf("planner: the route of vehicle %d visits %d, which is not a stop", route.Vehicle, stop)
			case served[stop]:
				return fmt.Errorf("planner: stop %d (%q) is served twice", stop, p.Stops[stop].ID)
			}
			served[stop] = true
		}
		if err := p.validateReloads(route); err != nil {
			return err
		}
	}
	return nil
}

// validateReloads checks that every trip has a stop, but for the one that a vehicle under way is on.
func (p *Problem) validateReloads(route Route) error {
	least := 1
	if p.isUnderway(route.Vehicle) {
		least = 0
	}
	for _, position := range route.Reloads {
		if position < least || position >= len(route.Stops) {
			return fmt.Errorf("planner: the Reloads %v of vehicle %d do not part its %d stops into trips", route.Reloads, route.Vehicle, len(route.Stops))
		}
		least = position + 1
	}
	return nil
}

func (p *Problem) hasStop(index int) bool { return index < len(p.Stops) && p.isStop(index) }
func (p *Problem) hasDepot(index int) bool {
	return index >= 0 && index < len(p.Stops) && !p.isStop(index)
}
func (p *Problem) hasVehicle(index int) bool { return index >= 0 && index < len(p.Vehicles) }

// inRange is written out because every call of Evaluate checks every stop. Read as unsigned, a negative value is too large.
func (s *Stop) inRange() bool {
	loads := max(uint64(s.Load), uint64(s.MoreLoad[0]), uint64(s.MoreLoad[1]), uint64(s.MoreLoad[2]))
	pickups := max(uint64(s.Pickup[0]), uint64(s.Pickup[1]), uint64(s.Pickup[2]), uint64(s.Pickup[3]))
	times := max(uint64(s.Service), uint64(s.Earliest), uint64(s.Latest), uint64(s.Ready))
	return max(loads, pickups, times, uint64(s.Allowance)) <= maxQuantity
}

func (l Loads) inRange() bool { return inRange(l[:]...) }

func inRange[T Distance | Duration | Load](values ...T) bool {
	for _, v := range values {
		if v < 0 || v > maxQuantity {
			return false
		}
	}
	return true
}
