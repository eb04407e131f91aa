package plus

// A rescue round seeks any valid plan. It is so hot that the objective hardly counts, and its weights stand still:
// where a limit is nearly never kept, steering would raise its weight until no stop could move.
const (
	rescueHot, rescueCold = 20, 4 // times the temperature at which other rounds start
	rescueWeight          = 30
	rescueLength          = 50 // iterations for each stop. Many fresh starts do better than a few long rounds

	// Rescue rounds take at most rescueShare of the iterations, and none after rescueUntil of the budget.
	// The rest goes to the plan that breaks its limits least, in case that no plan is valid.
	rescueShare, rescueUntil = 0.7, 0.85
)

// rescue returns a wave of rescue rounds, if a full round has ended with no valid plan and one may still exist.
func (s *search) rescue(used float64) (w wave, ok bool) {
	owed := float64(s.rescued) < rescueShare*float64(s.iterations)
	wanted := s.best.Score.Violation > 0 && !s.Infeasible && !s.Hopeless
	if !wanted || s.rounds == 0 || used >= rescueUntil || !owed || s.style.origin != nil {
		return w, false
	}
	w.until = rescueUntil
	for range s.Threads {
		r := s.newRound(nil, rescueHot*s.style.hot)
		r.cold, r.weights, r.mix.Steady = rescueCold*s.style.hot, s.model.Weights(rescueWeight), true
		r.iterations, r.untilValid = rescueLength*s.model.Size()*s.Threads, true
		w.rounds = append(w.rounds, r)
		s.rescued += rescueLength * s.model.Size()
	}
	return w, true
}
