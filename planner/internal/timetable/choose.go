package timetable

import (
	"cmp"
	"slices"
)

// A moment is a time as a function of the time of leaving: offset after it, but not before floor.
// Every time on a route has this form, so all times of leaving can be tried at once.
type moment struct{ offset, floor int64 }

func (m moment) at(leave int64) int64 { return max(leave+m.offset, m.floor) }

// after waits until a time, and then lets a length pass.
func (m moment) after(opens, length int64) moment {
	return moment{m.offset + length, max(m.floor, opens) + length}
}

// A way is one choice of windows and breaks for the steps so far, with all the times of leaving for which it works.
type way struct {
	leave      Span
	now, since moment // since is when the driver last set off or rested
	rested     bool
	last       *rest

	setOff, boarded moment // when the latest rides from and to the depot began
}

// A rest is a break after a step, in a list that leads back to the first.
type rest struct {
	step, count int
	before      *rest
}

func (r *rest) number() int {
	if r == nil {
		return 0
	}
	return r.count
}

// by narrows a way to the times of leaving at which it is no later than a limit, and reports whether there are any.
func (w *way) by(limit int64) bool {
	if limit < Never {
		w.leave.To = min(w.leave.To, limit-w.now.offset)
	}
	return w.now.floor <= limit && w.leave.From <= w.leave.To
}

// past is like by, for being later than a limit.
func (w *way) past(limit int64) bool {
	if w.now.floor <= limit {
		w.leave.From = max(w.leave.From, limit+1-w.now.offset)
	}
	return w.leave.From <= w.leave.To
}

// within is like by, for being at most a length after an earlier moment.
func (w *way) within(since moment, most int64) bool {
	if w.now.floor-since.floor > most {
		w.leave.From = max(w.leave.From, w.now.floor-most-since.offset)
	}
	return w.now.offset-since.offset <= most && w.leave.From <= w.leave.To
}

// fresh is like by, for a driver who has been out for at most a length since the last rest.
func (w *way) fresh(most int64) bool { return w.within(w.since, most) }

// carries is like by, for keeping the rides that end with a step within a most. The step has just been done.
func (w *way) carries(step Step, most int64) bool {
	if most == 0 {
		return true
	}
	begin := moment{w.now.offset - step.Length, w.now.floor - step.Length}
	if step.SetsOff {
		w.setOff = begin
	}
	if step.TakesUp {
		w.boarded = begin
	}
	return (!step.SetsDown || w.within(w.setOff, most+step.Length)) && (!step.Brings || w.within(w.boarded, most))
}

// A choice is a way with its time of leaving settled.
type choice struct {
	leave, timeOut int64
	last           *rest
}

func (c choice) rests() func(step int, _ clock) bool {
	rests := make(map[int]bool)
	for r := c.last; r != nil; r = r.before {
		rests[r.step] = true
	}
	return func(step int, _ clock) bool { return rests[step] }
}

// choose returns the best choice that keeps every limit, if there is one.
func (d Day) choose() (choice, bool) {
	start := moment{floor: d.Leave.From}
	first := way{leave: d.Leave, now: start, since: start}
	if b := d.Before; b != nil {
		past := func(time int64) moment { return moment{time - d.Leave.From, time} }
		first.since, first.rested = past(max(b.Left, b.Rested)), b.Rested > 0 || b.Left >= d.Break.Window.To
		first.setOff, first.boarded = past(max(b.Left, b.SetOff)), past(b.Boarded)
	}
	ways, next := []way{first}, []way(nil)
	opens := d.lastOpenings()
	for i, step := range d.Steps {
		next = next[:0]
		for _, w := range ways {
			next = d.do(next, w, step)
		}
		if d.Break.Length > 0 && i < len(d.Steps)-1 {
			next = d.prune(d.rest(next, i), opens[i+1])
		}
		ways, next = next, ways
	}
	choices := d.finish(ways)
	if len(choices) == 0 {
		return choice{}, false
	}
	return slices.MinFunc(choices, d.compare), true
}

func (d Day) compare(a, b choice) int {
	byLeave := cmp.Compare(a.leave, b.leave)
	if d.Latest {
		byLeave = -byLeave
	}
	return cmp.Or(cmp.Compare(a.timeOut, b.timeOut), byLeave, cmp.Compare(a.last.number(), b.last.number()))
}

// do appends the ways to go on with a step: one for each window that some time of leaving leads to.
func (d Day) do(ways []way, w way, step Step) []way {
	windows := step.Windows
	if len(windows) == 0 {
		windows = []Span{{To: Never}}
	}
	for _, window := range windows {
		if in := w; window.From <= window.To && in.by(window.To) {
			if in.now = in.now.after(window.From, step.Length); in.fresh(d.Break.After) && in.by(d.End) && in.carries(step, d.MaxRide) {
				ways = append(ways, in)
			}
		}
		if window.To == Never || !w.past(window.To) {
			break
		}
	}
	return ways
}

// rest appends, to the ways that go straight on after a step, those that take a break first.
func (d Day) rest(ways []way, step int) []way {
	for _, w := range ways {
		w.now = w.now.after(d.Break.Window.From, 0)
		if (!w.rested || d.Break.After < Never) && w.by(d.Break.Window.To) && w.fresh(d.Break.After) {
			w.now = w.now.after(0, d.Break.Length)
			w.since, w.rested, w.last = w.now, true, &rest{step, w.last.number() + 1, w.last}
			ways = append(ways, w)
		}
	}
	return ways
}

// finish settles the time of leaving of each way that owes no break.
func (d Day) finish(ways []way) []choice {
	var choices []choice
	closes := d.Break.Window.To
	for _, w := range ways {
		if w.rested || d.Break.Length == 0 || closes == Never {
			choices = append(choices, d.settle(w))
			continue
		}
		if before := w; before.by(closes) {
			choices = append(choices, d.settle(before))
		}
		if w.leave.From = max(w.leave.From, closes); w.leave.From <= w.leave.To && d.Before == nil {
			choices = append(choices, d.settle(w))
		}
	}
	return choices
}

// settle picks the time of leaving. The time out falls until no waiting is left, and stays the same from there.
func (d Day) settle(w way) choice {
	leave := min(max(w.now.floor-w.now.offset, w.leave.From), w.leave.To)
	if d.Latest && w.leave.To < Never {
		leave = w.leave.To
	}
	return choice{leave: leave, timeOut: w.now.at(leave) - leave, last: w.last}
}
