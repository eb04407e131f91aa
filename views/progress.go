package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// underWay reports whether a day has a marked stop. Until then, pages say nothing of progress.
func underWay(day *fleet.DayProgress) bool { return day != nil && day.Marked() > 0 }

// roadStep is the next step of a published day that is under way.
func roadStep(day *fleet.DayProgress) nextStep {
	step := nextStep{tone: ui.Info, state: "On the road", text: tallyWords(day.Tally), icon: ui.IconRoute, edits: true,
		action: ui.Link{Label: "Plan again", URL: urls.PlanAgain(day.Plan.ID)}}
	late := 0
	for stop := range day.Stops {
		if stop.Late {
			late++
		}
	}
	switch {
	case !day.Driving():
		step.tone, step.state, step.icon, step.edits = ui.Good, "Finished", ui.IconChart, false
		step.action = ui.Link{Label: "See the report", URL: urls.Actuals(day.Plan.Input.Depot.ID, day.Plan.Input.Date)}
		if day.Unmarked > 0 {
			step.tone, step.state, step.text = ui.Neutral, "Over", step.text+" "+words.Count(day.Unmarked)+" not marked."
		}
	case late == 1:
		step.tone, step.text = ui.Warning, step.text+" 1 will miss its window."
	case late > 1:
		step.tone, step.text = ui.Warning, step.text+" "+words.Count(late)+" will miss their windows."
	}
	if left := leftOver(day); left > 0 {
		step.tone, step.text = ui.Warning, step.text+" The plan leaves out "+words.Plural(left, "other stop")+"."
	}
	return step
}

// leftOver counts the stops that the published plan leaves out, and that nobody has marked or moved.
func leftOver(day *fleet.DayProgress) (count int) {
	for _, left := range day.Plan.Result.Unserved {
		if !slices.ContainsFunc(day.Others, func(other fleet.StopProgress) bool { return other.Stop.ID == left.Stop.ID }) {
			count++
		}
	}
	return count
}

// tallyWords sums up a day: 24 of 60 stops done, 2 failed.
func tallyWords(t fleet.Tally) string {
	text := words.Count(t.Done) + " of " + words.Plural(t.Total(), "stop") + " done"
	if t.Failed > 0 {
		text += ", " + words.Count(t.Failed) + " failed"
	}
	if t.Moved > 0 {
		text += ", " + words.Count(t.Moved) + " moved to another day"
	}
	return text + "."
}

// clockOf writes a moment on the clocks of a day's depot.
func clockOf(day *fleet.DayProgress, moment time.Time) string {
	local := moment.In(day.Plan.Input.Depot.Zone())
	if !day.Span.Meets(moment, moment) {
		return local.Format("15:04 on 2 Jan")
	}
	return words.ClockOn(day.Plan.Input.Date, local)
}

// routeState is the badge of a vehicle. It claims no more than its marks show.
func routeState(day *fleet.DayProgress, r fleet.RouteProgress) (ui.Tone, string) {
	const slight, serious = 5 * time.Minute, 30 * time.Minute
	delay, known := r.Delay()
	by := hoursWords(delay.Abs())
	switch {
	case day.Plan.Input.SoFar.Of(r.Route.Vehicle.Name).Breakdown.IsBreakdown():
		return ui.Bad, "Broken down"
	case r.Unavailable && r.Next != nil:
		return ui.Bad, "Not available"
	case r.Marked() == 0:
		return ui.Neutral, "Nothing marked"
	case r.Next == nil && r.Unmarked == 0:
		return ui.Good, "Finished"
	case r.Next == nil:
		return ui.Neutral, words.Count(r.Unmarked) + " not marked"
	case known && delay >= serious:
		return ui.Bad, by + " late"
	case known && delay >= slight:
		return ui.Warning, by + " late"
	case r.Silent:
		return ui.Neutral, "No word since " + clockOf(day, r.LastMark)
	case known && delay <= -slight:
		return ui.Good, by + " ahead"
	case known:
		return ui.Good, "On time"
	}
	return ui.Info, "On the road"
}

