package offline

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// usualStart is the earliest that a vehicle leaves if nothing says otherwise.
const usualStart fleet.Clock = 8 * 3600

func (r *dayReader) flaggedHours() (start, end fleet.Clock, err error) {
	if r.Day.Start != "" {
		if start, err = sheet.ParseClock(r.Day.Start); err != nil {
			return 0, 0, invalid("--start %q is not a time like 08:00.", r.Day.Start)
		}
	}
	if r.Day.End != "" {
		if end, err = sheet.ParseClock(r.Day.End); err != nil {
			return 0, 0, invalid("--end %q is not a time like 18:00.", r.Day.End)
		}
	}
	return start, end, nil
}

// settleHours gives every depot the hours of the flags, and an earliest start to the vehicles that nothing gives one.
func (r *dayReader) settleHours(matrix fleet.Matrix) {
	start, end, _ := r.flaggedHours()
	if r.Day.Start == "" {
		r.assumeStarts(matrix)
	} else {
		r.noteLateShifts(start)
	}
	for _, hours := range r.depotHours() {
		if r.Day.Start != "" {
			hours.From = start
		}
		if r.Day.End != "" {
			if hours.To = end; end <= max(hours.From, r.in.Depot.Hours.From) {
				hours.To += fleet.FullDay
			}
		}
	}
}

// depotHours returns the hours of the main depot, and then those of the other places.
func (r *dayReader) depotHours() []*fleet.Window {
	hours := []*fleet.Window{&r.in.Depot.Hours}
	for i := range r.in.Bases {
		hours = append(hours, &r.in.Bases[i].Hours)
	}
	return hours
}

func (r *dayReader) hoursOf(ref string) fleet.Window {
	if i := slices.IndexFunc(r.in.Bases, func(b fleet.Base) bool { return b.Ref == ref }); i >= 0 {
		return r.in.Bases[i].Hours
	}
	return r.in.Depot.Hours
}

// assumeStarts settles the start of the vehicles that have none of their own, at a depot without hours.
// A main depot without hours then opens for the first vehicle, which decides to which day a window belongs.
func (r *dayReader) assumeStarts(matrix fleet.Matrix) {
	main := &r.in.Depot.Hours
	assumed, matters := main.From, true
	if main.IsZero() {
		assumed, matters = r.likelyStart(matrix)
	}
	starts := make([]fleet.Clock, len(r.in.Vehicles))
	var open []*fleet.Duty
	for i := range r.in.Vehicles {
		duty := &r.in.Vehicles[i].Duty
		switch hours := r.hoursOf(duty.Depot); {
		case duty.OwnStart || !hours.IsZero():
			starts[i] = max(duty.Hours.From, hours.From)
		case duty.Hours.To != 0 && (duty.Hours.To <= assumed || r.Day.Leave == fleet.LeaveLatest): // its end says more
		default:
			starts[i], open = assumed, append(open, duty)
		}
	}
	if main.IsZero() && len(starts) > 0 {
		main.From = slices.Min(starts)
	}
	for _, duty := range open {
		if r.hoursOf(duty.Depot).From != assumed {
			duty.Hours.From = assumed
		}
	}
	if matters = matters || slices.ContainsFunc(open, func(d *fleet.Duty) bool { return d.Hours.To != 0 }); matters && len(open) > 0 && assumed != 0 {
		r.notes = append(r.notes, fleet.Note{Kind: "start", Message: "Routes leave no earlier than " + assumed.String() + ". For another time, use --start."})
	}
}

// likelyStart returns the usual start, or an earlier one from which every stop is reached as its window opens.
// It also reports whether the choice can matter.
func (r *dayReader) likelyStart(matrix fleet.Matrix) (start fleet.Clock, matters bool) {
	const round = 5 * 60
	if r.Day.End != "" && r.Day.Leave == fleet.LeaveLatest {
		return 0, false
	}
	start, matters = usualStart, r.Day.End != ""
	for i, stop := range r.in.Stops {
		for _, window := range stop.Windows() {
			due := window.From
			if due == 0 {
				due = window.To
			}
			start, matters = min(start, max(due-r.drive(matrix, i+1), 0)/round*round), true
		}
	}
	return start, matters
}

// drive returns the time from the depot to a place of the matrix, or zero if that is not known.
func (r *dayReader) drive(matrix fleet.Matrix, place int) fleet.Clock {
	switch {
	case matrix.Distances[place] == fleet.NoRoad:
	case matrix.Durations != nil && matrix.Durations[place] != fleet.NoRoad:
		return fleet.Clock(matrix.Durations[place])
	case r.in.Depot.Speed > 0:
		return fleet.Clock(min(r.in.Depot.Speed.Time(fleet.Metres(matrix.Distances[place])), fleet.Seconds(fleet.FullDay))) //nolint:gosec // It is at most a day.
	}
	return 0
}

func (r *dayReader) noteLateShifts(start fleet.Clock) {
	if slices.ContainsFunc(r.in.Vehicles, func(v fleet.Vehicle) bool { return v.Duty.Hours.From > start }) {
		r.notes = append(r.notes, fleet.Note{Kind: "start", Message: "A vehicle whose shift starts after " + start.String() + " leaves when it does."})
	}
}
