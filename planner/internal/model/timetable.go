package model

import "slices"

// beam is the most timetables that a Walker follows, unless it is Thorough.
const beam = 6

// A timetable is one choice of windows and breaks for the first part of a route, for every time of departure at once.
type timetable struct {
	Span

	rested          mark // when work last resumed
	setOff, boarded mark // when the latest rides from and to the depot began

	owing  bool  // the break of the window is still to be taken
	choice int32 // the last, or None
}

// A choice is one more thing that a timetable does at a position of the route.
type choice struct {
	position, before int32
	Call
}

// A Call says how the entry at one position of a route is timed.
type Call struct {
	Window                int32 // the index among a stop's several
	RestBefore, RestAfter bool
}

// Calls returns the timetable of the route that was walked last, which has a length. It is valid until the next call.
func (w *Walker) Calls(length int) []Call {
	w.calls = slices.Grow(w.calls[:0], length)[:length]
	clear(w.calls)
	for i := w.chosen; i != None; i = w.choices[i].before {
		c := &w.choices[i]
		if int(c.position) < length {
			call := &w.calls[c.position]
			call.Window += c.Window
			call.RestBefore, call.RestAfter = call.RestBefore || c.RestBefore, call.RestAfter || c.RestAfter
		}
	}
	return w.calls
}

func (w *Walker) choose(t *timetable, position int, call Call) {
	w.choices = append(w.choices, choice{int32(position), t.choice, call})
	t.choice = int32(len(w.choices) - 1)
}

// bestTimetable returns the span of a whole route with the least warp, and then the least time out.
func (w *Walker) bestTimetable(vehicle int32, route []int32) Span {
	m, v := w.model, &w.model.Vehicles[vehicle]
	w.rules = &m.VehicleRules[vehicle]
	rests, rides := w.rules.Break.Length > 0, w.rules.MaxRide > 0
	w.depart(m.Departure(vehicle, m.Ready(route)))
	at := v.From
	for i, entry := range route {
		place := m.PlaceOf(vehicle, entry)
		drive := m.Duration(at, place)
		if rides && entry == Reload {
			w.endTrip(drive)
			drive = 0
		}
		if at = place; rests {
			w.advance(drive, Span{Latest: Unlimited})
			w.offerBreak(i, Call{RestBefore: true})
			drive = 0
		}
		switch s := &m.Stops[entry]; {
		case entry == Reload:
			w.advance(drive, w.rules.Reloading(m.Ready(route[i+1:])))
		case m.Choices && m.StopRules[entry].Windows != nil:
			w.chooseWindow(drive, i, entry)
		default:
			w.advance(drive, Visit(s.Window(), s.Service))
		}
		if rides && entry != Reload {
			w.changeRiders(entry)
		}
		if rests {
			w.offerBreak(i, Call{RestAfter: true})
			rests = w.mayRest()
		}
		if rides && entry == Reload {
			w.beginTrip()
		}
	}
	return w.arrive(m.Duration(at, v.End), v.Arrival())
}

func (w *Walker) depart(departure Span) {
	rules := w.rules
	first := timetable{Span: departure, rested: mark{end: departure.End}, choice: None}
	closes := rules.Break.Window.Latest
	first.owing = rules.Break.Length > 0 && closes < Unlimited && departure.End-departure.Busy < closes
	if rules.Underway {
		resumed := max(rules.Left, rules.Rested)
		first.rested = mark{resumed - rules.Left, resumed}
		first.owing = first.owing && rules.Rested == 0
	}
	if w.collecting = false; rules.MaxRide > 0 {
		w.beginRides(&first)
	}
	w.open, w.choices = append(w.open[:0], first), w.choices[:0]
	if first.owing && first.leaveFrom(closes) {
		first.owing = false
		w.open = append(w.open, first)
	}
	if rules.Underway && rules.Break.Length > 0 {
		w.offerBreak(0, Call{RestBefore: true})
	}
}

func (w *Walker) arrive(drive int64, arrival Span) Span {
	var best Span
	leastWarp, leastOut := int64(Unlimited), int64(Unlimited)
	for _, t := range w.open {
		end := arrival
		if t.owing {
			end.Latest = min(end.Latest, w.rules.Break.Window.Latest)
		}
		t.Span = t.Then(drive, end)
		if w.checkRest(&t); w.collecting {
			t.limit(&t.boarded, 0, w.rules.MaxRide)
		}
		if warp, out := w.rules.Times(t.Span); warp < leastWarp || warp == leastWarp && out < leastOut {
			best, leastWarp, leastOut, w.chosen = t.Span, warp, out, t.choice
		}
	}
	return best
}

