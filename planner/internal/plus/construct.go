package plus

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/anneal"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	// strict is the weight of an excess while stops are first inserted: high enough that a free vehicle is preferred.
	strict = 1000

	// nearBound is how far above the assignment bound a patched assignment may be for chains to get a trial.
	nearBound = 1.15

	pilotLength = 30   // iterations for each stop
	pilotShare  = 0.04 // of the budget, at most
)

// construct makes the first plans, and lets a short pilot round from each decide the style of the search.
func (s *search) construct() {
	first := s.workers[0]
	first.Load(s.orEmpty(s.Start), s.whole(s.Start), s.model.Weights(strict), s.budget)
	inserted := s.model.Solution(first.Best().Clone().Routes)
	s.offer(inserted)

	patched, near := s.patch()
	s.pilot(s.stringStyle(inserted, near), inserted.Routes)
	if s.model.Homes && s.Start != nil {
		s.tryIdleVehicles()
	}
	if near && !s.model.Tied && !s.finished() && patched.Score.Distance <= s.best.Score.Distance {
		s.offer(patched)
		s.pilot(s.chainStyle(patched.Routes), patched.Routes)
	}
}

// patch joins the assignment's loops into routes, and reports whether they are near its bound. On roads they are not.
func (s *search) patch() (patched model.Solution, near bool) {
	if m := s.model; !s.relaxation.Complete || m.Objective == model.MinWaiting || m.Rich {
		return patched, false
	}
	patched = s.model.Solution(s.relaxation.Patch())
	return patched, float64(patched.Score.Distance) <= nearBound*float64(s.Bound)
}

// pilot enters a style in the running with one short round.
func (s *search) pilot(style *style, start [][]int32) {
	s.style, s.styles = style, append(s.styles, style)
	from, before := s.used(), s.iterations
	s.descendBriefly(s.newRound(start, style.warm))
	style.pace = (s.used() - from) / float64(s.iterations-before)
}

func (s *search) descendBriefly(r *round) {
	r.iterations = pilotLength * s.model.Size()
	s.descend(wave{rounds: []*round{r}, until: min(1, s.used()+pilotShare)})
}

// tryIdleVehicles gives the stops that Start leaves out to its idle vehicles alone, as when a spare takes over
// a route. Insertion would scatter them, and gathering them again costs a whole route before it saves anything.
func (s *search) tryIdleVehicles() {
	r := s.newRound(s.Start, s.style.warm)
	part := &r.part
	part.Vehicles = slices.DeleteFunc(part.Vehicles, func(vehicle int32) bool { return len(s.Start[vehicle]) > 0 })
	pinned := slices.ContainsFunc(part.Loose, func(stop int32) bool { return s.model.Stops[stop].Pin != model.None })
	if len(part.Vehicles) == 0 || len(part.Loose) == 0 || pinned || s.finished() {
		return
	}
	s.descendBriefly(r)
}

func (s *search) orEmpty(plan [][]int32) [][]int32 {
	if plan == nil {
		return make([][]int32, len(s.model.Vehicles))
	}
	return plan
}

// whole returns the part that is all of a plan: every vehicle, and every stop that the plan leaves out.
func (s *search) whole(plan [][]int32) anneal.Part {
	var part anneal.Part
	for vehicle := range s.model.Vehicles {
		part.Vehicles = append(part.Vehicles, int32(vehicle))
	}
	served := make([]bool, len(s.model.Stops))
	for _, stops := range plan {
		for _, stop := range stops {
			served[stop] = true
		}
	}
	for stop := 1; stop < len(served); stop++ {
		if !served[stop] {
			part.Loose = append(part.Loose, int32(stop))
		}
	}
	return part
}
