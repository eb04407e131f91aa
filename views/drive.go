package views

import (
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/phrases"
)

// A DriveView is a driver's page.
type DriveView struct {
	fleet.Drive
	phrases.Language

	Path string // of the link
	Now  time.Time

	// Fault says why a form was refused, and Typed is the distance in it.
	Fault, Typed string
}

// A driveRow is a stop, or something between two stops: a depot or a break.
type driveRow struct {
	// order is the row's place in the route. The script keeps rows in it when it moves them.
	order int
	kind  driveRowKind

	number      int // of a stop on the route, from 1
	time, title string
	stop        fleet.Stop
	facts       []driveFact
	edited      bool

	planID  int64 // in which the vehicle has the stop
	outcome fleet.VisitEvent

	// aside reports an outcome that does not show how far the vehicle has come along this route.
	aside bool

	// passed reports that a later stop has been visited, and next that this is the first stop still to do.
	passed, next bool
}

type driveRowKind string

const (
	driveStop      driveRowKind = "stop"
	driveCancelled driveRowKind = "cancelled"
	driveStart     driveRowKind = "start"
	driveDepot     driveRowKind = "depot"
	driveBreak     driveRowKind = "break"
	driveEnd       driveRowKind = "end"
)

type driveFact struct{ label, value string }

func (r driveRow) finished() bool {
	return r.outcome.Outcome != "" && r.outcome.Outcome != fleet.VisitRetry
}

// driveRows are a route as the page lists it.
type driveRows struct {
	ahead    []driveRow // in the order of the route
	finished []driveRow // latest first
	left     int
}

// rows does what drive-page.js does again after each tap that has not been sent yet.
func (v DriveView) rows() (rows driveRows) {
	all, lastVisited := v.routeRows(), -1
	for i := range all {
		if all[i].order = i; all[i].outcome.Outcome.Visited() && !all[i].aside {
			lastVisited = i
		}
	}
	for _, stop := range v.Served {
		row := v.stopRow(0, fleet.Visit{Stop: stop})
		row.order, row.planID = -1, row.outcome.PlanID
		all = append(all, row)
	}
	for i, row := range all {
		switch {
		case row.finished():
			rows.finished = append(rows.finished, row)
			continue
		case row.kind == driveStop:
			row.next = rows.left == 0
			rows.left++
		default:
			row.passed = i < lastVisited
		}
		rows.ahead = append(rows.ahead, row)
	}
	slices.SortFunc(rows.finished, func(a, b driveRow) int { return b.outcome.At.Compare(a.outcome.At) })
	return rows
}

func (v DriveView) routeRows() (rows []driveRow) {
	if len(v.Route.Visits) == 0 {
		return nil
	}
	number := 0
	for i, call := range v.Route.Calls(v.Depot.Place) {
		var row driveRow
		switch {
		case i == 0, call.IsReload:
			row = v.loadingRow(call)
		case call.IsDepot:
			row = driveRow{kind: driveEnd, stop: call.Stop, time: v.clock(call.Arrival), title: v.Say(phrases.Back, call.Stop.Label())}
		default:
			number++
			row = v.stopRow(number, call.Visit)
			row.aside = v.isAside(row.outcome, call.Visit)
		}
		before, after := v.breakRows(call.Visit)
		rows = append(append(append(rows, before...), row), after...)
	}
	return rows
}

// isAside is true of another vehicle's visit. It is also true of a delivery from goods that were aboard, made before the
// driver had this plan: the reload that the plan puts before it is still to come.
func (v DriveView) isAside(e fleet.VisitEvent, visit fleet.Visit) bool {
	return e.Outcome.Visited() && (e.Vehicle != v.Route.Vehicle.Name || e.PlanID != v.PlanID && visit.Carried)
}

func (v DriveView) loadingRow(call fleet.Call) driveRow {
	loading, label := v.Loadings[call.Trip], phrases.Load
	if loading.Beforehand {
		label = phrases.Aboard
	}
	row := driveRow{kind: driveDepot, stop: call.Stop, time: v.clock(call.Begin), facts: v.goods(label, loading.Goods, loading.Goods)}
	switch {
	case !call.IsReload:
		row.kind, row.time, row.title = driveStart, v.clock(call.Departure), v.Say(phrases.Leave, call.Stop.Label())
	case loading.From != "":
		row.title = v.Say(phrases.Fetch, loading.From, loading.Near)
	default:
		row.title = v.Say(phrases.Reload, call.Trip+1, call.Stop.Label())
	}
	return row
}

func (v DriveView) breakRows(visit fleet.Visit) (before, after []driveRow) {
	for _, rest := range visit.Breaks {
		row := driveRow{kind: driveBreak, time: v.clock(rest.Begin), title: v.Say(phrases.Break, v.clock(rest.End))}
		if rest.Begin.Before(visit.Begin) {
			before = append(before, row)
		} else {
			after = append(after, row)
		}
	}
	return before, after
}

