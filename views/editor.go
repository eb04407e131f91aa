package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// An EditorView is what a draft's page shows.
type EditorView struct {
	fleet.Editing
	Layers draw.MapLayers

	// Refusal says why the last step was not taken.
	Refusal string

	// Route is the number of the route whose stops were asked for, or zero.
	Route int
}

// Above this many stops the routes start folded, so that all of them can be seen at once.
const mostUnfoldedStops = 150

const (
	iconGrip   ui.IconName = "M7.5 5v.1M12.5 5v.1M7.5 10v.1M12.5 10v.1M7.5 15v.1M12.5 15v.1"
	iconUnlock ui.IconName = "M4.5 9h11v7.5h-11ZM7 9V6.5a3 3 0 0 1 5.8-1"
)

func (v EditorView) page() ui.Page {
	return ui.Page{Title: v.header().Title, Section: ui.SectionPlans, DepotID: v.Parent.Input.Depot.ID, Styles: v.Layers.Styles(), Scripts: []string{"editor.js"}}
}

func (v EditorView) header() ui.Header {
	in := v.Arrangement.Input()
	h := ui.Header{
		Title: "Edit " + words.Plan(v.Parent.Name), Crumbs: planCrumbs(v.Parent), Badge: "Draft", Tone: ui.Neutral, Caveat: when(v.Result.Estimated, "Estimated"),
		Subtitle: words.Dotted(words.Plural(len(in.Stops), "stop"), limitWords(in), bindingWords(in)),
	}
	if !v.Result.Status.Valid() {
		h.Tone, h.Badge = ui.PlanStatus(fleet.PlanSummary{Status: v.Result.Status, KPIs: v.Result.KPIs})
	}
	return h
}

// bindingWords counts an input's locks and pins, or is empty.
func bindingWords(in fleet.Input) string {
	return ruleWords(fleet.Input{Locked: in.Locked, Pins: in.Pins})
}

// kpis are a plan's figures, with the distance and cost set against the parent's.
func (v EditorView) kpis() []ui.KPI {
	kpis, now, was := planKPIs(v.Parent.Input, v.Result), v.Result.KPIs, v.Parent.Result.KPIs
	kpis[0].Hint = distanceAgainst(v.Parent, now.Distance)
	if now.Cost > 0 {
		kpis[len(kpis)-1].Hint = addedMoney(now.Cost-was.Cost, v.Parent.Input.Depot.Currency)
	}
	return kpis
}

// distanceAgainst sets a distance against that of a plan: "+4.2 km on the saved plan".
func distanceAgainst(plan fleet.Plan, now fleet.Metres) string {
	if was := plan.Result.KPIs.Distance; now != was {
		return addedDistance(now-was, plan.Input.Depot.Unit) + " on the saved plan"
	}
	return "As before"
}

func costWords(cost fleet.MoveCost, depot fleet.Depot) string {
	money := addedMoney(cost.Money, depot.Currency)
	if money != "" && depot.Currency == "" {
		money += " in cost"
	}
	return words.Dotted(addedDistance(cost.Distance, depot.Unit), money)
}

// routeMap keeps one frame through all edits, so that a script can swap the drawing under a zoomed map.
func (v EditorView) routeMap() draw.Map {
	m := draw.MapOf(fleet.Plan{Input: v.Parent.Input, Result: &v.Result})
	m.Title, m.Frame, m.Marked = "Map of the draft", draw.MapFrameOf(v.Parent.Input), map[string]bool{v.Draft.LastEdit().StopID: true}
	return m
}

// lastVehicle names the route that the last edit left its stop on, or that it locked or unlocked.
func (v EditorView) lastVehicle() string {
	edit := v.Draft.LastEdit()
	vehicle, _ := v.Arrangement.Where(edit.StopID)
	return cmp.Or(vehicle, edit.Vehicle)
}

func (v EditorView) opens(route fleet.Route) bool {
	return len(v.Parent.Input.Stops) <= mostUnfoldedStops || route.Index+1 == v.Route || route.Vehicle.Name == v.lastVehicle()
}

func (v EditorView) listsStops(route fleet.Route) bool {
	return v.opens(route) || len(v.Parent.Input.Stops) <= mostListedStops
}

