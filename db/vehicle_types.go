package db

import (
	"context"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const typeNameTaken = "This depot has a type named %q already, which may be archived. Choose another name, or add vehicles to that type."

func vehicleTypeRow(t *fleet.VehicleType) columns {
	return append(vehicleTypeColumns(t), columns{{"id", &t.ID}, {"depot_id", &t.DepotID}, {"archived", &t.Archived}, {"version", &t.Version}}...)
}

// VehicleType returns a vehicle type, archived or not.
func (d *DB) VehicleType(ctx context.Context, id int64) (fleet.VehicleType, error) {
	return selectOne(ctx, d, vehicleTypeRow, `from vehicle_types where id = $1`, id)
}

// AllVehicleTypes returns every vehicle type of a depot in the order they were added, archived or not.
func (d *DB) AllVehicleTypes(ctx context.Context, depotID int64) ([]fleet.VehicleType, error) {
	return selectAll(ctx, d, vehicleTypeRow, `from vehicle_types where depot_id = $1 order by id`, depotID)
}

// InsertVehicleType saves a new vehicle type and returns its ID.
func (d *DB) InsertVehicleType(ctx context.Context, t fleet.VehicleType) (id int64, err error) {
	row := append(vehicleTypeColumns(&t), column{"depot_id", t.DepotID})
	err = d.q.QueryRow(ctx, `insert into vehicle_types `+row.insert()+` returning id`, row.pointers()...).Scan(&id)
	return id, taken(err, "name", typeNameTaken, t.Name)
}

// upsertVehicleType adds a type, or overwrites and restores the depot's type of that name.
func (d *DB) upsertVehicleType(ctx context.Context, t fleet.VehicleType) (id int64, err error) {
	row := append(vehicleTypeColumns(&t), column{"depot_id", t.DepotID})
	err = d.q.QueryRow(ctx, `
		insert into vehicle_types as t `+row.insert()+`
		on conflict (depot_id, name) do update set `+row.assign(1)+`, archived = false, version = t.version + 1
		returning id`, row.pointers()...).Scan(&id)
	return id, err
}

// UpdateVehicleType saves an edit of the type's Version, or answers fleet.Conflict.
func (d *DB) UpdateVehicleType(ctx context.Context, t fleet.VehicleType) error {
	row := vehicleTypeColumns(&t)
	err := d.updateVersion(ctx, "vehicle_types", "vehicle type", t.ID, t.Version, row.assign(3), row.pointers()...)
	return taken(err, "name", typeNameTaken, t.Name)
}

// ArchiveVehicleType archives or restores a type, and leaves its vehicles as they are.
func (d *DB) ArchiveVehicleType(ctx context.Context, id int64, archived bool) error {
	return d.setArchived(ctx, "vehicle_types", id, archived)
}
