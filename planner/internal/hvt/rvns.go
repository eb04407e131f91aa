package hvt

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/moves"
)

type restriction bool

const (
	withTabu    restriction = true
	withoutTabu restriction = false
)

// descend is Step 2, the randomised variable neighbourhood search (RVNS).
func (s *search) descend(restricted restriction) {
	remaining := make([]int, len(moves.All)) // NL
	for n := range remaining {
		remaining[n] = n
		s.tabu[n].clear()
	}
	for step := 0; len(remaining) > 0 && !s.budget.Expired(); step++ {
		pick := s.random.IntN(len(remaining))
		n := remaining[pick]
		move := s.scanner.Best(moves.All[n])
		if move == nil || restricted == withTabu && s.tabu[n].forbids(move, step) && !s.aspires(move) {
			remaining = slices.Delete(remaining, pick, pick+1)
			continue
		}
		s.plan.Apply(&move.Change)
		s.tabu[n].add(move, step+tenure(s.random))
		s.record()
		s.report(s.best, s.budget.Used(s.descents))
	}
	s.descents++
}

// aspires is the aspiration criterion: a tabu move is allowed if it leads to the best plan so far.
func (s *search) aspires(move *moves.Move) bool { return s.plan.Cost()+move.Delta < s.run }
