package records

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// MostVehiclesAdded is how many vehicles one call of AddVehicles takes.
const MostVehiclesAdded = 1000

// Vehicle returns a vehicle with its type, archived or not.
func (s *Service) Vehicle(ctx context.Context, id int64) (fleet.Vehicle, error) {
	return s.db.Vehicle(ctx, id)
}

// Vehicles returns the vehicles of a depot that are not archived, in the order they were added.
func (s *Service) Vehicles(ctx context.Context, depotID int64) ([]fleet.Vehicle, error) {
	vehicles, err := s.db.AllVehicles(ctx, depotID)
	return slices.DeleteFunc(vehicles, func(v fleet.Vehicle) bool { return v.Archived }), err
}

// Fleet returns every vehicle and vehicle type of a depot, archived or not.
func (s *Service) Fleet(ctx context.Context, depotID int64) (vehicles []fleet.Vehicle, types []fleet.VehicleType, err error) {
	if vehicles, err = s.db.AllVehicles(ctx, depotID); err == nil {
		types, err = s.db.AllVehicleTypes(ctx, depotID)
	}
	return vehicles, types, err
}

// VehicleType returns a vehicle type, archived or not.
func (s *Service) VehicleType(ctx context.Context, id int64) (fleet.VehicleType, error) {
	return s.db.VehicleType(ctx, id)
}

// AllVehicleTypes returns every vehicle type of a depot, archived or not.
func (s *Service) AllVehicleTypes(ctx context.Context, depotID int64) ([]fleet.VehicleType, error) {
	return s.db.AllVehicleTypes(ctx, depotID)
}

// AddVehicles gives a depot count vehicles of a type, which is new unless it has an ID.
// They are named after it with the first free numbers: Van 1, Van 2.
func (s *Service) AddVehicles(ctx context.Context, depotID int64, count int, kind fleet.VehicleType) error {
	var faults fleet.Invalid
	if count < 1 || count > MostVehiclesAdded {
		faults.Add("count", "%d vehicles cannot be added. Enter 1 to %d.", count, MostVehiclesAdded)
	}
	if kind.ID == 0 {
		faults = append(faults, kind.Check()...)
	}
	if len(faults) > 0 {
		return faults
	}
	return s.db.InTx(ctx, func(tx *db.DB) (err error) {
		if err := tx.LockDepot(ctx, depotID); err != nil {
			return err
		}
		if kind.ID == 0 {
			kind.DepotID = depotID
			kind.ID, err = tx.InsertVehicleType(ctx, kind)
		} else {
			kind, err = typeInUse(ctx, tx, depotID, kind.ID)
		}
		if err != nil {
			return err
		}
		existing, err := tx.AllVehicles(ctx, depotID)
		if err != nil {
			return err
		}
		return tx.UpsertVehicles(ctx, depotID, numberedVehicles(count, kind, existing))
	})
}

// typeInUse returns a type that a depot's vehicles may be given.
func typeInUse(ctx context.Context, tx *db.DB, depotID, typeID int64) (fleet.VehicleType, error) {
	kind, err := tx.VehicleType(ctx, typeID)
	if errors.Is(err, fleet.ErrNotFound) || err == nil && (kind.DepotID != depotID || kind.Archived) {
		return kind, fleet.Invalid{{Field: "type", Message: "This type is archived or not one of the depot's. Choose another."}}
	}
	return kind, err
}

func numberedVehicles(count int, kind fleet.VehicleType, existing []fleet.Vehicle) []fleet.Vehicle {
	taken := make(map[string]bool, len(existing))
	for _, vehicle := range existing {
		taken[vehicle.Name] = true
	}
	var vehicles []fleet.Vehicle
	for n := 1; len(vehicles) < count; n++ {
		if name := fmt.Sprintf("%s %d", kind.Name, n); !taken[name] {
			vehicles = append(vehicles, fleet.Vehicle{Name: name, Type: kind})
		}
	}
	return vehicles
}

// UpdateVehicle saves an edit of the vehicle's Version. It answers fleet.Conflict if the vehicle has changed since.
// Under a new name it stays the usual vehicle of its customers.
func (s *Service) UpdateVehicle(ctx context.Context, vehicle fleet.Vehicle) error {
	if err := vehicle.Check().Err(); err != nil {
		return err
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		saved, err := tx.Vehicle(ctx, vehicle.ID)
		if err != nil {
			return err
		}
		if err := settlePlaces(ctx, tx, saved.DepotID, &vehicle.Duty); err != nil {
			return err
		}
		if vehicle.Type.ID != saved.Type.ID {
			if _, err := typeInUse(ctx, tx, saved.DepotID, vehicle.Type.ID); err != nil {
				return err
			}
		}
		if err := tx.UpdateVehicle(ctx, vehicle); err != nil || vehicle.Name == saved.Name {
			return err
		}
		return tx.RenameUsualVehicle(ctx, saved.DepotID, saved.Name, vehicle.Name)
	})
}

// UpdateVehicleType saves an edit of the type's Version. It answers fleet.Conflict if the type has changed since.
func (s *Service) UpdateVehicleType(ctx context.Context, kind fleet.VehicleType) error {
	if err := kind.Check().Err(); err != nil {
		return err
	}
	return s.db.UpdateVehicleType(ctx, kind)
}

// ArchiveVehicle keeps a vehicle out of new plans, or restores it together with its type.
func (s *Service) ArchiveVehicle(ctx context.Context, id int64, archived bool) error {
	vehicle, err := s.db.Vehicle(ctx, id)
	if err != nil {
		return err
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if !archived {
			if err := tx.ArchiveVehicleType(ctx, vehicle.Type.ID, false); err != nil {
				return err
			}
		}
		return tx.ArchiveVehicle(ctx, id, archived)
	})
}

// ArchiveVehicleType archives a type together with its vehicles, or restores it with those that were in use then.
func (s *Service) ArchiveVehicleType(ctx context.Context, id int64, archived bool) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.ArchiveVehiclesOfType(ctx, id, archived); err != nil {
			return err
		}
		return tx.ArchiveVehicleType(ctx, id, archived)
	})
}
