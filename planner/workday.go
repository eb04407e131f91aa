package planner

import (
	"slices"

	"github.com/fleetplan/fleetplan/planner/internal/timetable"
)

// A workspace is memory that judging a route needs and no report keeps. The routes of a plan share one,
// because allocating it takes longer than the judging itself.
type workspace struct {
	stages  []stage
	steps   []timetable.Step
	windows []timetable.Span
	times   []timetable.Times
}

// A stage says what one step of the route's timetable is.
type stage struct {
	kind        stageKind
	place, trip int
	visit       *Visit // nil where the route starts or ends
}

type stageKind int

const (
	standing stageKind = iota // where a vehicle that is under way goes on from
	driving                   // to place
	reloading
	serving
)

// workday lists the route's stages, and states them as the steps of a timetable.
func (j *journey) workday() timetable.Day {
	p, v := j.problem, j.vehicle
	size := 2 * (len(j.report.Stops) + len(j.report.Trips))
	j.stages, j.steps, j.windows = slices.Grow(j.stages[:0], size), slices.Grow(j.steps[:0], size), j.windows[:0]

	at := v.From
	driveTo := func(place, trip int, visit *Visit) {
		_, duration, _ := p.leg(at, place)
		j.add(stage{driving, place, trip, visit}, duration)
		at = place
	}
	if j.underway {
		j.add(stage{kind: standing, place: at}, 0)
	}
	visits := j.report.Visits
	for t := range j.report.Trips {
		trip := &j.report.Trips[t]
		if t > 0 {
			driveTo(v.Depot, t, &trip.Reload)
			j.add(stage{reloading, v.Depot, t, &trip.Reload}, v.Reload)
			j.bound(Window{p.ready(trip.Stops), p.Stops[v.Depot].Latest})
		}
		for _, stop := range trip.Stops {
			driveTo(stop, t, &visits[0])
			s := &p.Stops[stop]
			j.add(stage{serving, stop, t, &visits[0]}, s.Service)
			if s.Earliest != 0 || s.Latest != 0 {
				j.bound(Window{s.Earliest, s.Latest})
			} else if len(p.Windows) > 0 {
				j.bound(p.Windows[stop]...)
			}
			visits = visits[1:]
		}
	}
	if !v.OneWay {
		driveTo(v.To, len(j.report.Trips)-1, nil)
	}
	return j.day()
}

func (w *workspace) add(s stage, length Duration) {
	w.stages, w.steps = append(w.stages, s), append(w.steps, timetable.Step{Length: int64(length)})
}

// bound gives the step that was added last its windows.
func (w *workspace) bound(windows ...Window) {
	first := len(w.windows)
	for _, window := range windows {
		w.windows = append(w.windows, window.span())
	}
	w.steps[len(w.steps)-1].Windows = w.windows[first:]
}

// day returns the steps with the rules of the vehicle's timetable.
func (j *journey) day() timetable.Day {
	p, v, r := j.problem, j.vehicle, &j.report
	day := timetable.Day{
		Steps:  j.steps,
		Room:   j.times,
		Leave:  timetable.Span{From: int64(v.Start), To: int64(v.Start)},
		Latest: v.Leave == LeaveLatest,
		End:    int64(p.closing(r.Vehicle)),
		Break:  timetable.Break{Length: int64(v.Break.Length), Window: v.Break.Window.span(), After: int64(orNever(v.Break.After))},
	}
	if j.underway {
		day.Before = &timetable.Before{Left: int64(j.before.Left), Rested: int64(j.before.Rested), SetOff: int64(j.before.SetOff), Boarded: int64(j.before.Boarded)}
		return day
	}
	day.Leave.From = int64(max(v.Start, p.ready(r.Trips[0].Stops)))
	if day.Leave.To = day.Leave.From; v.Leave != LeaveAtStart {
		day.Leave.To = timetable.Never
	}
	return day
}

func (w Window) span() timetable.Span {
	return timetable.Span{From: int64(w.Earliest), To: int64(orNever(w.Latest))}
}

// ready returns when the goods of all stops are at the depot.
func (p *Problem) ready(stops []int) Duration {
	var ready Duration
	for _, stop := range stops {
		ready = max(ready, p.Stops[stop].Ready)
	}
	return ready
}
