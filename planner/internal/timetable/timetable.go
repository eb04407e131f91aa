// Package timetable chooses when a vehicle leaves and where its driver rests, for a route that is given.
// It belongs to the judge of plans. The searches keep time with code of their own.
package timetable

import (
	"math"
	"slices"
)

// Never is a time that nothing reaches, and that can still be added to.
const Never = math.MaxInt64 / 4

// A Span is the times From to To, both included.
type Span struct{ From, To int64 }

// A Day is a route as a clock sees it.
type Day struct {
	// Steps are done in order. A break may follow any of them but the last.
	Steps []Step

	// Leave is when the first step may begin. Of the times that give the least time out, the earliest is taken,
	// or with Latest the latest.
	Leave  Span
	Latest bool

	// End is the time by which the last step ends, or Never.
	End int64

	Break Break

	// MaxRide is the longest that a ride which the Steps mark should take. Zero means no limit.
	MaxRide int64

	// Before is set if the vehicle is out already. Leave is then one moment.
	Before *Before

	// Room is memory that the Table may use for its Steps.
	Room []Times
}

// A Step is a drive, or the work at a place.
type Step struct {
	Length int64

	// Windows come in rising order, and the step begins in the first that has not closed. Without any, it begins at once.
	Windows []Span

	// A ride from the depot lasts from the Begin of a step that SetsOff to the Begin of one that SetsDown.
	// A ride to it lasts from the Begin of a step that TakesUp to the End of one that Brings.
	SetsOff, SetsDown, TakesUp, Brings bool
}

// A Break is the rest that a driver must have. With no Length there is none.
type Break struct {
	Length int64
	Window Span  // when it may begin. One is owed by a vehicle that is out at To, unless that is Never
	After  int64 // the longest time out without one, or Never
}

// Before is what a vehicle did before the day's first step.
type Before struct {
	Left   int64
	Rested int64 // when its last break ended, or zero

	// SetOff and Boarded are when the rides from and to the depot began that are still going on.
	SetOff, Boarded int64
}

// A Table is the times of a day.
type Table struct {
	Leave, End int64
	Steps      []Times

	// Overdue is the longest that a break came late, or was still to come at the end.
	Overdue int64
}

// Times are those of one step.
type Times struct {
	Begin, End int64

	// Late is by how much Begin misses the last window.
	Late int64

	// Rests reports that a break follows. Next is when that ends, or else End.
	Rests bool
	Next  int64
}

// Plan returns the timetable with the least time out that keeps every window, the End, the breaks and MaxRide.
// It gives up MaxRide first. If there is still none, it returns one that is nowhere later than if the vehicle left at once.
func (d Day) Plan() Table {
	if d.Leave.From == d.Leave.To && d.Break.Length == 0 {
		return d.follow(d.Leave.From, func(int, clock) bool { return false })
	}
	if best, ok := d.choose(); ok {
		return d.follow(best.leave, best.rests())
	}
	if d.MaxRide != 0 {
		d.MaxRide = 0
		return d.Plan()
	}
	hurried := d.follow(d.Leave.From, d.lastChance)
	if best, ok := d.forgive(hurried).choose(); ok {
		return d.follow(best.leave, best.rests())
	}
	return hurried
}

// forgive returns the day with its limits moved to the times of a table that breaks them.
func (d Day) forgive(table Table) Day {
	steps := make([]Step, len(d.Steps))
	for i, step := range d.Steps {
		if table.Steps[i].Late > 0 {
			step.Windows = append([]Span(nil), step.Windows...)
			step.Windows[len(step.Windows)-1].To = table.Steps[i].Begin
		}
		steps[i] = step
	}
	d.Steps, d.End = steps, max(d.End, table.End)
	return d
}

// A clock is the time, and the time by which the next break must begin or the day end.
type clock struct{ now, due int64 }

// follow works out the times of a day, given when it begins and after which steps the driver rests.
func (d Day) follow(leave int64, rests func(step int, c clock) bool) Table {
	table := Table{Leave: leave, Steps: slices.Grow(d.Room[:0], len(d.Steps))[:len(d.Steps)]}
	c := clock{now: leave, due: d.firstDue(leave)}
	for i := range d.Steps {
		step, t := &d.Steps[i], &table.Steps[i]
		t.Begin, t.Late = step.begin(c.now)
		t.End = t.Begin + step.Length
		c.now = t.End
		if t.Rests = i < len(d.Steps)-1 && rests(i, c); t.Rests {
			begin := max(c.now, d.Break.Window.From)
			table.Overdue = max(table.Overdue, begin-min(c.due, d.Break.Window.To))
			c.now = begin + d.Break.Length
			c.due = c.now + d.Break.After
		}
		t.Next = c.now
	}
	table.End, table.Overdue = c.now, max(table.Overdue, c.now-c.due)
	return table
}

func (d Day) firstDue(leave int64) int64 {
	if d.Break.Length == 0 {
		return Never
	}
	since, rested := leave, false
	if d.Before != nil {
		leave, since, rested = d.Before.Left, max(d.Before.Left, d.Before.Rested), d.Before.Rested > 0
	}
	if !rested && leave < d.Break.Window.To {
		return min(since+d.Break.After, d.Break.Window.To)
	}
	return since + d.Break.After
}

// lastChance rests when the next step would end too late for it.
func (d Day) lastChance(step int, c clock) bool {
	next := d.Steps[step+1]
	begin, _ := next.begin(c.now)
	return begin+next.Length > c.due
}

func (s *Step) begin(arrival int64) (begin, late int64) {
	for i, window := range s.Windows {
		if arrival <= window.To || i == len(s.Windows)-1 {
			begin = max(arrival, window.From)
			return begin, max(begin-window.To, 0)
		}
	}
	return arrival, 0
}
