// Package recombine makes the best plan out of routes that were seen in different plans, by set partitioning.
package recombine

import (
	"cmp"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
	"github.com/fleetplan/fleetplan/planner/internal/routes"
)

// A Pool holds valid routes: for each class of vehicle and set of stops, the cheapest order seen.
type Pool struct {
	model   *model.Model
	columns []column
	index   map[uint64]int32
}

type column struct {
	route, stops   []int32 // with and without its reloads
	vehicle, class int32
	cost           float64
	key            uint64
	reduced        float64
	incumbent      bool // a route of the best plan, which keeps the partition solvable
}

// NewPool returns an empty pool.
func NewPool(m *model.Model) *Pool { return &Pool{model: m, index: make(map[uint64]int32)} }

// Offer adds the valid routes of a plan, which need not be valid itself.
func (p *Pool) Offer(plan *routes.Plan) {
	for _, vehicle := range plan.Used {
		r := &plan.Routes[vehicle]
		p.offerRoute(vehicle, r.Stops, &r.Totals)
	}
}

func (p *Pool) offerRoute(vehicle int32, stops []int32, totals *model.Totals) {
	if m := p.model; m.Excess(vehicle, totals) == (model.Excess{}) {
		cost := m.Cost(vehicle, totals, &model.Weights{Ceiling: model.Unlimited})
		p.add(column{route: stops, vehicle: vehicle, class: m.Vehicles[vehicle].Class, cost: cost, key: p.key(vehicle, stops)})
	}
}

// key is the same for any order of the stops, and any vehicle of the class.
func (p *Pool) key(vehicle int32, stops []int32) uint64 {
	key := scramble(-p.model.Vehicles[vehicle].Class)
	for _, stop := range stops {
		if stop != model.Reload {
			key += scramble(stop)
		}
	}
	return key
}

// markIncumbent adds the routes of the best plan, and marks them as such.
func (p *Pool) markIncumbent(best *routes.Plan) {
	p.Offer(best)
	for _, vehicle := range best.Used {
		if i, valid := p.index[p.key(vehicle, best.Routes[vehicle].Stops)]; valid {
			p.columns[i].incumbent = true
		}
	}
}

// Absorb moves another pool's routes into this one.
func (p *Pool) Absorb(other *Pool) {
	for _, c := range other.columns {
		p.add(c)
	}
	other.columns = other.columns[:0]
	clear(other.index)
}

// add takes equal keys for equal sets. If two sets ever share a key, one route is lost, and nothing worse.
func (p *Pool) add(c column) {
	i, known := p.index[c.key]
	if known && p.columns[i].cost <= c.cost {
		return
	}
	c.route = slices.Clone(c.route)
	if c.stops = c.route; p.model.Reloads {
		c.stops = model.StopsOf(c.route)
	}
	if known {
		p.columns[i] = c
		return
	}
	p.index[c.key] = int32(len(p.columns))
	p.columns = append(p.columns, c)
}

// thin sorts the routes, those of the best plan first and then by reduced cost, and drops all but some.
func (p *Pool) thin(count int) {
	rank := func(c *column) float64 {
		if c.incumbent {
			return math.Inf(-1)
		}
		return c.reduced
	}
	slices.SortFunc(p.columns, func(a, b column) int { return cmp.Or(cmp.Compare(rank(&a), rank(&b)), cmp.Compare(a.key, b.key)) })
	p.columns = p.columns[:min(count, len(p.columns))]
	clear(p.index)
	for i, c := range p.columns {
		p.index[c.key], p.columns[i].incumbent = int32(i), false
	}
}

func scramble(n int32) uint64 {
	z := uint64(n)*0x9e3779b97f4a7c15 + 1
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	return (z ^ z>>27) * 0x94d049bb133111eb
}
