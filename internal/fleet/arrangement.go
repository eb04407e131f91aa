package fleet

import (
	"fmt"
	"maps"
	"slices"
)

// An Arrangement is a plan's routes, locks and pins as hand edits leave them.
// Edits may break any limit, but never make a lock and a pin contradict each other.
type Arrangement struct {
	in     Input
	routes map[string]itinerary // by vehicle, idle ones included
	driver map[string]string    // by stop; empty for one that is left out
	pins   map[string]string
	placed map[string]bool
	locked map[string]bool
}

// Arrange returns a finished plan after some edits.
func Arrange(plan Plan, edits []Edit) (Arrangement, error) {
	a := Arrangement{
		in: plan.Input, routes: map[string]itinerary{}, driver: map[string]string{},
		pins: map[string]string{}, placed: map[string]bool{}, locked: map[string]bool{},
	}
	for _, vehicle := range a.in.Vehicles {
		a.routes[vehicle.Name] = nil
	}
	for _, stop := range a.in.Stops {
		a.driver[stop.ID] = ""
	}
	for _, route := range plan.Result.Assignments() {
		a.routes[route.Vehicle] = itineraryOf(route)
		for _, id := range route.Stops {
			a.driver[id] = route.Vehicle
		}
	}
	maps.Copy(a.pins, a.in.Pins)
	maps.Copy(a.placed, a.in.Placed)
	for _, route := range a.in.Locked {
		a.locked[route.Vehicle] = len(a.routes[route.Vehicle]) > 0
	}
	for _, edit := range edits {
		if err := a.apply(edit); err != nil {
			return Arrangement{}, err
		}
	}
	return a, nil
}

// Routes returns the routes that have stops, in the order of their vehicles.
func (a Arrangement) Routes() []Assignment {
	var routes []Assignment
	for _, vehicle := range a.in.Vehicles {
		if route := a.routes[vehicle.Name]; len(route) > 0 {
			routes = append(routes, route.assignment(vehicle.Name))
		}
	}
	return routes
}

// Input returns the plan's input with these locks and pins, and with these routes to start from.
func (a Arrangement) Input() Input {
	in := a.in
	in.Settings.StayClose = false
	in.Start, in.Pins, in.Placed = a.Routes(), maps.Clone(a.pins), maps.Clone(a.placed)
	in.Locked = slices.DeleteFunc(a.Routes(), func(route Assignment) bool { return !a.locked[route.Vehicle] })
	return in
}

// Where returns a stop's vehicle and how many stops come before it. A stop that is left out has no vehicle.
func (a Arrangement) Where(stopID string) (vehicle string, position int) {
	vehicle = a.driver[stopID]
	return vehicle, max(0, slices.Index(a.routes[vehicle].assignment(vehicle).Stops, stopID))
}

// Locked reports whether a vehicle's route is locked.
func (a Arrangement) Locked(vehicle string) bool { return a.locked[vehicle] }

// Pinned reports whether a stop is pinned to a vehicle.
func (a Arrangement) Pinned(stopID string) bool { return a.pins[stopID] != "" }

// Idle returns the places in Input.Vehicles of the vehicles without a route. Of those that exist only in the
// plan it gives one of each type, because a plan with as many as needed has one for every stop.
func (a Arrangement) Idle() []int {
	var idle []int
	seen := make(map[VehicleType]bool)
	for i, vehicle := range a.in.Vehicles {
		if len(a.routes[vehicle.Name]) == 0 && (vehicle.ID != 0 || !seen[vehicle.Type]) {
			idle, seen[vehicle.Type] = append(idle, i), true
		}
	}
	return idle
}

func (a Arrangement) apply(edit Edit) error {
	switch edit.Kind {
	case MoveStop:
		return a.move(edit.StopID, edit.Vehicle, edit.Position)
	case PinStop:
		return a.pin(edit.StopID)
	case UnpinStop:
		if !a.Pinned(edit.StopID) {
			return refusal("Stop %q is not pinned.", edit.StopID)
		}
		delete(a.pins, edit.StopID)
		delete(a.placed, edit.StopID)
	case LockRoute:
		return a.lock(edit.Vehicle)
	case UnlockRoute:
		if !a.Locked(edit.Vehicle) {
			return refusal("The route of %q is not locked.", edit.Vehicle)
		}
		delete(a.locked, edit.Vehicle)
	case AddReload, RemoveReload:
		return a.setReload(edit.StopID, edit.Kind == AddReload)
	default:
		return refusal("%q is not an edit. Choose move, pin, unpin, lock, unlock, reload or unreload.", edit.Kind)
	}
	return nil
}

