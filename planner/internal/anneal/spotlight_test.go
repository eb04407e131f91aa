package anneal

import (
	"slices"
	"testing"
)

func TestTheSpotlightVisitsEveryStopAboutEquallyEvenInAShortRound(t *testing.T) {
	for _, size := range []int{1, cachedStops, cachedStops + 1, 10_000} {
		random, stops := random(1), make([]int32, size)
		for i := range stops {
			stops[i] = int32(size - 1 - i)
		}
		var s spotlight
		s.aim(stops, &random)

		const drawsPerStop = 200
		draws, batches := make([]int, size), 10+size/100
		for range batches {
			s.advance(1 / float64(batches))
			for range drawsPerStop * size / batches {
				draws[s.draw(&random)]++
			}
		}
		if least, most := slices.Min(draws), slices.Max(draws); least < drawsPerStop/2 || most > 2*drawsPerStop {
			t.Errorf("of %d stops, one was drawn %d times and another %d", size, least, most)
		}
	}
}
