package planner

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// dayWithRules draws a day without missing roads, on which each rule is sometimes present.
func dayWithRules(seed uint64, stops, vehicles int) Problem {
	random := rand.New(rand.NewPCG(seed, 7))
	places := stops + 2
	p := Problem{Objective: Objective(seed % 6), UsualWorth: 15, Stops: make([]Stop, places), Vehicles: make([]Vehicle, vehicles)}
	p.Windows, p.Usual, p.Underway = map[int][]Window{}, map[int]int{}, map[int]Underway{}
	p.Stops[1].Depot = true
	p.Distances, _ = NewMatrix[Distance](places)
	for cell := range places * places {
		if from, to := cell/places, cell%places; from != to {
			p.Distances.Set(from, to, Distance(1+random.IntN(30)))
		}
	}
	span := func(least, spread int) Duration { return Duration(least + random.IntN(spread)) }
	load := func(least, spread int) Load { return Load(least + random.IntN(spread)) }
	for i := 2; i < places; i++ {
		p.Stops[i].Load, p.Stops[i].Service = load(0, 8), span(0, 10)
	}
	for i := range p.Vehicles {
		p.Vehicles[i] = Vehicle{Capacity: load(15, 20), Start: span(0, 10), DistanceCost: 1, FixedCost: 20, Leave: Leave(random.IntN(3))}
	}
	for _, rule := range []func(i int, s *Stop){
		func(_ int, s *Stop) { s.Earliest = span(0, 100); s.Latest = s.Earliest + span(10, 80) },
		func(i int, s *Stop) {
			s.Earliest, s.Latest, p.Windows[i] = 0, 0, []Window{{span(0, 20), span(30, 30)}, {span(70, 40), span(120, 60)}}
		},
		func(_ int, s *Stop) { s.MoreLoad[1] = load(0, 90) },
		func(_ int, s *Stop) { s.Pickup[0], s.Load = load(1, 12), s.Load*load(0, 2) },
		func(_ int, s *Stop) { s.Ready = span(0, 70) },
		func(_ int, s *Stop) { s.Skills = "chilled" },
		func(_ int, s *Stop) { s.Optional, s.Priority = true, Priority(random.IntN(3)-1) },
		func(i int, _ *Stop) { p.Usual[i] = random.IntN(vehicles) },
	} {
		for i, used := 2, random.IntN(3) == 0; used && i < places; i++ {
			if random.IntN(2) == 0 {
				rule(i, &p.Stops[i])
			}
		}
	}
	for _, rule := range []func(i int, v *Vehicle){
		func(_ int, v *Vehicle) { v.Shift = span(60, 100) },
		func(_ int, v *Vehicle) { v.End, v.OneWay = span(120, 120), random.IntN(4) == 0 },
		func(_ int, v *Vehicle) { v.Trips, v.Reload = 2+random.IntN(2), span(0, 15) },
		func(_ int, v *Vehicle) { v.Dmax, v.DmaxPerTrip = Distance(50+random.IntN(60)), random.IntN(2) == 0 },
		func(_ int, v *Vehicle) { v.From, v.To, v.Depot = random.IntN(2), random.IntN(2), random.IntN(2) },
		func(_ int, v *Vehicle) { v.MoreCapacity[1], v.MaxStops = load(100, 100), 3+random.IntN(4) },
		func(_ int, v *Vehicle) { v.TimeCost = 0.5 },
		func(_ int, v *Vehicle) { v.Break.Length, v.Break.Window = 12, Window{span(30, 20), span(55, 30)} },
		func(_ int, v *Vehicle) { v.Break.Length, v.Break.After = 12, span(40, 40) },
		func(i int, v *Vehicle) {
			if v.Start += 20; i < stops {
				p.Underway[i] = Underway{Left: span(0, 10), Rested: 15 * span(0, 2), Driven: 10, Aboard: []int{2 + i}, Collected: Loads{3}}
			}
		},
	} {
		for i, used := 0, random.IntN(3) == 0; used && i < vehicles; i++ {
			if random.IntN(4) > 0 {
				rule(i, &p.Vehicles[i])
			}
		}
	}
	for i := range p.Vehicles[:(vehicles+1)/2] {
		p.Vehicles[i].Skills = "chilled"
	}
	return p
}

