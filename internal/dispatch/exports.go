package dispatch

import (
	"context"
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// routesOf returns a finished plan and its route of this number, or all its routes for zero.
// A route's number is its Index plus one, as pages show it.
func (s *Handover) routesOf(ctx context.Context, planID int64, number int) (fleet.Plan, []fleet.Route, error) {
	plan, err := s.plans.Finished(ctx, planID)
	if err != nil {
		return plan, nil, err
	}
	if number == 0 {
		return plan, plan.Result.Routes, nil
	}
	route, ok := plan.Result.Route(number - 1)
	if !ok {
		return plan, nil, fleet.ErrNotFound
	}
	return plan, []fleet.Route{route}, nil
}

// Sheets returns a finished plan's details and its route of this number, or all its routes for zero.
func (s *Handover) Sheets(ctx context.Context, planID int64, number int) (fleet.PlanDetails, []fleet.Route, error) {
	plan, routes, err := s.routesOf(ctx, planID, number)
	if err != nil {
		return fleet.PlanDetails{}, nil, err
	}
	details, err := s.plans.details(ctx, plan)
	return details, routes, err
}

// RoutesFile returns the route of this number as a file, or all of a plan's routes for zero.
func (s *Handover) RoutesFile(ctx context.Context, planID int64, number int, format export.Format) (export.File, error) {
	plan, chosen, err := s.routesOf(ctx, planID, number)
	if err != nil {
		return export.File{}, err
	}
	routes, name := export.Routes{Input: plan.Input, Result: *plan.Result}, fmt.Sprintf("routes %s %s", plan.Input.Date, plan.Name)
	changes, err := s.plans.Changes(ctx, plan)
	if err != nil {
		return export.File{}, err
	}
	routes.Cancelled = changes.Removed
	if format == export.GPX || format == export.GeoJSON {
		if routes.Atlas, err = s.plans.distances.Atlas(ctx, plan); err != nil {
			return export.File{}, err
		}
	}
	if number != 0 {
		routes, _ = routes.Only(chosen[0].Index)
		name = fmt.Sprintf("route %d %s %s %s", number, plan.Input.Date, plan.Name, chosen[0].Vehicle.Name)
	}
	// Names come last, because a long file name is cut.
	return routes.File(name+" "+plan.Input.Depot.Label(), format)
}

// WriteReportRoutes writes the routes of all of a report's plans as one CSV. It holds one plan in memory at a time.
func (s *Handover) WriteReportRoutes(ctx context.Context, w io.Writer, report fleet.Report, dialect sheet.Dialect) error {
	var extras export.Extras
	for _, summary := range report.Plans {
		in, err := s.db.PlanInput(ctx, summary)
		if err != nil {
			return err
		}
		extras.Add(in)
	}
	table := export.NewPlansCSV(w, dialect, report.Unit, extras)
	for _, summary := range report.Plans {
		plan, err := s.plans.Finished(ctx, summary.ID)
		if err != nil {
			return err
		}
		table.Add(plan)
	}
	return table.Close()
}
