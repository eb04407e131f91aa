package progress

import (
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// TimeOfMark returns the moment that a dispatcher means by a time of day at a stop, or the present for none.
// On a route through the night, it is on the date that comes closer to the plan.
func TimeOfMark(day *fleet.DayProgress, stopID string, clock *fleet.Clock) (time.Time, error) {
	refuse := func(format string, args ...any) (time.Time, error) {
		return time.Time{}, fleet.Invalid{{Field: "time", Message: fmt.Sprintf(format, args...)}}
	}
	switch {
	case day.Now.Before(day.Span.From):
		return refuse("This day has not begun, so nobody can have been there yet.")
	case clock == nil && day.Over:
		return refuse("This day is over, so enter the time of the visit.")
	case clock == nil:
		return day.Now, nil
	}
	var planned time.Time
	for stop := range day.Stops {
		if stop.Stop.ID == stopID {
			planned = stop.Begin
		}
	}
	date, zone, latest := day.Plan.Input.Date, day.Plan.Input.Depot.Zone(), day.Now.Add(2*time.Minute) // watches differ
	at, next := date.At(*clock, zone), date.At(*clock+fleet.FullDay, zone)
	if !next.After(day.Span.To) && next.Sub(planned).Abs() < at.Sub(planned).Abs() {
		at = next
	}
	if at.After(latest) {
		return refuse("%s is still to come: it is %s at the depot. Leave the time empty for now.", clock, day.Now.In(zone).Format("15:04"))
	}
	return at, nil
}
