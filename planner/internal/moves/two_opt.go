package moves

// twoOpt cuts the legs that leave positions i and j, and reverses the stops between the cuts.
func twoOpt(s *Scanner, a tour) {
	m, route := s.plan.Model, &s.plan.Routes[a.vehicle]
	for i := 0; i < a.size() && !s.interrupted(a); i++ {
		for j := i + 2; j <= a.size(); j++ {
			added := m.Distance(a.at[i], a.at[j]) + m.Distance(a.at[i+1], a.at[j+1]) + route.Reversal(i, j) -
				m.Distance(a.at[i], a.at[i+1]) - m.Distance(a.at[j], a.at[j+1])
			if added < s.bar {
				s.propose(a.at[i], a.at[j], 0, 0).Rebuild(a.vehicle, a.before(i+1), a.span(i+1, j).Reversed(), a.after(j))
				s.consider()
			}
		}
	}
}
