package routes

import (
	"math"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// Shed leaves optional stops out until no route that has one breaks a limit. From each such route it takes,
// one at a time, the stop without which the route costs least.
func (p *Plan) Shed() {
	var change Change
	without := func(vehicle int32, position int) *Change {
		change.Reset()
		change.Rebuild(vehicle, Head(vehicle, position), p.Tail(vehicle, position+1))
		return &change
	}
	for i := range p.Routes {
		vehicle, r := int32(i), &p.Routes[i]
		for p.Model.Excess(vehicle, &r.Totals) != (model.Excess{}) {
			worst, least := model.None, math.Inf(1)
			// Only the end of a very long route is looked at, which keeps the whole repair quick.
			for position := max(0, len(r.Stops)-20_000/max(1, len(r.Stops))-1); position < len(r.Stops); position++ {
				if p.Model.Stops[r.Stops[position]].Optional {
					if delta := p.Price(without(vehicle, position)); delta < least {
						worst, least = position, delta
					}
				}
			}
			if worst == model.None {
				break
			}
			p.RouteOf[r.Stops[worst]] = model.None
			p.Apply(without(vehicle, worst))
		}
	}
}
