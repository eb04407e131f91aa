package progress

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// grace is how long a mark may be overdue before its vehicle counts as silent.
const grace = 15 * time.Minute

// A forecaster works out the rest of a route from its latest mark, with the plan's own driving and service times.
// The passing of time alone moves no forecast: a driver who has stopped marking looks just like one who is stuck.
type forecaster struct {
	day     *fleet.DayProgress
	windows func(fleet.Stop) []fleet.Span

	// past is what the route's vehicle had behind it when its plan was made.
	past fleet.Underway
}

func (f forecaster) follow(r *fleet.RouteProgress) {
	f.past = f.day.Plan.Input.SoFar.Of(r.Route.Vehicle.Name)
	last := f.lastMarked(r)
	if f.day.Over {
		return
	}
	for i := range r.Stops {
		stop := &r.Stops[i]
		if !f.toDo(stop) {
			continue
		}
		if i < last {
			r.Skipped++
		}
		if r.Next == nil || i > last && r.Next.Sequence <= last {
			r.Next = stop
		}
		windows := f.windows(stop.Stop)
		stop.Overdue = last >= 0 && closed(windows, f.day.Now)
		stop.Late = last < 0 && stop.Begin.After(f.day.Now) && misses(windows, stop.Begin)
	}
	if last < 0 || !f.day.Plan.Result.Timed {
		return
	}
	f.foretell(r, last)
	if r.Next != nil && !r.Next.Expected.IsZero() {
		r.Silent = f.day.Now.After(r.Next.Expected.Add(r.Next.Stop.Service.Duration() + grace))
	}
}

// toDo reports whether a stop still lies before its vehicle. A second try does once a plan has made room for it.
func (f forecaster) toDo(stop *fleet.StopProgress) bool {
	if stop.Event.Outcome == fleet.VisitRetry {
		return stop.Failure.ID == 0 || !stop.Untried
	}
	return stop.Event.Outcome == "" && !stop.Cancelled && f.past.KindOf(stop.Stop.ID) != fleet.CallAssumed
}

// lastMarked sets a route's LastMark, and returns the index of that stop or -1.
func (f forecaster) lastMarked(r *fleet.RouteProgress) int {
	last := -1
	for i := range r.Stops {
		stop := &r.Stops[i]
		visit := stop.Visited()
		if visit.Vehicle == stop.Vehicle && !f.toDo(stop) && f.day.Span.Meets(visit.At, visit.At) && !visit.At.Before(r.LastMark) {
			last, r.LastMark = i, visit.At.In(f.day.Plan.Input.Depot.Zone())
		}
	}
	return last
}

// foretell sets the expected times of the stops after the one that was marked last.
func (f forecaster) foretell(r *fleet.RouteProgress, last int) {
	before := r.Stops[last].Visit
	leaves := r.LastMark.Add(before.Departure.Sub(before.WorkEnds()))
	if kind := f.past.KindOf(before.Stop.ID); kind.Marked() && r.LastMark.Before(f.day.Plan.Input.SoFar.Now) {
		// The plan was made with this mark, and knows more. It knows nothing of one that waited for a signal.
		leaves = before.Departure
	} else if r.Skipped > 0 {
		leaves = later(leaves, before.Departure) // leaving stops out is not being ahead
	}
	// serve drives on to a visit, waits there until it opens, and returns when service begins.
	serve := func(visit *fleet.Visit, opens time.Time) time.Time {
		if visit.Waiting() > 0 {
			opens = visit.Begin
		}
		begin := later(leaves.Add(visit.Begin.Sub(before.Departure)-visit.Waiting()), opens)
		leaves = begin.Add(visit.Departure.Sub(visit.Begin))
		return begin
	}
	for i := last + 1; i < len(r.Stops); i++ {
		for j := range r.Route.Reloads {
			if reload := &r.Route.Reloads[j]; reload.Before == i {
				serve(&reload.Visit, time.Time{})
				before = &reload.Visit
			}
		}
		stop := &r.Stops[i]
		if f.toDo(stop) {
			windows := f.windows(stop.Stop)
			stop.Expected = serve(stop.Visit, opening(windows, stop.Begin))
			stop.Late = misses(windows, stop.Expected)
		} else if stop.Event.ID == 0 && !stop.Cancelled {
			serve(stop.Visit, time.Time{})
		}
		before = stop.Visit
	}
}

func misses(windows []fleet.Span, begin time.Time) bool {
	return len(windows) > 0 && !meets(windows, begin.Truncate(time.Minute), begin)
}

func meets(windows []fleet.Span, from, to time.Time) bool {
	return slices.ContainsFunc(windows, func(w fleet.Span) bool { return w.Meets(from, to) })
}

// opening returns when the window opened in which, or after which, service is planned to begin.
func opening(windows []fleet.Span, begin time.Time) (opens time.Time) {
	for _, w := range windows {
		if !w.From.After(begin) {
			opens = later(opens, w.From)
		}
	}
	return opens
}

// closed reports that a stop has windows, and that all have been over for longer than a mark may take.
func closed(windows []fleet.Span, now time.Time) bool {
	return len(windows) > 0 && !slices.ContainsFunc(windows, func(w fleet.Span) bool { return w.To.IsZero() || now.Before(w.To.Add(grace)) })
}
