package planning

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// A day converts between a depot's wall clock and the seconds that have passed since its midnight.
// The two differ on the days when clocks change.
type day struct {
	date     fleet.Date
	zone     *time.Location
	hours    fleet.Window
	midnight time.Time
}

func newDay(date fleet.Date, depot fleet.Depot) day {
	if date.IsZero() {
		date = fleet.Date{Year: 2001, Month: time.January, Day: 15} // no clocks changed
	}
	d := day{date: date, zone: depot.Zone(), hours: unwrap(depot.Hours)}
	d.midnight = d.when(0)
	return d
}

// unwrap reads a window such as 22:00 to 06:00 as ending on the next day.
func unwrap(w fleet.Window) fleet.Window {
	if w.To != 0 && w.To < w.From {
		w.To += fleet.FullDay
	}
	return w
}

// opening returns when routes leave.
func (d day) opening() planner.Duration { return d.elapsed(d.hours.From) }

// closing returns when routes must be back, or zero if they need not.
func (d day) closing() planner.Duration { return d.deadline(d.hours.To) }

// window returns the bounds of a delivery window.
func (d day) window(w fleet.Window) (earliest, latest planner.Duration) {
	w = WindowOnDay(w, d.hours)
	return d.elapsed(w.From), d.deadline(w.To)
}

// WindowOnDay counts a window from the midnight at which a depot's day begins, given its opening hours.
// What lies in the night after that is past 24:00, however it was written.
func WindowOnDay(w, hours fleet.Window) fleet.Window {
	w = unwrap(w)
	if meansTomorrow(w, unwrap(hours)) {
		if w.From != 0 {
			w.From += fleet.FullDay
		}
		if w.To != 0 {
			w.To += fleet.FullDay
		}
	}
	return w
}

// meansTomorrow reports whether a window lies before the routes leave, and comes round again while they are out.
// So 01:00 means the coming night at a depot that opens at 22:00, and is simply missed at one that opens at 08:00.
func meansTomorrow(w, hours fleet.Window) bool {
	if w.IsZero() || max(w.From, w.To) >= hours.From {
		return false
	}
	end := hours.To
	if end == 0 {
		end = hours.From + fleet.FullDay/2
	}
	if w.From == 0 && hours.To == 0 {
		return w.To+fleet.FullDay <= end
	}
	return w.From+fleet.FullDay < end
}

func (d day) deadline(c fleet.Clock) planner.Duration {
	if c == 0 {
		return 0
	}
	return max(d.elapsed(c), 1)
}

func (d day) elapsed(c fleet.Clock) planner.Duration {
	return planner.Duration(d.when(c).Sub(d.midnight) / time.Second)
}

// when returns the moment at which the clocks show c, or jump past it.
func (d day) when(c fleet.Clock) time.Time {
	moment := d.date.At(c, d.zone)
	_, offset := moment.Zone()
	start, end := moment.ZoneBounds()
	switch shown, asked := moment.Unix()+int64(offset), d.date.At(c, time.UTC).Unix(); {
	case shown > asked:
		return start
	case shown < asked:
		return end
	}
	return moment
}

// moment returns the time in the depot's zone after some seconds of the day have passed.
func (d day) moment(elapsed planner.Duration) time.Time {
	return time.Unix(d.midnight.Unix()+int64(elapsed), 0).In(d.zone)
}

// WindowTimes returns a function that gives a stop's windows as moments of a plan's day, read as the planner reads them.
func WindowTimes(in fleet.Input) func(fleet.Stop) []fleet.Span {
	d := newDay(in.Date, in.Depot)
	return func(stop fleet.Stop) (spans []fleet.Span) {
		for _, window := range stop.Windows() {
			earliest, latest := d.window(window)
			span := fleet.Span{From: d.moment(earliest)}
			if latest != 0 {
				span.To = d.moment(latest)
			}
			spans = append(spans, span)
		}
		return spans
	}
}
