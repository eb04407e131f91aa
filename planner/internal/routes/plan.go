// Package routes holds the plan that a search works on, and prices and applies changes to it.
package routes

import "github.com/fleetplan/fleetplan/planner/internal/model"

// A Plan is a route for each vehicle. It may hold only some of the vehicles and stops, so that
// threads can each work on a part.
type Plan struct {
	Model  *model.Model
	Routes []Route // by vehicle

	// RouteOf is each stop's vehicle, or model.None. PositionOf is its index in that route.
	RouteOf, PositionOf []int32

	// Used lists the vehicles that have stops, and Idle the others, by class.
	Used []int32
	Idle [][]int32

	// Excess is the sum over all routes.
	Excess model.Excess

	weights  model.Weights
	slot     []int32 // each vehicle's index in Used or Idle, or model.None if the plan does not hold it
	served   int
	moved    int
	distance int64
	waiting  int64
	scratch  []int32
	walker   *model.Walker
	clocked  bool // routes keep running sums of time
}

// New returns a plan without vehicles. Call Load to fill it.
func New(m *model.Model, w model.Weights) *Plan {
	return &Plan{
		Model:      m,
		Routes:     make([]Route, len(m.Vehicles)),
		RouteOf:    make([]int32, len(m.Stops)),
		PositionOf: make([]int32, len(m.Stops)),
		Idle:       make([][]int32, m.Classes),
		weights:    w,
		walker:     model.NewWalker(m),
		clocked:    m.Rich || m.Objective == model.MinWaiting,
		slot:       make([]int32, len(m.Vehicles)),
	}
}

// Load replaces the plan by routes, of which there is one for each vehicle.
func (p *Plan) Load(routes [][]int32) {
	p.clear()
	for vehicle, stops := range routes {
		p.add(int32(vehicle), stops)
	}
}

// LoadPart replaces the plan by the routes of some vehicles only.
func (p *Plan) LoadPart(routes [][]int32, vehicles []int32) {
	p.clear()
	for _, vehicle := range vehicles {
		p.add(vehicle, routes[vehicle])
	}
}

func (p *Plan) clear() {
	for i := range p.Routes {
		r := &p.Routes[i]
		r.Stops, r.Totals, r.Cost = r.Stops[:0], model.Totals{}, 0
		r.Stress, r.Weights, p.slot[i] = 1, &p.weights, model.None
	}
	for stop := range p.RouteOf {
		p.RouteOf[stop] = model.None
	}
	for class := range p.Idle {
		p.Idle[class] = p.Idle[class][:0]
	}
	p.Used, p.Excess = p.Used[:0], model.Excess{}
	p.served, p.moved, p.distance, p.waiting = 0, 0, 0, 0
}

func (p *Plan) add(vehicle int32, stops []int32) {
	p.enlist(vehicle)
	p.count(vehicle, 1)
	p.Set(vehicle, stops)
}

// Set gives a vehicle new stops. A stop that it loses keeps its RouteOf until another vehicle gets it.
func (p *Plan) Set(vehicle int32, stops []int32) {
	r := &p.Routes[vehicle]
	relist := (len(r.Stops) == 0) != (len(stops) == 0)
	if relist {
		p.delist(vehicle)
	}
	p.count(vehicle, -1)

	r.Stops = append(r.Stops[:0], stops...)
	for i, stop := range r.Stops {
		p.RouteOf[stop], p.PositionOf[stop] = vehicle, int32(i)
	}
	if len(stops) == 0 && !p.Model.IsUnderway(vehicle) {
		r.Stress, r.Weights = 1, &p.weights
	}
	r.sum(p.Model, vehicle, p.clocked)
	r.Totals = p.totals(vehicle, []Piece{p.Whole(vehicle)})
	r.Cost = p.Model.Cost(vehicle, &r.Totals, r.Weights)

	p.count(vehicle, 1)
	if relist {
		p.enlist(vehicle)
	}
}

