package anneal

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/assign"
	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// The lengths of the lists.
const (
	removalReach = 80 // the neighbours among which a removal looks for further routes
	insertAfter  = 20 // the neighbours after which a stop is tried
	insertAhead  = 10 // and those before which it is
	linkWidth    = 10
	chainWidth   = 10

	widestDepot = 300 // the depot needs successors for all its vehicles, up to this many
)

// Neighbours are the short lists that keep the cost of a move independent of the problem's size.
type Neighbours struct {
	from, to [][]neighbour // the stops nearest from each stop, and nearest to it
	ahead    [][]neighbour // the stops before which each is tried
	cheap    [][]neighbour // the successors of least reduced cost, the depot among them

	leaving, entering []int64 // the duals that reduced costs are counted with
}

type neighbour struct {
	place  int32
	length int32
}

// NewNeighbours returns nil if the budget ends first.
func NewNeighbours(m *model.Model, r *assign.Relaxation, b budget.Budget) *Neighbours {
	places := len(m.Stops)
	n := &Neighbours{from: make([][]neighbour, places), to: make([][]neighbour, places), cheap: make([][]neighbour, places)}
	n.ahead = make([][]neighbour, places)
	n.leaving, n.entering = r.Duals()
	lengths := make([]int64, places)
	for place := range int32(places) {
		if place%32 == 31 && b.Expired() {
			return nil
		}
		for other, cell := range m.Row(place)[:places] {
			lengths[other] = model.Length(cell)
		}
		lengths[model.Depot] = model.Gap
		n.from[place] = shortest(lengths, place, removalReach)
		n.ahead[place] = n.from[place][:min(insertAhead, len(n.from[place]))]

		lengths[model.Depot] = m.Distance(place, model.Depot)
		for other := range lengths {
			lengths[other] -= n.leaving[place] + n.entering[other]
		}
		lengths[model.Depot] = r.Reduced(place, model.Depot)
		width := chainWidth
		if place == model.Depot {
			width += 2 * len(m.Vehicles)
		}
		n.cheap[place] = shortest(lengths, place, min(width, widestDepot))

		for other := range int32(places) {
			lengths[other] = m.Distance(other, place)
		}
		lengths[model.Depot] = model.Gap
		n.to[place] = shortest(lengths, place, insertAfter)
	}
	return n
}

// shortest returns the places of least length in rising order, without self and those that have no road.
func shortest(lengths []int64, self int32, count int) []neighbour {
	list := make([]neighbour, 0, count)
	worst := int64(math.MaxInt32)
	offer := func(place int32) {
		if len(list) < count {
			list = append(list, neighbour{})
		}
		i := len(list) - 1
		for ; i > 0 && int64(list[i-1].length) > lengths[place]; i-- {
			list[i] = list[i-1]
		}
		list[i] = neighbour{place, int32(lengths[place])}
		if len(list) == count {
			worst = int64(list[count-1].length)
		}
	}
	// Near stops have near numbers, so going outward fills the list early and rejects the rest cheaply.
	for above, below := self+1, self-1; int(above) < len(lengths) || below >= 0; above, below = above+1, below-1 {
		if int(above) < len(lengths) && lengths[above] < worst {
			offer(above)
		}
		if below >= 0 && lengths[below] < worst {
			offer(below)
		}
	}
	return list
}
