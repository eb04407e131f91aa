// Package planning translates between the dispatcher's terms and the planner's: an input and its roads
// become a problem, and a plan becomes a result in words and figures. It does no I/O.
package planning

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// A Task is an input made ready for the planner. It is safe for concurrent use.
//
// In Problem, stop i is Input.Stops[i-1] and vehicle i is Input.Vehicles[i]. Distances are metres,
// and times are the seconds that have passed since the day began.
type Task struct {
	Input   fleet.Input
	Problem planner.Problem

	day          day
	timed        bool
	estimated    bool
	stopIndex    map[string]int
	vehicleIndex map[string]int
	rest         *restOfDay // nil unless the input has a day so far
}

var objectives = map[fleet.Objective]planner.Objective{
	"":                          planner.MinDistance,
	fleet.ObjectiveDistance:     planner.MinDistance,
	fleet.ObjectiveWaiting:      planner.MinWaiting,
	fleet.ObjectiveVehicles:     planner.MinVehicles,
	fleet.ObjectiveBalance:      planner.MinLongest,
	fleet.ObjectiveCost:         planner.MinCost,
	fleet.ObjectiveBalanceHours: planner.MinLongestTime,
}

// Objective returns the planner's name for a goal, and whether there is one.
func Objective(goal fleet.Objective) (planner.Objective, bool) {
	objective, ok := objectives[goal]
	return objective, ok
}

// New makes a task of an input and the matrix of its places: those of Input.Places, in order.
// What the dispatcher must correct comes back as fleet.Invalid, with the fields "stops", "vehicles",
// "dmax", "objective", "algorithm", "speed" and "pins".
func New(in fleet.Input, m fleet.Matrix) (*Task, error) {
	timed := m.Durations != nil || in.Depot.Speed > 0
	if err := check(in, timed); err != nil {
		return nil, err
	}

	t := outline(in, timed)
	t.estimated = len(m.Estimated) > 0
	if err := t.addRoads(m); err != nil {
		return nil, err
	}
	t.weighUsual()
	if err := t.addPins(); err != nil {
		return nil, err
	}
	if err := t.planRest(); err != nil {
		return nil, err
	}
	if _, err := planner.Evaluate(t.Problem, nil); err != nil {
		return nil, fleet.Invalid{{Message: err.Error()}}
	}
	return t, nil
}

// outline returns a task without its roads and pins, which is enough to word its results.
func outline(in fleet.Input, timed bool) *Task {
	in.Depot.Unit = cmp.Or(in.Depot.Unit, fleet.Kilometre)
	t := &Task{Input: in, day: newDay(in.Date, in.Depot), timed: timed}
	t.Problem = planner.Problem{
		UseAllVehicles: in.Settings.UseAllVehicles,
		Dmax:           planner.Distance(in.Settings.Dmax),
		Objective:      objectives[in.Settings.Objective],
	}
	t.addStops()
	t.addVehicles()
	t.addRules()
	if t.choosesDeparture() && in.Settings.Leave == fleet.LeaveAtOpening {
		for i := range t.Problem.Vehicles {
			t.Problem.Vehicles[i].Leave = planner.LeaveJustInTime
		}
	}
	return t
}

// WithDmax returns the same task under another Dmax. The two share their matrices.
func (t *Task) WithDmax(dmax fleet.Metres) *Task {
	other := *t
	other.Input.Settings.Dmax = dmax
	other.Problem.Dmax = planner.Distance(dmax)
	return &other
}

// Options returns how to search, as the input's settings and starting plan say.
func (t *Task) Options() planner.Options {
	settings := t.Input.Settings
	return planner.Options{
		Algorithm:  Algorithm(settings),
		Time:       time.Duration(settings.Seconds * float64(time.Second)),
		Iterations: settings.Iterations,
		Seed:       uint64(settings.Seed), //nolint:gosec // Any bits make a seed.
		Start:      t.survivingRoutes(t.Input.Start),
		StayClose:  settings.StayClose,
	}
}