// count adds a route to the plan's sums, or takes it out.
func (p *Plan) count(vehicle int32, times int64) {
	t := &p.Routes[vehicle].Totals
	p.Excess.Add(p.Model.Excess(vehicle, t), times)
	p.served += int(times) * t.Served()
	p.moved += int(times) * int(t.Moved)
	p.distance += times * p.Model.Ranked(t)
	p.waiting += times * t.Waiting
}

// Holds reports whether a vehicle is in the part that was loaded.
func (p *Plan) Holds(vehicle int32) bool { return p.slot[vehicle] != model.None }

// driving yields the vehicles that have a route: those with stops, and those under way.
func (p *Plan) driving(yield func(int32) bool) {
	for _, vehicle := range p.Used {
		if !yield(vehicle) {
			return
		}
	}
	for _, vehicle := range p.Model.Underway {
		if len(p.Routes[vehicle].Stops) == 0 && p.Holds(vehicle) && !yield(vehicle) {
			return
		}
	}
}

func (p *Plan) list(vehicle int32) *[]int32 {
	if len(p.Routes[vehicle].Stops) > 0 {
		return &p.Used
	}
	return &p.Idle[p.Model.Vehicles[vehicle].Class]
}

func (p *Plan) enlist(vehicle int32) {
	list := p.list(vehicle)
	p.slot[vehicle] = int32(len(*list))
	*list = append(*list, vehicle)
}

func (p *Plan) delist(vehicle int32) {
	list := p.list(vehicle)
	last := (*list)[len(*list)-1]
	(*list)[p.slot[vehicle]], p.slot[last] = last, p.slot[vehicle]
	*list = (*list)[:len(*list)-1]
}

// Weights returns what the plan's costs are counted with. Change them only through Reweigh.
func (p *Plan) Weights() *model.Weights { return &p.weights }

// Reweigh prices every route again.
func (p *Plan) Reweigh(w model.Weights) {
	p.weights = w
	for vehicle := range p.driving {
		r := &p.Routes[vehicle]
		if r.Weights = &p.weights; r.Stress > 1 {
			r.stressed, r.Weights = w, &r.stressed
			r.stressed.Distance, r.stressed.Load, r.stressed.Time = w.Distance*r.Stress, w.Load*r.Stress, w.Time*r.Stress
		}
		r.Cost = p.Model.Cost(vehicle, &r.Totals, r.Weights)
	}
}

// Cost returns the penalised cost of all routes.
func (p *Plan) Cost() float64 {
	var cost float64
	for i := range p.Routes {
		cost += p.Routes[i].Cost
	}
	return cost
}

// Score ranks the plan. It takes constant time under MinDistance and MinWaiting.
func (p *Plan) Score() model.Score {
	m := p.Model
	score := model.Score{Violation: m.Scale.Violation(p.Excess), Unserved: m.AllUnserved() - p.served, Moved: p.moved, Distance: p.distance}
	switch m.Objective {
	case model.MinDistance:
		score.Objective = float64(p.distance)
	case model.MinWaiting:
		score.Objective = float64(p.waiting)
	default:
		for vehicle := range p.driving {
			score.Objective = m.Extend(score.Objective, vehicle, &p.Routes[vehicle].Totals)
		}
	}
	return score
}

// Solution returns a copy of the plan.
func (p *Plan) Solution() model.Solution {
	routes := make([][]int32, len(p.Routes))
	for _, vehicle := range p.Used {
		routes[vehicle] = append([]int32(nil), p.Routes[vehicle].Stops...)
	}
	return model.Solution{Routes: routes, Score: p.Score()}
}

// At returns the place at a position of a route. Before the first stop is the depot, and after the last the route's end.
// In a Rich model, model.Depot stands for the vehicle's start and for a reload alike.
func (p *Plan) At(vehicle int32, position int) int32 {
	stops := p.Routes[vehicle].Stops
	switch {
	case uint(position) < uint(len(stops)):
		return stops[position]
	case position < 0:
		return model.Depot
	default:
		return p.Model.Vehicles[vehicle].End
	}
}
