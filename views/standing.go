package views

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A nextStep says where a day stands and names the one thing to do about it.
type nextStep struct {
	tone        ui.Tone
	state, text string

	action ui.Link
	icon   ui.IconName
	edits  bool // the action is not for viewers
}

func nextStepOf(s fleet.Standing) nextStep {
	step := planningStep(s)
	switch {
	case !underWay(s.Progress):
	case s.Stage == fleet.StagePublished:
		return roadStep(s.Progress)
	default:
		step.text += " " + tallyWords(s.Progress.Tally)
	}
	return step
}

func planningStep(s fleet.Standing) nextStep {
	plan, name := s.Plan, "The plan "+words.Plan(s.Plan.Name)
	switch s.Stage {
	case fleet.StageNoOrders:
		return nextStep{ui.Neutral, "No orders", "There are no orders for this day yet.",
			ui.Link{Label: "Import orders", URL: urls.Import(s.Depot.ID, s.Day.Date, "orders")}, ui.IconUpload, true}
	case fleet.StageUnplanned:
		return nextStep{ui.Info, "Ready to plan", fmt.Sprintf("%s for %s, and no plan yet.", words.Plural(s.Day.Orders, "order"), words.Plural(s.Day.Customers, "customer")),
			ui.Link{Label: "Plan the day", URL: urls.NewPlan(s.Day.ID)}, ui.IconRoute, true}
	case fleet.StagePlanning:
		return nextStep{ui.Info, "Planning", name + " is being worked out.", ui.Link{Label: "Watch its progress", URL: urls.Plan(plan.ID)}, ui.IconClock, false}
	case fleet.StageFailed:
		return nextStep{ui.Bad, "Failed", name + " failed. " + plan.Failure, ui.Link{Label: "Plan the day", URL: urls.NewPlan(s.Day.ID)}, ui.IconRoute, true}
	case fleet.StageOutOfDate:
		return nextStep{ui.Warning, "Out of date", name + " differs from the day's orders, vehicles or depot.",
			ui.Link{Label: "Plan again", URL: urls.Changes(plan.ID)}, ui.IconRefresh, true}
	case fleet.StagePublished:
		return nextStep{ui.Good, "Published", name + " is published and up to date.", ui.Link{Label: "Driver sheets", URL: urls.Sheets(plan.ID)}, ui.IconPrint, false}
	default:
		return plannedStep(s)
	}
}

func plannedStep(s fleet.Standing) nextStep {
	step := nextStep{tone: ui.Info, state: "Planned", action: ui.Link{Label: "Review the plan", URL: urls.Plan(s.Plan.ID)}, icon: ui.IconArrow}
	switch name := "The plan " + words.Plan(s.Plan.Name); {
	case s.Plan.KPIs.Violations > 0:
		step.tone, step.state, step.text = ui.Warning, "Needs attention", name+" has "+words.Plural(s.Plan.KPIs.Violations, "violation")+"."
	case !s.Plan.Status.Valid():
		step.tone, step.state, step.text = ui.Warning, "Needs attention", name+" leaves out "+words.Plural(s.Plan.Stops+s.LeftOut-s.Plan.KPIs.StopsServed, "stop")+"."
	case s.LeftOut > 0:
		step.text = name + " keeps the limits by leaving out " + words.Plural(s.LeftOut, "stop") + ". It is not published yet."
	case s.Day.Published:
		step.text = name + " is up to date. The drivers still have an older plan, until you publish this one."
	case s.Plan.OnlyEstimatesDmax():
		step.text = name + " serves every stop within the limits, going by estimated distances. It is not published yet."
	default:
		step.text = name + " serves every stop within the limits. It is not published yet."
	}
	return step
}

func standingKPIs(s fleet.Standing) []ui.KPI {
	plan, k := s.Plan, s.Plan.KPIs
	distance := ui.KPI{Label: "Distance", Value: words.DistanceFigure(k.Distance, plan.Unit), Unit: string(plan.Unit)}
	if plan.Estimated {
		distance.Hint = "Estimated from straight lines"
	}
	return []ui.KPI{
		{Label: "Stops served", Value: words.Count(k.StopsServed), Unit: "of " + words.Count(plan.Stops+s.LeftOut)},
		{Label: "Vehicles", Value: words.Count(k.VehiclesUsed)},
		distance,
		{Label: "Longest route", Value: words.DistanceFigure(k.Longest, plan.Unit), Unit: string(plan.Unit), Hint: words.FleetDmax(plan.Settings.Dmax, k.HadDmax(), plan.Unit)},
	}
}
