package routes

// A Change gives some vehicles new routes, made of pieces of the present ones. Every move is a Change.
// Reuse one, so that the inner loops do not allocate.
type Change struct {
	rebuilds []rebuild
	pieces   []Piece
	stops    []int32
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
		delta += p.Model.Cost(r.vehicle, &totals, &p.weights) - p.Routes[r.vehicle].Cost
	}
	return delta
}

// Apply makes a change.
func (p *Plan) Apply(c *Change) {
	// Pieces point into the old routes, so all are read before any is replaced.
	c.stops = p.join(c.stops[:0], c.pieces)
	stops := c.stops
	for _, r := range c.rebuilds {
		var count int32
		for _, piece := range c.pieces[r.from:r.to] {
			count += piece.to - piece.from
		}
		p.Set(r.vehicle, stops[:count])
		stops = stops[count:]
	}
}
