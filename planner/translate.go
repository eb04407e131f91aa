package planner

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A translation maps a Problem to the model that the searches read. The model leaves out the locked routes,
// and numbers the stops in an order of its own.
type translation struct {
	problem *Problem
	model   *model.Model

	stops    []int // the problem's stop for each of the model's
	vehicles []int // the problem's vehicle for each of the model's
	bases    []int // the problem's place for each of a Rich model's bases

	stopOf, vehicleOf []int32 // the reverse, or model.None
}

// newTranslation does the part that takes no time. Call build for the model.
func newTranslation(p *Problem) *translation {
	t := &translation{problem: p, stopOf: make([]int32, len(p.Stops)), vehicleOf: make([]int32, len(p.Vehicles))}
	for _, route := range p.Locked {
		t.vehicleOf[route.Vehicle] = model.None
		for _, stop := range route.Stops {
			t.stopOf[stop] = model.None
		}
	}
	for place := 1; place < len(p.Stops); place++ {
		if !p.isStop(place) {
			t.stopOf[place] = model.None
		}
	}
	t.stops, t.vehicles = free(t.stopOf), free(t.vehicleOf)
	slices.SortStableFunc(t.stops[1:], func(a, b int) int { return cmp.Compare(p.Stops[a].ID, p.Stops[b].ID) })
	for i, vehicle := range t.vehicles {
		t.vehicleOf[vehicle] = int32(i)
	}
	return t
}

