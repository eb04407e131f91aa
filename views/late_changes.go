package views

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/compare"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A changeRow is one order, vehicle or fact of the depot that differs from a plan.
type changeRow struct {
	tone                ui.Tone
	label, name, detail string
}

const changesPerPage = 50

func changeRows(plan fleet.Plan, c fleet.Changes) (rows []changeRow) {
	stopsOn, driver := map[string]int{}, map[string]string{}
	for _, route := range plan.Result.Routes {
		stopsOn[route.Vehicle.Name] = len(route.Visits)
		for _, visit := range route.Visits {
			driver[visit.Stop.ID] = "on " + route.Vehicle.Name
		}
	}
	was := make(map[string]fleet.Stop, len(plan.Input.Stops))
	for _, stop := range plan.Input.Stops {
		was[stop.ID] = stop
	}
	depot := plan.Input.Depot
	if c.DepotMoved {
		rows = append(rows, changeRow{ui.Warning, "Depot moved", depot.Label(), "It has other coordinates now"})
	}
	if c.DepotHours != nil {
		rows = append(rows, changeRow{ui.Warning, "Depot hours changed", depot.Label(), hoursChange(depot.Hours, *c.DepotHours)})
	}
	for _, base := range c.BasesChanged {
		rows = append(rows, changeRow{ui.Warning, "Place changed", base.Label(), "It has another address, position or hours now"})
	}
	for _, v := range c.VehiclesGone {
		rows = append(rows, changeRow{ui.Bad, "Vehicle not available", v.Name, "It had " + words.Plural(stopsOn[v.Name], "stop")})
	}
	for _, v := range c.VehiclesChanged {
		rows = append(rows, changeRow{ui.Warning, "Vehicle changed", v.Name, vehicleChange(plan.Input, v)})
	}
	for _, stop := range c.Added {
		rows = append(rows, changeRow{ui.Info, "Order added", stop.Label(), words.Dotted(cargoWords(stop.Loads(), depot), words.Windows(stop.Windows()), stop.Address)})
	}
	for _, stop := range c.Untried {
		rows = append(rows, changeRow{ui.Info, "To be tried again", stop.Label(), "The first visit failed"})
	}
	for _, stop := range c.Removed {
		rows = append(rows, changeRow{ui.Neutral, "Order removed", stop.Label(), "It was " + cmp.Or(driver[stop.ID], "left out")})
	}
	for _, stop := range c.Changed {
		rows = append(rows, changeRow{ui.Warning, "Order changed", stop.Label(), words.Dotted(stopChange(was[stop.ID], stop, depot), driver[stop.ID])})
	}
	return rows
}

func hoursChange(was, now fleet.Window) string {
	return cmp.Or(words.Window(was), "none") + " → " + cmp.Or(words.Window(now), "none")
}

func pageOfChanges(late fleet.LateChanges, page int) ([]changeRow, ui.Paging) {
	rows := changeRows(late.Plan, late.Changes)
	paging := ui.Paging{Page: max(page, 1), Size: changesPerPage, Total: len(rows)}
	return rows[min((paging.Page-1)*paging.Size, paging.Total):paging.Last()], paging
}

func proposalName(p fleet.Proposal) string {
	switch {
	case !p.Road.IsZero():
		return "The rest of the day" + when(p.Afresh, ", planned afresh")
	case p.Afresh:
		return "Planned afresh"
	}
	return "Changes fitted in"
}

func staleWords(r fleet.Review) string {
	switch road := r.Proposal.Road; {
	case road.IsZero():
	case road.Followed == r.Before.ID && !r.Before.Published:
		return "Another plan has been published meanwhile, so this proposal no longer fits."
	case time.Since(road.Now) > fleet.RoadLasts:
		return "The vehicles have moved on since this proposal was made, so it no longer fits."
	}
	return "The day has changed again, so this proposal no longer fits it."
}

