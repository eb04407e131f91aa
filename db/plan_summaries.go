package db

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const summaryColumns = `
	p.id, coalesce(p.day_id, 0), coalesce(p.parent_id, 0), coalesce(p.sweep_id, 0), p.origin, p.name,
	p.depot_id, coalesce(nullif(d.name, ''), d.ref), d.unit, d.currency, d.time_zone,
	p.date, p.stops, p.vehicles, coalesce(p.matrix_id, 0), p.detour,
	p.dmax, p.objective, p.use_all_vehicles, p.drop_stops, p.stay_close, p.algorithm, p.seconds, p.iterations, p.seed,
	p.state, p.failure, p.progress_done, p.progress_left, p.progress_distance, p.progress_vehicles, p.progress_valid,
	coalesce(p.status, ''), p.lower_bound, p.timed, p.estimated,
	p.distance, p.longest, p.shortest, p.vehicles_used, p.stops_served, p.stops_unserved, p.violations,
	p.dmax_use, p.capacity_use, p.waiting, p.cost, p.run_time, p.time_out, p.longest_time, p.idle,
	p.program, p.created_by, p.created_at, p.published,
	p.stop_requested, exists (select from plan_notes where plan_id = p.id and kind = '` + fleet.NoteRemedy + `')`

// A row without a day is no plan, but the frozen day of a study.
const selectSummaries = `select ` + summaryColumns + ` from plans p join plan_depots d on d.plan_id = p.id and p.day_id is not null`

// scanSummary reads summaryColumns, and then any further columns into rest.
func scanSummary(row pgx.Row, rest ...any) (fleet.PlanSummary, error) {
	var p fleet.PlanSummary
	var date time.Time
	s, g, k := &p.Settings, &p.Progress, &p.KPIs
	err := row.Scan(append([]any{
		&p.ID, &p.DayID, &p.ParentID, &p.SweepID, &p.Origin, &p.Name,
		&p.DepotID, &p.DepotName, &p.Unit, &p.Currency, &p.TimeZone,
		&date, &p.Stops, &p.Vehicles, &p.MatrixID, &p.Detour,
		&s.Dmax, &s.Objective, &s.UseAllVehicles, &s.DropStops, &s.StayClose, &s.Algorithm, &s.Seconds, &s.Iterations, &s.Seed,
		&p.State, &p.Failure, &g.Done, &g.Left, &g.Distance, &g.Vehicles, &g.Valid,
		&p.Status, &p.LowerBound, &p.Timed, &p.Estimated,
		&k.Distance, &k.Longest, &k.Shortest, &k.VehiclesUsed, &k.StopsServed, &k.StopsUnserved, &k.Violations,
		&k.DmaxUse, &k.CapacityUse, &k.Waiting, &k.Cost, &k.RunTime, &k.TimeOut, &k.LongestTime, &k.Idle,
		&p.Program, &p.CreatedBy, &p.CreatedAt, &p.Published, &p.Stopped, &p.Remedied,
	}, rest...)...)
	p.Date = fleet.DateOf(date)
	return p, err
}

// planSummaries returns the plans of a query, given from the word "where" on.
func (d *DB) planSummaries(ctx context.Context, where string, args ...any) ([]fleet.PlanSummary, error) {
	rows := d.selectRows(ctx, selectSummaries+` `+where, args...)
	return pgx.CollectRows(rows, func(row pgx.CollectableRow) (fleet.PlanSummary, error) { return scanSummary(row) })
}

// PlanSummary returns a plan without its stops and routes.
func (d *DB) PlanSummary(ctx context.Context, id int64) (fleet.PlanSummary, error) {
	summary, err := scanSummary(d.q.QueryRow(ctx, selectSummaries+` where p.id = $1`, id))
	return summary, notFound(err)
}

// Plans returns a page of plans, and whether more follow. It counts nothing, so its time does not grow with history.
func (d *DB) Plans(ctx context.Context, f fleet.PlanFilter) (plans []fleet.PlanSummary, more bool, err error) {
	// Only the conditions in use are written, so that each statement's cached plan uses the right index.
	conditions, args := []string{"true"}, []any{}
	where := func(used bool, condition string, arg any) {
		if used {
			args = append(args, arg)
			conditions = append(conditions, fmt.Sprintf("%s $%d", condition, len(args)))
		}
	}
	where(f.DepotID != 0, "p.depot_id =", f.DepotID)
	where(f.DayID != 0, "p.day_id =", f.DayID)
	where(!f.From.IsZero(), "p.date >=", f.From.Time())
	where(!f.To.IsZero(), "p.date <=", f.To.Time())
	where(f.Origin != "", "p.origin =", f.Origin)
	where(f.Published, "p.published =", true)
	where(f.NotSwept, "(p.origin <> 'sweep' or p.published) =", true)
	where(f.Before != 0, "p.id <", f.Before)

	order := "p.date desc, p.id desc"
	switch {
	case f.Newest:
		order = "p.id desc"
	case f.ByDay:
		order = "p.date desc, p.day_id desc, p.id desc"
	}
	plans, err = d.planSummaries(ctx, "where "+strings.Join(conditions, " and ")+" order by "+order+oneMoreThan(f.Offset, f.Limit), args...)
	plans, more = cutPage(plans, f.Limit)
	return plans, more, err
}

// LeadingPlans returns, by day, the newest plan that is not cancelled, and the published one.
// The plans of a sweep are questions and not decisions, so they count only once published.
func (d *DB) LeadingPlans(ctx context.Context, dayIDs []int64) (latest, published map[int64]fleet.PlanSummary, err error) {
	plans, err := d.planSummaries(ctx, `where p.id = any (array(
		select unnest(array[
			(select id from plans where day_id = day and origin <> 'sweep' and state <> 'cancelled' order by id desc limit 1),
			(select id from plans where day_id = day and published)])
		from unnest($1::bigint[]) day)) order by p.id`, dayIDs)
	latest, published = map[int64]fleet.PlanSummary{}, map[int64]fleet.PlanSummary{}
	for _, plan := range plans {
		if plan.Published {
			published[plan.DayID] = plan
		}
		if plan.Origin != fleet.FromSweep {
			latest[plan.DayID] = plan
		}
	}
	return latest, published, err
}