func (v EditorView) routeURL(index int) string {
	return fmt.Sprintf("%s?route=%d#route-%[2]d", urls.Draft(v.Draft.ID), index+1)
}

func (v EditorView) lastEditWords() string {
	edit, stops := v.Draft.LastEdit(), v.Parent.Input.Stops
	var stop string
	if i := slices.IndexFunc(stops, func(s fleet.Stop) bool { return s.ID == edit.StopID }); i >= 0 {
		stop = stops[i].Label()
	}
	switch edit.Kind {
	case fleet.PinStop:
		return fmt.Sprintf("Pinned %s to %s", stop, v.lastVehicle())
	case fleet.UnpinStop:
		return "Unpinned " + stop
	case fleet.LockRoute:
		return "Locked the route of " + edit.Vehicle
	case fleet.UnlockRoute:
		return "Unlocked the route of " + edit.Vehicle
	case fleet.AddReload:
		return v.lastVehicle() + " now reloads before " + stop
	case fleet.RemoveReload:
		return v.lastVehicle() + " no longer reloads before " + stop
	}
	if edit.Vehicle == "" {
		return "Took " + stop + " out of the plan"
	}
	_, position := v.Arrangement.Where(edit.StopID)
	return fmt.Sprintf("Moved %s to %s, as stop %d%s, and pinned it", stop, edit.Vehicle, position+1, v.tripWords(edit.StopID))
}

func (v EditorView) stepWords() string {
	text := words.Plural(v.Draft.Applied, "unsaved edit")
	if undone := len(v.Draft.Edits) - v.Draft.Applied; undone > 0 {
		text += ", " + words.Count(undone) + " undone"
	}
	return text
}

// tripWords names a stop's trip, if its route has several.
func (v EditorView) tripWords(stopID string) string {
	vehicle, position := v.Arrangement.Where(stopID)
	reloads := v.Arrangement.Route(vehicle).Reloads
	if len(reloads) == 0 {
		return ""
	}
	trip, _ := slices.BinarySearch(reloads, position+1)
	return fmt.Sprintf(" on trip %d", trip+1)
}

// forbidden is the sentence of the skill that the last edit's stop lacks on its route, or nothing.
func (v EditorView) forbidden() string {
	for _, violation := range v.Result.Violations {
		if violation.Kind == fleet.MissingSkill && violation.StopID == v.Draft.LastEdit().StopID {
			return violation.Message
		}
	}
	return ""
}

// visitFacts are a stop's time, or its load where there are no times. The load is also given where it decides
// a stop's trip, unless violations need the room.
func visitFacts(visit fleet.Visit, route fleet.Route, in fleet.Input, violations []fleet.Violation) string {
	if visit.Arrival.IsZero() {
		return cargoWords(visit.Stop.Loads(), in.Depot)
	}
	withLoad := route.Vehicle.Type.Rules.Trips > 1 && len(violations) == 0
	return words.Dotted(when(withLoad, cargoWords(fleet.Loads{visit.Stop.Load}, in.Depot)), words.ClockOn(in.Date, visit.Begin))
}

// cargoWords says that a figure is a load, unless its unit does.
func cargoWords(loads fleet.Loads, depot fleet.Depot) string {
	if loads == (fleet.Loads{}) {
		return ""
	}
	return when(loads[0] != 0 && depot.LoadUnit.IsVague(), "load ") + words.Loads(loads, depot)
}

// startWords say where a route begins and what it takes along, if it is more than one trip from the depot.
func startWords(route fleet.Route, in fleet.Input) string {
	if route.From.Ref == "" && len(route.Reloads) == 0 {
		return ""
	}
	return words.Dotted("From "+cmp.Or(route.From, in.Depot.Place).Label(), cargoWords(route.Trips()[0].Loads, in.Depot))
}

// idleWords describe a vehicle without a route, by what would decide on giving it one.
func idleWords(vehicle fleet.Vehicle, in fleet.Input) string {
	from, _ := in.EndsOf(vehicle)
	return words.Dotted("Idle", vehicle.Type.Name, strings.Join(vehicle.Duty.Skills.List(), ", "), when(from.Ref != "", "from "+from.Label()))
}
