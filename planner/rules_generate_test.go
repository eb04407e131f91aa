package planner

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// dice draws the parts of a problem.
type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) time(least, spread int) Duration { return Duration(least + d.IntN(spread)) }

// someStops and someVehicles change about two in three.
func (d dice) someStops(p *Problem, change func(stop int, s *Stop)) {
	for _, stop := range p.served() {
		if !d.oneIn(3) {
			change(stop, &p.Stops[stop])
		}
	}
}

func (d dice) someVehicles(p *Problem, change func(v *Vehicle)) {
	for i := range p.Vehicles {
		if !d.oneIn(3) {
			change(&p.Vehicles[i])
		}
	}
}

type rule struct {
	name string
	add  func(d dice, p *Problem)
}

// The last two places of a ruledProblem are depots, which only some rules use.
var allRules = []rule{
	{"hours", func(d dice, p *Problem) {
		d.someVehicles(p, func(v *Vehicle) { v.Start, v.End = d.time(0, 40), d.time(90, 120) })
	}},
	{"leaving", func(d dice, p *Problem) {
		d.someVehicles(p, func(v *Vehicle) { v.Leave, v.Shift = Leave(1+d.IntN(2)), d.time(50, 70) })
	}},
	{"lunch", func(d dice, p *Problem) {
		opens := d.time(20, 60)
		d.someVehicles(p, func(v *Vehicle) { v.Break.Length, v.Break.Window = d.time(5, 20), Window{opens, opens + d.time(0, 30)} })
	}},
	{"rest", func(d dice, p *Problem) {
		d.someVehicles(p, func(v *Vehicle) { v.Break.Length, v.Break.After = d.time(5, 15), d.time(20, 40) })
	}},
	{"reloads", func(d dice, p *Problem) {
		d.someVehicles(p, func(v *Vehicle) { v.Trips, v.Reload, v.Capacity = 2+d.IntN(2), d.time(0, 10), Load(6+d.IntN(6)) })
	}},
	{"recharging", func(d dice, p *Problem) {
		d.someVehicles(p, func(v *Vehicle) { v.Trips, v.DmaxPerTrip, v.Dmax = 2+d.IntN(2), true, Distance(25+d.IntN(30)) })
	}},
	{"ready", func(d dice, p *Problem) { d.someStops(p, func(_ int, s *Stop) { s.Ready = d.time(0, 70) }) }},
	{"loads", func(d dice, p *Problem) {
		kind := d.IntN(LoadKinds - 1)
		d.someStops(p, func(_ int, s *Stop) { s.MoreLoad[kind] = Load(d.IntN(9)) })
		d.someVehicles(p, func(v *Vehicle) { v.MoreCapacity[kind] = Load(6 + d.IntN(8)) })
	}},
	{"pickups", func(d dice, p *Problem) {
		d.someStops(p, func(_ int, s *Stop) { s.Pickup[d.IntN(2)], s.Load = Load(d.IntN(10)), s.Load*Load(d.IntN(2)) })
	}},
	{"most stops", func(d dice, p *Problem) { d.someVehicles(p, func(v *Vehicle) { v.MaxStops = 1 + d.IntN(3) }) }},
	{"windows", func(d dice, p *Problem) {
		p.Windows = make(map[int][]Window)
		d.someStops(p, func(stop int, s *Stop) {
			opens := d.time(1, 30)
			s.Earliest, s.Latest, p.Windows[stop] = 0, 0, []Window{{opens, opens + d.time(0, 15)}, {opens + d.time(30, 30), opens + d.time(60, 30)}}
		})
	}},
	{"skills", func(d dice, p *Problem) {
		d.someStops(p, func(_ int, s *Stop) { s.Skills = []Skills{"", "cold", "lift", "lift cold"}[d.IntN(4)] })
		d.someVehicles(p, func(v *Vehicle) { v.Skills = []Skills{"cold", "lift", "cold lift"}[d.IntN(3)] })
	}},
	{"priorities", func(d dice, p *Problem) {
		p.Dmax = Distance(30 + d.IntN(30))
		for _, stop := range p.served() {
			p.Stops[stop].Optional, p.Stops[stop].Priority = true, Priority(d.IntN(3)-1)
		}
	}},
	{"usual", func(d dice, p *Problem) {
		p.Usual, p.UsualWorth = make(map[int]int), Distance(d.IntN(25))
		d.someStops(p, func(stop int, _ *Stop) { p.Usual[stop] = d.IntN(len(p.Vehicles)) })
	}},
	{"depots", func(d dice, p *Problem) {
		second := len(p.Stops) - 2
		p.Stops[second].Latest = d.time(100, 100) * d.time(0, 2)
		d.someVehicles(p, func(v *Vehicle) { v.From, v.To, v.Depot = second, second, second })
	}},
	{"homes", func(d dice, p *Problem) {
		home := len(p.Stops) - 1
		d.someVehicles(p, func(v *Vehicle) { v.From, v.To = home, home*d.IntN(2) })
	}},
	{"time cost", func(d dice, p *Problem) {
		p.Objective = MinCost
		d.someVehicles(p, func(v *Vehicle) { v.TimeCost = float64(1+d.IntN(4)) / 2 })
	}},
	{"balanced hours", func(_ dice, p *Problem) { p.Objective = MinLongestTime }},
	{"rides", func(d dice, p *Problem) {
		d.someStops(p, func(_ int, s *Stop) { s.Pickup[0], s.Load = Load(d.IntN(3)), s.Load*Load(d.IntN(2)) })
		d.someVehicles(p, func(v *Vehicle) { v.MaxRide = d.time(20, 50) })
	}},
	{"under way", func(d dice, p *Problem) {
		v := &p.Vehicles[0]
		v.From, v.Start, v.Trips = len(p.Stops)-1, d.time(10, 30), max(v.Trips, 1+d.IntN(2))
		u := Underway{Left: d.time(0, 10), Rested: 10 * d.time(0, 2), Driven: Distance(d.IntN(20)), Collected: Loads{Load(d.IntN(3))}}
		u.SetOff, u.Boarded = d.time(0, 10), d.time(0, 10)*d.time(0, 2)
		for _, stop := range p.served() {
			if d.oneIn(3) {
				u.Aboard = append(u.Aboard, stop)
			}
		}
		p.Underway = map[int]Underway{0: u}
	}},
}

