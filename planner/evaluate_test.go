package planner

import (
	"reflect"
	"slices"
	"testing"
)

// loop has three stops whose route in order is 10 + 20 + 30 + 40 long and carries 6. No other road exists.
func loop() Problem {
	m, _ := NewMatrix[Distance](4)
	for from := range 4 {
		m.Set(from, (from+1)%4, Distance(10*(from+1)))
	}
	return Problem{
		Distances: m, Vehicles: []Vehicle{{Start: 100, FixedCost: 5, DistanceCost: 0.5}, {}},
		Stops: []Stop{{ID: "depot"}, {ID: "a", Load: 1, Service: 5}, {ID: "b", Load: 2, Earliest: 150}, {ID: "c", Load: 3}},
	}
}

var roundTheLoop = []Route{{Stops: []int{1, 2, 3}}}

func TestEvaluateFollowsARouteThereAndBack(t *testing.T) {
	got, err := Evaluate(loop(), roundTheLoop)

	want := Evaluation{Distance: 100, Longest: 100, Waiting: 140, Cost: 55, TimeOut: 120, LongestTime: 120, Routes: []RouteReport{{
		Route: roundTheLoop[0], Return: 40, Distance: 100, Load: 6, Waiting: 140, Cost: 55, Start: 100, End: 220, TimeOut: 120,
		Trips:  []Trip{{Stops: []int{1, 2, 3}, Distance: 100, Load: Loads{6}, Peak: Loads{6}}},
		Visits: []Visit{{10, 110, 110, 115}, {20, 135, 150, 150}, {30, 180, 180, 180}},
	}}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v and %v, want %+v", got, err, want)
	}
}

func TestALimitIsBrokenOnlyBeyondItsValue(t *testing.T) {
	for name, c := range map[string]struct {
		limit func(p *Problem, short int64)
		want  Violation
	}{
		"Dmax":      {func(p *Problem, short int64) { p.Dmax = Distance(100 - short) }, Violation{Kind: OverDmax}},
		"own Dmax":  {func(p *Problem, short int64) { p.Dmax, p.Vehicles[0].Dmax = 500, Distance(100-short) }, Violation{Kind: OverDmax}},
		"one way":   {func(p *Problem, short int64) { p.Dmax, p.Vehicles[0].OneWay = Distance(60-short), true }, Violation{Kind: OverDmax}},
		"allowance": {func(p *Problem, short int64) { p.Dmax, p.Stops[1].Allowance = Distance(107-short), 7 }, Violation{Kind: OverDmax}},
		"capacity":  {func(p *Problem, short int64) { p.Vehicles[0].Capacity = Load(6 - short) }, Violation{Kind: OverCapacity}},
		"shift":     {func(p *Problem, short int64) { p.Vehicles[0].Shift = Duration(120 - short) }, Violation{Kind: OverShift}},
		"window":    {func(p *Problem, short int64) { p.Stops[3].Latest = Duration(180 - short) }, Violation{Kind: Late, Stop: 3}},
		"closing":   {func(p *Problem, short int64) { p.Stops[0].Latest = Duration(220 - short) }, Violation{Kind: Late}},
	} {
		for short := range int64(2) {
			p := loop()
			c.limit(&p, short)
			c.want.Excess = short
			if e, _ := Evaluate(p, roundTheLoop); !slices.Equal(e.Violations, []Violation{c.want}[:short]) {
				t.Errorf("%s short by %d: got %v", name, short, e.Violations)
			}
		}
	}
}

func TestEvaluateNamesWhatHasNoAmount(t *testing.T) {
	p := loop()
	p.UseAllVehicles, p.Pins, p.Locked = true, map[int]int{1: 1}, []Route{{Vehicle: 1, Stops: []int{1}}}

	e, _ := Evaluate(p, []Route{{Stops: []int{1, 3}}})

	want := []Violation{
		{Kind: WrongVehicle, Stop: 1, Excess: 1}, {Kind: NoRoad, Stop: 3, Excess: 1},
		{Kind: IdleVehicle, Vehicle: 1, Excess: 1}, {Kind: LockChanged, Vehicle: 1, Excess: 1},
	}
	if !slices.Equal(e.Violations, want) || !slices.Equal(e.Unserved, []int{2}) || e.Valid() {
		t.Errorf("got %v, and unserved %v", e.Violations, e.Unserved)
	}
}

func TestLeastDmaxGoesByShortestPaths(t *testing.T) {
	p := loop()
	p.Distances.Set(0, 3, 1000)
	p.Distances.Set(1, 0, 1)

	if dmax, stop, err := LeastDmax(t.Context(), p); dmax != 100 || stop != 2 || err != nil {
		t.Errorf("got %d for stop %d, and %v", dmax, stop, err)
	}
}
