package fleet

import (
	"fmt"
	"slices"
)

// Stops returns the visits that the day's orders call for, in the order of the orders.
//
// The orders of one customer share a stop if their windows have a moment in common: loads add up, notes are
// joined, and the longest service time holds. An order that fits none of its customer's stops makes another.
// The day's Known stops keep their orders and their IDs.
func (d Day) Stops() []Stop {
	stops, _ := d.stopsOfOrders()
	return stops
}

// stopsOfOrders is Stops, and also gives for each order the index of the stop that it is part of.
func (d Day) stopsOfOrders() (stops []Stop, stopOf []int) {
	groups := d.orderGroups()
	stops, stopOf = make([]Stop, len(groups)), make([]int, len(d.Orders))
	for i, group := range groups {
		customer := &d.Orders[group.orders[0]].Customer
		stops[i] = Stop{ID: group.id, CustomerID: customer.ID, Place: customer.Place, Delivery: group.Delivery}
		for _, order := range group.orders {
			stopOf[order] = i
		}
	}
	return stops, stopOf
}

// OrdersOf returns the orders that make up the day's stop of an ID.
func (d Day) OrdersOf(stopID string) (orders []Order) {
	stops, stopOf := d.stopsOfOrders()
	for i, order := range d.Orders {
		if stops[stopOf[i]].ID == stopID {
			orders = append(orders, order)
		}
	}
	return orders
}

// An orderGroup is a stop in the making.
type orderGroup struct {
	id     string
	sealed bool
	orders []int // positions in Day.Orders, rising
	Delivery
}

func (d Day) orderGroups() []orderGroup {
	ordersOf, taken := make(map[string][]int, len(d.Orders)), make(map[string]bool, len(d.Orders))
	for i := range d.Orders {
		ref := d.Orders[i].Customer.Ref
		ordersOf[ref], taken[ref] = append(ordersOf[ref], i), true
	}
	knownOf, reserved := make(map[int64][]KnownStop, len(d.Known)), make(map[string]bool, len(d.Known))
	for _, stop := range d.Known {
		knownOf[stop.CustomerID], taken[stop.ID], reserved[stop.ID] = append(knownOf[stop.CustomerID], stop), true, true
	}

	groups := make([]orderGroup, 0, len(ordersOf))
	for i := range d.Orders {
		customer := &d.Orders[i].Customer
		orders, known := ordersOf[customer.Ref], knownOf[customer.ID]
		if orders[0] != i {
			continue
		}
		delete(knownOf, customer.ID) // the orders of a past day may have one customer under two refs
		own := d.gather(d.claimOrders(known, orders))
		for j := range own {
			if own[j].id == "" {
				own[j].id = unusedID(known, own, own[j].Delivery)
			}
			if own[j].id == "" && !reserved[customer.Ref] {
				own[j].id, reserved[customer.Ref] = customer.Ref, true
			} else if own[j].id == "" {
				own[j].id = furtherVisitID(customer.Ref, taken)
			}
		}
		groups = append(groups, own...)
	}
	slices.SortFunc(groups, func(a, b orderGroup) int { return a.orders[0] - b.orders[0] })
	return groups
}

// gather adds orders to the first of a customer's groups that they fit, or to new ones.
func (d Day) gather(groups []orderGroup, orders []int) []orderGroup {
	for _, i := range orders {
		order := d.Orders[i].Delivery
		at := slices.IndexFunc(groups, func(g orderGroup) bool { return !g.sealed && g.meets(order) })
		if at < 0 {
			groups = append(groups, orderGroup{orders: []int{i}, Delivery: order})
			continue
		}
		group := &groups[at]
		if group.orders = append(group.orders, i); slices.IsSorted(group.orders) {
			group.absorb(order)
		} else {
			slices.Sort(group.orders)
			group.Delivery = d.merged(group.orders)
		}
	}
	return groups
}

// merged adds up some of the day's orders.
func (d Day) merged(orders []int) Delivery {
	sum := d.Orders[orders[0]].Delivery
	for _, i := range orders[1:] {
		sum.absorb(d.Orders[i].Delivery)
	}
	return sum
}

// unusedID returns the ID of a known stop whose orders have changed, if possible one at the same time of day.
func unusedID(known []KnownStop, groups []orderGroup, delivery Delivery) (id string) {
	for _, stop := range known {
		switch {
		case stop.Sealed, slices.ContainsFunc(groups, func(g orderGroup) bool { return g.id == stop.ID }):
		case stop.meets(delivery):
			return stop.ID
		case id == "":
			id = stop.ID
		}
	}
	return id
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
