package fleet

import (
	"slices"
	"strings"
)

// A KnownStop is a stop that a plan of the day has had. It keeps its ID when the day's orders are imported again.
// Orders have no IDs that outlast an import, so it finds its own among its customer's by what they deliver.
type KnownStop struct {
	Stop

	// Sealed stops take no further order, and no other stop takes their ID.
	Sealed bool

	// Outcome is the one that stands, if any, and Orders how many the stop had when it got that.
	Outcome Outcome
	Orders  int
}

// Seal keeps further orders out of stops of a plan, as when their goods have left the depot.
// A stop that is sealed already stays as it is.
func (d *Day) Seal(stops ...Stop) {
	known := slices.Clone(d.Known)
	at := make(map[string]int, len(known))
	for i, stop := range known {
		at[stop.ID] = i
	}
	for _, stop := range stops {
		if i, ok := at[stop.ID]; !ok {
			known = append(known, KnownStop{Stop: stop, Sealed: true})
		} else if !known[i].Sealed {
			known[i] = KnownStop{Stop: stop, Sealed: true}
		}
	}
	d.Known = known
}

// claimOrders gives the known stops of one customer their orders, and returns those that are left.
// Every stop has had its chance of an exact match before any takes a doubtful one.
func (d Day) claimOrders(known []KnownStop, free []int) (groups []orderGroup, left []int) {
	claimed := make([]bool, len(known))
	for _, find := range []func(KnownStop, []int) []int{d.sameOrders, d.likeOrders, d.correctedOrders} {
		for i, stop := range known {
			if claimed[i] {
				continue
			}
			if own := find(stop, free); len(own) > 0 {
				claimed[i], groups = true, append(groups, orderGroup{stop.ID, stop.Sealed, own, d.merged(own)})
				free = slices.DeleteFunc(slices.Clone(free), func(order int) bool { return slices.Contains(own, order) })
			}
		}
	}
	return groups, free
}

// sameOrders finds the orders that make up a stop exactly.
func (d Day) sameOrders(stop KnownStop, free []int) []int {
	return d.subset(stop, free, func(sum Delivery) bool {
		sum.Rules.Usual = stop.Rules.Usual // a plan has the name that it found for it
		return sum == stop.Delivery
	})
}

// likeOrders finds orders that bring a stop's goods in its windows, whatever their notes say and whichever comes first.
func (d Day) likeOrders(stop KnownStop, free []int) []int {
	return d.subset(stop, free, func(sum Delivery) bool {
		return sum.Loads() == stop.Loads() && sum.Rules.Pickup == stop.Rules.Pickup &&
			slices.Equal(sum.Windows(), stop.Windows()) && slices.Equal(sum.numbers(), stop.numbers())
	})
}

// correctedOrders finds the orders of a sealed stop that were edited since. Another order number is another order,
// and so is another time of day than that of a delivery which was made.
func (d Day) correctedOrders(stop KnownStop, free []int) []int {
	if !stop.Sealed || stop.Outcome == VisitMoved {
		return nil
	}
	var numbered, possible []int
	for _, i := range free {
		switch order := d.Orders[i]; {
		case stop.hasNumberOf(order.Delivery):
			numbered = append(numbered, i)
		case (order.Number == "" || stop.Number == "") && (stop.Outcome != VisitDone || stop.meets(order.Delivery)):
			possible = append(possible, i)
		}
	}
	if len(numbered) > 0 {
		return numbered
	}
	distance := func(i int) Load { return max(d.Orders[i].Load-stop.Load, stop.Load-d.Orders[i].Load) }
	slices.SortStableFunc(possible, func(a, b int) int { return int(distance(a) - distance(b)) })
	possible = possible[:min(len(possible), max(1, stop.Orders))]
	slices.Sort(possible)
	return possible
}

// subset returns orders whose sum fits, as many as the stop may have had, or nil. It gives up after a fixed
// number of steps, which a customer with a dozen orders never reaches.
func (d Day) subset(stop KnownStop, free []int, fits func(sum Delivery) bool) []int {
	free = slices.DeleteFunc(slices.Clone(free), func(i int) bool {
		order := d.Orders[i].Delivery
		return !stop.meets(order) || order.Number != "" && !stop.hasNumberOf(order)
	})
	var total Load
	for _, i := range free {
		total += d.Orders[i].Load
	}
	steps := 1 << 14
	var search func(chosen, rest []int, missing, onOffer Load) []int
	search = func(chosen, rest []int, missing, onOffer Load) []int {
		switch steps--; {
		case steps < 0, missing < 0, missing > onOffer:
			return nil
		case len(rest) == 0, stop.Orders > 0 && len(chosen) == stop.Orders:
			if len(chosen) > 0 && fits(d.merged(chosen)) {
				return chosen
			}
			return nil
		}
		load := d.Orders[rest[0]].Load
		if with := search(append(slices.Clip(chosen), rest[0]), rest[1:], missing-load, onOffer-load); with != nil {
			return with
		}
		return search(chosen, rest[1:], missing, onOffer-load)
	}
	return search(nil, free, stop.Load, total)
}

// numbers returns the order numbers of a stop in alphabetical order.
func (d Delivery) numbers() []string {
	if d.Number == "" {
		return nil
	}
	return slices.Sorted(strings.SplitSeq(d.Number, ", "))
}

func (d Delivery) hasNumberOf(order Delivery) bool {
	return order.Number != "" && strings.Contains(", "+d.Number+", ", ", "+order.Number+", ")
}
