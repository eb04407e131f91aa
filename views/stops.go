package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A StopsView is one vehicle's stops on a day.
type StopsView struct {
	Day *fleet.DayProgress

	// RouteProgress has no Route for the stops that are on none.
	fleet.RouteProgress

	// Form is open for the stop that it names.
	Form ui.Form

	name string
}

const offRoute = "Not on a route"

// NewStopsView shows the stops of a vehicle, which has none if a new plan has taken them away.
// Without a vehicle it shows those of the form's stop, or of the first.
func NewStopsView(day *fleet.DayProgress, vehicle string, form ui.Form) StopsView {
	v := StopsView{Day: day, Form: form, name: vehicle}
	for stop := range day.Stops {
		if vehicle == "" && (v.name == "" || stop.Stop.ID == form.Get("stop")) {
			v.name = cmp.Or(stop.Vehicle, offRoute)
		}
	}
	if i := slices.IndexFunc(day.Routes, func(r fleet.RouteProgress) bool { return r.Route.Vehicle.Name == v.name }); i >= 0 {
		v.RouteProgress = day.Routes[i]
	} else if v.name = cmp.Or(v.name, offRoute); v.name == offRoute {
		v.Stops = day.Others
	}
	return v
}

func (v StopsView) url() string { return urls.Stops(v.Day.Plan.DayID, v.name) }

func (v StopsView) header() ui.Header {
	in := v.Day.Plan.Input
	h := ui.Header{Title: v.name, Crumbs: dayCrumbs(in.Depot, fleet.Day{ID: v.Day.Plan.DayID, DepotID: in.Depot.ID, Date: in.Date})}
	if v.Route != nil {
		h.Tone, h.Badge = routeState(v.Day, v.RouteProgress)
		h.Subtitle = words.Dotted(v.Route.Vehicle.Driver, strings.TrimSuffix(tallyWords(v.Tally), "."), routeRemark(v.Day, v.RouteProgress))
	}
	return h
}

func (v StopsView) tabs() (tabs []ui.Link) {
	names := namesOf(v.Day.Routes, func(r fleet.RouteProgress) string { return r.Route.Vehicle.Name })
	if len(v.Day.Others) > 0 {
		names = append(names, offRoute)
	}
	for _, name := range names {
		tabs = append(tabs, ui.Link{Label: name, URL: urls.Stops(v.Day.Plan.DayID, name)})
	}
	return tabs
}

// plannedWords says when a stop is planned. A plan from now has no such time for a stop that was marked before it.
func (v StopsView) plannedWords(stop *fleet.StopProgress) string {
	kind := v.Day.Plan.Input.SoFar.Of(stop.Vehicle).KindOf(stop.Stop.ID)
	return when(!stop.Begin.IsZero() && kind != fleet.CallDone && kind != fleet.CallFailed, "Planned for "+clockOf(v.Day, stop.Begin))
}

// formOf returns what was typed for a stop, and whether its form is open.
func (v StopsView) formOf(stop *fleet.StopProgress) (ui.Form, bool) {
	if v.Form.Get("stop") == stop.Stop.ID {
		return v.Form, true
	}
	return ui.Form{}, false
}

// planOf returns a plan that has a stop. One that is on no route may be known only to the plan in which it was marked.
func (v StopsView) planOf(stop *fleet.StopProgress) int64 {
	if stop.Vehicle == "" {
		return stop.Event.PlanID
	}
	return v.Day.Plan.ID
}

func (v StopsView) drivenForm() ui.Form {
	if v.Form.Values.Has("driven") {
		return v.Form
	}
	if v.Driven == 0 {
		return ui.Form{}
	}
	return ui.NewForm("driven", strings.ReplaceAll(words.Number(v.Day.Plan.Input.Depot.Unit.Of(v.Driven), 1), ",", ""))
}

// MarkedWords confirms what stands for a stop after the desk has marked it, which may be a driver's earlier word.
func MarkedWords(day *fleet.DayProgress, stopID string, standing fleet.VisitEvent) string {
	name := stopID
	for stop := range day.Stops {
		if stop.Stop.ID == stopID {
			name = stop.Stop.Label()
		}
	}
	switch standing.Outcome {
	case fleet.VisitDone, fleet.VisitFailed:
		return fmt.Sprintf("%s is marked as %s at %s.", name, standing.Outcome, clockOf(day, standing.At))
	case fleet.VisitMoved:
		return name + " is moved to " + words.Date(standing.MovedTo) + "."
	}
	return name + " is no longer marked."
}
