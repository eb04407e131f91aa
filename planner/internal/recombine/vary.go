package recombine

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	shortRoute      = 6   // stops on average, up to which variants are worth their room in the pool
	variedRoutes    = 300 // the pool's first
	addedVariants   = 500
	reclassedRoutes = 12_000 // times the classes
	dearestShare    = 0.2    // of a route's cost, that a variant's reduced cost may reach
)

// A variant is a route with one stop less, one more, or one in the place of another.
type variant struct {
	vehicle int32
	stops   []int32
	reduced float64
}

// A varier seeks the variants of least reduced cost. Where a few stops fill a vehicle, annealing can
// hardly move one without overloading a route, and so never sees many of the routes that the best plan needs.
type varier struct {
	*partitioner
	prices  []float64
	spare   float64 // room in the whole fleet
	dearest float64 // the reduced cost from which on a variant is of no interest
	found   []variant
}

// vary adds the most promising variants of the pool's first routes.
func (s *partitioner) vary(prices []float64) {
	v := varier{partitioner: s, prices: prices, spare: s.spareRoom(), dearest: dearestShare * s.meanCost()}
	for _, c := range s.columns[:min(variedRoutes, len(s.columns))] {
		if s.budget.Expired() {
			return
		}
		v.extend(&c, c.stops)
		for i := range c.stops {
			if rest := slices.Delete(slices.Clone(c.stops), i, i+1); len(rest) > 0 {
				v.extend(&c, rest)
			}
		}
	}
	v.trim()
	for _, found := range v.found {
		totals := s.model.Walk(found.vehicle, found.stops)
		s.offerRoute(found.vehicle, found.stops, &totals)
	}
}

// extend tries some of a route's stops, alone and with each stop that the route lacks.
func (v *varier) extend(c *column, stops []int32) {
	m, vehicle := v.model, &v.model.Vehicles[c.vehicle]
	totals, key := m.Walk(c.vehicle, stops), v.key(c.vehicle, stops)
	cost := m.Cost(c.vehicle, &totals, &model.Weights{Ceiling: model.Unlimited})
	reduced := v.reducedCost(&column{stops: stops, class: c.class, cost: cost}, v.prices)
	wanted := func(key uint64, load int64) bool {
		if room := vehicle.Capacity - load; room < 0 || float64(room) > v.spare {
			return false
		}
		_, known := v.index[key]
		return !known
	}

	if reduced < v.dearest && wanted(key, totals.Load) {
		v.keep(variant{c.vehicle, stops, reduced})
	}
	for stop := int32(1); int(stop) <= m.Size(); stop++ {
		if slices.Contains(c.stops, stop) || !wanted(key+scramble(stop), totals.Load+m.Stops[stop].Load) {
			continue
		}
		position, added := v.shortestDetour(stops, vehicle, stop)
		if with := reduced + vehicle.Rate*float64(added) - v.prices[stop]; with < v.dearest && totals.Length+added <= vehicle.Dmax {
			v.keep(variant{c.vehicle, slices.Insert(slices.Clone(stops), position, stop), with})
		}
	}
}

func (v *varier) shortestDetour(stops []int32, vehicle *model.Vehicle, stop int32) (position int, added int64) {
	detour := func(from, to int32) int64 {
		return v.model.Distance(from, stop) + v.model.Distance(stop, to) - v.model.Distance(from, to)
	}
	position, added = len(stops), detour(stops[len(stops)-1], vehicle.End)
	previous := vehicle.From
	for i, next := range stops {
		if here := detour(previous, next); here < added {
			position, added = i, here
		}
		previous = next
	}
	return position, added
}

func (v *varier) keep(found variant) {
	if v.found = append(v.found, found); len(v.found) == 4*addedVariants {
		v.trim()
	}
}

// trim keeps the best variants, one for each set of stops.
func (v *varier) trim() {
	slices.SortStableFunc(v.found, func(a, b variant) int { return cmp.Compare(a.reduced, b.reduced) })
	seen := make(map[uint64]bool)
	v.found = slices.DeleteFunc(v.found, func(found variant) bool {
		key := v.key(found.vehicle, found.stops)
		again := seen[key]
		seen[key] = true
		return again
	})
	if len(v.found) > addedVariants {
		v.found, v.dearest = v.found[:addedVariants], v.found[addedVariants].reduced
	}
}

// reclass offers the pool's first routes to the vehicles of other classes, where their prices make that promising.
func (s *partitioner) reclass(prices []float64) {
	m, dearest, walker := s.model, dearestShare*s.meanCost(), model.NewWalker(s.model)
	vehicles := make([]int32, m.Classes)
	for i, v := range m.Vehicles {
		vehicles[v.Class] = int32(i)
	}
	for _, c := range slices.Clone(s.columns[:min(reclassedRoutes/m.Classes, len(s.columns))]) {
		for class, vehicle := range vehicles {
			if int32(class) == c.class || s.budget.Expired() {
				continue
			}
			totals := walker.Walk(vehicle, c.route)
			cost := m.Cost(vehicle, &totals, &model.Weights{Ceiling: model.Unlimited})
			if s.reducedCost(&column{stops: c.stops, class: int32(class), cost: cost}, prices) < dearest {
				s.offerRoute(vehicle, c.route, &totals)
			}
		}
	}
}
