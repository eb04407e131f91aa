package model

import (
	"cmp"
	"math"
	"slices"
)

// A Solution is a plan at rest: each vehicle's stops, and how good that is.
type Solution struct {
	Routes [][]int32
	Score  Score
}

// NoSolution returns a Solution that every real one beats.
func NoSolution() Solution { return Solution{Score: Score{Violation: math.Inf(1)}} }

// Clone returns a copy that shares nothing with s.
func (s Solution) Clone() Solution {
	s.Routes = slices.Clone(s.Routes)
	for i, stops := range s.Routes {
		s.Routes[i] = slices.Clone(stops)
	}
	return s
}

// A Score ranks plans by its fields in order. Unlike a cost, it does not depend on weights.
type Score struct {
	Violation float64
	Unserved  int // stops, each counted by its rank
	Moved     int
	Objective float64
	Distance  int64 // with UsualWorth for each stop that has strayed
}

// Valid reports whether no limit is broken and no stop left out.
func (s Score) Valid() bool { return s.Violation == 0 && s.Unserved == 0 }

// Compare is negative if s is the better plan, and positive if other is.
func (s Score) Compare(other Score) int {
	switch {
	case s.Violation != other.Violation:
		return cmp.Compare(s.Violation, other.Violation)
	case s.Unserved != other.Unserved:
		return s.Unserved - other.Unserved
	case s.Moved != other.Moved:
		return s.Moved - other.Moved
	case s.Objective != other.Objective:
		return cmp.Compare(s.Objective, other.Objective)
	default:
		return cmp.Compare(s.Distance, other.Distance)
	}
}

// Beats reports whether s is the better plan.
func (s Score) Beats(other Score) bool { return s.Compare(other) < 0 }

// Violation puts the kinds of excess on one scale. Anything forbidden outweighs the rest.
func (s Scale) Violation(e Excess) float64 {
	if e == (Excess{}) {
		return 0
	}
	return float64(e.Distance)/s.Distance + float64(e.Load)/s.Load + float64(e.Time)/s.Time + 1e6*float64(e.Forbidden)
}

// Extend returns the value of the objective once a route that serves stops is added to a plan with a value.
func (m *Model) Extend(value float64, vehicle int32, t *Totals) float64 {
	switch m.Objective {
	case MinWaiting:
		return value + float64(t.Waiting)
	case MinVehicles:
		return value + 1
	case MinLongest:
		return max(value, float64(max(t.Distance(), m.LongestLocked)))
	case MinLongestTime:
		return max(value, float64(max(t.Out, m.LongestLocked)))
	case MinCost:
		v := &m.Vehicles[vehicle]
		if m.Rich {
			value += m.VehicleRules[vehicle].TimeCost*float64(t.Out) + t.StrayCost
		}
		return value + v.FixedCost + v.DistanceCost*float64(t.Distance())
	default:
		return value + float64(m.Ranked(t))
	}
}

// Ranked returns a route's share of Score.Distance.
func (m *Model) Ranked(t *Totals) int64 { return t.Distance() + int64(t.Strayed)*m.UsualWorth }

// Served returns what a route takes off Score.Unserved.
func (t *Totals) Served() int { return int(t.Stops) + int(t.Priority) }

// AllUnserved returns Score.Unserved of a plan without routes.
func (m *Model) AllUnserved() int { return m.Size() + int(m.priority) }

// Neglect is how many forbidden things it counts as to leave out a stop that is not optional.
// Serving a stop can take two missing roads, and that must still rank higher.
const Neglect = 3

func (s *Stop) duty() int64 {
	if s.Optional {
		return 0
	}
	return Neglect
}

// Solution scores routes, of which there is one for each vehicle.
func (m *Model) Solution(routes [][]int32) Solution { return NewWalker(m).Solution(routes) }

// Solution scores routes, of which there is one for each vehicle.
func (w *Walker) Solution(routes [][]int32) Solution {
	m := w.model
	score := Score{Unserved: m.AllUnserved()}
	var excess Excess
	for _, s := range m.Stops[1:] {
		excess.Forbidden += s.duty()
	}
	for i, stops := range routes {
		t := w.Walk(int32(i), stops)
		excess.Add(m.Excess(int32(i), &t), 1)
		for _, stop := range stops {
			if stop != Reload {
				excess.Forbidden -= m.Stops[stop].duty()
			}
		}
		if len(stops) > 0 || m.IsUnderway(int32(i)) {
			score.Unserved -= t.Served()
			score.Moved += int(t.Moved)
			score.Objective = m.Extend(score.Objective, int32(i), &t)
			score.Distance += m.Ranked(&t)
		}
	}
	score.Violation = m.Scale.Violation(excess)
	return Solution{Routes: routes, Score: score}
}