func free(marks []int32) []int {
	var indexes []int
	for i, mark := range marks {
		if mark != model.None {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// build makes the model, in which each stop should keep its vehicle in homes. It reports false if the budget ends first.
func (t *translation) build(b budget.Budget, homes []Route, rich bool) bool {
	p := t.problem
	if !t.orderByProximity(b) {
		return false
	}
	m := &model.Model{Objective: model.Objective(p.Objective), UseAll: p.UseAllVehicles}
	locked := p.onlyLocked(p.evaluate(p.Locked))
	if m.LongestLocked = int64(locked.Longest); p.Objective == MinLongestTime {
		m.LongestLocked = int64(locked.LongestTime)
	}
	if rich {
		t.bases = t.listBases()
	}
	m.Distances = t.cells(b, p.Distances.cells)
	m.Durations = m.Distances
	if p.Durations != nil {
		m.Durations = t.cells(b, p.Durations.cells)
	}
	if m.Distances == nil || m.Durations == nil {
		return false
	}
	if p.Durations != nil {
		shareMissingRoads(m.Distances, m.Durations)
	}
	t.model = m
	t.translateStops()
	t.translateVehicles()
	if rich {
		t.translateRules()
	}
	t.translateHomes(homes)
	m.Prepare()
	return true
}

// orderByProximity follows each stop with the nearest that is left. Stops that a search looks at together
// then lie together in memory, which on large problems saves most cache misses.
func (t *translation) orderByProximity(b budget.Budget) bool {
	for i := 1; i < len(t.stops); i++ {
		if i%64 == 0 && b.Expired() {
			return false
		}
		row := t.problem.Distances.row(t.stops[i-1])
		nearest, least := i, row[t.stops[i]]
		for j := i + 1; j < len(t.stops); j++ {
			if cell := row[t.stops[j]]; cell < least {
				nearest, least = j, cell
			}
		}
		t.stops[i], t.stops[nearest] = t.stops[nearest], t.stops[i]
		t.stopOf[t.stops[i]] = int32(i)
	}
	return true
}

// cells returns a matrix in the model's order, with a row and column of zeros for Nowhere.
// It returns nil if the budget ends first: at the largest size, the allocation alone can take a second.
func (t *translation) cells(b budget.Budget, source []int32) []int32 {
	size, places := len(t.problem.Stops), len(t.stops)+1+len(t.bases)
	cells, ok := budget.Await(b, func() []int32 { return make([]int32, places*places) })
	if !ok {
		return nil
	}
	for i, from := range slices.Concat(t.stops, []int{model.None}, t.bases) {
		if i%64 == 63 && b.Expired() {
			return nil
		}
		if from != model.None {
			in, out := source[from*size:][:size], cells[i*places:][:places]
			copyCells(out, in, t.stops)
			copyCells(out[len(t.stops)+1:], in, t.bases)
		}
	}
	return cells
}

func copyCells(out, in []int32, places []int) {
	for j, to := range places {
		if out[j] = in[to]; out[j] == noRoad {
			out[j] = model.NoRoad
		}
	}
}

func shareMissingRoads(distances, durations []int32) {
	for i, distance := range distances {
		if distance == model.NoRoad || durations[i] == model.NoRoad {
			distances[i], durations[i] = model.NoRoad, model.NoRoad
		}
	}
}

func (t *translation) translateStops() {
	stops := make([]model.Stop, len(t.stops))
	stops[model.Depot] = model.Stop{Latest: model.Unlimited, Pin: model.None, Home: model.None}
	for i := 1; i < len(stops); i++ {
		s, windows := t.problem.Stops[t.stops[i]], t.problem.windows(t.stops[i])
		stops[i] = model.Stop{
			Load: int64(s.Load), Allowance: int64(s.Allowance),
			Service: int64(s.Service), Earliest: int64(windows[0].Earliest), Latest: int64(windows[len(windows)-1].Latest),
			Pin: model.None, Home: model.None, Optional: s.Optional,
		}
		if vehicle, pinned := t.problem.tiedTo(t.stops[i]); pinned {
			stops[i].Pin = t.vehicleOf[vehicle]
		}
	}
	t.model.Stops = stops
}

func (t *translation) translateHomes(homes []Route) {
	for vehicle, route := range t.toModel(homes) {
		for _, stop := range model.StopsOf(route) {
			t.model.Stops[stop].Home = int32(vehicle)
		}
	}
}

func (t *translation) translateVehicles() {
	p := t.problem
	for _, index := range t.vehicles {
		v := p.Vehicles[index]
		vehicle := model.Vehicle{
			Capacity: limit(v.Capacity), Dmax: limit(p.dmax(index)),
			Start: int64(v.Start), Deadline: p.deadline(index), End: model.Depot,
		}
		if v.OneWay {
			vehicle.End = t.model.Nowhere()
		}
		if p.Objective == MinCost {
			vehicle.FixedCost, vehicle.DistanceCost = v.FixedCost, v.DistanceCost
		}
		t.model.Vehicles = append(t.model.Vehicles, vehicle)
	}
}

// deadline returns the time by which a vehicle's route must end, if it leaves at its Start.
func (p *Problem) deadline(vehicle int) int64 {
	v := p.Vehicles[vehicle]
	return min(int64(v.Start)+limit(v.Shift), int64(p.closing(vehicle)))
}

// limit is orNever for the model.
func limit[T Distance | Duration | Load](value T) int64 { return int64(orNever(value)) }

// toModel returns the part of routes that the search may change, or nil if there are no routes.
func (t *translation) toModel(routes []Route) [][]int32 {
	if len(routes) == 0 {
		return nil
	}
	translated := make([][]int32, len(t.vehicles))
	for _, route := range routes {
		vehicle := t.vehicleOf[route.Vehicle]
		if vehicle == model.None {
			continue
		}
		var stops []int32
		for i, stop := range route.Stops {
			if t.model.Reloads && slices.Contains(route.Reloads, i) {
				stops = append(stops, model.Reload)
			}
			if t.stopOf[stop] != model.None {
				stops = append(stops, t.stopOf[stop])
			}
		}
		if translated[vehicle] = stops; t.model.Reloads {
			translated[vehicle] = t.model.Tidy(vehicle, stops)
		}
	}
	return translated
}

// fromModel returns a search's routes together with the locked ones.
func (t *translation) fromModel(routes [][]int32) []Route {
	translated := slices.Clone(t.problem.Locked)
	for vehicle, stops := range routes {
		if len(stops) == 0 {
			continue
		}
		route := Route{Vehicle: t.vehicles[vehicle], Stops: make([]int, 0, len(stops))}
		for _, stop := range stops {
			if stop == model.Reload {
				route.Reloads = append(route.Reloads, len(route.Stops))
			} else {
				route.Stops = append(route.Stops, t.stops[stop])
			}
		}
		translated = append(translated, route)
	}
	return translated
}
