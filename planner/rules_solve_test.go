package planner

import (
	"fmt"
	"slices"
	"testing"
)

// checkAgainstEnumeration wants the best plan that there is, and no claim that enumeration refutes.
func checkAgainstEnumeration(t *testing.T, name string, p Problem, o Options) (valid bool) {
	t.Helper()
	want, exists := bestWithReloads(p, o.homes())
	got := solve(t, p, o)
	valid = exists && want.Valid()
	// No complete search knows where a break is best for the customers' waiting, so there only claims are checked.
	mayMiss := p.Objective == MinWaiting && got.Status != Optimal && slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return v.Break.Length > 0 })
	switch {
	case exists && !mayMiss && p.score(got.Evaluation, o.homes()) != p.score(want, o.homes()):
		t.Errorf("%s: got %v with %+v, want %v with %+v", name, got.routes(), p.score(got.Evaluation, o.homes()), want.routes(), p.score(want, o.homes()))
	case got.Valid() != valid || got.Valid() != (got.Status == Optimal || got.Status == Feasible):
		t.Errorf("%s: status %s with violations %v, and a valid plan exists: %t", name, got.Status, got.Violations, valid)
	case valid && got.LowerBound > p.objective(want):
		t.Errorf("%s: the bound is %v, but a valid plan has %v", name, got.LowerBound, p.objective(want))
	case got.Status == Optimal && len(p.Usual) > 0:
		t.Errorf("%s: called optimal though usual vehicles were kept", name)
	}
	return valid
}

var smallSearch = Options{Iterations: 300, Threads: 1}

func TestEachRuleMatchesEnumeration(t *testing.T) {
	t.Parallel()
	const problems = 60
	for _, r := range allRules {
		valid := 0
		for seed := range uint64(problems) {
			if p, _ := ruledProblem(seed, 5, r); checkAgainstEnumeration(t, fmt.Sprint(r.name, ", seed ", seed), p, smallSearch) {
				valid++
			}
		}
		if valid < problems/5 {
			t.Errorf("%s: only %d of %d problems have a valid plan", r.name, valid, problems)
		}
	}
}

func TestLeastWaitingIsNotCalledOptimalWhereDriversRest(t *testing.T) {
	t.Parallel()
	p := region(4)
	p.Objective = MinWaiting
	for want, rule := range map[Status]BreakRule{Optimal: {}, Feasible: {Length: 1000, After: 40_000}} {
		p.Vehicles[0].Break = rule
		if got := solve(t, p, smallSearch); got.Status != want {
			t.Errorf("with the break %+v the status is %s, want %s", rule, got.Status, want)
		}
	}
}

func TestMixesOfRulesMatchEnumeration(t *testing.T) {
	t.Parallel()
	for seed := range uint64(1000) {
		p, rules := ruledProblem(seed, 4)
		checkAgainstEnumeration(t, fmt.Sprint(rules, ", seed ", seed), p, smallSearch)
	}
}

func TestStayingCloseMatchesEnumerationUnderMixesOfRules(t *testing.T) {
	t.Parallel()
	for seed := range uint64(300) {
		p, rules := ruledProblem(seed, 4)
		o := smallSearch
		o.StayClose, o.Start = true, []Route{{Vehicle: len(p.Vehicles) - 1, Stops: []int{1, 2}, Reloads: []int{1}[:seed%2]}}
		checkAgainstEnumeration(t, fmt.Sprint(rules, ", seed ", seed), p, o)
	}
}

func TestASweepMatchesEnumerationUnderMixesOfRules(t *testing.T) {
	t.Parallel()
	for seed := range uint64(60) {
		p, rules := ruledProblem(seed, 4)
		curve, err := Sweep(t.Context(), p, SweepOptions{Options: ampleSearch, Values: []Distance{30, 45, 60, 90}})
		if err != nil {
			t.Fatal(err)
		}
		for _, point := range curve.Points {
			p.Dmax = point.Dmax
			want, exists := bestWithReloads(p, nil)
			valid := exists && want.Valid()
			if point.Valid() != valid || valid && (p.better(want, point.Evaluation) || point.LowerBound > p.objective(want)) {
				t.Errorf("%v, seed %d, Dmax %d: got %+v, want %+v", rules, seed, p.Dmax, point.Plan, want)
			}
		}
		for _, step := range curve.Steps {
			if p.Dmax = step.Floor - 1; p.Dmax > 0 {
				if below, exists := bestWithReloads(p, nil); exists && below.Valid() {
					t.Errorf("%v, seed %d: a valid plan under the floor of %d", rules, seed, step.Floor)
				}
			}
		}
	}
}

func TestRemediesKnowTheRules(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(p *Problem, v *Vehicle)
		reloads bool
		want    []string
	}{
		"too heavy":                  {func(_ *Problem, v *Vehicle) { v.Capacity = 4 }, true, []string{"more_trips 1", "add_vehicles 1", "leave_out 1"}},
		"too heavy, without reloads": {func(_ *Problem, v *Vehicle) { v.Capacity = 4 }, false, []string{"add_vehicles 1", "leave_out 1"}},
		"too many stops":             {func(_ *Problem, v *Vehicle) { v.MaxStops = 1 }, true, []string{"more_stops 2", "add_vehicles 2", "leave_out 2"}},
		"no such skill":              {func(p *Problem, _ *Vehicle) { p.Stops[2].Skills = "cold" }, true, []string{"give_skills 1", "leave_out 1"}},
		"too long a ride":            {func(_ *Problem, v *Vehicle) { v.MaxRide = 32 }, false, []string{"add_vehicles 1", "longer_ride 8", "leave_out 1"}},
		"short hours":                {func(_ *Problem, v *Vehicle) { v.Start, v.End = 100, 160 }, true, []string{"earlier_start 15", "later_return 15", "leave_out 1"}},
	} {
		p := street()
		p.Vehicles = p.Vehicles[:1]
		c.change(&p, &p.Vehicles[0])
		remedies, err := Remedies(t.Context(), p, RemedyOptions{Options: ampleSearch, Reloads: c.reloads})
		var got []string
		for _, remedy := range remedies {
			got = append(got, fmt.Sprint(remedy.Kind, " ", remedy.Amount))
		}
		if err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v and %v, want %v", name, got, err, c.want)
		}
	}
}

func TestEveryRemedyWorksUnderMixesOfRules(t *testing.T) {
	t.Parallel()
	kinds := make(map[RemedyKind]bool)
	for seed := range uint64(200) {
		p, rules := ruledProblem(seed, 5)
		o := RemedyOptions{Options: littleSearch, TimeGrain: 5, Reloads: true}
		o.Start = solve(t, p, o.Options).routes()
		remedies, err := Remedies(t.Context(), p, o)
		if err != nil {
			t.Fatalf("%v, seed %d: %v", rules, seed, err)
		}
		for _, remedy := range remedies {
			kinds[remedy.Kind] = true
			e, err := Evaluate(remedied(p, remedy), remedy.routes())
			if err != nil || len(e.Violations) > 0 || (len(e.Unserved) > 0) != (remedy.Kind == LeaveOut) {
				t.Errorf("%v, seed %d: %s by %d gives %+v, error %v", rules, seed, remedy.Kind, remedy.Amount, e, err)
			}
		}
	}
	if !kinds[MoreTrips] || !kinds[MoreStops] || !kinds[GiveSkills] || !kinds[LaterReturn] {
		t.Errorf("only these remedies came up: %v", kinds)
	}
}
