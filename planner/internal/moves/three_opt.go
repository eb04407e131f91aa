package moves

// threeOpt cuts the legs that leave positions i, j and k, and exchanges the two pieces between the cuts.
// It is the one 3-opt move that reverses nothing.
func threeOpt(s *Scanner, a tour) {
	m := s.plan.Model
	for i := range a.size() {
		for j := i + 1; j < a.size(); j++ {
			if j%16 == 0 && s.interrupted(a) {
				return
			}
			opened := m.Distance(a.at[i], a.at[j+1]) - m.Distance(a.at[i], a.at[i+1]) - m.Distance(a.at[j], a.at[j+1])
			for k := j + 1; k <= a.size(); k++ {
				closed := m.Distance(a.at[k], a.at[i+1]) + m.Distance(a.at[j], a.at[k+1]) - m.Distance(a.at[k], a.at[k+1])
				if opened+closed < s.bar {
					s.propose(a.at[i], a.at[j], a.at[k], 0).Rebuild(a.vehicle, a.before(i+1), a.span(j+1, k), a.span(i+1, j), a.after(k))
					s.consider()
				}
			}
		}
	}
}
