package timetable

import (
	"cmp"
	"slices"
)

// crowd is the number of ways times steps above which pruning stops being exact. Only breaks after so many hours
// give that many. What is then given up is a break that is not due, taken early to shorten a wait later on.
const crowd = 10_000

// lastOpenings returns for each step the last time that it, a later step or a break could wait for.
func (d Day) lastOpenings() []int64 {
	opens := make([]int64, len(d.Steps))
	last := d.Break.Window.From
	for i, step := range slices.Backward(d.Steps) {
		if n := len(step.Windows); n > 0 {
			last = max(last, step.Windows[n-1].From)
		}
		opens[i] = last
	}
	return opens
}

// prune drops the ways that can lead to nothing better than another does. Nothing opens after the given time.
func (d Day) prune(ways []way, opens int64) []way {
	if d.Break.After == Never { // a way rests at most once, so they stay few
		return slices.DeleteFunc(ways, d.missed)
	}
	slices.SortStableFunc(ways, func(a, b way) int {
		return cmp.Or(cmp.Compare(a.now.offset, b.now.offset), cmp.Compare(b.since.offset, a.since.offset), cmp.Compare(a.now.floor, b.now.floor))
	})
	crowded := len(ways)*len(d.Steps) > crowd
	kept := ways[:0]
	for _, w := range ways {
		outdone := slices.ContainsFunc(kept, func(k way) bool {
			// Waiting is time out, so before a wait a driver who is later may be better off.
			return k.outdoes(&w) && (crowded || k.now == w.now || k.now.at(w.leave.From) >= opens)
		})
		if !outdone && !d.missed(w) {
			kept = append(kept, w)
		}
	}
	return kept
}

// missed reports that a way is out at the end of the break's window without a rest, whenever it leaves.
func (d Day) missed(w way) bool {
	closes := d.Break.Window.To
	return !w.rested && w.leave.To < closes && w.now.at(w.leave.From) > closes
}

// outdoes reports whether w works whenever other does, and is then no later. Nor has more time passed in it
// since a rest, or since a ride began.
func (w *way) outdoes(other *way) bool {
	if w.leave.From > other.leave.From || w.leave.To < other.leave.To || other.rested && !w.rested {
		return false
	}
	sameRides := w.setOff == other.setOff && w.boarded == other.boarded
	return w.leads(other, w.since, other.since) && (sameRides || w.leads(other, w.setOff, other.setOff) && w.leads(other, w.boarded, other.boarded))
}

// leads reports whether w is no later than other, and no longer after an earlier moment of its own, whenever other may leave.
func (w *way) leads(other *way, own, its moment) bool {
	// All four moments are straight between their bends, so they need comparing only there and at the ends.
	bend := func(m moment) int64 { return min(max(m.floor-m.offset, other.leave.From), other.leave.To) }
	for _, leave := range [...]int64{other.leave.From, other.leave.To, bend(w.now), bend(own), bend(other.now), bend(its)} {
		now, otherNow := w.now.at(leave), other.now.at(leave)
		if now > otherNow || now-own.at(leave) > otherNow-its.at(leave) {
			return false
		}
	}
	return true
}