// The search and Evaluate share no code, so each checks the other.
func TestTheModelJudgesARouteAsEvaluateDoes(t *testing.T) {
	var valid int
	for seed := range uint64(2000) {
		p := dayWithRules(seed, 5, 1)
		if err := p.validate(); err != nil {
			t.Fatal(err)
		}
		tr := newTranslation(&p)
		tr.build(budget.New(t.Context(), 0, 0), nil, tr.richRule() != "" || tr.gainsByLeavingLater())
		m, random := tr.model, rand.New(rand.NewPCG(seed, 0))
		walker := model.NewWalker(m)
		walker.Thorough = true
		for range 10 {
			route := []int32{1, 2, 3, 4, 5}
			if m.Reloads {
				route = append(route, model.Reload, model.Reload)
			}
			random.Shuffle(len(route), func(i, j int) { route[i], route[j] = route[j], route[i] })
			if route = route[:1+random.IntN(len(route))]; m.Reloads {
				route = m.Tidy(0, route)
			}
			e, totals := p.evaluate(tr.fromModel([][]int32{route})), walker.Walk(0, route)
			if got := m.Excess(0, &totals) == (model.Excess{}); got != (len(e.Violations) == 0) {
				t.Fatalf("seed %d, route %v: the model has %+v, and Evaluate %+v", seed, route, totals, e)
			}
			if len(e.Violations) > 0 || p.Objective == MinWaiting && (m.Choices || p.Vehicles[0].Break.Length > 0) {
				continue
			}
			valid++
			if got, want := walker.Solution([][]int32{route}).Score, p.score(e, nil); got.Objective != want.Objective || got.Distance != want.Distance {
				t.Fatalf("seed %d, route %v: the model scores %+v, and Evaluate %+v", seed, route, got, want)
			}
		}
	}
	if valid < 4000 {
		t.Errorf("only %d routes were valid", valid)
	}
}

func TestStopsThatMayBeLeftOutNeverCostALimitUnderAnyRules(t *testing.T) {
	for seed := range uint64(24) {
		p := dayWithRules(seed, 30, 8)
		for i := 2; i < len(p.Stops); i++ {
			p.Stops[i].Optional = true
		}
		idle := p.evaluate(nil)
		plan := solve(t, p, Options{Iterations: 300, Seed: seed, Threads: 1 + int(seed%2)})
		if len(plan.Violations) > len(idle.Violations) || len(plan.Unserved) > 25 {
			t.Errorf("seed %d: violations %+v, unserved %v", seed, plan.Violations, plan.Unserved)
		}
	}
}

func TestLocksPinsAndStayingCloseHoldWithReloads(t *testing.T) {
	p := region(240)
	p.Dmax = 0
	for i := range p.Vehicles {
		p.Vehicles[i].Capacity, p.Vehicles[i].Trips = 40, 6
	}
	first := solve(t, p, Options{Iterations: 4000, Threads: 2})
	if !first.Valid() {
		t.Fatalf("the first plan has %+v", first.Violations)
	}
	start := first.routes()
	pinned := start[1].Stops[0]
	p.Locked, p.Pins = start[:1], map[int]int{pinned: start[2].Vehicle}

	plan := solve(t, p, Options{Iterations: 4000, Threads: 2, Start: start, StayClose: true})

	if !plan.Valid() || moved(plan.Evaluation, start) != 1 {
		t.Errorf("%d stops moved, with %+v", moved(plan.Evaluation, start), plan.Violations)
	}
	if !slices.ContainsFunc(plan.Routes, func(r RouteReport) bool { return len(r.Reloads) > 0 }) {
		t.Error("no route reloads")
	}
}

func TestHVTRefusesARuleThatItDoesNotKnowByName(t *testing.T) {
	for name, change := range map[string]func(*Problem){
		"reloads": func(p *Problem) { p.Vehicles[0].Trips = 2 },
		"breaks":  func(p *Problem) { p.Vehicles[0].Break = BreakRule{Length: 10, After: 100} },
		"pickups": func(p *Problem) { p.Stops[1].Pickup[0] = 1 },
		"skills":  func(p *Problem) { p.Stops[1].Skills = "chilled" },
	} {
		p := region(10)
		change(&p)
		if _, err := Solve(t.Context(), p, Options{Algorithm: HVT}); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
