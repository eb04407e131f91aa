package moves

// insertRoute shifts a stop from either route to any position of the other.
func insertRoute(s *Scanner, a, b tour) {
	s.shift(a, b)
	s.shift(b, a)
}

func (s *Scanner) shift(from, to tour) {
	for i := 1; i <= from.size() && !s.interrupted(to); i++ {
		stop := from.at[i]
		saved := s.detour(from.at[i-1], stop, from.at[i+1])
		for j := 0; j <= to.size(); j++ {
			if s.detour(to.at[j], stop, to.at[j+1])-saved < s.bar {
				move := s.propose(stop, 0, 0, 0)
				move.Rebuild(from.vehicle, from.before(i), from.after(i))
				move.Rebuild(to.vehicle, to.before(j+1), from.stop(i), to.after(j))
				s.consider()
			}
		}
	}
}
