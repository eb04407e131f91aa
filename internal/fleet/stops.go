package fleet

import (
	"fmt"
	"slices"
)

// Stops returns the visits that the day's orders call for, in the order of the orders.
//
// The orders of one customer share a stop if their windows have a moment in common: loads add up, notes are
// joined, and the longest service time holds. An order that fits none of its customer's stops makes another.
func (d Day) Stops() []Stop {
	stops, _ := d.StopsOfOrders()
	return stops
}

// StopsOfOrders is Stops, and also gives for each order the index of the stop that it is part of.
func (d Day) StopsOfOrders() (stops []Stop, stopOf []int) {
	taken := make(map[string]bool, len(d.Orders))
	for _, order := range d.Orders {
		taken[order.Customer.Ref] = true
	}

	stops, stopOf = make([]Stop, 0, len(d.Orders)), make([]int, 0, len(d.Orders))
	stopsOf := make(map[string][]int, len(d.Orders))
	for _, order := range d.Orders {
		customer := order.Customer
		own := stopsOf[customer.Ref]
		if i := slices.IndexFunc(own, func(i int) bool { return stops[i].meets(order.Delivery) }); i >= 0 {
			stops[own[i]].absorb(order.Delivery)
			stopOf = append(stopOf, own[i])
			continue
		}
		id := customer.Ref
		if len(own) > 0 {
			id = furtherVisitID(customer.Ref, taken)
		}
		stopsOf[customer.Ref], stopOf = append(own, len(stops)), append(stopOf, len(stops))
		stops = append(stops, Stop{ID: id, CustomerID: customer.ID, Place: customer.Place, Delivery: order.Delivery})
	}
	return stops, stopOf
}

// furtherVisitID takes the first free ID for another visit. A customer's own ref may look like one.
func furtherVisitID(ref string, taken map[string]bool) string {
	for n := 2; ; n++ {
		if id := fmt.Sprintf("%s#%d", ref, n); !taken[id] {
			taken[id] = true
			return id
		}
	}
}

// shared returns the part of the day that lies in both windows. It ends before it starts if they do not meet.
func (w Window) shared(other Window) Window {
	to := min(w.To, other.To)
	if to == 0 {
		to = max(w.To, other.To)
	}
	return Window{From: max(w.From, other.From), To: to}
}

func (w Window) possible() bool { return w.To == 0 || w.From <= w.To }
