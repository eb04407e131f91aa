package db

import (
	"context"
	"errors"

	"github.com/jackc/pgx/v5/pgtype/zeronull"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func vehicleDayColumns(v *fleet.VehicleDay) columns {
	return columns{
		{"driven", (*int64)(&v.Driven)}, {"seen_plan_id", (*nullID)(&v.SeenPlanID)},
		{"seen_at", (*zeronull.Timestamptz)(&v.SeenAt)}, {"noted_plan_id", (*nullID)(&v.NotedPlanID)},
	}
}

// VehicleDays returns what is known of a day's vehicles besides their visits, by their names.
func (d *DB) VehicleDays(ctx context.Context, dayID int64) (map[string]fleet.VehicleDay, error) {
	type named struct {
		name string
		fleet.VehicleDay
	}
	row := func(n *named) columns { return append(vehicleDayColumns(&n.VehicleDay), column{"vehicle", &n.name}) }
	list, err := selectAll(ctx, d, row, `from vehicle_days where day_id = $1`, dayID)
	days := make(map[string]fleet.VehicleDay, len(list))
	for _, n := range list {
		days[n.name] = n.VehicleDay
	}
	return days, err
}

// VehicleDay is VehicleDays for one vehicle. It is zero if nothing is known.
func (d *DB) VehicleDay(ctx context.Context, dayID int64, vehicle string) (fleet.VehicleDay, error) {
	day, err := selectOne(ctx, d, vehicleDayColumns, `from vehicle_days where day_id = $1 and vehicle = $2`, dayID, vehicle)
	if errors.Is(err, fleet.ErrNotFound) {
		err = nil
	}
	return day, err
}

// SetDriven records how far a vehicle drove on a day. It is not found unless a plan that was published for the day has it.
func (d *DB) SetDriven(ctx context.Context, dayID int64, vehicle string, driven fleet.Metres) error {
	return affected(d.q.Exec(ctx, `
		insert into vehicle_days (day_id, vehicle, driven) select $1, $2, $3
		where exists (select from publications p join plan_vehicles v using (plan_id) where p.day_id = $1 and v.name = $2)
		on conflict (day_id, vehicle) do update set driven = excluded.driven`, dayID, vehicle, driven))
}

// SetSeen records that a vehicle's driver is being shown a published plan. A plan that was seen last keeps its time.
func (d *DB) SetSeen(ctx context.Context, dayID int64, vehicle string, planID int64) error {
	_, err := d.q.Exec(ctx, `
		insert into vehicle_days as v (day_id, vehicle, seen_plan_id, seen_at, noted_plan_id) values ($1, $2, $3, clock_timestamp(), $3)
		on conflict (day_id, vehicle) do update set seen_plan_id = $3, seen_at = excluded.seen_at, noted_plan_id = coalesce(v.noted_plan_id, $3)
		where v.seen_plan_id is distinct from $3`, dayID, vehicle, planID)
	return err
}

// SetNoted records that a vehicle's driver need not be told again what a published plan has changed.
func (d *DB) SetNoted(ctx context.Context, dayID int64, vehicle string, planID int64) error {
	_, err := d.q.Exec(ctx, `
		update vehicle_days set noted_plan_id = $3
		where day_id = $1 and vehicle = $2 and exists (select from publications where day_id = $1 and plan_id = $3)`, dayID, vehicle, planID)
	return err
}
