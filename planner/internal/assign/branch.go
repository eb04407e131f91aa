package assign

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A brancher is a depth-first branch and bound in the manner of Carpaneto and Toth (1980). Where the assignment
// has a loop or an invalid route, one of its legs must go: branch k fixes the first k legs and forbids the next.
type brancher struct {
	*augmenter
	budget budget.Budget
	limit  int // of work

	shortest int64 // the distance to beat
	found    [][]int32

	saved  []*state // by depth
	buffer []int32
	seen   []bool
}

type leg struct{ from, to int32 }

// CanClose reports whether Close applies: the assignment is complete, the model is plain, and any vehicle can drive any route.
func (r *Relaxation) CanClose() bool {
	return r.Complete && !r.model.Rich && r.model.Objective == model.MinDistance && r.model.Classes == 1 && !r.model.Tied
}

// Close seeks the shortest valid plan that is shorter than distance, for a limited amount of work. It returns
// the best that it found or nil, and whether it has ruled out any shorter one.
func (r *Relaxation) Close(distance int64, b budget.Budget, work int) (routes [][]int32, proven bool) {
	node := *r
	node.state = state{}
	node.copyFrom(&r.state)
	places := len(r.next)
	s := brancher{
		augmenter: newAugmenter(&node, r.legsWithin(distance-r.bound)), budget: b, limit: work,
		shortest: distance, buffer: make([]int32, 0, places), seen: make([]bool, places),
	}
	proven = r.bound >= distance || s.branch(0)
	return s.found, proven
}

// legsWithin returns the legs that a plan can use and still exceed the bound by less than gap.
func (r *Relaxation) legsWithin(gap int64) [][]int32 {
	legs := make([][]int32, len(r.next))
	for from := range int32(len(legs)) {
		for to := range int32(len(legs)) {
			if r.length(from, to) < model.Gap && r.Reduced(from, to) < gap {
				legs[from] = append(legs[from], to)
			}
		}
	}
	return legs
}

// branch searches below the present assignment, and reports whether it got to the end.
func (s *brancher) branch(depth int) bool {
	if s.work += 4 * len(s.next); s.work > s.limit || s.budget.Expired() {
		return false
	}
	culprits, flawed := s.smallestFlaw()
	if !flawed {
		s.shortest, s.found = s.bound, s.Patch()
		return true
	}
	if depth == len(s.saved) {
		s.saved = append(s.saved, new(state))
	}
	s.saved[depth].copyFrom(&s.state)

	complete, fixed := true, 0
	for ; complete && fixed < len(culprits) && s.bound < s.shortest; fixed++ {
		complete = s.without(culprits[fixed], depth)
		*s.closed(culprits[fixed]) = true
	}
	for _, l := range culprits[:fixed] {
		*s.closed(l) = false
	}
	return complete
}

// without searches the branch that forbids a leg, and then puts everything back.
func (s *brancher) without(l leg, depth int) bool {
	legs := s.legs[l.from]
	last := len(legs) - 1
	i := slices.Index(legs, l.to)
	legs[i], legs[last] = legs[last], legs[i]
	s.legs[l.from] = legs[:last]

	s.unlink(l.from, l.to)
	complete := !s.augment(l.from, s.shortest-s.bound) || s.branch(depth+1)

	s.legs[l.from] = legs
	s.copyFrom(s.saved[depth])
	return complete
}

func (s *brancher) closed(l leg) *bool {
	if l.to == model.Depot {
		return &s.closedRow[l.from]
	}
	return &s.closedColumn[l.to]
}

// smallestFlaw returns the unfixed legs of the loop or invalid route that has fewest.
func (s *brancher) smallestFlaw() (culprits []leg, flawed bool) {
	consider := func(stops []int32, first leg) {
		var open []leg
		for i, l := 0, first; i <= len(stops); i++ {
			if !*s.closed(l) && (i == 0 || l != first) {
				open = append(open, l)
			}
			if flawed && len(open) >= len(culprits) {
				return
			}
			if i < len(stops) {
				l = leg{stops[i], s.next[stops[i]]}
			}
		}
		culprits, flawed = open, true
	}
	s.cycles(s.buffer, s.seen,
		func(route []int32) {
			if totals := s.model.Walk(0, route); s.model.Excess(0, &totals) != (model.Excess{}) {
				consider(route, leg{model.Depot, route[0]})
			}
		},
		func(loop []int32) { consider(loop, leg{loop[len(loop)-1], loop[0]}) })
	return culprits, flawed
}
