package views

import "github.com/fleetplan/fleetplan/internal/fleet"

// A page that belongs to a depot leads from the depot, through its section of the navigation, to the page above it.
func depotCrumbs(depot fleet.Depot, section Section, url string, more ...Link) []Link {
	return append([]Link{{depot.Label(), DepotURL(depot.ID)}, {string(section), url}}, more...)
}

func dayCrumbs(depot fleet.Depot, day fleet.Day) []Link {
	return depotCrumbs(depot, SectionDays, DaysURL(depot.ID), Link{Date(day.Date), DayURL(day.ID)})
}

func historyCrumbs(depot fleet.Depot, more ...Link) []Link {
	return depotCrumbs(depot, SectionPlans, HistoryURL(depot.ID), more...)
}

// basisCrumbs lead to the day of an input, and on to a plan unless planID is zero.
func basisCrumbs(in fleet.Input, dayID, planID int64) []Link {
	crumbs := historyCrumbs(in.Depot, Link{Date(in.Date), DayURL(dayID)})
	if planID != 0 {
		crumbs = append(crumbs, Link{planName(planID), PlanURL(planID)})
	}
	return crumbs
}

func planCrumbs(plan fleet.Plan) []Link { return basisCrumbs(plan.Input, plan.DayID, plan.ID) }

func summaryCrumbs(plan fleet.PlanSummary) []Link {
	depot := fleet.Depot{ID: plan.DepotID, Place: fleet.Place{Name: plan.DepotName}}
	return basisCrumbs(fleet.Input{Depot: depot, Date: plan.Date}, plan.DayID, plan.ID)
}
