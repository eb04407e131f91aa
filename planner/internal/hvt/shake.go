package hvt

import "github.com/fleetplan/fleetplan/planner/internal/routes"

// shake is Step 5 and Algorithm 3, the diversification.
func (s *search) shake() {
	used := s.plan.Used
	s.shakeIntra(used[s.random.IntN(len(used))])
	if len(used) > 1 {
		x := s.random.IntN(len(used))
		y := (x + 1 + s.random.IntN(len(used)-1)) % len(used)
		s.shakeInter(used[x], used[y])
	}
}

// shakeIntra is Algorithm 4, the double bridge. Its slices are half open here, so that no stop is taken twice.
// A route of fewer than four stops has no double bridge, and stays as it is.
func (s *search) shakeIntra(route int32) {
	quarter := len(s.plan.Routes[route].Stops) / 4
	if quarter == 0 {
		return
	}
	var change routes.Change
	for range num {
		p1 := 1 + s.random.IntN(quarter)
		p2 := p1 + 1 + s.random.IntN(quarter)
		p3 := p2 + 1 + s.random.IntN(quarter)
		change.Reset()
		change.Rebuild(route, routes.Head(route, p1), s.plan.Tail(route, p3), routes.Cut(route, p2, p3), routes.Cut(route, p1, p2))
		s.plan.Apply(&change)
	}
}

// shakeInter is Algorithm 5. It exchanges random stops between two routes.
func (s *search) shakeInter(x, y int32) {
	var change routes.Change
	for range num {
		i := s.random.IntN(len(s.plan.Routes[x].Stops))
		j := s.random.IntN(len(s.plan.Routes[y].Stops))
		change.Reset()
		change.Rebuild(x, routes.Head(x, i), routes.Cut(y, j, j+1), s.plan.Tail(x, i+1))
		change.Rebuild(y, routes.Head(y, j), routes.Cut(x, i, i+1), s.plan.Tail(y, j+1))
		s.plan.Apply(&change)
	}
}
