package views

import (
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/compare"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func proposalName(p fleet.Proposal) string {
	switch {
	case !p.Road.IsZero():
		return "The rest of the day" + when(p.Afresh, ", changing anything that helps")
	case p.Afresh:
		return "Changing anything that helps"
	}
	return "Changing as little as possible"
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
		Title: proposalName(r.Proposal), Badge: "Proposal", Tone: ui.Info, Caveat: when(r.After.Result != nil && r.After.Result.Estimated, "Estimated"),
		Subtitle: subtitle,
		Crumbs:   append(planCrumbs(r.Before), ui.Link{Label: "Plan again", URL: urls.Changes(r.Before.ID)}),
	}
}

// reviewComparison matches routes by vehicle, because drivers may know theirs already.
func reviewComparison(r fleet.Review, page int) comparison {
	diff := compare.Vehicles(r.Before.Result.Routes, r.After.Result.Routes)
	return comparison{Before: r.Before, After: r.After, AfterLabel: "Proposal", Diff: diff, Page: page}
}

// reviewKPIs sum up how much a proposal disturbs. Stops that had to move are counted apart from those that did not.
func reviewKPIs(c comparison) []ui.KPI {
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

// brokenSince names the vehicles that a proposal does without, and that its plan still counts on.
func brokenSince(r fleet.Review) []string {
	var names []string
	present := r.After.Input.NamesFor(r.Before.Input.Vehicles)
	for _, v := range r.Before.Input.Vehicles {
		gone := present[v.Name] == "" && (v.ID != 0 || r.After.Input.HasBrokenDown(v)) || r.After.Input.SoFar.Of(present[v.Name]).Breakdown != ""
		if gone && r.Before.Input.SoFar.Of(v.Name).Breakdown == "" {
			names = append(names, v.Name)
		}
	}
	return names
}

func notesBeyondReasons(result fleet.Result, notes []fleet.Note) []fleet.Note {
	return slices.DeleteFunc(slices.Clone(notes), func(note fleet.Note) bool {
		return slices.ContainsFunc(result.Unserved, func(left fleet.Unserved) bool { return left.Reason.Message == note.Message })
	})
}
