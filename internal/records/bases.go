package records

import (
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Base returns a further place of a depot, archived or not.
func (s *Service) Base(ctx context.Context, id int64) (fleet.Base, error) { return s.db.Base(ctx, id) }

// AllBases returns every further place of a depot in the order they were added, archived or not.
func (s *Service) AllBases(ctx context.Context, depotID int64) ([]fleet.Base, error) {
	return s.db.AllBases(ctx, depotID)
}

// Bases is like AllBases, without the archived ones.
func (s *Service) Bases(ctx context.Context, depotID int64) ([]fleet.Base, error) {
	bases, err := s.db.AllBases(ctx, depotID)
	return fleet.BasesInUse(bases), err
}

// SaveBase adds a base to the depot DepotID or, if it has an ID, saves an edit of its Version. It returns the ID.
// The vehicles that use it follow a new Ref.
func (s *Service) SaveBase(ctx context.Context, base fleet.Base) (id int64, err error) {
	var saved fleet.Base
	if base.ID != 0 {
		if saved, err = s.db.Base(ctx, base.ID); err != nil {
			return 0, err
		}
		base.DepotID, base.Archived = saved.DepotID, saved.Archived
	}
	return s.saveBase(ctx, saved, base)
}

// PutBase adds a base to the depot DepotID, or replaces and restores the one that has its Ref. It returns the base as it is saved.
func (s *Service) PutBase(ctx context.Context, base fleet.Base) (fleet.Base, error) {
	bases, err := s.db.AllBases(ctx, base.DepotID)
	if err != nil {
		return base, err
	}
	var saved fleet.Base
	if i := slices.IndexFunc(bases, func(b fleet.Base) bool { return b.Ref == base.Ref }); i >= 0 {
		saved, base.ID, base.Version = bases[i], bases[i].ID, bases[i].Version
	}
	if base.ID, err = s.saveBase(ctx, saved, base); err != nil {
		return base, err
	}
	return s.db.Base(ctx, base.ID)
}

func (s *Service) saveBase(ctx context.Context, saved, base fleet.Base) (_ int64, err error) {
	if err := s.checkBase(ctx, base); err != nil {
		return 0, err
	}
	if base.Place, err = s.addresses.Place(ctx, base.DepotID, saved.Place, base.Place); err != nil {
		return 0, err
	}
	err = s.savePlace(ctx, base.Place, func(tx *db.DB) (_ int64, err error) {
		if err := tx.LockDepot(ctx, base.DepotID); err != nil {
			return 0, err
		}
		if base.ID == 0 {
			base.ID, err = tx.InsertBase(ctx, base)
		} else if err = tx.UpdateBase(ctx, base); err == nil {
			err = tx.RenamePlace(ctx, base.DepotID, saved.Ref, base.Ref)
		}
		return base.DepotID, err
	})
	return base.ID, err
}

func (s *Service) checkBase(ctx context.Context, base fleet.Base) error {
	depot, err := s.db.Depot(ctx, base.DepotID)
	if err != nil {
		return err
	}
	faults := base.Check()
	shared, err := s.db.HasCustomer(ctx, depot.ID, base.Ref)
	if err != nil {
		return err
	}
	if shared || base.Ref == depot.Ref {
		faults.Add("ref", "The depot or a customer has the id %q, and a matrix could not tell the two apart. Choose another id.", base.Ref)
	}
	return faults.Err()
}

// refuseBaseRef adds a fault if one of a depot's bases has a ref that is meant for another place.
func (s *Service) refuseBaseRef(ctx context.Context, faults *fleet.Invalid, depotID int64, ref string) error {
	taken, err := s.db.HasBase(ctx, depotID, ref)
	if taken {
		faults.Add("ref", "A depot, garage or home of the vehicles has the id %q, and a matrix could not tell the two apart. Choose another id.", ref)
	}
	return err
}

// ArchiveBase takes a base out of use, or restores it. It answers fleet.Conflict while a vehicle in use loads, starts or ends there.
func (s *Service) ArchiveBase(ctx context.Context, id int64, archived bool) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		base, err := lockedBase(ctx, tx, id)
		if err != nil || base.Archived == archived {
			return err
		}
		if base.Archived = archived; archived {
			if err := releaseBase(ctx, tx, base); err != nil {
				return err
			}
		}
		return tx.UpdateBase(ctx, base)
	})
}

// lockedBase returns a base that no vehicle can be given before tx ends.
func lockedBase(ctx context.Context, tx *db.DB, id int64) (fleet.Base, error) {
	base, err := tx.Base(ctx, id)
	if err != nil {
		return base, err
	}
	if err := tx.LockDepot(ctx, base.DepotID); err != nil {
		return base, err
	}
	return tx.Base(ctx, id)
}

// releaseBase takes a base from the archived vehicles, so that none comes back into use with it.
func releaseBase(ctx context.Context, tx *db.DB, base fleet.Base) error {
	vehicles, err := tx.AllVehicles(ctx, base.DepotID)
	if err != nil {
		return err
	}
	var users []string
	for _, vehicle := range vehicles {
		if !vehicle.Archived && vehicle.Duty.Uses(base.Ref) {
			users = append(users, vehicle.Name)
		}
	}
	if len(users) > 0 {
		return fleet.Conflict(fmt.Sprintf("%s is still used by %s, so nothing was changed. Give each another place first.", base.Label(), words.Some(users)))
	}
	return tx.RenamePlace(ctx, base.DepotID, base.Ref, "")
}

// settlePlaces refuses a vehicle's places unless the depot has them in use, and drops those that the vehicle would have anyway.
// It holds the depot until tx ends.
func settlePlaces(ctx context.Context, tx *db.DB, depotID int64, duty *fleet.Duty) error {
	if err := tx.LockDepot(ctx, depotID); err != nil {
		return err
	}
	depot, err := tx.Depot(ctx, depotID)
	if err != nil {
		return err
	}
	bases, err := tx.AllBases(ctx, depotID)
	if err != nil {
		return err
	}
	var faults fleet.Invalid
	for _, own := range []struct{ field, ref string }{{"depot", duty.Depot}, {"start_place", duty.From}, {"end_place", duty.To}} {
		known := slices.ContainsFunc(bases, func(b fleet.Base) bool { return b.Ref == own.ref && !b.Archived })
		if own.ref != "" && own.ref != depot.Ref && !known {
			faults.Add(own.field, "The depot has no place %q in use. Choose another.", own.ref)
		}
	}
	*duty = duty.Plain(depot.Ref)
	return faults.Err()
}
