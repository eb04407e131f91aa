package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func visitEventColumns(e *fleet.VisitEvent) columns {
	return columns{
		{"day_id", &e.DayID}, {"plan_id", &e.PlanID}, {"stop_id", &e.StopID}, {"customer_id", (*nullID)(&e.CustomerID)}, {"vehicle", &e.Vehicle},
		{"outcome", (*string)(&e.Outcome)}, {"reason", (*string)(&e.Reason)}, {"note", &e.Note}, {"moved_to", (*nullDate)(&e.MovedTo)},
		{"happened_at", &e.At}, {"recorded_at", &e.Recorded}, {"source", (*string)(&e.Source)}, {"marked_by", &e.By}, {"key", &e.Key},
	}
}

func visitEventRow(e *fleet.VisitEvent) columns {
	return append(visitEventColumns(e), column{"id", &e.ID}).of("e")
}

// A PlannedStop is one stop of a plan, and what marking it needs to know of that plan.
type PlannedStop struct {
	fleet.Stop
	Vehicle   string // empty if the plan left the stop out
	VehicleID int64

	DayID, DepotID int64
	Date           fleet.Date
	TimeZone       string
	WasPublished   bool

	place int // in the plan's input
}

// PlannedStop returns a plan's stop of an ID.
func (d *DB) PlannedStop(ctx context.Context, planID int64, stopID string) (PlannedStop, error) {
	row := func(s *PlannedStop) columns {
		return append(planStopColumns(&s.Stop).of("s"), columns{
			{"s.stop", &s.place}, {"p.day_id", &s.DayID}, {"p.depot_id", &s.DepotID}, {"p.date", (*nullDate)(&s.Date)},
			{"p.published_at is not null", &s.WasPublished}, {"(select time_zone from plan_depots where plan_id = $1)", &s.TimeZone},
			{"coalesce(v.name, '')", &s.Vehicle}, {"v.vehicle_id", (*nullID)(&s.VehicleID)},
		}...)
	}
	return selectOne(ctx, d, row, `
		from plans p, plan_stops s left join lateral (
			select name, vehicle_id from plan_vehicles
			where plan_id = $1 and vehicle = (select vehicle from route_stops where plan_id = $1 and stop = s.stop)) v on true
		where p.id = $1 and p.day_id is not null and s.plan_id = $1 and s.stop_id = $2`, planID, stopID)
}

// AddVisitEvent records an event of a stop, and returns its ID. Call it in a transaction, after HoldDay.
func (d *DB) AddVisitEvent(ctx context.Context, stop PlannedStop, e fleet.VisitEvent) (id int64, err error) {
	row := append(visitEventColumns(&e), column{"stop", stop.place})
	err = d.q.QueryRow(ctx, `insert into visit_events `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, err
}

// VisitEvents returns all that was recorded of a day's stops.
func (d *DB) VisitEvents(ctx context.Context, dayID int64) (fleet.VisitEvents, error) {
	return selectAll(ctx, d, visitEventRow, `from visit_events e where day_id = $1 order by id`, dayID)
}

// StopEvents returns all that was recorded of one of a day's stops.
func (d *DB) StopEvents(ctx context.Context, dayID int64, stopID string) (fleet.VisitEvents, error) {
	return selectAll(ctx, d, visitEventRow, `from visit_events e where day_id = $1 and stop_id = $2 order by id`, dayID, stopID)
}
