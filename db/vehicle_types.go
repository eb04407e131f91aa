package db

import (
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	vehicleTypeColumns = `name, capacity, dmax_m, shift_s, one_way, cost_per_km, cost_per_day`

	// vehicleTypeFields fill vehicleTypeTargets, from the table under the name t.
	vehicleTypeFields = `t.id, t.depot_id, t.archived, t.version, t.name, t.capacity, t.dmax_m, t.shift_s, t.one_way, t.cost_per_km, t.cost_per_day`

	insertVehicleType = `insert into vehicle_types as t (` + vehicleTypeColumns + `, depot_id) values ($1, $2, $3, $4, $5, $6, $7, $8)`

	typeNameTaken = "This depot has a type named %q already, which may be archived. Choose another name, or add vehicles to that type."
)

func vehicleTypeValues(t fleet.VehicleType) []any {
	return []any{t.Name, int64(t.Capacity), t.Dmax, t.Shift, t.OneWay, t.Rates.PerKm, t.Rates.PerDay}
}

func vehicleTypeTargets(t *fleet.VehicleType) []any {
	return []any{&t.ID, &t.DepotID, &t.Archived, &t.Version, &t.Name, &t.Capacity, &t.Dmax, &t.Shift, &t.OneWay, &t.Rates.PerKm, &t.Rates.PerDay}
}

func scanVehicleType(row pgx.CollectableRow) (t fleet.VehicleType, err error) {
	err = row.Scan(vehicleTypeTargets(&t)...)
	return t, err
}

// VehicleType returns a vehicle type, archived or not.
func (d *DB) VehicleType(ctx context.Context, id int64) (fleet.VehicleType, error) {
	kind, err := pgx.CollectOneRow(d.selectRows(ctx, `select `+vehicleTypeFields+` from vehicle_types t where id = $1`, id), scanVehicleType)
	return kind, notFound(err)
}

// AllVehicleTypes returns every vehicle type of a depot in the order they were added, archived or not.
func (d *DB) AllVehicleTypes(ctx context.Context, depotID int64) ([]fleet.VehicleType, error) {
	return pgx.CollectRows(d.selectRows(ctx, `select `+vehicleTypeFields+` from vehicle_types t where depot_id = $1 order by id`, depotID), scanVehicleType)
}

// InsertVehicleType saves a new vehicle type and returns its ID.
func (d *DB) InsertVehicleType(ctx context.Context, t fleet.VehicleType) (id int64, err error) {
	err = d.q.QueryRow(ctx, insertVehicleType+` returning id`, append(vehicleTypeValues(t), t.DepotID)...).Scan(&id)
	return id, taken(err, "name", typeNameTaken, t.Name)
}

// upsertVehicleType adds a type, or overwrites and restores the depot's type of that name.
func (d *DB) upsertVehicleType(ctx context.Context, t fleet.VehicleType) (id int64, err error) {
	err = d.q.QueryRow(ctx, insertVehicleType+`
		on conflict (depot_id, name) do update
		set (`+vehicleTypeColumns+`, archived, version) = ($1, $2, $3, $4, $5, $6, $7, false, t.version + 1)
		returning id`, append(vehicleTypeValues(t), t.DepotID)...).Scan(&id)
	return id, err
}

// UpdateVehicleType saves an edit of the type's Version, or answers fleet.Conflict.
func (d *DB) UpdateVehicleType(ctx context.Context, t fleet.VehicleType) error {
	err := d.updateVersion(ctx, "vehicle_types", "vehicle type", t.ID, t.Version,
		`(`+vehicleTypeColumns+`) = ($3, $4, $5, $6, $7, $8, $9)`, vehicleTypeValues(t)...)
	return taken(err, "name", typeNameTaken, t.Name)
}

// ArchiveVehicleType archives or restores a type, and leaves its vehicles as they are.
func (d *DB) ArchiveVehicleType(ctx context.Context, id int64, archived bool) error {
	return d.setArchived(ctx, "vehicle_types", id, archived)
}
