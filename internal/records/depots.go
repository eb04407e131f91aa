package records

import (
	"cmp"
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Depot returns a depot, archived or not.
func (s *Service) Depot(ctx context.Context, id int64) (fleet.Depot, error) {
	return s.db.Depot(ctx, id)
}

// Depots returns the depots in use, by name.
func (s *Service) Depots(ctx context.Context) ([]fleet.Depot, error) {
	depots, err := s.db.AllDepots(ctx)
	return slices.DeleteFunc(depots, func(d fleet.Depot) bool { return d.Archived }), err
}

// AllDepots returns every depot by name, archived or not.
func (s *Service) AllDepots(ctx context.Context) ([]fleet.Depot, error) { return s.db.AllDepots(ctx) }

// CreateDepot saves a new depot and returns its ID. The unit is kilometres and the time zone UTC unless they are given.
func (s *Service) CreateDepot(ctx context.Context, depot fleet.Depot) (id int64, err error) {
	depot.Unit, depot.TimeZone = cmp.Or(depot.Unit, fleet.Kilometre), cmp.Or(depot.TimeZone, "UTC")
	if err := depot.Check().Err(); err != nil {
		return 0, err
	}
	if depot.Place, err = s.addresses.Place(ctx, 0, fleet.Place{}, depot.Place); err != nil {
		return 0, err
	}
	err = s.savePlace(ctx, depot.Place, func(tx *db.DB) (_ int64, err error) {
		id, err = tx.InsertDepot(ctx, depot)
		return id, err
	})
	return id, err
}

// UpdateDepot saves an edit of the depot's Version. It answers fleet.Conflict if the depot has changed since.
func (s *Service) UpdateDepot(ctx context.Context, depot fleet.Depot) error {
	faults := depot.Check()
	shared, err := s.db.HasCustomer(ctx, depot.ID, depot.Ref)
	if err != nil {
		return err
	}
	if shared {
		faults.Add("ref", "A customer has the id %q, and a matrix could not tell the two apart. Choose another id.", depot.Ref)
	}
	if err := s.refuseBaseRef(ctx, &faults, depot.ID, depot.Ref); err != nil {
		return err
	}
	if len(faults) > 0 {
		return faults
	}
	saved, err := s.db.Depot(ctx, depot.ID)
	if err != nil {
		return err
	}
	if depot.Place, err = s.addresses.Place(ctx, depot.ID, saved.Place, depot.Place); err != nil {
		return err
	}
	return s.savePlace(ctx, depot.Place, func(tx *db.DB) (int64, error) {
		if err := tx.UpdateDepot(ctx, depot); err != nil {
			return 0, err
		}
		return depot.ID, tx.RenamePlace(ctx, depot.ID, saved.Ref, depot.Ref)
	})
}

// ArchiveDepot takes a depot out of use, or restores it. Its records and plans stay.
func (s *Service) ArchiveDepot(ctx context.Context, id int64, archived bool) error {
	return s.db.ArchiveDepot(ctx, id, archived)
}
