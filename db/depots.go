package db

import (
	"context"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const depotColumns = `ref, name, address, lat, lon, unit, time_zone, opens_at, closes_at, speed_kmh, currency, cost_per_km, cost_per_day`

func depotValues(p fleet.Depot) []any {
	lat, lon := splitPosition(p.Position)
	return []any{
		p.Ref, p.Name, p.Address, lat, lon, p.Unit, p.TimeZone, int32(p.Hours.From), int32(p.Hours.To),
		p.Speed, p.Currency, p.Rates.PerKm, p.Rates.PerDay,
	}
}

const selectDepots = `select id, archived, version, ` + depotColumns + ` from depots`

func scanDepot(row pgx.CollectableRow) (p fleet.Depot, err error) {
	var lat, lon pgtype.Float8
	err = row.Scan(&p.ID, &p.Archived, &p.Version,
		&p.Ref, &p.Name, &p.Address, &lat, &lon, &p.Unit, &p.TimeZone, &p.Hours.From, &p.Hours.To,
		&p.Speed, &p.Currency, &p.Rates.PerKm, &p.Rates.PerDay)
	p.Position = joinPosition(lat, lon)
	return p, err
}

// Depot returns a depot, archived or not.
func (d *DB) Depot(ctx context.Context, id int64) (fleet.Depot, error) {
	depot, err := pgx.CollectOneRow(d.selectRows(ctx, selectDepots+` where id = $1`, id), scanDepot)
	return depot, notFound(err)
}

// AllDepots returns every depot by name, archived or not.
func (d *DB) AllDepots(ctx context.Context) ([]fleet.Depot, error) {
	return pgx.CollectRows(d.selectRows(ctx, selectDepots+` order by lower(name), id`), scanDepot)
}

// InsertDepot saves a new depot and returns its ID.
func (d *DB) InsertDepot(ctx context.Context, depot fleet.Depot) (id int64, err error) {
	err = d.q.QueryRow(ctx, `
		insert into depots (`+depotColumns+`) values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13) returning id`,
		depotValues(depot)...).Scan(&id)
	return id, depotNameTaken(err, depot)
}

func depotNameTaken(err error, depot fleet.Depot) error {
	return taken(err, "name", "There is a depot named %q already, which may be archived. Choose another name.", depot.Name)
}

// UpdateDepot saves an edit of the depot's Version, or answers fleet.Conflict.
func (d *DB) UpdateDepot(ctx context.Context, depot fleet.Depot) error {
	err := d.updateVersion(ctx, "depots", "depot", depot.ID, depot.Version,
		`(`+depotColumns+`) = ($3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13, $14, $15)`, depotValues(depot)...)
	return depotNameTaken(err, depot)
}

// ArchiveDepot archives or restores a depot.
func (d *DB) ArchiveDepot(ctx context.Context, id int64, archived bool) error {
	return d.setArchived(ctx, "depots", id, archived)
}

// LockDepot makes other transactions that lock the depot wait until this one ends.
func (d *DB) LockDepot(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `select from depots where id = $1 for no key update`, id))
}