// move pins a stop where it is put, so that no search undoes it. A pin binds the search, and not the dispatcher.
func (a Arrangement) move(stopID, to string, position int) error {
	if err := a.checkMove(stopID, to, position); err != nil {
		return err
	}
	if from := a.driver[stopID]; from != "" && from != to {
		a.routes[from] = a.routes[from].without(stopID).tidy()
	}
	a.driver[stopID] = to
	if to == "" {
		delete(a.pins, stopID)
		return nil
	}
	a.routes[to] = a.roomFor(stopID, to).with(stopID, position)
	a.pins[stopID], a.placed[stopID] = to, true
	return nil
}

func (a Arrangement) checkMove(stopID, to string, position int) error {
	from, others := a.driver[stopID], len(a.roomFor(stopID, to))
	route, isVehicle := a.routes[to]
	switch _, isStop := a.driver[stopID]; {
	case !isStop:
		return refusal("This plan has no stop with the id %q.", stopID)
	case to != "" && !isVehicle:
		return refusal("This plan has no vehicle named %q.", to)
	case a.locked[from]:
		return refusal("The route of %s is locked. Unlock it to move its stops.", from)
	case a.locked[to]:
		return refusal("The route of %s is locked. Unlock it to give it a stop.", to)
	case position < 0 || position > others:
		return refusal("That route has no place %d. Choose 1 to %d.", position+1, others+1)
	case from == to && (to == "" || slices.Index(route, stopID) == position):
		return refusal("The stop is there already. Choose another place.")
	}
	return a.checkRoad(stopID, to, position)
}

// checkRoad refuses a move that the day so far rules out.
func (a Arrangement) checkRoad(stopID, to string, position int) error {
	if err := a.CanTake(to, stopID); err != nil || position >= a.FirstOpen(to) {
		return err
	}
	return refusal("%s is past that place already. Choose a later one.", to)
}

// CanTake says why a vehicle on the road cannot have a stop, if it cannot. No vehicle means leaving the stop out.
func (a Arrangement) CanTake(vehicle, stopID string) error {
	for _, u := range a.in.SoFar.Vehicles {
		switch carries := slices.Contains(u.Aboard, stopID) || slices.Contains(u.Short, stopID); {
		case slices.Contains(u.Fixed(), stopID):
			return refusal("%s has been to stop %q or is about to get there, so it stays where it is.", u.Vehicle, stopID)
		case vehicle == "":
		case u.Vehicle == vehicle && u.Breakdown != "":
			return refusal("%s has broken down.", vehicle)
		case carries && u.Vehicle != vehicle && u.Breakdown != FetchGoods:
			return refusal("The goods of stop %q are on %s.", stopID, u.Vehicle)
		case carries && u.Breakdown == FetchGoods && a.in.SoFar.Of(vehicle).Fetches != u.Vehicle:
			return refusal("The goods of stop %q are on %s, and %s does not go there.", stopID, u.Vehicle, vehicle)
		}
	}
	return nil
}

// FirstOpen returns the first position on a vehicle's route that is not behind it.
func (a Arrangement) FirstOpen(vehicle string) int {
	fixed := a.in.SoFar.Of(vehicle).Fixed()
	if len(fixed) == 0 {
		return 0
	}
	return slices.Index(a.routes[vehicle], fixed[len(fixed)-1]) + 1
}

func (a Arrangement) pin(stopID string) error {
	if a.driver[stopID] == "" {
		return refusal("Stop %q is on no route. Move it to a vehicle, then pin it.", stopID)
	}
	a.pins[stopID] = a.driver[stopID]
	return nil
}

func (a Arrangement) lock(vehicle string) error {
	if len(a.routes[vehicle]) == 0 {
		return refusal("%q has no route to lock. Give it a stop first.", vehicle)
	}
	a.locked[vehicle] = true
	// A search may have left a pinned stop out or off its vehicle. The lock is the later word.
	maps.DeleteFunc(a.pins, func(stopID, pinned string) bool { return (pinned == vehicle) != (a.driver[stopID] == vehicle) })
	return nil
}

func refusal(format string, args ...any) error {
	return Invalid{{Message: fmt.Sprintf(format, args...)}}
}
