package offline

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// usualStart is when routes leave if nothing says otherwise.
const usualStart fleet.Clock = 8 * 3600

// readDepot completes the depot's row from the flags.
func (r *dayReader) readDepot() error {
	depot, size := &r.in.Depot, r.Day.Unit.Size()/fleet.Kilometre.Size()
	depot.Unit, depot.TimeZone = r.Day.Unit, r.Day.TimeZone
	depot.Speed = fleet.Speed(r.Day.Speed * size)
	depot.Rates = fleet.Rates{PerKm: fleet.Money(r.Day.DistanceCost / size), PerDay: fleet.Money(r.Day.VehicleCost)}
	if r.in.Date.IsZero() {
		r.in.Date = fleet.DateOf(r.Started.In(r.list.Zone))
	}
	return r.readHours()
}

func (r *dayReader) readHours() (err error) {
	hours := &r.in.Depot.Hours
	switch {
	case r.Day.Start != "":
		if hours.From, err = sheet.ParseClock(r.Day.Start); err != nil {
			return invalid("--start %q is not a time like 08:00.", r.Day.Start)
		}
	case hours.IsZero():
		hours.From = r.assumeStart()
	}
	if r.Day.End != "" {
		if hours.To, err = sheet.ParseClock(r.Day.End); err != nil {
			return invalid("--end %q is not a time like 18:00.", r.Day.End)
		}
		if hours.To <= hours.From {
			hours.To += fleet.FullDay
		}
	}
	return nil
}

// assumeStart returns the usual start, or the opening of an earlier window. Where the choice can matter, a note tells it.
func (r *dayReader) assumeStart() fleet.Clock {
	start, matters := usualStart, r.Day.End != ""
	for _, stop := range r.in.Stops {
		if stop.Window.From != 0 {
			start = min(start, stop.Window.From)
		}
		matters = matters || !stop.Window.IsZero()
	}
	if matters {
		r.notes = append(r.notes, fleet.Note{Kind: "start", Message: "Routes leave at " + start.String() + ". For another time, use --start."})
	}
	return start
}
