package routes

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A Piece is a run of stops in a present route. It may be empty.
type Piece struct {
	vehicle, from, to int32
	reversed          bool
}

// Cut returns the stops at positions from up to, and not including, to.
func Cut(vehicle int32, from, to int) Piece {
	return Piece{vehicle: vehicle, from: int32(from), to: int32(to)}
}

// Head returns the stops before a position.
func Head(vehicle int32, to int) Piece { return Cut(vehicle, 0, to) }

// Tail returns the stops from a position on.
func (p *Plan) Tail(vehicle int32, from int) Piece {
	return Cut(vehicle, from, len(p.Routes[vehicle].Stops))
}

// Whole returns all the stops of a route.
func (p *Plan) Whole(vehicle int32) Piece { return p.Tail(vehicle, 0) }

// Reversed returns the piece driven backward.
func (c Piece) Reversed() Piece {
	c.reversed = !c.reversed
	return c
}

// Reload returns the piece that is a reload and no stop.
func Reload() Piece { return Piece{vehicle: model.None} }

// walks reports whether totals takes more than the running sums.
func (p *Plan) walks() bool { return p.Model.Windows || p.Model.Tied }

// totals returns the sums of the route that a vehicle would have if it drove the pieces in order.
func (p *Plan) totals(vehicle int32, pieces []Piece) model.Totals {
	if p.walks() {
		p.scratch = p.join(p.scratch[:0], vehicle, pieces)
		return p.walker.Walk(vehicle, p.scratch)
	}
	return p.sum(vehicle, pieces)
}

// sum returns what the running sums tell of totals, in constant time for each piece. That leaves out windows and ties.
func (p *Plan) sum(vehicle int32, pieces []Piece) (t model.Totals) {
	m := p.Model
	at, clock := m.Vehicles[vehicle].From, int64(0)
	for _, piece := range pieces {
		if piece.from == piece.to {
			continue
		}
		r := &p.Routes[piece.vehicle]
		enter, leave := piece.from, piece.to-1
		first, last, stop := &r.sums[enter], &r.sums[leave], &m.Stops[r.Stops[enter]]
		t.Stops += piece.to - piece.from
		t.Load += last.load - first.load + stop.Load
		t.Allowance += last.allowance - first.allowance + stop.Allowance
		if piece.reversed {
			enter, leave = leave, enter
			t.Length += last.backward - first.backward
		} else {
			t.Length += last.forward - first.forward
		}
		t.Length += m.Distance(at, r.places[enter])
		if p.clocked {
			clock += m.Duration(at, r.places[enter])
			span, waiting := r.times(piece)
			t.Waiting += waiting + clock*int64(piece.to-piece.from)
			clock += span + m.Stops[r.Stops[leave]].Service
		}
		at = r.places[leave]
	}
	t.Length += m.Distance(at, m.Vehicles[vehicle].End)
	if m.Rich {
		t.Waiting, t.Out = 0, clock+m.Duration(at, m.Vehicles[vehicle].End)
		t.Overload = m.Units[0] * max(0, t.Load-m.DailyCapacity(int(vehicle)))
		t.Overrun = max(0, t.Distance()+t.Allowance-m.DailyRange(int(vehicle)))
		t.Warp = max(0, t.Out-m.VehicleRules[vehicle].Shift)
	}
	return t
}

// times returns how long after the first stop of a piece its last is reached, and the sum of that over all its stops.
func (r *Route) times(piece Piece) (span, waiting int64) {
	first, last := &r.clocks[piece.from], &r.clocks[piece.to-1]
	others := int64(piece.to - piece.from - 1)
	if piece.reversed {
		span = last.backward - first.backward
		return span, span + others*last.backward - (last.backwardSum - first.backwardSum)
	}
	return last.forward - first.forward, last.forwardSum - first.forwardSum - others*first.forward
}

// join appends the route that the pieces make for a vehicle.
func (p *Plan) join(stops []int32, vehicle int32, pieces []Piece) []int32 {
	first := len(stops)
	for _, piece := range pieces {
		if piece.vehicle == model.None {
			stops = append(stops, model.Reload)
			continue
		}
		start := len(stops)
		stops = append(stops, p.Routes[piece.vehicle].Stops[piece.from:piece.to]...)
		if piece.reversed {
			slices.Reverse(stops[start:])
		}
	}
	if p.Model.Reloads {
		stops = stops[:first+len(p.Model.Tidy(vehicle, stops[first:]))]
	}
	return stops
}
