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
	insertAfter  = 32 // the neighbours after which a stop is tried
	insertAhead  = 16 // and those before which it is
	linkWidth    = 10
	chainWidth   = 10

	widestDepot = 300 // the depot needs successors for all its vehicles, up to this many
)

// Two stops are the farther apart for the waiting and the lateness that their windows force on the leg between them
// (Vidal, Crainic, Gendreau and Prins, 2013). These are the shares of that time that count as driving.
const (
	waitingShare = 0.2
	lateShare    = 1.0
)

// Neighbours are the short lists that keep the cost of a move independent of the problem's size.
type Neighbours struct {
	near          [][]neighbour // the stops nearest from each stop
	before, after [][]neighbour // the stops best suited to come just before it, and just after it
	cheap         [][]neighbour // the successors of least reduced cost, the depot among them

	leaving, entering []int64 // the duals that reduced costs are counted with
}

type neighbour struct {
	place  int32
	length int32
}

// NewNeighbours returns nil if the budget ends first.
func NewNeighbours(m *model.Model, r *assign.Relaxation, b budget.Budget) *Neighbours {
	places := len(m.Stops)
	lists := func() [][]neighbour { return make([][]neighbour, places) }
	n := &Neighbours{near: lists(), before: lists(), after: lists(), cheap: lists()}
	n.leaving, n.entering = r.Duals()
	lengths, delayed := make([]int64, places), make([]int64, places)
	for place := range int32(places) {
		if place%32 == 31 && b.Expired() {
			return nil
		}
		for other, cell := range m.Row(place)[:places] {
			lengths[other] = model.Length(cell)
		}
		lengths[model.Depot] = model.Gap
		n.near[place] = shortest(lengths, place, removalReach)
		n.after[place] = n.near[place][:min(insertAhead, len(n.near[place]))]
		if m.Windows {
			n.after[place] = timely(lengths, delayed, place, insertAhead, func(other int32) int64 { return delay(m, place, other) })
		}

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
		if lengths[model.Depot] = model.Gap; m.Windows {
			n.before[place] = timely(lengths, delayed, place, insertAfter, func(other int32) int64 { return delay(m, other, place) })
		} else {
			n.before[place] = shortest(lengths, place, insertAfter)
		}
	}
	return n
}

// delay returns, as a distance, what the windows of two stops add to the leg between them.
func delay(m *model.Model, from, to int32) int64 {
	a, b := &m.Stops[from], &m.Stops[to]
	if a.Latest >= b.Earliest && b.Latest == model.Unlimited {
		return 0
	}
	drive := a.Service + m.Duration(from, to)
	wait, late := max(0, b.Earliest-drive-a.Latest), max(0, a.Earliest+drive-b.Latest)
	return int64(min((waitingShare*float64(wait)+lateShare*float64(late))*m.Scale.Distance/m.Scale.Time, math.MaxInt32/2))
}

// timely is like shortest, but ranks the places with a delay added to their lengths.
func timely(lengths, delayed []int64, self int32, count int, delay func(other int32) int64) []neighbour {
	for other, length := range lengths {
		delayed[other] = length + delay(int32(other))
	}
	list := shortest(delayed, self, count)
	for i := range list {
		list[i].length = int32(lengths[list[i].place])
	}
	return list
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
