package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A richDraft keeps each route as a list of legs. A leg sums up the route before it and after it, so that
// a slot is priced in constant time. For that, each stop keeps the window that it was last given.
type richDraft struct {
	workbench
	walker *model.Walker

	routes  []*itinerary // by vehicle
	saved   []*itinerary // for a touched vehicle, its route as the plan has it
	marked  []bool       // the touched vehicles
	placed  []int32      // stops, since the draft began
	scratch []int32

	insertion richInsertion
	window    [1]model.Window // of the stop that is being inserted, if it has only one
}

func newRichDraft(w workbench) *richDraft {
	m := w.model
	d := &richDraft{workbench: w, walker: model.NewWalker(m), marked: make([]bool, len(m.Vehicles))}
	for vehicle := range int32(len(m.Vehicles)) {
		d.routes, d.saved = append(d.routes, newItinerary(m, vehicle)), append(d.saved, newItinerary(m, vehicle))
	}
	return d
}

func (d *richDraft) mirrorAll() {
	for place := range d.links {
		d.links[place] = unlinked
	}
	for vehicle := range d.routes {
		d.mirror(int32(vehicle))
	}
}

func (d *richDraft) mirror(vehicle int32) {
	r := d.routes[vehicle]
	r.fill(d.plan.Routes[vehicle].Stops, d.walker)
	d.link(r, 0)
}

// link records where the stops of a route are, from a position on.
func (d *richDraft) link(r *itinerary, from int) {
	for i := from; i < len(r.stops); i++ {
		if stop := r.stops[i]; stop != model.Reload {
			in, out := &r.legs[i], &r.legs[i+1]
			d.links[stop] = link{in.from, out.to, r.vehicle, int32(i), in.length, out.length}
		}
	}
}

func (d *richDraft) touch(vehicle int32) *itinerary {
	if !d.marked[vehicle] {
		d.marked[vehicle], d.touched = true, append(d.touched, vehicle)
		d.saved[vehicle].copyFrom(d.routes[vehicle])
	}
	return d.routes[vehicle]
}

func (d *richDraft) remove(vehicle int32, c cutting) {
	r := d.touch(vehicle)
	for _, part := range [...][2]int{{c.resume, c.end}, {c.first, c.gap}} {
		for _, stop := range r.stops[part[0]:part[1]] {
			d.links[stop] = unlinked
		}
		r.remove(part[0], part[1])
	}
	r.tidy()
	r.refresh(0, len(r.legs), d.walker)
	d.link(r, 0)
}

func (d *richDraft) exchange(x, y int32) {
	a, b := d.touch(x), d.touch(y)
	d.scratch = append(append(d.scratch[:0], a.stops...), b.stops...)
	split := len(a.stops)
	a.fill(d.model.Tidy(x, d.scratch[split:]), d.walker)
	b.fill(d.model.Tidy(y, d.scratch[:split]), d.walker)
	d.link(a, 0)
	d.link(b, 0)
}

func (d *richDraft) place(stop int32) (float64, bool) {
	in := d.cheapestSlot(stop)
	if in.vehicle == model.None {
		return in.cost, false
	}
	r := d.touch(in.vehicle)
	r.insert(stop, in.richSlot, d.walker)
	d.link(r, max(0, in.leg-1))
	d.placed = append(d.placed, stop)
	return in.cost, true
}

func (d *richDraft) price() float64 {
	var delta float64
	for _, vehicle := range d.touched {
		delta += d.model.Cost(vehicle, &d.routes[vehicle].Totals, d.plan.Weights()) - d.plan.Routes[vehicle].Cost
	}
	return delta
}

func (d *richDraft) settle([]int32) bool {
	for _, vehicle := range d.touched {
		if !slices.Equal(d.routes[vehicle].stops, d.plan.Routes[vehicle].Stops) {
			return false
		}
	}
	d.discard()
	return true
}

func (d *richDraft) commit() {
	for _, vehicle := range d.touched {
		r := d.routes[vehicle]
		if route := &d.plan.Routes[vehicle]; !slices.Equal(r.stops, route.Stops) {
			d.plan.Set(vehicle, r.stops)
		}
		if r.Totals != d.plan.Routes[vehicle].Totals {
			d.mirror(vehicle) // other windows suit the new route better
		}
	}
	d.close()
}

func (d *richDraft) discard() {
	for _, stop := range d.placed {
		d.links[stop] = unlinked
	}
	for _, vehicle := range d.touched {
		d.routes[vehicle], d.saved[vehicle] = d.saved[vehicle], d.routes[vehicle]
		d.link(d.routes[vehicle], 0)
	}
	d.close()
}

func (d *richDraft) close() {
	for _, vehicle := range d.touched {
		d.marked[vehicle] = false
	}
	d.touched, d.placed = d.touched[:0], d.placed[:0]
}