// leaveFrom rules out departures before a time. It reports false, and changes nothing, if no other is left.
func (t *timetable) leaveFrom(departure int64) bool {
	if departure > t.Latest {
		return false
	}
	t.End = max(t.End, departure+t.Busy)
	for _, m := range [...]*mark{&t.rested, &t.setOff, &t.boarded} {
		m.end = max(m.end, departure+m.busy)
	}
	return true
}

func (w *Walker) advance(drive int64, next Span) {
	for i := range w.open {
		w.open[i].Span = w.open[i].Then(drive, next)
	}
}

func (w *Walker) chooseWindow(drive int64, position int, stop int32) {
	windows, service := w.model.StopRules[stop].Windows, w.model.Stops[stop].Service
	w.grown = w.grown[:0]
	for _, before := range w.open {
		for i, window := range windows {
			t := before
			// Sitting out an open window gains nothing, unless it moves the waiting to before a break or a ride. That is not allowed.
			if i > 0 && w.rules.mindsWaiting() && t.End+drive <= windows[i-1].Latest && !t.leaveFrom(windows[i-1].Latest+1-t.Busy-drive) {
				break
			}
			t.Span = t.Then(drive, Visit(window, service))
			w.choose(&t, position, Call{Window: int32(i)})
			w.keep(t)
		}
	}
	w.open, w.grown = w.grown, w.open
}

// mayRest reports whether any timetable may still need a break.
func (w *Walker) mayRest() bool {
	return w.rules.Break.After < Unlimited || slices.ContainsFunc(w.open, func(t timetable) bool { return t.owing })
}

// offerBreak lets each timetable go on both with and without a break.
func (w *Walker) offerBreak(position int, call Call) {
	rule := &w.rules.Break
	w.grown = w.grown[:0]
	for _, t := range w.open {
		w.checkRest(&t)
		if !t.owing || t.End <= rule.Window.Latest {
			w.keep(t)
		}
		if t.owing || rule.After < Unlimited && t.End <= rule.Window.Latest {
			t.Span = t.Then(0, Visit(rule.Window, 0))
			w.checkRest(&t)
			t.Busy, t.End, t.owing = t.Busy+rule.Length, t.End+rule.Length, false
			t.rested = t.ago(0)
			w.choose(&t, position, call)
			w.keep(t)
		}
	}
	w.open, w.grown = w.grown, w.open
}

// checkRest leaves later if that keeps the time since the last break within its limit, and counts what is over as warp.
func (w *Walker) checkRest(t *timetable) {
	if after := w.rules.Break.After; after < Unlimited {
		t.limit(&t.rested, 0, after)
	}
}

// mindsWaiting reports whether it matters where on a route the vehicle waits.
func (v *VehicleRules) mindsWaiting() bool { return v.Break.After < Unlimited || v.MaxRide > 0 }

// keep adds a timetable to the grown ones, unless one of them is as good in every way.
func (w *Walker) keep(t timetable) {
	w.Steps += len(w.grown)
	for i := range w.grown {
		if w.dominates(&w.grown[i], &t) {
			return
		}
	}
	kept, worst := 0, 0
	for i := range w.grown {
		if !w.dominates(&t, &w.grown[i]) {
			w.grown[kept] = w.grown[i]
			kept++
		}
	}
	if w.grown = append(w.grown[:kept], t); len(w.grown) <= beam {
		return
	}
	for i := range w.grown {
		if w.grown[i].worse(&w.grown[worst]) {
			worst = i
		}
	}
	if !w.Thorough || w.grown[worst].Warp > 0 {
		w.grown = slices.Delete(w.grown, worst, worst+1)
	}
}

func (t *timetable) worse(other *timetable) bool {
	if t.Warp != other.Warp {
		return t.Warp > other.Warp
	}
	return t.End+t.Out() > other.End+other.Out()
}

func (w *Walker) dominates(a, b *timetable) bool {
	switch {
	case a.Warp > b.Warp || a.End > b.End || a.Busy > b.Busy || a.Latest < b.Latest || a.owing && !b.owing:
		return false
	case !w.rules.mindsWaiting():
		return true
	case w.Thorough && b.Warp == 0 && (a.End != b.End || a.Busy != b.Busy):
		// Being early can hurt here: a break or a ride begins at once, and the waiting after that counts.
		return false
	default:
		return (w.rules.Break.After == Unlimited || a.fresher(a.rested, b, b.rested)) &&
			(w.rules.MaxRide == 0 || a.fresher(a.setOff, b, b.setOff) && (!w.collecting || a.fresher(a.boarded, b, b.boarded)))
	}
}
