package hvt

import (
	"math/rand/v2"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/moves"
)

// The paper gives no interval for the tenure θ. This is the one of Gendreau, Hertz and Laporte's tabu search.
const minTenure, maxTenure = 5, 10

func tenure(random *rand.Rand) int { return minTenure + random.IntN(maxTenure-minTenure+1) }

// A tabuList holds, for one neighbourhood, the step until which a move on the same places is forbidden.
type tabuList struct {
	until map[[4]int32]int
}

func (t *tabuList) clear() { clear(t.until) }

func (t *tabuList) add(move *moves.Move, until int) {
	if t.until == nil {
		t.until = make(map[[4]int32]int)
	}
	t.until[places(move)] = until
}

func (t *tabuList) forbids(move *moves.Move, step int) bool {
	until, listed := t.until[places(move)]
	return listed && step <= until
}

func places(move *moves.Move) [4]int32 {
	key := move.Key
	slices.Sort(key[:])
	return key
}
