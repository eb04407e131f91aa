package views

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A nextStep says where a day stands and names the one thing to do about it.
type nextStep struct {
	tone        Tone
	state, text string

	action Link
	icon   IconName
	edits  bool // the action is not for viewers
}

func nextStepOf(s fleet.Standing) nextStep {
	plan, name := s.Plan, planName(s.Plan.ID)
	switch s.Stage {
	case fleet.StageNoOrders:
		return nextStep{Neutral, "No orders", "There are no orders for this day yet.",
			Link{"Import orders", ImportURL(s.Depot.ID, s.Day.Date, "orders")}, IconUpload, true}
	case fleet.StageUnplanned:
		return nextStep{Info, "Ready to plan", fmt.Sprintf("%s for %s, and no plan yet.", Plural(s.Day.Orders, "order"), Plural(s.Day.Customers, "customer")),
			Link{"Plan the day", NewPlanURL(s.Day.ID)}, IconRoute, true}
	case fleet.StagePlanning:
		return nextStep{Info, "Planning", name + " is being worked out.", Link{"Watch its progress", PlanURL(plan.ID)}, IconClock, false}
	case fleet.StageFailed:
		return nextStep{Bad, "Failed", name + " failed. " + plan.Failure, Link{"Plan the day", NewPlanURL(s.Day.ID)}, IconRoute, true}
	case fleet.StageOutOfDate:
		return nextStep{Warning, "Out of date", name + " differs from the day's orders, vehicles or depot.",
			Link{"See the changes", ChangesURL(plan.ID)}, IconRefresh, true}
	case fleet.StagePublished:
		return nextStep{Good, "Published", name + " is published and up to date.", Link{"Driver sheets", SheetsURL(plan.ID)}, IconPrint, false}
	default:
		return plannedStep(s)
	}
}

func plannedStep(s fleet.Standing) nextStep {
	step := nextStep{tone: Info, state: "Planned", action: Link{"Review the plan", PlanURL(s.Plan.ID)}, icon: IconArrow}
	switch name := planName(s.Plan.ID); {
	case s.Plan.KPIs.Violations > 0:
		step.tone, step.state, step.text = Warning, "Needs attention", name+" has "+Plural(s.Plan.KPIs.Violations, "violation")+"."
	case !s.Plan.Status.Valid():
		step.tone, step.state, step.text = Warning, "Needs attention", name+" leaves out "+Plural(s.Plan.Stops+s.LeftOut-s.Plan.KPIs.StopsServed, "stop")+"."
	case s.LeftOut > 0:
		step.text = name + " keeps the limits by leaving out " + Plural(s.LeftOut, "stop") + ". It is not published yet."
	case s.Day.Published:
		step.text = name + " is up to date. The drivers still have an older plan, until you publish this one."
	default:
		step.text = name + " serves every stop within the limits. It is not published yet."
	}
	return step
}

func standingKPIs(s fleet.Standing) []KPI {
	plan, k := s.Plan, s.Plan.KPIs
	distance := KPI{Label: "Distance", Value: DistanceFigure(k.Distance, plan.Unit), Unit: string(plan.Unit)}
	if plan.Estimated {
		distance.Hint = "Estimated from straight lines"
	}
	return []KPI{
		{Label: "Stops served", Value: Count(k.StopsServed), Unit: "of " + Count(plan.Stops+s.LeftOut)},
		{Label: "Vehicles", Value: Count(k.VehiclesUsed)},
		distance,
		{Label: "Longest route", Value: DistanceFigure(k.Longest, plan.Unit), Unit: string(plan.Unit), Hint: dmaxWords(plan.Settings.Dmax, plan.Unit)},
	}
}
