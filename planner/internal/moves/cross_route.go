package moves

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// crossRoute exchanges the stops i to k of one route with the stops j to l of another.
//
// The move adds the distance of two joints, one before the pieces and one after. Knowing the cheapest joint
// that is still to come rules out most of the O(n⁴) moves unseen.
func crossRoute(s *Scanner, a, b tour) {
	width := b.size() + 2
	cheapest := s.cheapestJoints(a, b, width)
	for i := 1; i <= a.size(); i++ {
		for j := 1; j <= b.size(); j++ {
			opened := s.joint(a, b, i-1, j-1)
			for k := i; k <= a.size() && opened+cheapest[k*width+j] < s.bar; k++ {
				if k%16 == i%16 && (s.interrupted(a) || s.interrupted(b)) {
					return
				}
				for l := j; l <= b.size() && opened+cheapest[k*width+l] < s.bar; l++ {
					if opened+s.joint(a, b, k, l) < s.bar {
						move := s.propose(a.at[i], a.at[k], b.at[j], b.at[l])
						move.Rebuild(a.vehicle, a.before(i), b.span(j, l), a.after(k))
						move.Rebuild(b.vehicle, b.before(j), a.span(i, k), b.after(l))
						s.consider()
					}
				}
			}
		}
	}
}

// joint returns the distance added when position i of a and position j of b exchange their successors.
func (s *Scanner) joint(a, b tour, i, j int) int64 {
	m := s.plan.Model
	return m.Distance(a.at[i], b.at[j+1]) + m.Distance(b.at[j], a.at[i+1]) -
		m.Distance(a.at[i], a.at[i+1]) - m.Distance(b.at[j], b.at[j+1])
}

// cheapestJoints returns, for each pair of positions, the cheapest joint at or after both.
func (s *Scanner) cheapestJoints(a, b tour, width int) []int64 {
	size := (a.size() + 2) * width
	s.joints = slices.Grow(s.joints[:0], size)[:size]
	for i := a.size() + 1; i >= 1; i-- {
		over := i > a.size() || s.interrupted(b)
		for j := b.size() + 1; j >= 1; j-- {
			cell := i*width + j
			if over || j > b.size() {
				s.joints[cell] = 2 * model.Unlimited
			} else {
				s.joints[cell] = min(s.joint(a, b, i, j), s.joints[cell+1], s.joints[cell+width])
			}
		}
	}
	return s.joints
}
