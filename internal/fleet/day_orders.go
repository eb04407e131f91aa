package fleet

import "time"

// A DayOrder is an order, and what a plan of its day does with it.
type DayOrder struct {
	Order
	StopID string // of the stop that it is part of

	// Vehicle is empty unless the plan serves that stop.
	Vehicle  string
	Route    int       // the Index of its Route
	Sequence int       // from 1
	Begin    time.Time // zero for a plan without times

	// LeftOut reports that the plan knows of the stop and does not serve it, and Changed that it knows it as it was earlier.
	LeftOut, Changed bool
}

// OrdersIn returns the day's orders with their places in a finished plan, which may be nil.
func (d Day) OrdersIn(plan *Plan) []DayOrder {
	stops, stopOf := d.stopsOfOrders()
	var planned map[string]DayOrder
	if plan != nil {
		planned = plan.placesOf(stops)
	}
	orders := make([]DayOrder, len(d.Orders))
	for i, order := range d.Orders {
		id := stops[stopOf[i]].ID
		orders[i] = planned[id]
		orders[i].Order, orders[i].StopID = order, id
	}
	return orders
}

// placesOf returns what the plan does with each of a day's present stops, by ID.
func (p Plan) placesOf(stops []Stop) map[string]DayOrder {
	places := make(map[string]DayOrder, len(stops))
	for _, route := range p.Result.Routes {
		for i, visit := range route.Visits {
			places[visit.Stop.ID] = DayOrder{Vehicle: route.Vehicle.Name, Route: route.Index, Sequence: i + 1, Begin: visit.Begin}
		}
	}
	for _, left := range p.Result.Unserved {
		places[left.Stop.ID] = DayOrder{LeftOut: true}
	}
	now := p.Input
	now.Stops = stops
	changes := p.Input.ChangesTo(now)
	for _, stop := range changes.LeftOut {
		places[stop.ID] = DayOrder{LeftOut: true}
	}
	for _, stop := range changes.Changed {
		place := places[stop.ID]
		place.Changed = true
		places[stop.ID] = place
	}
	return places
}
