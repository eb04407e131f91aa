package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const baseRefTaken = "Another place of this depot has the id %q, and may be archived. Choose another id."

func baseColumns(b *fleet.Base) columns {
	return append(placeColumns(&b.Place), columns{{"opens_at", (*int32)(&b.Hours.From)}, {"closes_at", (*int32)(&b.Hours.To)}}...)
}

func baseRow(b *fleet.Base) columns {
	return append(baseColumns(b), columns{{"id", &b.ID}, {"depot_id", &b.DepotID}, {"archived", &b.Archived}, {"version", &b.Version}}...)
}

// Base returns a base, archived or not.
func (d *DB) Base(ctx context.Context, id int64) (fleet.Base, error) {
	return selectOne(ctx, d, baseRow, `from bases where id = $1`, id)
}

// AllBases returns every base of a depot in the order they were added, archived or not.
func (d *DB) AllBases(ctx context.Context, depotID int64) ([]fleet.Base, error) {
	return selectAll(ctx, d, baseRow, `from bases where depot_id = $1 order by id`, depotID)
}

// InsertBase saves a new base and returns its ID.
func (d *DB) InsertBase(ctx context.Context, b fleet.Base) (id int64, err error) {
	row := append(baseColumns(&b), column{"depot_id", b.DepotID})
	err = d.q.QueryRow(ctx, `insert into bases `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, taken(err, "ref", baseRefTaken, b.Ref)
}

// UpdateBase saves an edit of the base's Version, or answers fleet.Conflict.
func (d *DB) UpdateBase(ctx context.Context, b fleet.Base) error {
	row := append(baseColumns(&b), column{"archived", b.Archived})
	err := d.updateVersion(ctx, "bases", "place", b.ID, b.Version, row.assign(3), row.pointers()...)
	return taken(err, "ref", baseRefTaken, b.Ref)
}

func planBaseColumns(b *fleet.Base) columns {
	return append(baseColumns(b), columns{{"base_id", (*nullID)(&b.ID)}, {"early_s", (*int32)(&b.Early)}, {"late_s", (*int32)(&b.Late)}}...)
}

func frozenBases(planID int64, bases []fleet.Base) tableRows {
	return copyOf("plan_bases", len(bases), func(i int) columns {
		return append(planBaseColumns(&bases[i]), columns{{"plan_id", planID}, {"base", i}}...)
	})
}

func queueBases(batch *pgx.Batch, planID int64, in *fleet.Input) {
	var b fleet.Base
	queueEach(batch, planBaseColumns(&b), "plan_bases", "base", planID, func() {
		b.DepotID = in.Depot.ID
		in.Bases = append(in.Bases, b)
	})
}

// HasBase reports whether a depot has a base with this ref, archived or not.
func (d *DB) HasBase(ctx context.Context, depotID int64, ref string) (found bool, err error) {
	err = d.q.QueryRow(ctx, `select exists (select from bases where depot_id = $1 and ref = $2)`, depotID, ref).Scan(&found)
	return found, err
}

// BasePublishedFrom reports whether a plan that is published for a date or later has a base.
func (d *DB) BasePublishedFrom(ctx context.Context, id int64, from fleet.Date) (found bool, err error) {
	err = d.q.QueryRow(ctx, `
		select exists (select from plans where published and date >= $2 and id in (select plan_id from plan_bases where base_id = $1))`,
		id, from.Time()).Scan(&found)
	return found, err
}

// RenamePlace gives a depot's vehicles another ref for a place where they load, start or end. An empty one stands for their usual place.
func (d *DB) RenamePlace(ctx context.Context, depotID int64, was, now string) error {
	if was == now {
		return nil
	}
	_, err := d.q.Exec(ctx, `
		update vehicles set version = version + 1,
			depot_ref = coalesce(nullif(depot_ref, $2), $3), start_ref = coalesce(nullif(start_ref, $2), $3), end_ref = coalesce(nullif(end_ref, $2), $3)
		where depot_id = $1 and $2 in (depot_ref, start_ref, end_ref)`, depotID, was, now)
	return err
}