// ruledProblem draws a small problem with some rules, or if none is given with a random mix.
// Its matrix keeps no triangle inequality.
func ruledProblem(seed uint64, mostStops int, rules ...rule) (p Problem, names []string) {
	d := dice{rand.New(rand.NewPCG(seed, 1))}
	p = plainProblem(d, 2+d.IntN(mostStops-1))
	if len(rules) == 0 {
		rules = slices.DeleteFunc(slices.Clone(allRules), func(rule) bool { return !d.oneIn(4) })
	}
	for _, r := range rules {
		r.add(d, &p)
		names = append(names, r.name)
	}

	tied := p
	if vehicle := d.IntN(len(p.Vehicles)); d.oneIn(6) {
		tied.Pins = map[int]int{1: vehicle}
	} else if locks := d.oneIn(6); locks {
		tied.Locked = []Route{{Vehicle: vehicle, Stops: []int{2, 1}}}
		if p.Vehicles[vehicle].Trips > 1 {
			tied.Locked[0].Reloads = []int{1}
		}
	}
	if tied.validate() != nil { // the goods are aboard another vehicle
		return p, names
	}
	return tied, names
}

func plainProblem(d dice, stops int) Problem {
	p := Problem{Objective: Objective(d.IntN(int(MinCost) + 1)), UseAllVehicles: d.oneIn(12), Stops: make([]Stop, stops+3)}
	p.Distances, _ = NewMatrix[Distance](len(p.Stops))
	p.Durations, _ = NewMatrix[Duration](len(p.Stops))
	gaps, optional, windows := d.oneIn(4), d.oneIn(5), d.oneIn(2)
	for i := range p.Stops {
		for j := range p.Stops {
			if !gaps || !d.oneIn(8) {
				p.Distances.Set(i, j, Distance(1+d.IntN(25)))
				p.Durations.Set(i, j, d.time(1, 25))
			}
		}
		s := &p.Stops[i]
		if s.ID, s.Depot = fmt.Sprint("s", i), i > stops; p.isStop(i) {
			s.Load, s.Service, s.Optional = Load(d.IntN(8)), d.time(0, 8), optional
		}
		if p.isStop(i) && windows && d.oneIn(2) {
			s.Earliest = d.time(0, 80)
			s.Latest = s.Earliest + d.time(10, 60)
		}
	}
	if d.oneIn(3) {
		p.Dmax = Distance(50 + d.IntN(50))
	}
	p.Vehicles = make([]Vehicle, 1+d.IntN(3))
	for i := range p.Vehicles {
		p.Vehicles[i] = Vehicle{
			Capacity: Load(8+d.IntN(10)) * Load(d.IntN(2)), OneWay: d.oneIn(8),
			FixedCost: float64(d.IntN(40)), DistanceCost: float64(1+d.IntN(3)) / 2,
		}
	}
	return p
}