// Algorithm returns the one that settings name, or else the default.
func Algorithm(settings fleet.Settings) planner.Algorithm {
	return cmp.Or(planner.Algorithm(settings.Algorithm), planner.HVTPlus)
}

// Timed reports whether driving times are known.
func (t *Task) Timed() bool { return t.timed }

func (t *Task) addRoads(m fleet.Matrix) (err error) {
	size := len(t.Problem.Stops)
	if len(m.Distances) != size*size || m.Durations != nil && len(m.Durations) != size*size {
		return fmt.Errorf("planning: the matrix has %d cells for %d places", len(m.Distances), size)
	}
	t.Problem.Distances, err = newMatrix(size, m.Distances, func(cell int32) planner.Distance { return planner.Distance(cell) })
	if err != nil {
		return err
	}
	switch speed := t.Input.Depot.Speed; {
	case m.Durations != nil:
		t.Problem.Durations, err = newMatrix(size, m.Durations, func(cell int32) planner.Duration { return planner.Duration(cell) })
	case speed > 0:
		t.Problem.Durations, err = newMatrix(size, m.Distances, func(cell int32) planner.Duration {
			return planner.Duration(speed.Time(fleet.Metres(cell)))
		})
	}
	return err
}

func newMatrix[T planner.Distance | planner.Duration](size int, cells []int32, value func(int32) T) (*planner.Matrix[T], error) {
	m, err := planner.NewMatrix[T](size)
	if err != nil {
		return nil, err
	}
	for from := range size {
		for to, cell := range cells[from*size : (from+1)*size] {
			if cell != fleet.NoRoad {
				m.Set(from, to, value(cell))
			}
		}
	}
	return m, nil
}

func (t *Task) addStops() {
	depot := planner.Stop{ID: t.Input.Depot.Ref}
	if t.Timed() {
		depot.Latest = t.day.closing()
	}
	t.Problem.Stops = append(make([]planner.Stop, 0, len(t.Input.Stops)+1), depot)
	t.stopIndex = make(map[string]int, len(t.Input.Stops))
	for _, stop := range t.Input.Stops {
		earliest, latest := t.day.window(stop.Window)
		t.stopIndex[stop.ID] = len(t.Problem.Stops)
		t.Problem.Stops = append(t.Problem.Stops, planner.Stop{
			ID:       stop.ID,
			Load:     planner.Load(stop.Load),
			Service:  planner.Duration(stop.Service),
			Earliest: earliest,
			Latest:   latest,
			Optional: t.Input.Settings.DropStops,
		})
	}
}

func (t *Task) addVehicles() {
	var start planner.Duration
	if t.Timed() {
		start = t.day.opening()
	}
	t.vehicleIndex = make(map[string]int, len(t.Input.Vehicles))
	for i, vehicle := range t.Input.Vehicles {
		rates := t.Input.Depot.RatesOf(vehicle.Type)
		t.vehicleIndex[vehicle.Name] = i
		t.Problem.Vehicles = append(t.Problem.Vehicles, planner.Vehicle{
			Capacity:     planner.Load(vehicle.Type.Capacity),
			Dmax:         planner.Distance(vehicle.Type.Dmax),
			Start:        start,
			Shift:        planner.Duration(vehicle.Type.Shift),
			OneWay:       vehicle.Type.OneWay,
			FixedCost:    float64(rates.PerDay),
			DistanceCost: float64(rates.PerKm) / fleet.Kilometre.Size(),
		})
	}
}

// LeastDmax returns the least Dmax at which no stop is out of reach, and the stop that needs it.
// A valid plan may need more. Both are zero if no road serves any stop.
func (t *Task) LeastDmax(ctx context.Context) (fleet.Metres, fleet.Stop, error) {
	dmax, stop, err := planner.LeastDmax(ctx, t.Problem)
	if err != nil || stop == 0 {
		return 0, fleet.Stop{}, err
	}
	return fleet.Metres(dmax), t.stop(stop), nil
}
