package moves

// removeInsert shifts a stop to the last position of its route.
func removeInsert(s *Scanner, a tour) {
	last := a.size()
	for i := 1; i < last; i++ {
		if s.detour(a.at[last], a.at[i], a.at[last+1])-s.detour(a.at[i-1], a.at[i], a.at[i+1]) < s.bar {
			s.propose(a.at[i], 0, 0, 0).Rebuild(a.vehicle, a.before(i), a.after(i), a.stop(i))
			s.consider()
		}
	}
}
