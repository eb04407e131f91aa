package anneal

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// A richDraft keeps each route as a list of legs. A leg sums up the route before it and after it, so that
// a slot is priced in constant time. For that, each stop keeps the window and the breaks that it was last given.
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
	r.refresh(d.walker)
	d.link(r, 0)
}

func (d *richDraft) exchange(x, y int32, loose []int32) []int32 {
	a, b := d.touch(x), d.touch(y)
	d.scratch = append(append(d.scratch[:0], a.stops...), b.stops...)
	split := len(a.stops)
	return d.fill(b, d.scratch[:split], d.fill(a, d.scratch[split:], loose))
}

// fill replaces a route by the stops of another that its vehicle may serve, and appends the rest to loose.
func (d *richDraft) fill(r *itinerary, route, loose []int32) []int32 {
	route = slices.DeleteFunc(route, func(stop int32) bool {
		barred := stop != model.Reload && d.model.Barred(r.vehicle, stop)
		if barred {
			d.links[stop], loose = unlinked, append(loose, stop)
		}
		return barred
	})
	r.fill(d.model.Tidy(r.vehicle, route), d.walker)
	d.link(r, 0)
	return loose
}

func (d *richDraft) place(stop int32, most float64) (float64, bool) {
	in := d.cheapestSlot(stop, most)
	if in.vehicle == model.None {
		return in.cost, false
	}
	r := d.touch(in.vehicle)
	r.insert(stop, in.richSlot, d.walker)
	if r.rests && r.lacksBreak() {
		r.fill(r.stops, d.walker)
	}
	d.link(r, max(0, in.leg-1))
	d.placed = append(d.placed, stop)
	return in.cost, true
}

func (d *richDraft) estimate() float64 {
	var delta float64
	for _, vehicle := range d.touched {
		delta += d.model.Cost(vehicle, &d.routes[vehicle].Totals, d.weights(vehicle)) - d.plan.Routes[vehicle].Cost
	}
	return delta
}

func (d *richDraft) price() float64 {
	for _, vehicle := range d.touched {
		if r := d.routes[vehicle]; r.rests && slices.Equal(r.stops, d.plan.Routes[vehicle].Stops) {
			r.Totals = d.plan.Routes[vehicle].Totals
		} else if r.rests {
			r.Totals = d.walker.Walk(vehicle, r.stops)
		}
	}
	return d.estimate()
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
		if r.rests || r.Totals != d.plan.Routes[vehicle].Totals {
			d.mirror(vehicle) // other windows and breaks may suit the new route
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
