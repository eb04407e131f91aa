package modeltest

import (
	"math/rand/v2"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// Rich draws a model in which each of the Rules is sometimes present, on top of what Mixed draws.
func Rich(random *rand.Rand, stops int) *model.Model {
	m := drawMixed(random, stops)
	if random.IntN(6) == 0 {
		m.Objective = model.MinLongestTime
	}
	m.Rich, m.Bases, m.UsualWorth = true, 2, 10
	addBases(random, m)
	m.Unable = [][]bool{make([]bool, stops+1), make([]bool, stops+1)}
	m.StopRules = []model.StopRules{{Usual: model.None}}
	uses := random.Uint32() & random.Uint32()
	for stop := 1; stop <= stops; stop++ {
		d := dice{random, uses}
		m.Unable[1][stop] = d.roll()
		m.StopRules = append(m.StopRules, drawStopRules(&d, m, &m.Stops[stop]))
	}
	uses = random.Uint32() & random.Uint32()
	for i := range m.Vehicles {
		m.VehicleRules = append(m.VehicleRules, drawVehicleRules(&dice{random, uses}, m, i))
	}
	m.Prepare()
	return m
}

// Dice decide which rules one stop or vehicle has. Each roll is for the next rule, of which uses has a bit.
type dice struct {
	*rand.Rand
	uses uint32
}

func (d *dice) roll() bool {
	used := d.uses&1 == 1
	d.uses >>= 1
	return used && d.IntN(3) > 0
}

func addBases(random *rand.Rand, m *model.Model) {
	before := len(m.Stops) + 1
	places := before + m.Bases
	cells := make([]int32, places*places)
	for from := range places {
		for to := range places {
			switch nowhere := int(m.Nowhere()); {
			case from < before && to < before:
				cells[from*places+to] = m.Distances[from*before+to]
			case from != to && from != nowhere && to != nowhere:
				cells[from*places+to] = random.Int32N(50)
			}
		}
	}
	m.Distances, m.Durations = cells, cells
}

func drawStopRules(d *dice, m *model.Model, s *model.Stop) model.StopRules {
	rules := model.StopRules{Load: model.Loads{s.Load}, Usual: model.None, NeedsDepot: d.IntN(2) == 0}
	if d.roll() {
		rules.Load[1] = d.Int64N(100)
	}
	if d.roll() {
		rules.Pickup = model.Loads{d.Int64N(10), d.Int64N(100)}
	}
	if d.roll() {
		rules.Ready = d.Int64N(60)
	}
	if d.roll() {
		s.Earliest, s.Latest = d.Int64N(30), 200
		rules.Windows = []model.Window{{Earliest: s.Earliest, Latest: 50}, {Earliest: 100, Latest: s.Latest}}
	}
	if d.roll() {
		rules.Rank = d.IntN(3)
	}
	if d.roll() {
		rules.Usual, rules.StrayCost = d.Int32N(int32(len(m.Vehicles))), 10
	}
	return rules
}

func drawVehicleRules(d *dice, m *model.Model, vehicle int) model.VehicleRules {
	const none = model.Unlimited
	base := func() int32 { return m.Nowhere() + 1 + d.Int32N(int32(m.Bases)) }
	v := &m.Vehicles[vehicle]
	if v.From = base(); v.End != m.Nowhere() {
		v.End = base()
	}
	rules := model.VehicleRules{
		Depot: base(), Capacity: model.Loads{v.Capacity, 300, none, none}, MaxStops: 1000, Skills: int32(vehicle % 2),
		Trips: 1, ReloadBy: none, Shift: none, Flexible: d.IntN(2) == 0,
		Break: model.Break{Window: model.Window{Latest: none}, After: none},
	}
	if d.roll() || d.IntN(3) == 0 {
		rules.Trips, rules.Reload, rules.DmaxPerTrip = 2+d.Int32N(2), d.Int64N(10), d.IntN(2) == 0
		rules.Capacity[0], v.Capacity = 15, 15
	}
	if d.roll() {
		rules.Shift = 80 + d.Int64N(100)
	}
	if d.roll() {
		rules.MaxStops = 2 + d.Int32N(6)
	}
	if d.roll() && m.Objective == model.MinCost {
		rules.TimeCost = 0.5
	}
	if d.roll() {
		rules.Break.Length, rules.Break.Window = 10, model.Window{Earliest: 40, Latest: 80}
	}
	if d.roll() && rules.Break.Length == 0 {
		rules.Break.Length, rules.Break.After = 10, 70
	}
	if d.roll() {
		rules.Underway, rules.Driven, rules.Aboard = true, d.Int64N(20), model.Loads{d.Int64N(15)}
	}
	if d.roll() {
		rules.MaxRide = 40 + d.Int64N(60)
	}
	return rules
}
