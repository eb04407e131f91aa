package hvt

import "math"

const (
	promisingSize   = 5   // |P|
	promisingMargin = 1.1 // how much worse than the best a promising plan may be

	// maxAttempts bounds the descents that fill the set. In the paper, a set that never fills loops for ever.
	maxAttempts = 4 * promisingSize
)

// buildPromisingSet is Step 3. It returns the fittest of its attempts if none is promising.
func (s *search) buildPromisingSet() [][][]int32 {
	var promising [][][]int32
	var fittest [][]int32
	least := math.Inf(1)
	for attempt := 1; ; attempt++ {
		s.descend(withTabu)
		if fitness := s.plan.Cost(); fitness <= promisingMargin*s.run {
			promising = append(promising, s.plan.Solution().Routes)
		} else if fitness < least {
			fittest, least = s.plan.Solution().Routes, fitness
		}
		if len(promising) == promisingSize || attempt == maxAttempts || s.finished() {
			break
		}
		// Going back to Step 2 with an unchanged local optimum could not move.
		s.shake()
	}
	if len(promising) == 0 {
		return [][][]int32{fittest}
	}
	return promising
}

// intensify is Step 4. It descends from each promising plan without tabu, and leaves the best as the present plan.
func (s *search) intensify(promising [][][]int32) {
	s.random.Shuffle(len(promising), func(i, j int) { promising[i], promising[j] = promising[j], promising[i] })
	elite, least := promising[0], math.Inf(1)
	for _, plan := range promising {
		if s.finished() {
			break
		}
		s.plan.Load(plan)
		s.descend(withoutTabu)
		if fitness := s.plan.Cost(); fitness < least {
			elite, least = s.plan.Solution().Routes, fitness
		}
	}
	s.plan.Load(elite)
}
