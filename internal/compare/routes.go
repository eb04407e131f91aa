// Package compare tells how two plans differ: in their routes, and in what they were made from. It does no I/O.
package compare

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Diff is how the routes of one plan became those of another.
type Diff struct {
	// Pairs has every route of both plans, in the order of their Index.
	Pairs []Pair

	// Moves lists the stops that are on another route than before, or on a route in only one of the plans.
	Moves []Move
}

// A Pair is a route before and after.
type Pair struct {
	// Index picks the colour. It is that of the route before, if there was one.
	Index int

	// Before or After is nil for a route that only one plan has.
	Before, After *fleet.Route

	Change       Change
	Gained, Lost int // stops
}

// A Change says what happened to a route.
type Change string

// The kinds of Change.
const (
	Same      Change = "same"
	Reordered Change = "reordered" // the same stops in another order
	Reloaded  Change = "reloaded"  // the same stops in the same order, with other reloads
	Altered   Change = "altered"   // other stops
	Added     Change = "added"
	Dropped   Change = "dropped"
)

// A Move is a stop that changed route. From or To is nil if that plan does not serve it.
type Move struct {
	Stop     fleet.Stop
	From, To *Pair
}

// Routes matches the routes of two plans by the stops that they share. A search hands routes to vehicles of one
// kind in no particular order, so this tells what really changed.
func Routes(before, after []fleet.Route) Diff {
	return diff(before, after, matchByStops(before, after))
}

// Vehicles matches the routes of two plans by their vehicles' names, for when drivers already know their routes.
func Vehicles(before, after []fleet.Route) Diff {
	named := make(map[string]int, len(before))
	for i, route := range before {
		named[route.Vehicle.Name] = i
	}
	partners := make([]int, len(after))
	for j, route := range after {
		partners[j] = unmatched
		if i, ok := named[route.Vehicle.Name]; ok {
			partners[j] = i
		}
	}
	return diff(before, after, partners)
}

// diff builds the pairs from the index in before of each route's partner.
func diff(before, after []fleet.Route, partners []int) Diff {
	var d Diff
	used := make(map[int]bool)
	for i := range before {
		d.Pairs = append(d.Pairs, Pair{Index: before[i].Index, Before: &before[i]})
		used[before[i].Index] = true
	}
	for j, i := range partners {
		if i != unmatched {
			d.Pairs[i].After = &after[j]
			continue
		}
		pair := Pair{Index: after[j].Index, After: &after[j]}
		for free := 0; used[pair.Index]; free++ {
			pair.Index = free
		}
		used[pair.Index] = true
		d.Pairs = append(d.Pairs, pair)
	}
	slices.SortStableFunc(d.Pairs, func(a, b Pair) int { return cmp.Compare(a.Index, b.Index) })

	d.findMoves()
	for i := range d.Pairs {
		d.Pairs[i].Change = d.Pairs[i].change()
	}
	return d
}

func (d *Diff) findMoves() {
	is := make(map[string]*Pair)
	for i := range d.Pairs {
		for _, visit := range visits(d.Pairs[i].After) {
			is[visit.Stop.ID] = &d.Pairs[i]
		}
	}
	for i := range d.Pairs {
		from := &d.Pairs[i]
		for _, visit := range visits(from.Before) {
			if to := is[visit.Stop.ID]; to != from {
				d.move(Move{Stop: visit.Stop, From: from, To: to})
			}
			delete(is, visit.Stop.ID)
		}
	}
	for _, pair := range d.Pairs {
		for _, visit := range visits(pair.After) {
			if to := is[visit.Stop.ID]; to != nil {
				d.move(Move{Stop: visit.Stop, To: to})
			}
		}
	}
}

func (d *Diff) move(m Move) {
	d.Moves = append(d.Moves, m)
	if m.From != nil {
		m.From.Lost++
	}
	if m.To != nil {
		m.To.Gained++
	}
}

func (p Pair) change() Change {
	switch {
	case p.Before == nil:
		return Added
	case p.After == nil:
		return Dropped
	case p.Gained+p.Lost > 0:
		return Altered
	case !slices.EqualFunc(p.Before.Visits, p.After.Visits, func(a, b fleet.Visit) bool { return a.Stop.ID == b.Stop.ID }):
		return Reordered
	case !slices.EqualFunc(p.Before.Reloads, p.After.Reloads, func(a, b fleet.Reload) bool { return a.Before == b.Before }):
		return Reloaded
	default:
		return Same
	}
}

func visits(route *fleet.Route) []fleet.Visit {
	if route == nil {
		return nil
	}
	return route.Visits
}

// After returns the routes of the second plan, each with the Index of its pair, and their own numbers by that Index.
func (d Diff) After() (routes []fleet.Route, numbers map[int]int) {
	numbers = make(map[int]int)
	for _, pair := range d.Pairs {
		if pair.After != nil {
			route := *pair.After
			route.Index, numbers[pair.Index] = pair.Index, route.Index+1
			routes = append(routes, route)
		}
	}
	return routes, numbers
}

// Moved returns the IDs of the stops in Moves.
func (d Diff) Moved() map[string]bool {
	moved := make(map[string]bool, len(d.Moves))
	for _, move := range d.Moves {
		moved[move.Stop.ID] = true
	}
	return moved
}

// Count returns how many routes have one kind of change.
func (d Diff) Count(change Change) int {
	n := 0
	for _, pair := range d.Pairs {
		if pair.Change == change {
			n++
		}
	}
	return n
}
