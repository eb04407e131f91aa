package db

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Day returns a day with its orders.
func (d *DB) Day(ctx context.Context, id int64) (fleet.Day, error) {
	return d.dayWhere(ctx, `id = $1`, id)
}

// DayOn returns a depot's day on a date, with its orders.
func (d *DB) DayOn(ctx context.Context, depotID int64, date fleet.Date) (fleet.Day, error) {
	return d.dayWhere(ctx, `depot_id = $1 and date = $2`, depotID, date.Time())
}

// dayWhere reads the version before the orders. A change in between then makes the version too old,
// which refuses an edit, and never too new, which would let one through.
func (d *DB) dayWhere(ctx context.Context, condition string, args ...any) (day fleet.Day, err error) {
	var date time.Time
	var orders int
	err = d.q.QueryRow(ctx, `
		select id, depot_id, date, version, broken_down, (select array_agg(vehicle_id order by vehicle_id) from unavailable_vehicles where day_id = days.id),
			(select count(*) from orders where day_id = days.id)
		from days where `+condition, args...).Scan(&day.ID, &day.DepotID, &date, &day.Version, &day.BrokenDown, &day.Unavailable, &orders)
	if err != nil {
		return fleet.Day{}, notFound(err)
	}
	day.Date = fleet.DateOf(date)
	if day.Orders, err = d.ordersOf(ctx, day.ID, orders); err != nil {
		return day, err
	}
	day.Known, err = d.knownStops(ctx, day.ID)
	return day, err
}

// EnsureDay returns the ID of a depot's day on a date, and adds the day if there is none.
func (d *DB) EnsureDay(ctx context.Context, depotID int64, date fleet.Date) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into days (depot_id, date) values ($1, $2)
		on conflict (depot_id, date) do update set date = excluded.date returning id`, depotID, date.Time()).Scan(&id)
	if isForeignKeyViolation(err) {
		return 0, fleet.ErrNotFound
	}
	return id, err
}

// HoldDay makes others who publish or change a day wait for the end of the transaction.
func (d *DB) HoldDay(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `select from days where id = $1 for no key update`, id))
}

// HoldDayOn holds a depot's day on a date, if there is one, for the rest of the transaction.
func (d *DB) HoldDayOn(ctx context.Context, depotID int64, date fleet.Date) error {
	_, err := d.q.Exec(ctx, `select from days where depot_id = $1 and date = $2 for no key update`, depotID, date.Time())
	return err
}

// holdDaysFrom holds the days of the depot $1 from the date $2 on.
const holdDaysFrom = `select from days where depot_id = $1 and date >= $2 order by date for no key update`

// LockDay holds a day for the rest of the transaction, or answers fleet.Conflict if it is no longer at this version.
func (d *DB) LockDay(ctx context.Context, id int64, version int) error {
	var now int
	if err := d.q.QueryRow(ctx, `select version from days where id = $1 for no key update`, id).Scan(&now); err != nil {
		return notFound(err)
	}
	if now != version {
		return changedMeanwhile("day")
	}
	return nil
}

// changeDay raises a day's version and makes a change, as one step.
func (d *DB) changeDay(ctx context.Context, id int64, change func(tx *DB) error) error {
	return d.InTx(ctx, func(tx *DB) error {
		if err := affected(tx.q.Exec(ctx, `update days set version = version + 1 where id = $1`, id)); err != nil {
			return err
		}
		return change(tx)
	})
}

// TouchDay raises the version of a day whose stops have changed, though its orders have not.
func (d *DB) TouchDay(ctx context.Context, id int64) error {
	return d.changeDay(ctx, id, func(*DB) error { return nil })
}

// Unavailable returns the IDs of the vehicles that cannot drive on a day.
func (d *DB) Unavailable(ctx context.Context, dayID int64) ([]int64, error) {
	return d.selectIDs(ctx, `select vehicle_id from unavailable_vehicles where day_id = $1`, dayID)
}

// SetUnavailable says which of the depot's vehicles cannot drive on a day, and raises its version.
func (d *DB) SetUnavailable(ctx context.Context, dayID int64, vehicleIDs []int64) error {
	return d.changeDay(ctx, dayID, func(tx *DB) error {
		if _, err := tx.q.Exec(ctx, `delete from unavailable_vehicles where day_id = $1`, dayID); err != nil {
			return err
		}
		_, err := tx.q.Exec(ctx, `
			insert into unavailable_vehicles (day_id, vehicle_id)
			select d.id, v.id from days d join vehicles v using (depot_id) where d.id = $1 and v.id = any ($2)`, dayID, vehicleIDs)
		return err
	})
}

// BrokenDown returns a day's fleet.Day.BrokenDown.
func (d *DB) BrokenDown(ctx context.Context, dayID int64) (names []string, err error) {
	err = d.q.QueryRow(ctx, `select broken_down from days where id = $1`, dayID).Scan(&names)
	return names, notFound(err)
}

// SetBrokenDown says whether a vehicle that is only counted in plans has broken down on a day.
// If that is news, it raises the day's version.
func (d *DB) SetBrokenDown(ctx context.Context, dayID int64, name string, broken bool) error {
	_, err := d.q.Exec(ctx, `
		update days set version = version + 1,
			broken_down = case when $3 then array_append(broken_down, $2) else nullif(array_remove(broken_down, $2), '{}') end
		where id = $1 and $3 <> coalesce($2 = any (broken_down), false)`, dayID, name, broken)
	return err
}

// DeleteDay removes a day and its orders, or answers fleet.Conflict if plans or sweeps were made for it.
func (d *DB) DeleteDay(ctx context.Context, id int64) error {
	err := affected(d.q.Exec(ctx, `delete from days where id = $1`, id))
	if isForeignKeyViolation(err) {
		return fleet.Conflict("This day has plans, so it stays in the history.")
	}
	return err
}

// DayStamp returns a text that changes whenever the day's orders, their customers, the depot or its vehicles do.
// It rests on versions, which only ever rise.
func (d *DB) DayStamp(ctx context.Context, id int64) (string, error) {
	stamps, err := d.DayStamps(ctx, []int64{id})
	if err == nil && len(stamps) == 0 {
		err = fleet.ErrNotFound
	}
	return stamps[id], err
}

// DayStamps is DayStamp for several days, by ID.
func (d *DB) DayStamps(ctx context.Context, ids []int64) (map[int64]string, error) {
	return selectMap[string](ctx, d, `
		select d.id, concat(d.version,
			'/', (select sum(c.version) from `+ordersWithCustomers+` where o.day_id = d.id),
			'/', (select sum(version) from vehicles where depot_id = d.depot_id),
			'/', (select sum(version) from vehicle_types where depot_id = d.depot_id),
			(select '/' || sum(version) from bases where depot_id = d.depot_id),
			'/', (select version from depots where id = d.depot_id))
		from days d where d.id = any ($1)`, plannedAnew, ids)
}
