package anneal

import "slices"

const (
	// cachedStops is about the largest matrix that a processor's cache holds. Up to it, a narrow spotlight makes plans longer.
	cachedStops = 3000

	leastStride = 32 // stops that the spotlight moves on in a batch
	overlap     = 4  // batches that a stop stays in it
	leastPasses = 10 // over all stops in a round, so that each is visited both hot and cold
)

// A spotlight draws the stops that moves start from. On a large problem it draws from a few near ones at a time,
// whose rows of the matrix then stay in the processor's cache.
type spotlight struct {
	stops        []int32
	first, width int
}

// aim points the spotlight at a random place among stops, which it may reorder.
func (s *spotlight) aim(stops []int32, random *random) {
	*s = spotlight{stops: stops, width: len(stops)}
	if len(stops) > cachedStops {
		slices.Sort(stops) // near stops have near numbers
		s.first, s.width = random.below(len(stops)), overlap*leastStride
	}
}

// advance moves on by one batch, which takes a share of its round.
func (s *spotlight) advance(share float64) {
	if count := len(s.stops); count > cachedStops {
		stride := max(leastStride, int(leastPasses*share*float64(count)))
		s.first, s.width = (s.first+stride)%count, min(overlap*stride, count)
	}
}

func (s *spotlight) draw(random *random) int32 {
	i := s.first + random.below(s.width)
	if i >= len(s.stops) {
		i -= len(s.stops)
	}
	return s.stops[i]
}
