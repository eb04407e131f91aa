package views

import (
	"cmp"
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A PlanView is what a plan's page shows.
type PlanView struct {
	fleet.PlanDetails
	Layers draw.MapLayers

	// Route is the number of the route whose stops were asked for, or zero.
	Route int
}

// Above this many stops a page lists only those of the route asked for, so that it stays light.
const mostListedStops = 1000

// opens is true of the route asked for, or else of the first where the cards leave room for its stops.
func (v PlanView) opens(route fleet.Route) bool {
	if routes := v.Plan.Result.Routes; v.Route == 0 {
		const mostStops = 6 // more would push the other cards out of sight
		return route.Index == routes[0].Index && (len(routes) == 1 || len(routes) <= 3 && len(route.Visits) <= mostStops)
	}
	return route.Index+1 == v.Route
}

func (v PlanView) listsStops(route fleet.Route) bool {
	return v.opens(route) || len(v.Plan.Input.Stops) <= mostListedStops
}

func (v PlanView) page() ui.Page {
	page := ui.Page{Title: v.Plan.Name, Section: ui.SectionPlans, DepotID: v.Plan.Input.Depot.ID, Styles: v.Layers.Styles()}
	if len(v.RouteChanges) > 0 {
		page.Scripts = []string{"fresh.js"}
	}
	return page
}

func (v PlanView) header() ui.Header {
	plan, in := v.Plan, v.Plan.Input
	goal := words.Goal(in.Settings.Objective)
	remedy, _ := v.notes()
	h := ui.Header{
		Title: plan.Name, Crumbs: basisCrumbs(in, plan.DayID, 0),
		Subtitle: cmp.Or(remedy, words.Dotted(words.Plural(len(in.Stops), "stop"), limitWords(in), when(goal != plan.Name, goal))),
	}
	if v.StudyID != 0 {
		h.Crumbs = append(h.Crumbs, ui.Link{Label: "The study", URL: urls.Study(v.StudyID)})
	}
	h.Subtitle = words.Dotted(h.Subtitle, when(len(v.Unowned()) > 0, "Uses "+unownedWords(v.PlanDetails)))
	switch {
	case plan.Result == nil:
		h.Tone, h.Badge = ui.PlanStatus(plan.Summary())
	case plan.Published:
		h.Tone, h.Badge = ui.Info, "Published"
	}
	h.Caveat = when(plan.Result != nil && plan.Result.Estimated, "Estimated")
	return h
}

// notes returns what the result says of the remedy that made it, if one did, and its other notes.
func (v PlanView) notes() (remedy string, others []fleet.Note) {
	if v.Plan.Result == nil {
		return "", nil
	}
	for _, note := range v.Plan.Result.Notes {
		if note.Kind == fleet.NoteRemedy {
			remedy = note.Message
		} else {
			others = append(others, note)
		}
	}
	return remedy, others
}

// changeWords says how a plan differs from its day, with a line for each kind of change.
func (v PlanView) changeWords() (lines []string) {
	c := v.Changes
	add := func(noun, what string, names []string) {
		if len(names) > 0 {
			lines = append(lines, fmt.Sprintf("%s %s: %s", words.Plural(len(names), noun), what, words.Some(names)))
		}
	}
	if c.DepotMoved {
		lines = append(lines, "The depot has moved")
	}
	if c.DepotHours != nil {
		lines = append(lines, "The depot's hours changed: "+hoursChange(v.Plan.Input.Depot.Hours, *c.DepotHours))
	}
	add("place", "changed", namesOf(c.BasesChanged, fleet.Base.Label))
	add("order", "added", namesOf(c.Added, fleet.Stop.Label))
	add("order", "removed", namesOf(c.Removed, fleet.Stop.Label))
	add("order", "changed", namesOf(c.Changed, fleet.Stop.Label))
	add("order", "to be tried again", namesOf(c.Untried, fleet.Stop.Label))
	add("vehicle", "no longer available", namesOf(c.VehiclesGone, vehicleName))
	add("vehicle", "with other limits", namesOf(c.VehiclesChanged, vehicleName))
	return lines
}
