package routes

// A Change gives some vehicles new routes, made of pieces of the present ones. Every move is a Change.
// Reuse one, so that the inner loops do not allocate.
type Change struct {
	rebuilds []rebuild
	pieces   []Piece
	stops    []int32
	ends     []int // of each new route in stops
}

type rebuild struct {
	vehicle  int32
	from, to int32 // in pieces
}

// Reset empties the change.
func (c *Change) Reset() { c.rebuilds, c.pieces = c.rebuilds[:0], c.pieces[:0] }

// Rebuild starts the new route of a vehicle.
func (c *Change) Rebuild(vehicle int32, pieces ...Piece) {
	from := int32(len(c.pieces))
	c.pieces = append(c.pieces, pieces...)
	c.rebuilds = append(c.rebuilds, rebuild{vehicle, from, int32(len(c.pieces))})
}

// Extend adds a piece to the route that was started last.
func (c *Change) Extend(piece Piece) {
	c.pieces = append(c.pieces, piece)
	c.rebuilds[len(c.rebuilds)-1].to++
}

// Vehicles yields the vehicles whose routes change.
func (c *Change) Vehicles(yield func(int32) bool) {
	for _, r := range c.rebuilds {
		if !yield(r.vehicle) {
			return
		}
	}
}

// Price returns how much a change would add to the plan's cost.
func (p *Plan) Price(c *Change) float64 {
	var delta float64
	for _, r := range c.rebuilds {
		totals := p.totals(r.vehicle, c.pieces[r.from:r.to])
		delta += p.Model.Cost(r.vehicle, &totals, p.Routes[r.vehicle].Weights) - p.Routes[r.vehicle].Cost
	}
	return delta
}

// Below reports whether a change would add less than a threshold. It rejects most changes without walking their routes.
func (p *Plan) Below(c *Change, threshold float64) bool {
	if p.walks() {
		var least float64
		for _, r := range c.rebuilds {
			totals := p.sum(r.vehicle, c.pieces[r.from:r.to])
			least += p.Model.Cost(r.vehicle, &totals, p.Routes[r.vehicle].Weights) - p.Routes[r.vehicle].Cost
		}
		if least >= threshold {
			return false
		}
	}
	return p.Price(c) < threshold
}

// Refit gives each new route of a change to an idle vehicle, where the running sums say that this is cheaper.
func (p *Plan) Refit(c *Change) {
	for i := range c.rebuilds {
		r := c.rebuilds[i]
		cost := func(vehicle int32) float64 {
			totals := p.sum(vehicle, c.pieces[r.from:r.to])
			return p.Model.Cost(vehicle, &totals, p.Routes[vehicle].Weights)
		}
		best, least := r.vehicle, cost(r.vehicle)
		for _, idle := range p.Idle {
			if len(idle) <= i {
				continue
			}
			if other := cost(idle[i]); other < least {
				best, least = idle[i], other
			}
		}
		if best != r.vehicle {
			c.rebuilds[i].vehicle = best
			c.Rebuild(r.vehicle)
		}
	}
}

// Apply makes a change.
func (p *Plan) Apply(c *Change) {
	// Pieces point into the old routes, so all are read before any is replaced.
	c.stops, c.ends = c.stops[:0], c.ends[:0]
	for _, r := range c.rebuilds {
		c.stops = p.join(c.stops, r.vehicle, c.pieces[r.from:r.to])
		c.ends = append(c.ends, len(c.stops))
	}
	from := 0
	for i, r := range c.rebuilds {
		p.Set(r.vehicle, c.stops[from:c.ends[i]])
		from = c.ends[i]
	}
}
