package moves

// exchangeRoute exchanges a stop of one route with a stop of another.
func exchangeRoute(s *Scanner, a, b tour) {
	for i := 1; i <= a.size() && !s.interrupted(b); i++ {
		for j := 1; j <= b.size(); j++ {
			if s.substitution(a, i, b.at[j])+s.substitution(b, j, a.at[i]) < s.bar {
				move := s.propose(a.at[i], b.at[j], 0, 0)
				move.Rebuild(a.vehicle, a.before(i), b.stop(j), a.after(i))
				move.Rebuild(b.vehicle, b.before(j), a.stop(i), b.after(j))
				s.consider()
			}
		}
	}
}