// stopRow shows a stop that is still to do as the day has it now, so that nobody drives to an old address.
func (v DriveView) stopRow(number int, visit fleet.Visit) driveRow {
	planned := visit.Stop
	row := driveRow{kind: driveStop, number: number, time: v.clock(visit.Begin), stop: planned, planID: v.PlanID, outcome: v.Outcomes[planned.ID]}
	isIt := func(stop fleet.Stop) bool { return stop.ID == planned.ID }
	if i := slices.IndexFunc(v.Changes.Changed, isIt); i >= 0 && !row.finished() {
		row.stop, row.edited = v.Changes.Changed[i], !planned.SameWork(v.Changes.Changed[i])
	}
	if slices.ContainsFunc(v.Changes.Removed, isIt) && !row.finished() {
		row.kind = driveCancelled
	}
	var windows []string
	for _, window := range row.stop.Windows() {
		windows = append(windows, v.Window(window))
	}
	row.title = row.stop.Label()
	row.facts = slices.DeleteFunc(slices.Concat(
		v.goods(phrases.Deliver, planned.Loads(), row.stop.Loads()),
		v.goods(phrases.Collect, planned.Rules.Pickup, row.stop.Rules.Pickup),
		[]driveFact{{v.Say(phrases.Window), strings.Join(windows, ", ")}, {v.Say(phrases.Order), row.stop.Number}},
	), func(f driveFact) bool { return f.value == "" })
	return row
}

// goods gives what was planned too, where that differs, since that is what the vehicle has aboard.
func (v DriveView) goods(label phrases.Phrase, planned, now fleet.Loads) []driveFact {
	text := words.Loads(now, v.Depot)
	switch {
	case planned != now:
		text = words.Loads(planned, v.Depot) + " → " + text
	case now == fleet.Loads{}:
		return nil
	}
	return []driveFact{{v.Say(label), v.Figures(text)}}
}

func (v DriveView) clock(moment time.Time) string {
	if moment.IsZero() {
		return ""
	}
	return words.ClockOn(v.Drive.Date, moment.In(v.Depot.Zone()))
}

// wallClock is for what has really happened, which need not be on the plan's date.
func (v DriveView) wallClock(moment time.Time) string {
	return moment.In(v.Depot.Zone()).Format("15:04")
}

func (v DriveView) distance(d fleet.Metres) string { return v.Figures(words.Distance(d, v.Depot.Unit)) }

func (v DriveView) subtitle() string {
	parts := []string{v.Language.Date(v.Drive.Date), v.LoadsAt.Label()}
	if v.Route.Distance > 0 {
		parts = append(parts, v.distance(v.Route.Distance))
	}
	return words.Dotted(parts...)
}

// result words what became of a stop.
func (v DriveView) result(e fleet.VisitEvent) string {
	other := ""
	if e.Vehicle != v.Route.Vehicle.Name {
		other = e.Vehicle
	}
	switch e.Outcome {
	case fleet.VisitDone:
		return words.Dotted(v.Say(phrases.Done), v.wallClock(e.At), other)
	case fleet.VisitFailed:
		return words.Dotted(v.Say(phrases.Failed), v.wallClock(e.At), other, v.Reason(e.Reason), e.Note)
	case fleet.VisitMoved:
		return v.Say(phrases.MovedTo, v.Language.Date(e.MovedTo))
	default:
		return ""
	}
}

func (v DriveView) canUndo(e fleet.VisitEvent) bool {
	return e.Outcome.Visited() && e.Vehicle == v.Route.Vehicle.Name && !slices.Contains(v.Untried, e.StopID)
}

func (v DriveView) news() (lines []string) {
	list := func(phrase phrases.Phrase, stops []fleet.Stop) {
		if names := namesOf(stops, fleet.Stop.Label); len(names) > 0 {
			lines = append(lines, v.Say(phrase, strings.Join(names, ", ")))
		}
	}
	list(phrases.Added, v.News.Added)
	list(phrases.Removed, v.News.Removed)
	list(phrases.Changed, v.News.Changed)
	say := func(applies bool, phrase phrases.Phrase) {
		if applies {
			lines = append(lines, v.Say(phrase))
		}
	}
	say(v.News.Reordered, phrases.Reordered)
	say(v.News.Reloaded, phrases.Reloaded)
	say(v.News.Retimed, phrases.Retimed)
	return lines
}

// caution speaks of the changes of the day that concern no single stop.
func (v DriveView) caution() string {
	switch c := v.Changes; {
	case slices.ContainsFunc(c.VehiclesGone, v.Link.IsFor):
		return v.Say(phrases.VehicleGone, v.Route.Vehicle.Name)
	case slices.ContainsFunc(c.VehiclesChanged, v.Link.IsFor), c.DepotMoved, c.DepotHours != nil, c.ChangeAPlaceOf(v.Route.Vehicle):
		return v.Say(phrases.OutOfDate)
	}
	return ""
}

// work names a vehicle's day, under which a phone keeps its unsent taps. They outlast a link that is replaced.
func (v DriveView) work() string {
	return fmt.Sprint(v.Link.DayID, " ", v.Drive.Date, " ", v.Link.Vehicle)
}

// driveID is part of the ids of a stop's elements. It stays the same in a new plan, and so does what was typed into them.
func driveID(row driveRow) string { return hex.EncodeToString([]byte(row.stop.ID)) }
