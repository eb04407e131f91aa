package views

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A page that belongs to a depot leads from the depot, through its section of the navigation, to the page above it.
func depotCrumbs(depot fleet.Depot, section ui.Section, url string, more ...ui.Link) []ui.Link {
	return append([]ui.Link{{Label: depot.Label(), URL: urls.Depot(depot.ID)}, {Label: string(section), URL: url}}, more...)
}

func dayCrumbs(depot fleet.Depot, day fleet.Day) []ui.Link {
	return depotCrumbs(depot, ui.SectionDays, urls.Days(depot.ID), ui.Link{Label: words.Date(day.Date), URL: urls.Day(day.ID)})
}

func historyCrumbs(depot fleet.Depot, more ...ui.Link) []ui.Link {
	return depotCrumbs(depot, ui.SectionPlans, urls.History(depot.ID), more...)
}

// basisCrumbs lead to the day of an input, and on to the plan that it comes from unless planID is zero.
func basisCrumbs(in fleet.Input, dayID, planID int64) []ui.Link {
	crumbs := historyCrumbs(in.Depot, ui.Link{Label: words.Date(in.Date), URL: urls.Day(dayID)})
	if planID != 0 {
		crumbs = append(crumbs, ui.Link{Label: "The plan", URL: urls.Plan(planID)})
	}
	return crumbs
}

func planCrumbs(plan fleet.Plan) []ui.Link { return summaryCrumbs(plan.Summary()) }

func summaryCrumbs(plan fleet.PlanSummary) []ui.Link {
	depot := fleet.Depot{ID: plan.DepotID, Place: fleet.Place{Name: plan.DepotName}}
	return append(basisCrumbs(fleet.Input{Depot: depot, Date: plan.Date}, plan.DayID, 0), ui.Link{Label: plan.Name, URL: urls.Plan(plan.ID)})
}
