package moves

// swap exchanges any two stops of a route.
func swap(s *Scanner, a tour) {
	for i := 1; i < a.size() && !s.interrupted(a); i++ {
		for j := i + 1; j <= a.size(); j++ {
			s.trySwap(a, i, j)
		}
	}
}

func (s *Scanner) trySwap(a tour, i, j int) {
	var added int64
	if j == i+1 {
		added = s.detour(a.at[j], a.at[i], a.at[j+1]) - s.detour(a.at[i-1], a.at[i], a.at[j])
	} else {
		added = s.substitution(a, i, a.at[j]) + s.substitution(a, j, a.at[i])
	}
	if added < s.bar {
		s.propose(a.at[i], a.at[j], 0, 0).Rebuild(a.vehicle, a.before(i), a.stop(j), a.span(i+1, j-1), a.stop(i), a.after(j))
		s.consider()
	}
}
