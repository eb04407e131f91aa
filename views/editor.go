package views

import (
	"cmp"
	"fmt"
	"math"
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
		Title: "Edit plan " + urls.ID(v.Parent.ID), Crumbs: planCrumbs(v.Parent), Badge: "Draft", Tone: ui.Neutral,
		Subtitle: words.Dotted(words.Plural(len(in.Stops), "stop"), words.Dmax(in.Settings.Dmax, in.Depot.Unit), bindingWords(in)),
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
	kpis, now, was := PlanKPIs(v.Parent.Input, v.Result), v.Result.KPIs, v.Parent.Result.KPIs
	kpis[0].Hint = distanceAgainst(v.Parent, now.Distance)
	if now.Cost > 0 {
		kpis[len(kpis)-1].Hint = addedMoney(now.Cost-was.Cost, v.Parent.Input.Depot.Currency)
	}
	return kpis
}

// distanceAgainst sets a distance against that of a plan: "+4.2 km on plan 2".
func distanceAgainst(plan fleet.Plan, now fleet.Metres) string {
	if was := plan.Result.KPIs.Distance; now != was {
		return addedDistance(now-was, plan.Input.Depot.Unit) + " on plan " + urls.ID(plan.ID)
	}
	return "As in plan " + urls.ID(plan.ID)
}

func addedDistance(d fleet.Metres, unit fleet.Unit) string {
	return withSign(float64(d), words.Distance(max(d, -d), unit))
}

// addedMoney is empty for an amount that rounds to nothing.
func addedMoney(amount fleet.Money, currency string) string {
	if math.Abs(float64(amount)) < 0.005 {
		return ""
	}
	return withSign(float64(amount), words.Money(max(amount, -amount), currency))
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
	}
	if edit.Vehicle == "" {
		return "Took " + stop + " out of the plan"
	}
	return fmt.Sprintf("Moved %s to %s, as stop %d, and pinned it", stop, edit.Vehicle, edit.Position+1)
}

func (v EditorView) stepWords() string {
	text := words.Plural(v.Draft.Applied, "unsaved edit")
	if undone := len(v.Draft.Edits) - v.Draft.Applied; undone > 0 {
		text += ", " + words.Count(undone) + " undone"
	}
	return text
}

func visitFacts(visit fleet.Visit, date fleet.Date) string {
	if visit.Arrival.IsZero() {
		return loadWords(visit.Stop.Load)
	}
	return words.ClockOn(date, visit.Begin)
}

func loadWords(load fleet.Load) string {
	if load == 0 {
		return ""
	}
	return "load " + words.Load(load)
}

func breakLabels(slot fleet.Slot) []string {
	return namesOf(slot.Breaks, func(kind fleet.ViolationKind) string { return violationNames[kind] })
}

func slotCost(slot fleet.Slot, unit fleet.Unit) string {
	if slot.Present {
		return "As now"
	}
	return words.Dotted(addedDistance(slot.Cost.Distance, unit), strings.Join(breakLabels(slot), ", "))
}

func slotWords(offer fleet.Offer, position int, unit fleet.Unit) string {
	slot, place := offer.Slots[position], "First"
	if position > 0 {
		place = "After " + slot.After
	}
	if position == offer.Cheapest && len(offer.Slots) > 1 {
		place += " (cheapest)"
	}
	return fmt.Sprintf("%d. %s", position+1, words.Dotted(place, slotCost(slot, unit)))
}

func whereWords(m fleet.Moves) string {
	where := "Left out"
	if vehicle, position := m.Arrangement.Where(m.Stop.ID); vehicle != "" {
		where = fmt.Sprintf("Stop %d of %s", position+1, vehicle)
	}
	return words.Dotted(where, loadWords(m.Stop.Load), words.Window(m.Stop.Window), m.Stop.Address)
}
