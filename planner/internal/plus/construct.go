package plus

import (
	"github.com/fleetplan/fleetplan/planner/internal/anneal"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

const (
	// strict is the weight of an excess while stops are first inserted: high enough that a free vehicle is preferred.
	strict = 1000
)

const (
	pilotLength = 30 // iterations for each stop
	pilotShare  = 0.04
)

// construct makes the first plans, and lets a short pilot round from each decide the style of the search.
func (s *search) construct() {
	first := s.workers[0]
	first.Load(s.orEmpty(s.Start), s.whole(s.Start), s.model.Weights(strict), s.budget)
	inserted := first.Best().Clone()
	s.offer(inserted)

	s.style = s.stringStyle(inserted)
	score := s.pilot(inserted.Routes)
	if s.Start == nil {
		s.style = s.stringStyle(s.best)
	}
	if !s.relaxation.CanClose() && !(s.relaxation.Complete && s.model.Objective != model.MinWaiting && !s.model.Tied) || s.finished() {
		return
	}

	patched := s.model.Solution(s.relaxation.Patch())
	s.offer(patched)
	if patched.Score.Distance > score.Distance || float64(patched.Score.Distance) > 1.15*float64(s.Bound) {
		return
	}
	strings := s.style
	s.style = s.chainStyle(patched.Routes)
	if chained := s.pilot(patched.Routes); !chained.Beats(score) && float64(chained.Distance) > 0.8*float64(score.Distance) {
		s.style = strings
	}
}

func (s *search) pilot(start [][]int32) model.Score {
	from, before := s.used(), s.iterations
	r := s.newRound(start, s.style.warm)
	r.iterations = pilotLength * s.model.Size()
	s.descend(wave{rounds: []*round{r}, until: min(1, from+pilotShare)})
	s.pace = (s.used() - from) / float64(max(1, s.iterations-before))
	return r.best.Score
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
