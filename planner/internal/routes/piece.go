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

// totals returns the sums of the route that a vehicle would have if it drove the pieces in order.
// That takes constant time for each piece, except with time windows or tied stops.
func (p *Plan) totals(vehicle int32, pieces []Piece) model.Totals {
	m := p.Model
	if m.Windows || m.Tied {
		p.scratch = p.join(p.scratch[:0], pieces)
		return m.Walk(vehicle, p.scratch)
	}
	var t model.Totals
	at, clock := int32(model.Depot), int64(0)
	for _, piece := range pieces {
		if piece.from == piece.to {
			continue
		}
		r := &p.Routes[piece.vehicle]
		enter, leave := r.Stops[piece.from], r.Stops[piece.to-1]
		first, last := &r.sums[piece.from], &r.sums[piece.to-1]
		t.Stops += piece.to - piece.from
		t.Load += last.load - first.load + m.Stops[enter].Load
		t.Allowance += last.allowance - first.allowance + m.Stops[enter].Allowance
		if piece.reversed {
			enter, leave = leave, enter
			t.Length += last.backward - first.backward
		} else {
			t.Length += last.forward - first.forward
		}
		t.Length += m.Distance(at, enter)
		if m.Objective == model.MinWaiting {
			clock += m.Duration(at, enter)
			span, waiting := r.times(piece)
			t.Waiting += waiting + clock*int64(piece.to-piece.from)
			clock += span + m.Stops[leave].Service
		}
		at = leave
	}
	t.Length += m.Distance(at, m.Vehicles[vehicle].End)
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

// join appends the stops of the pieces.
func (p *Plan) join(stops []int32, pieces []Piece) []int32 {
	for _, piece := range pieces {
		start := len(stops)
		stops = append(stops, p.Routes[piece.vehicle].Stops[piece.from:piece.to]...)
		if piece.reversed {
			slices.Reverse(stops[start:])
		}
	}
	return stops
}