// bestWithReloads is bestByEnumeration for any rules. It finds each vehicle's valid routes first, and combines them.
func bestWithReloads(p Problem, homes []Route) (best Evaluation, found bool) {
	choices := make([]map[int]Route, len(p.Vehicles))
	for vehicle := range choices {
		choices[vehicle] = bestRoutes(&p, vehicle)
	}
	var combine func(routes []Route, taken int)
	combine = func(routes []Route, taken int) {
		if len(routes) < len(choices) {
			for set, route := range choices[len(routes)] {
				if set&stopSets&taken == 0 {
					combine(append(routes, route), taken|set)
				}
			}
			return
		}
		e := p.evaluate(routes)
		neglects := slices.ContainsFunc(e.Unserved, func(stop int) bool { return !p.Stops[stop].Optional })
		if len(e.Violations) == 0 && !neglects && (!found || p.score(e, homes).Beats(p.score(best, homes))) {
			best, found = e, true
		}
	}
	combine(nil, 0)
	return best, found
}

// stopSets masks the bits of a key of bestRoutes that are its set of stops.
const stopSets = 1<<16 - 1

// bestRoutes tries every order and every set of reloads. For each set of stops it keeps the valid route that is
// best by the objective and then by distance. Under MinLongestTime, where a quicker route may gain nothing,
// it keeps one for each time out.
func bestRoutes(p *Problem, vehicle int) map[int]Route {
	if i := slices.IndexFunc(p.Locked, func(r Route) bool { return r.Vehicle == vehicle }); i >= 0 {
		return map[int]Route{1<<p.Locked[i].Stops[0] | 1<<p.Locked[i].Stops[1]: p.Locked[i]}
	}
	routes, figures := map[int]Route{0: {Vehicle: vehicle}}, make(map[int][]float64)
	var extend func(route Route, set int)
	extend = func(route Route, set int) {
		for _, stop := range p.served() {
			if set>>stop&1 == 1 {
				continue
			}
			next := route.clone()
			next.Stops = append(next.Stops, stop)
			ways := []Route{next}
			if len(route.Reloads)+1 < p.Vehicles[vehicle].Trips && (set != 0 || p.isUnderway(vehicle)) {
				ways = append(ways, Route{Vehicle: vehicle, Stops: next.Stops, Reloads: append(slices.Clone(route.Reloads), len(route.Stops))})
			}
			for _, way := range ways {
				report, violations := p.drive(way)
				var e Evaluation
				e.add(report, nil)
				key, figure := set|1<<stop, []float64{p.objective(e), float64(e.Distance)}
				if p.Objective == MinLongestTime {
					key |= int(report.TimeOut) << 16
				}
				if known, ok := figures[key]; len(violations) == 0 && (!ok || slices.Compare(figure, known) < 0) {
					routes[key], figures[key] = way, figure
				}
				extend(way, set|1<<stop)
			}
		}
	}
	extend(Route{Vehicle: vehicle}, 0)
	return routes
}
