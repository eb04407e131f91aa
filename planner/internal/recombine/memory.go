package recombine

import "slices"

const (
	rememberedEach = searchedColumns // routes of one search
	remembered     = 12_000
)

// A Memory carries routes from one search to the next, between models that differ only in their limits.
// The zero Memory is empty, and a nil one keeps nothing.
type Memory struct {
	routes []column
}

// Remember keeps the most useful routes of a pool.
func (m *Memory) Remember(p *Pool) {
	if m == nil {
		return
	}
	fresh := p.columns[:min(rememberedEach, len(p.columns))]
	again := make(map[uint64]bool)
	for _, c := range fresh {
		again[c.key] = true
	}
	m.routes = append(slices.DeleteFunc(m.routes, func(c column) bool { return again[c.key] }), fresh...)
	m.routes = m.routes[max(0, len(m.routes)-remembered):]
}

// Recall offers a pool every route that is remembered.
func (m *Memory) Recall(p *Pool) {
	if m == nil {
		return
	}
	for _, c := range m.routes {
		if !p.model.Reloads && len(c.route) > len(c.stops) {
			continue
		}
		totals := p.model.Walk(c.vehicle, c.route)
		p.offerRoute(c.vehicle, c.route, &totals)
	}
}
