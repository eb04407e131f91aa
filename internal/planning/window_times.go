package planning

import "github.com/fleetplan/fleetplan/internal/fleet"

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