// promisedWords say who comes to the new orders and second tries of a proposal from now, and when, since a customer
// may be waiting to hear it. Beyond a few, the table of stops says it better.
func promisedWords(r fleet.Review) (lines []string) {
	const few = 3
	before, after := r.Before.Input, r.After.Input
	if after.SoFar.IsZero() {
		return nil
	}
	known := make(map[string]bool, len(before.Stops))
	for _, stop := range before.Stops {
		known[stop.ID] = true
	}
	triedBefore, tried := before.SoFar.Tries(), after.SoFar.Tries()
	for _, route := range r.After.Result.Routes {
		name := route.Vehicle.Name
		for _, visit := range route.Visits {
			stop := visit.Stop
			at := when(!visit.Begin.IsZero(), " at "+words.ClockOn(after.Date, visit.Begin))
			if !known[stop.ID] {
				lines = append(lines, name+" serves "+stop.Label()+at+".")
			} else if tried[stop.ID] > triedBefore[stop.ID] {
				lines = append(lines, name+" tries "+stop.Label()+" again"+at+".")
			}
			if len(lines) > few {
				return nil
			}
		}
	}
	return lines
}

func reviewHeader(r fleet.Review) ui.Header {
	subtitle := "Nothing changes until you accept."
	if gone := brokenSince(r); len(gone) > 0 {
		subtitle = "Marked unavailable on this day: " + words.Some(gone) + ". The routes change only if you accept."
	}
	if in := r.After.Input; !in.SoFar.IsZero() {
		subtitle = "Planned from " + in.SoFar.Now.In(in.Depot.Zone()).Format("15:04") + ". " + subtitle
	}
	return ui.Header{
		Title: proposalName(r.Proposal), Badge: "Proposal", Tone: ui.Info,
		Subtitle: subtitle,
		Crumbs:   append(planCrumbs(r.Before), ui.Link{Label: "Plan again", URL: urls.Changes(r.Before.ID)}),
	}
}

// reviewComparison matches routes by vehicle, because drivers may know theirs already.
func reviewComparison(r fleet.Review, page int) Comparison {
	diff := compare.Vehicles(r.Before.Result.Routes, r.After.Result.Routes)
	return Comparison{Before: r.Before, After: r.After, AfterLabel: "Proposal", Diff: diff, Page: page}
}

// reviewKPIs sum up how much a proposal disturbs. Stops that had to move are counted apart from those that did not.
func reviewKPIs(c Comparison) []ui.KPI {
	available := func(name string) bool {
		return slices.ContainsFunc(c.After.Input.Vehicles, func(v fleet.Vehicle) bool { return v.Name == name }) &&
			c.After.Input.SoFar.Of(name).Breakdown == ""
	}
	var placed, others int
	for _, move := range c.Diff.Moves {
		switch {
		case move.To == nil:
		case move.From == nil || !available(move.From.Before.Vehicle.Name):
			placed++
		default:
			others++
		}
	}
	unit, now := c.After.Input.Depot.Unit, c.After.Result.KPIs
	return []ui.KPI{
		{Label: "Stops placed", Value: words.Count(placed), Hint: "New, or without a vehicle"},
		{Label: "Other stops moved", Value: words.Count(others), Hint: "To another vehicle"},
		{Label: "Routes unchanged", Value: words.Count(c.Diff.Count(compare.Same)), Hint: "Of " + words.Count(len(c.Before.Result.Routes))},
		{
			Label: "Distance", Value: words.DistanceFigure(now.Distance, unit), Unit: string(unit),
			Hint: distanceAgainst(c.Before, now.Distance),
		},
	}
}

// unlinkedFindings are for routes that are no plan yet, and so have no plan's page to link to.
func unlinkedFindings(result fleet.Result) []finding {
	list := findings(result)
	for i := range list {
		list[i].route = -1
	}
	return list
}

func rivalWords(p fleet.PlanSummary) string {
	var published string
	if p.Published {
		published = "published"
	}
	return words.Dotted(words.Moment(p.CreatedAt, p.Zone()), p.CreatedBy, published)
}
