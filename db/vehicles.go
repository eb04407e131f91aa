package db

import (
	"cmp"
	"context"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const fromVehicles = `from vehicles v join vehicle_types t on t.id = v.type_id`

func vehicleRow(v *fleet.Vehicle) columns {
	own := append(vehicleColumns(v), columns{{"id", &v.ID}, {"depot_id", &v.DepotID}, {"archived", &v.Archived}, {"version", &v.Version}}...)
	return append(own.of("v"), vehicleTypeRow(&v.Type).of("t")...)
}

// Vehicle returns a vehicle with its type, archived or not.
func (d *DB) Vehicle(ctx context.Context, id int64) (fleet.Vehicle, error) {
	return selectOne(ctx, d, vehicleRow, fromVehicles+` where v.id = $1`, id)
}

// AllVehicles returns every vehicle of a depot in the order they were added, archived or not.
func (d *DB) AllVehicles(ctx context.Context, depotID int64) ([]fleet.Vehicle, error) {
	return selectAll(ctx, d, vehicleRow, fromVehicles+` where v.depot_id = $1 order by v.id`, depotID)
}

// UpsertVehicles adds vehicles, or overwrites and restores those whose names the depot has. A type without an ID
// is matched by its name in the same way, and one without a name takes that of its vehicle.
func (d *DB) UpsertVehicles(ctx context.Context, depotID int64, vehicles []fleet.Vehicle) error {
	return d.InTx(ctx, func(tx *DB) error {
		if err := tx.LockDepot(ctx, depotID); err != nil {
			return err
		}
		batch, typeIDs := &pgx.Batch{}, map[string]int64{}
		for _, vehicle := range vehicles {
			kind := vehicle.Type
			kind.DepotID, kind.Name = depotID, cmp.Or(kind.Name, vehicle.Name)
			if kind.ID == 0 && typeIDs[kind.Name] == 0 {
				id, err := tx.upsertVehicleType(ctx, kind)
				if err != nil {
					return err
				}
				typeIDs[kind.Name] = id
			}
			row := append(vehicleColumns(&vehicle), columns{{"depot_id", depotID}, {"type_id", cmp.Or(kind.ID, typeIDs[kind.Name])}, {"archived", false}}...)
			batch.Queue(`
				insert into vehicles as v `+row.insert()+`
				on conflict (depot_id, name) do update set `+row.assign(1)+`, version = v.version + 1
				where (`+row.of("v").list()+`) <> (`+row.of("excluded").list()+`)`, row.pointers()...)
		}
		return tx.q.SendBatch(ctx, batch).Close()
	})
}

// UpdateVehicle saves an edit of the vehicle's Version, or answers fleet.Conflict.
func (d *DB) UpdateVehicle(ctx context.Context, v fleet.Vehicle) error {
	row := append(vehicleColumns(&v), column{"type_id", v.Type.ID})
	err := d.updateVersion(ctx, "vehicles", "vehicle", v.ID, v.Version, row.assign(3), row.pointers()...)
	return taken(err, "name", "This depot has a vehicle named %q already, which may be archived. Choose another name.", v.Name)
}

// ArchiveVehicle archives or restores a vehicle on its own.
func (d *DB) ArchiveVehicle(ctx context.Context, id int64, archived bool) error {
	return affected(d.q.Exec(ctx, `
		update vehicles set archived = $2, archived_with_type = false, version = version + (archived <> $2)::int
		where id = $1`, id, archived))
}

// ArchiveVehiclesOfType archives the vehicles of a type that is in use, or restores those that were archived with a
// type that is not. Call it before the type itself changes.
func (d *DB) ArchiveVehiclesOfType(ctx context.Context, typeID int64, archived bool) error {
	_, err := d.q.Exec(ctx, `
		update vehicles set archived = $2, archived_with_type = $2 and not archived, version = version + (archived <> $2)::int
		where type_id = (select id from vehicle_types where id = $1 and archived <> $2 for no key update)
			and ($2 or archived_with_type)`, typeID, archived)
	return err
}
