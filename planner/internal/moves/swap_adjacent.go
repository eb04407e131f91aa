package moves

// swapAdjacent exchanges a stop with the next one.
func swapAdjacent(s *Scanner, a tour) {
	for i := 1; i < a.size(); i++ {
		s.trySwap(a, i, i+1)
	}
}
