package recombine

import (
	"cmp"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/budget"
	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

const (
	keptColumns = 8000
)

// Partition returns a plan of the pool's routes that serves every stop once and is better than best,
// or nil if it finds none within a limit on its work. It also thins the pool to its most useful routes.
func (p *Pool) Partition(best *routes.Plan, b budget.Budget, work int) [][]int32 {
	p.markIncumbent(best)
	ceiling, routeCost := math.Inf(1), 0.0
	for _, c := range p.columns {
		routeCost += c.cost / float64(len(p.columns))
	}
	if routeCost == 0 {
		return nil
	}
	if best.Score().Valid() {
		ceiling = best.Cost()
	}
	pricer := p.newPricer()
	total := pricer.price(routeCost, b)
	p.sort()
	p.keep(keptColumns)

	s := newPartitioner(p, pricer.demand, b)
	s.ceiling, s.work = ceiling*(1-1e-9), work
	// Few columns are searched quickly, and a plan that they give narrows the search of more.
	count := 2 * p.model.Size()
	for ; s.work > 0; count += count / 2 {
		s.branch(s.first(count), total, 0, p.model.Size())
		if count >= len(p.columns) || total+p.columns[count].reduced >= s.ceiling {
			break
		}
	}
	return s.plan()
}

func (p *Pool) sort() {
	slices.SortFunc(p.columns, func(a, b column) int { return cmp.Or(cmp.Compare(a.reduced, b.reduced), cmp.Compare(a.key, b.key)) })
}

// A partitioner is a depth-first search that always covers the stop with the fewest routes left.
type partitioner struct {
	*Pool
	budget  budget.Budget
	work    int
	ceiling float64

	words int
	sets  []uint64 // the stops of each column, as words bits
	spare []int    // vehicles of each class

	chosen, best []int32
	open         []int32   // a stack of the columns that are still possible at each depth
	count        []int32   // by stop, the open columns that serve it
	share        []float64 // by stop, the least reduced cost per stop among them
}

func newPartitioner(p *Pool, demand []float64, b budget.Budget) *partitioner {
	places := len(p.model.Stops)
	s := &partitioner{Pool: p, budget: b, words: (places + 63) / 64, count: make([]int32, places), share: make([]float64, places)}
	s.sets = make([]uint64, s.words*len(p.columns))
	for i, c := range p.columns {
		for _, stop := range c.stops {
			s.sets[i*s.words+int(stop)/64] |= 1 << (stop % 64)
		}
	}
	for _, vehicles := range demand[places:] {
		s.spare = append(s.spare, int(vehicles))
	}
	return s
}

func (s *partitioner) first(count int) []int32 {
	s.open = s.open[:0]
	for i := range min(count, len(s.columns)) {
		s.open = append(s.open, int32(i))
	}
	return s.open
}

// branch extends the chosen columns, which have a bound and a cost, to the stops that are left.
func (s *partitioner) branch(open []int32, bound, cost float64, left int) {
	if left == 0 {
		if cost < s.ceiling && (!s.model.UseAll || len(s.chosen) == len(s.model.Vehicles)) {
			s.ceiling, s.best = cost*(1-1e-9), slices.Clone(s.chosen)
		}
		return
	}
	scarcest, least := s.survey(open, left)
	if scarcest == model.None || bound+least >= s.ceiling {
		return
	}
	if s.budget.Expired() {
		s.work = 0
	}
	for _, i := range open {
		c := &s.columns[i]
		if s.sets[int(i)*s.words+int(scarcest)/64]&(1<<(scarcest%64)) == 0 || s.work <= 0 {
			continue
		}
		mark := len(s.open)
		s.chosen = append(s.chosen, i)
		s.spare[c.class]--
		s.branch(s.compatible(open, i, s.ceiling-bound-c.reduced), bound+c.reduced, cost+c.cost, left-len(c.stops))
		s.spare[c.class]++
		s.chosen, s.open = s.chosen[:len(s.chosen)-1], s.open[:mark]
	}
}

// survey returns the stop with the fewest open columns, or model.None if some stop has none,
// and the least reduced cost at which the stops that are left can be served.
func (s *partitioner) survey(open []int32, left int) (scarcest int32, least float64) {
	clear(s.count)
	for _, i := range open {
		c := &s.columns[i]
		share := c.reduced / float64(len(c.stops))
		s.work -= len(c.stops)
		for _, stop := range c.stops {
			if s.count[stop]++; s.count[stop] == 1 || share < s.share[stop] {
				s.share[stop] = share
			}
		}
	}
	s.work -= len(s.count)
	fewest := int32(math.MaxInt32)
	for stop, count := range s.count {
		if count == 0 {
			continue
		}
		left--
		least += s.share[stop]
		if count < fewest {
			scarcest, fewest = int32(stop), count
		}
	}
	if left > 0 {
		return model.None, 0
	}
	return scarcest, least
}

// compatible pushes the open columns that share no stop with a chosen one and fit within a gap.
func (s *partitioner) compatible(open []int32, chosen int32, gap float64) []int32 {
	mark, taken := len(s.open), s.sets[int(chosen)*s.words:][:s.words]
	s.work -= len(open)
next:
	for _, i := range open {
		for w, word := range s.sets[int(i)*s.words:][:s.words] {
			if word&taken[w] != 0 {
				continue next
			}
		}
		if c := &s.columns[i]; c.reduced >= gap && c.reduced > 0 {
			break
		} else if s.spare[c.class] > 0 {
			s.open = append(s.open, i)
		}
	}
	return s.open[mark:]
}

// plan gives each of the best columns a vehicle of its class.
func (s *partitioner) plan() [][]int32 {
	if s.best == nil {
		return nil
	}
	plan := make([][]int32, len(s.model.Vehicles))
	for _, i := range s.best {
		for vehicle, v := range s.model.Vehicles {
			if v.Class == s.columns[i].class && plan[vehicle] == nil {
				plan[vehicle] = slices.Clone(s.columns[i].stops)
				break
			}
		}
	}
	return plan
}
