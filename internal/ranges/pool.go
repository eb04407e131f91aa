package ranges

import (
	"cmp"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// fits reports that a case has a valid plan.
func (s *search) fits(c fleet.Case) bool { return fleet.Status(s.plans[c].Status).Valid() }

// compare ranks two valid plans of a case: by their extra vehicles, then by the goal, then by distance.
func (s *search) compare(c fleet.Case, a, b planner.Evaluation) int {
	const noise = 1e-12 // of costs that are summed in another order
	x, y := s.goal(a), s.goal(b)
	if math.Abs(x-y) <= noise*x {
		x = y
	}
	return cmp.Or(cmp.Compare(s.extras(c, a), s.extras(c, b)), cmp.Compare(x, y), cmp.Compare(a.Distance, b.Distance))
}

func (s *search) goal(e planner.Evaluation) float64 {
	switch s.day.Problem.Objective {
	case planner.MinWaiting:
		return float64(e.Waiting)
	case planner.MinVehicles:
		return float64(len(e.Routes))
	case planner.MinLongest:
		return float64(e.Longest)
	case planner.MinCost:
		return e.Cost
	case planner.MinLongestTime:
		return float64(e.LongestTime)
	default:
		return float64(e.Distance)
	}
}

func (s *search) extras(c fleet.Case, e planner.Evaluation) (count int) {
	for _, route := range e.Routes {
		if route.Vehicle >= fleetSize(s.day.Input, s.Question, c) {
			count++
		}
	}
	return count
}

// keep takes the plan of a search for a case, unless the case has a valid one that is as good. No proof is lost.
func (s *search) keep(c fleet.Case, plan planner.Plan) {
	old := s.plans[c]
	switch {
	case old.Status == planner.Infeasible && plan.Status == planner.Unresolved:
		plan.Status, plan.Proofs = old.Status, old.Proofs
	case !s.fits(c):
	case plan.Status == planner.Optimal:
		if s.compare(c, plan.Evaluation, old.Evaluation) == 0 { // the old routes may favour the studied type
			plan.Evaluation = old.Evaluation
		}
	case !plan.Valid() || s.compare(c, plan.Evaluation, old.Evaluation) >= 0:
		return
	}
	plan.LowerBound = max(plan.LowerBound, old.LowerBound)
	s.plans[c] = plan
}

// offer keeps routes that come from elsewhere if they are valid for a case, whose problem is p. It reports whether they are.
func (s *search) offer(c fleet.Case, p planner.Problem, routes []planner.Route) bool {
	judged, err := planner.Evaluate(p, routes)
	if err != nil || !judged.Valid() {
		return false
	}
	s.keep(c, planner.Plan{Evaluation: judged, Status: planner.Feasible})
	return true
}

// share offers every case the plans of all values, and those with one more vehicle replaced. It goes from the least
// value up, so each has seen the final plans of those below it. That is why a larger Dmax is never worse.
func (s *search) share() {
	main := s.main(0).Joined
	for _, dmax := range s.Values {
		if c := s.main(dmax); s.fits(helped(c)) { // which may have done without help after all
			s.offer(c, s.task(c).Problem, planning.RoutesOf(s.plans[helped(c)].Evaluation))
		}
	}
	least := main
	if s.Replaces != "" {
		least = 0
	}
	for joined := max(s.replaceable, main); joined >= least; joined-- {
		for _, dmax := range s.Values { // first, so that what one value gains here reaches the others
			c := fleet.Case{Dmax: dmax, Joined: joined}
			if more := (fleet.Case{Dmax: dmax, Joined: joined + 1}); s.fits(more) {
				s.offer(c, s.task(c).Problem, planning.RoutesOf(s.plans[more].Evaluation))
			}
		}
		for _, dmax := range s.Values {
			s.gather(fleet.Case{Dmax: dmax, Joined: joined})
		}
	}
	for _, dmax := range s.Values {
		c := s.main(dmax)
		if !s.fits(c) {
			s.gather(helped(c))
		}
		if s.fits(c) || s.extras(c, s.plans[helped(c)].Evaluation) == 0 {
			delete(s.plans, helped(c))
		}
	}
}

func helped(c fleet.Case) fleet.Case {
	c.Helped = true
	return c
}

// gather offers a case the plans that the same vehicles have at the other values.
func (s *search) gather(c fleet.Case) {
	task := s.task(c)
	for _, dmax := range s.Values {
		if source := (fleet.Case{Dmax: dmax, Joined: c.Joined, Helped: c.Helped}); source != c && s.fits(source) {
			s.offer(c, task.Problem, planning.RoutesOf(s.plans[source].Evaluation))
		}
	}
	if s.fits(c) {
		s.favour(c, task.Problem, task.Varied(s.Type.Name))
	}
}

// favour gives the studied vehicles the longest routes that they can drive without making the plan worse.
// A search leaves that to chance, and the share that they drive would say nothing.
func (s *search) favour(c fleet.Case, p planner.Problem, studied []int) {
	plan := s.plans[c]
	for _, vehicle := range studied {
		var own planner.Distance
		if at := slices.IndexFunc(plan.Routes, func(r planner.RouteReport) bool { return r.Vehicle == vehicle }); at >= 0 {
			own = plan.Routes[at].Distance
		}
		longestFirst := slices.SortedStableFunc(slices.Values(plan.Routes), func(a, b planner.RouteReport) int { return cmp.Compare(b.Distance, a.Distance) })
		for _, other := range longestFirst {
			if other.Distance <= own || slices.Contains(studied, other.Vehicle) {
				continue
			}
			judged, err := planner.Evaluate(p, exchanged(planning.RoutesOf(plan.Evaluation), vehicle, other.Vehicle))
			if err == nil && judged.Valid() && s.compare(c, judged, plan.Evaluation) <= 0 {
				plan.Evaluation = judged
				break
			}
		}
	}
	s.plans[c] = plan
}

// exchanged returns routes in which two vehicles have each other's, even if one has none.
func exchanged(routes []planner.Route, a, b int) []planner.Route {
	routes = slices.Clone(routes)
	for i, route := range routes {
		switch route.Vehicle {
		case a:
			routes[i].Vehicle = b
		case b:
			routes[i].Vehicle = a
		}
	}
	return routes
}
