package planner

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// street has the depot at 0, three stops at 10, 20 and 30, and a second depot at 40. Each stop takes a load
// of 2 and a time of 5, so one trip through all is 60 long and takes 75.
func street() Problem {
	m, _ := NewMatrix[Distance](5)
	for from := range 5 {
		for to := range 5 {
			m.Set(from, to, Distance(10*max(from-to, to-from)))
		}
	}
	p := Problem{Distances: m, Vehicles: make([]Vehicle, 2), Stops: []Stop{{ID: "depot"}}}
	for _, id := range []string{"a", "b", "c"} {
		p.Stops = append(p.Stops, Stop{ID: id, Load: 2, Service: 5})
	}
	p.Stops = append(p.Stops, Stop{ID: "yard", Depot: true})
	return p
}

func judged(t *testing.T, p Problem, reloads ...int) Evaluation {
	t.Helper()
	e, err := Evaluate(p, []Route{{Stops: []int{1, 2, 3}, Reloads: reloads}})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestEachRuleIsBrokenOnlyBeyondItsValue(t *testing.T) {
	type limit func(p *Problem, v *Vehicle, short int64)
	for name, c := range map[string]struct {
		limit   limit
		reloads []int
		want    Violation
	}{
		"own hours":  {func(_ *Problem, v *Vehicle, n int64) { v.End = Duration(75 - n) }, nil, Violation{Kind: AfterHours}},
		"most stops": {func(_ *Problem, v *Vehicle, n int64) { v.MaxStops = int(3 - n) }, nil, Violation{Kind: TooManyStops}},
		"most trips": {func(_ *Problem, v *Vehicle, n int64) { v.Trips = int(3 - n) }, []int{1, 2}, Violation{Kind: TooManyTrips}},
		"a later trip's load": {func(_ *Problem, v *Vehicle, n int64) { v.Trips, v.Capacity = 2, Load(4-n) },
			[]int{1}, Violation{Kind: OverCapacity, Trip: 1}},
		"a third kind of load": {func(p *Problem, v *Vehicle, n int64) { p.Stops[2].MoreLoad[1], v.MoreCapacity[1] = 9, Load(9-n) },
			nil, Violation{Kind: OverCapacity, LoadKind: 2}},
		"a pickup": {func(p *Problem, v *Vehicle, n int64) { p.Stops[2].Pickup[0], v.Capacity = 7, Load(9-n) },
			nil, Violation{Kind: OverCapacity, Stop: 2}},
		"Dmax for the day": {func(p *Problem, v *Vehicle, n int64) { v.Trips, p.Dmax = 2, Distance(80-n) }, []int{1}, Violation{Kind: OverDmax}},
		"Dmax for each trip": {func(p *Problem, v *Vehicle, n int64) { v.Trips, v.DmaxPerTrip, p.Dmax = 2, true, Distance(60-n) },
			[]int{1}, Violation{Kind: OverDmax, Trip: 1}},
		"from and to home":  {func(_ *Problem, v *Vehicle, n int64) { v.From, v.To, v.Dmax = 4, 4, Distance(60-n) }, nil, Violation{Kind: OverDmax}},
		"its depot's hours": {func(p *Problem, v *Vehicle, n int64) { v.Depot, p.Stops[4].Latest = 4, Duration(75-n) }, nil, Violation{Kind: Late, Stop: 4}},
		"the last window": {func(p *Problem, _ *Vehicle, n int64) {
			p.Windows = map[int][]Window{3: {{1, 5}, {20, Duration(40 - n)}}}
		},
			nil, Violation{Kind: Late, Stop: 3}},
		"goods for a reload": {func(p *Problem, v *Vehicle, n int64) {
			v.Trips, v.Reload, v.End, p.Stops[3].Ready = 2, 7, 172, Duration(100+n)
		},
			[]int{2}, Violation{Kind: AfterHours}},
		"a shift that leaves late": {func(p *Problem, v *Vehicle, n int64) {
			p.Stops[3].Earliest, v.Leave, v.Shift = 500, LeaveJustInTime, Duration(75-n)
		},
			nil, Violation{Kind: OverShift}},
		"a break's window": {func(_ *Problem, v *Vehicle, n int64) {
			v.Break = BreakRule{Length: 5, Window: Window{1, Duration(10 - n)}}
		},
			nil, Violation{Kind: MissedBreak}},
		"a break after a time": {func(_ *Problem, v *Vehicle, n int64) { v.Break = BreakRule{Length: 5, After: Duration(30 - n)} },
			nil, Violation{Kind: MissedBreak}},
		"a skill": {func(p *Problem, v *Vehicle, n int64) {
			p.Stops[2].Skills, v.Skills = "cold lift", []Skills{"lift  cold", "cold lifts"}[n]
		},
			nil, Violation{Kind: MissingSkill, Stop: 2}},
		"a ride from the depot": {func(_ *Problem, v *Vehicle, n int64) { v.MaxRide = Duration(40 - n) }, nil, Violation{Kind: OverRide, Stop: 3}},
		"a ride to the depot": {func(p *Problem, v *Vehicle, n int64) { p.Stops[2].Pickup[1], v.MaxRide = 1, Duration(50-n) },
			nil, Violation{Kind: OverRide, Stop: 2}},
		"a ride with waiting, after a reload": {func(p *Problem, v *Vehicle, n int64) {
			v.Trips, v.Reload, p.Stops[3].Earliest, v.MaxRide = 2, 10, 100, Duration(40-n)
		}, []int{2}, Violation{Kind: OverRide, Stop: 3, Trip: 1}},
		"a ride that has begun": {func(p *Problem, v *Vehicle, n int64) {
			v.Start, v.MaxRide, p.Underway = 50, 100, map[int]Underway{0: {Boarded: Duration(25 - n), Aboard: []int{1, 2, 3}}}
		}, nil, Violation{Kind: OverRide}},
		"what was driven": {func(p *Problem, _ *Vehicle, n int64) {
			p.Dmax, p.Underway = 100, map[int]Underway{0: {Driven: Distance(40 + n), Aboard: []int{1, 2, 3}}}
		}, nil, Violation{Kind: OverDmax}},
		"the time already out": {func(p *Problem, v *Vehicle, n int64) {
			v.Start, v.Shift, p.Underway = 50, 100, map[int]Underway{0: {Left: Duration(25 - n), Aboard: []int{1, 2, 3}}}
		}, nil, Violation{Kind: OverShift}},
		"what was collected": {func(p *Problem, v *Vehicle, n int64) {
			v.Capacity, p.Underway = 10, map[int]Underway{0: {Collected: Loads{Load(4 + n)}, Aboard: []int{1, 2, 3}}}
		}, nil, Violation{Kind: OverCapacity}},
		"goods at the depot": {func(p *Problem, v *Vehicle, n int64) {
			v.Trips, p.Underway = 2, map[int]Underway{0: {Aboard: []int{1, 2}[:2-n]}}
		}, []int{2}, Violation{Kind: NotAboard, Stop: 2}},
	} {
		for short := range int64(2) {
			p := street()
			c.limit(&p, &p.Vehicles[0], short)
			c.want.Excess = short
			if e := judged(t, p, c.reloads...); !slices.Equal(e.Violations, []Violation{c.want}[:short]) || e.Unserved != nil {
				t.Errorf("%s short by %d: got %+v, and unserved %v", name, short, e.Violations, e.Unserved)
			}
		}
	}
}

func TestAVehicleLeavesLaterRatherThanWait(t *testing.T) {
	for leave, want := range map[Leave][2]Duration{LeaveAtStart: {20, 250}, LeaveJustInTime: {175, 250}, LeaveLatest: {275, 350}} {
		p := street()
		p.Stops[2].Earliest, p.Stops[2].Latest, p.Stops[3].Ready, p.Vehicles[0].Leave = 200, 300, 20, leave
		if r := judged(t, p).Routes[0]; [2]Duration{r.Start, r.End} != want {
			t.Errorf("with Leave %d the route runs from %d to %d, want %v", leave, r.Start, r.End, want)
		}
	}
}

func TestABreakIsOwedOnlyByAVehicleThatIsOutWhenItsWindowEnds(t *testing.T) {
	for start, want := range map[Duration]int{25: 0, 26: 1, 90: 1, 100: 0} {
		p := street()
		p.Vehicles[0] = Vehicle{Start: start, Break: BreakRule{Length: 30, Window: Window{60, 100}}}
		if e := judged(t, p); len(e.Routes[0].Breaks) != want || !e.Valid() {
			t.Errorf("leaving at %d: breaks %v and violations %v", start, e.Routes[0].Breaks, e.Violations)
		}
	}
}

func TestAReportHoldsTheWholeTimetable(t *testing.T) {
	p := street()
	p.Stops[1].Pickup[0], p.Stops[3].Ready = 3, 60
	p.Usual = map[int]int{1: 0, 3: 1}
	p.Vehicles[0] = Vehicle{To: 4, Trips: 2, Reload: 8, TimeCost: 2, Break: BreakRule{Length: 10, Window: Window{45, 55}}}

	got := judged(t, p, 2)

	want := Evaluation{Distance: 80, Longest: 80, Waiting: 133, Cost: 226, TimeOut: 113, LongestTime: 113, Unusual: []int{3}, Routes: []RouteReport{{
		Route:  Route{Stops: []int{1, 2, 3}, Reloads: []int{2}},
		Visits: []Visit{{10, 10, 10, 15}, {10, 25, 25, 30}, {30, 98, 98, 103}},
		Return: 10, Distance: 80, Load: 6, Waiting: 133, Cost: 226, End: 113, TimeOut: 113,
		Trips: []Trip{
			{Stops: []int{1, 2}, Distance: 40, Load: Loads{4}, Pickup: Loads{3}, Peak: Loads{5}},
			{Stops: []int{3}, Reload: Visit{20, 50, 60, 68}, Distance: 40, Load: Loads{2}, Peak: Loads{2}},
		},
		Breaks: []Break{{Place: 0, Trip: 1, Begin: 50, End: 60}},
	}}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestAVehicleUnderWayDrivesHomeWithoutAStop(t *testing.T) {
	p := street()
	p.Vehicles[1], p.Underway = Vehicle{From: 4, Start: 70}, map[int]Underway{1: {Left: 10, Aboard: []int{2}}}

	e := judged(t, p)

	if home := e.Routes[1]; home.Distance != 40 || home.End != 110 || home.TimeOut != 100 || e.Distance != 100 {
		t.Errorf("got %+v", home)
	}
	if want := []Violation{{Kind: WrongVehicle, Stop: 2, Excess: 1}}; !slices.Equal(e.Violations, want) {
		t.Errorf("another vehicle serves a stop whose goods are aboard, and the violations are %+v", e.Violations)
	}
}

func TestRulesThatMakeNoSenseAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(p *Problem, r *Route){
		"not all of them are depots": func(p *Problem, _ *Route) { p.Vehicles[0].From = 2 },
		"End 5 before Start 9":       func(p *Problem, _ *Route) { p.Vehicles[0] = Vehicle{Start: 9, End: 5} },
		"it needs a Length":          func(p *Problem, _ *Route) { p.Vehicles[0].Break.Length = 5 },
		"unknown Leave":              func(p *Problem, _ *Route) { p.Vehicles[0].Leave = 7 },
		"unknown Priority":           func(p *Problem, _ *Route) { p.Stops[1].Priority = 2 },
		"negative":                   func(p *Problem, _ *Route) { p.Stops[1].Pickup[3] = -1 },
		"overlap":                    func(p *Problem, _ *Route) { p.Windows = map[int][]Window{1: {{1, 9}, {9, 12}}} },
		"as well as":                 func(p *Problem, _ *Route) { p.Windows, p.Stops[1].Latest = map[int][]Window{1: {{1, 9}}}, 5 },
		"Usual ties":                 func(p *Problem, _ *Route) { p.Usual = map[int]int{1: 2} },
		"Aboard twice": func(p *Problem, _ *Route) {
			p.Underway = map[int]Underway{0: {Aboard: []int{1}}, 1: {Aboard: []int{1}}}
		},
		"contradicts a pin": func(p *Problem, _ *Route) {
			p.Underway, p.Pins = map[int]Underway{0: {Aboard: []int{1}}}, map[int]int{1: 1}
		},
		"after its Start":        func(p *Problem, _ *Route) { p.Underway = map[int]Underway{0: {Left: 1}} },
		"4, which is not a stop": func(_ *Problem, r *Route) { r.Stops[1] = 4 },
		"Reloads [0]":            func(_ *Problem, r *Route) { r.Reloads = []int{0} },
		"Reloads [1 1]":          func(_ *Problem, r *Route) { r.Reloads = []int{1, 1} },
		"Reloads [2]":            func(_ *Problem, r *Route) { r.Reloads = []int{2} },
	} {
		p, route := street(), Route{Stops: []int{1, 2}}
		spoil(&p, &route)
		if _, err := Evaluate(p, []Route{route}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAStopTakenOffARouteLeavesNoEmptyTrip(t *testing.T) {
	route := Route{Stops: []int{1, 2, 3, 4, 5}, Reloads: []int{1, 2, 4}}
	for position, want := range [][]int{{1, 3}, {1, 3}, {1, 2, 3}, {1, 2, 3}, {1, 2}} {
		if got := route.without(position).Reloads; !slices.Equal(got, want) {
			t.Errorf("without position %d the reloads are %v, want %v", position, got, want)
		}
	}
}
