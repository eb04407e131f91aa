package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ReportedPlans returns the IDs of the published plans of those days that have a marked stop or a distance driven, by date.
func (d *DB) ReportedPlans(ctx context.Context, dayIDs []int64) ([]int64, error) {
	return d.planIDs(ctx, `
		select id from plans p where day_id = any ($1) and published
			and ((select true from outcomes where day_id = p.day_id limit 1)
				or (select true from vehicle_days where day_id = p.day_id and driven > 0 limit 1))
		order by date, depot_id`, dayIDs)
}

// DayLog returns what was reported from the road on the day of a published plan.
func (d *DB) DayLog(ctx context.Context, plan fleet.Plan) (log fleet.DayLog, err error) {
	log.Plan = plan
	if log.Vehicles, err = d.VehicleDays(ctx, plan.DayID); err != nil {
		return log, err
	}
	if log.Events, err = d.VisitEvents(ctx, plan.DayID); err != nil {
		return log, err
	}
	known := make(map[string]bool, len(plan.Input.Stops))
	for i := range plan.Input.Stops {
		known[plan.Input.Stops[i].ID] = true
	}
	var events []int64
	for _, e := range log.Events {
		if !known[e.StopID] {
			known[e.StopID], events = true, append(events, e.ID)
		}
	}
	if len(events) > 0 {
		row := func(s *fleet.Stop) columns { return planStopColumns(s).of("s") }
		log.Dropped, err = selectAll(ctx, d, row, `from visit_events e join plan_stops s using (plan_id, stop) where e.id = any ($1) order by e.id`, events)
	}
	return log, err
}