// routeRemark says how fresh a vehicle's state is.
func routeRemark(day *fleet.DayProgress, r fleet.RouteProgress) string {
	_, state := routeState(day, r)
	remark := ""
	switch {
	case r.LastMark.IsZero() || strings.HasSuffix(state, clockOf(day, r.LastMark)):
	case r.Silent:
		remark = "No word since " + clockOf(day, r.LastMark)
	default:
		remark = "Last stop at " + clockOf(day, r.LastMark)
	}
	return words.Dotted(remark, when(r.Skipped > 0, words.Count(r.Skipped)+" skipped"))
}

// dueWords says when a stop without an outcome is due.
func dueWords(day *fleet.DayProgress, stop *fleet.StopProgress) string {
	switch {
	case stop.Begin.IsZero():
		return ""
	case stop.Expected.IsZero():
		return "planned for " + clockOf(day, stop.Begin)
	case stop.Expected.Before(day.Now.Add(-stop.Stop.Service.Duration() - time.Minute)):
		return "was expected at " + clockOf(day, stop.Expected)
	}
	return "expected at " + clockOf(day, stop.Expected)
}

// stopState is the badge of a stop, or nothing if there is nothing to say yet.
func stopState(stop *fleet.StopProgress) (ui.Tone, string) {
	switch outcome := stop.Event.Outcome; {
	case doneAndMoved(stop):
		return ui.Warning, "Done, but also moved to " + stop.MovedTo.Time().Format("Mon 2 Jan")
	case outcome == fleet.VisitDone:
		return ui.Good, "Done"
	case outcome == fleet.VisitFailed:
		return ui.Bad, "Failed"
	case outcome == fleet.VisitMoved:
		return ui.Neutral, "Moved to " + stop.Event.MovedTo.Time().Format("Mon 2 Jan")
	case stop.Cancelled:
		return ui.Neutral, "Order removed"
	case stop.Late:
		return ui.Warning, "Will miss its window"
	case stop.Overdue:
		return ui.Warning, "Window closed, not marked"
	case stop.Untried:
		return ui.Warning, "To be tried again, on no route yet"
	case outcome == fleet.VisitRetry:
		return ui.Info, "To be tried again"
	}
	return ui.Neutral, ""
}

// doneAndMoved reports that a stop's goods may go out twice: its tap arrived after its orders had gone to another day.
func doneAndMoved(stop *fleet.StopProgress) bool {
	return stop.Event.Outcome == fleet.VisitDone && !stop.MovedTo.IsZero()
}

// stopRemark says when and why, beside a stop's badge.
func stopRemark(day *fleet.DayProgress, stop *fleet.StopProgress) string {
	visit, text := stop.Visited(), ""
	switch visit.ID {
	case 0:
	case stop.Event.ID:
		text = words.Dotted(clockOf(day, visit.At), visit.Why(), when(visit.Vehicle != stop.Vehicle && visit.Vehicle != "", "by "+visit.Vehicle),
			when(visit.Outcome == fleet.VisitDone && stop.Failure.ID != 0, "second try"))
	default:
		text = words.Dotted("Failed at "+clockOf(day, visit.At), visit.Why())
	}
	if !stop.Expected.IsZero() || stop.Late {
		return words.Dotted(text, capitalised(dueWords(day, stop)))
	}
	return text
}

// troubles returns the stops that a dispatcher may have to phone about: the failed ones, then the late ones by their times.
func troubles(day *fleet.DayProgress) (stops []*fleet.StopProgress) {
	for stop := range day.Stops {
		if stop.Event.Outcome == fleet.VisitFailed || stop.Untried || doneAndMoved(stop) || stop.Late || stop.Overdue {
			stops = append(stops, stop)
		}
	}
	slices.SortStableFunc(stops, func(a, b *fleet.StopProgress) int {
		return cmp.Or(a.Expected.Compare(b.Expected), b.Event.At.Compare(a.Event.At))
	})
	return stops
}

// partID makes an element's id of any text, so that fresh.js knows the element again.
func partID(kind string, dayID int64, text string) string {
	return fmt.Sprintf("%s-%d-%x", kind, dayID, text)
}
