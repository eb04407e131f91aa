package views

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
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
		return len(routes) <= 3 && route.Index == routes[0].Index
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
	limit := "No limit on a route's length"
	if dmax := in.Settings.Dmax; dmax != 0 {
		limit = "At most " + words.Limit(dmax, in.Depot.Unit) + " a route (Dmax)"
	} else if fleet.HasOwnDmax(in.Vehicles) {
		limit = "Each vehicle within its own range (Dmax)"
	}
	goal := words.Goal(in.Settings.Objective)
	remedy, _ := v.notes()
	h := ui.Header{
		Title: plan.Name, Crumbs: basisCrumbs(in, plan.DayID, 0),
		Subtitle: cmp.Or(remedy, words.Dotted(words.Plural(len(in.Stops), "stop"), limit, when(goal != plan.Name, goal))),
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

func vehicleName(v fleet.Vehicle) string { return v.Name }

// A finding is one line of what is wrong with a plan.
type finding struct {
	label, text string
	tone        ui.Tone
	route       int // the Index of the route concerned, or -1
}

// fold splits findings into those to show and the rest. A fold is not worth a line or two.
func fold(list []finding) (shown, rest []finding) {
	const most = 5
	if len(list) <= most+2 {
		return list, nil
	}
	return list[:most], list[most:]
}

func findings(result fleet.Result) (list []finding) {
	for _, v := range result.Violations {
		f := finding{violationName(v.Kind), v.Message, ui.Bad, -1}
		if i := slices.IndexFunc(result.Routes, func(r fleet.Route) bool { return r.Vehicle.Name == v.Vehicle }); i >= 0 {
			f.route = result.Routes[i].Index
		}
		list = append(list, f)
	}
	for _, left := range result.Unserved {
		list = append(list, finding{"Left out", left.Stop.Label() + ": " + left.Reason.Message, ui.Warning, -1})
	}
	return list
}

func fleetWords(in fleet.Input) string {
	choice := in.Fleet()
	text := words.Count(choice.Count)
	switch {
	case choice.Own:
		return vehicleMix(in.Vehicles)
	case choice.Unlimited():
		text = "As many as needed"
	}
	if choice.Capacity > 0 {
		text += ", of capacity " + words.LoadOfKind(choice.Capacity, 0, in.Depot)
	}
	return text
}

// vehicleMix counts vehicles by type: 5 × Van, 2 × Truck.
func vehicleMix(vehicles []fleet.Vehicle) string {
	var types []string
	counts := make(map[string]int)
	for _, v := range vehicles {
		if counts[v.Type.Name]++; counts[v.Type.Name] == 1 {
			types = append(types, v.Type.Name)
		}
	}
	return words.Some(namesOf(types, func(name string) string {
		if name == "" {
			return words.Count(counts[name]) + " more"
		}
		return words.Count(counts[name]) + " × " + name
	}))
}

// searchWords says how a plan's routes were found, by what happened and not by what was asked for.
func searchWords(plan fleet.Plan) string {
	s := plan.Input.Settings
	text := string(planning.Algorithm(s))
	switch ran := plan.Summary().KPIs.RunTime.Seconds(); {
	case plan.Origin == fleet.FromEdit:
		return "Edited by hand"
	case plan.Remedied:
		return "The routes that proved the remedy"
	case plan.Origin == fleet.FromSweep:
		text += " in a sweep"
	case plan.Stopped && ran > 0:
		text += ", stopped after " + runTime(ran)
	case s.Iterations > 0:
		text += " for " + words.Plural(s.Iterations, "iteration")
	case ran > 0:
		text += " for " + runTime(ran)
	case s.Seconds > 0:
		text += " for up to " + runTime(s.Seconds)
	}
	text += fmt.Sprintf(", seed %d", s.Seed)
	if len(plan.Input.Start) > 0 {
		text += ", starting from earlier routes"
	}
	return text
}

func ruleWords(in fleet.Input) string {
	var rules []string
	add := func(applies bool, rule string) {
		if applies {
			rules = append(rules, rule)
		}
	}
	add(in.Settings.DropStops, "Leave out stops that do not fit")
	add(in.Settings.Leave == fleet.LeaveLatest, "Leave as late as possible")
	add(in.Settings.UseAllVehicles, "Use every vehicle")
	add(in.Settings.StayClose, "Move as few stops as possible")
	add(len(in.Locked) > 0, words.Plural(len(in.Locked), "locked route"))
	add(len(in.Pins) > 0, words.Plural(len(in.Pins), "pinned stop"))
	return words.Dotted(rules...)
}

var originNames = map[fleet.Origin]string{
	fleet.FromSearch: "Planned again from",
	fleet.FromSweep:  "Swept from",
	fleet.FromEdit:   "Edited from",
	fleet.FromFit:    "Changes fitted into",
}
