package db

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func depotRow(d *fleet.Depot) columns {
	return slices.Concat(depotColumns(d), drivingColumns(&d.Driving), columns{{"id", &d.ID}, {"archived", &d.Archived}, {"version", &d.Version}})
}

func drivingColumns(d *fleet.Driving) columns {
	return columns{{"vehicle_height", &d.Height}, {"vehicle_weight", &d.Weight}, {"time_factor", &d.TimeFactor}}
}

// Depot returns a depot, archived or not.
func (d *DB) Depot(ctx context.Context, id int64) (fleet.Depot, error) {
	return selectOne(ctx, d, depotRow, `from depots where id = $1`, id)
}

// AllDepots returns every depot by name, archived or not.
func (d *DB) AllDepots(ctx context.Context) ([]fleet.Depot, error) {
	return selectAll(ctx, d, depotRow, `from depots order by lower(name), id`)
}

// InsertDepot saves a new depot and returns its ID.
func (d *DB) InsertDepot(ctx context.Context, depot fleet.Depot) (id int64, err error) {
	row := depotColumns(&depot)
	err = d.q.QueryRow(ctx, `insert into depots `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, depotNameTaken(err, depot)
}

func depotNameTaken(err error, depot fleet.Depot) error {
	return taken(err, "name", "There is a depot named %q already, which may be archived. Choose another name.", depot.Name)
}

// UpdateDepot saves an edit of the depot's Version, or answers fleet.Conflict.
func (d *DB) UpdateDepot(ctx context.Context, depot fleet.Depot) error {
	row := depotColumns(&depot)
	err := d.updateVersion(ctx, "depots", "depot", depot.ID, depot.Version, row.assign(3), row.pointers()...)
	return depotNameTaken(err, depot)
}

// SetDriving saves what UpdateDepot leaves alone.
func (d *DB) SetDriving(ctx context.Context, id int64, driving fleet.Driving) error {
	row := drivingColumns(&driving)
	return affected(d.q.Exec(ctx, `update depots set `+row.assign(2)+` where id = $1`, append([]any{id}, row.pointers()...)...))
}

// ArchiveDepot archives or restores a depot.
func (d *DB) ArchiveDepot(ctx context.Context, id int64, archived bool) error {
	return d.setArchived(ctx, "depots", id, archived)
}

// LockDepot makes other transactions that lock the depot wait until this one ends.
func (d *DB) LockDepot(ctx context.Context, id int64) error {
	return affected(d.q.Exec(ctx, `select from depots where id = $1 for no key update`, id))
}
