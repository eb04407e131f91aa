package records

import (
	"context"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Customer returns a customer, archived or not.
func (s *Service) Customer(ctx context.Context, id int64) (fleet.Customer, error) {
	return s.db.Customer(ctx, id)
}

// Customers returns the customers of a depot that are not archived, in the order they were added.
func (s *Service) Customers(ctx context.Context, depotID int64) ([]fleet.Customer, error) {
	customers, err := s.db.AllCustomers(ctx, depotID)
	return slices.DeleteFunc(customers, func(c fleet.Customer) bool { return c.Archived }), err
}

// AllCustomers is like Customers, with the archived ones.
func (s *Service) AllCustomers(ctx context.Context, depotID int64) ([]fleet.Customer, error) {
	return s.db.AllCustomers(ctx, depotID)
}

// CreateCustomer saves a new customer of the depot DepotID and returns its ID.
func (s *Service) CreateCustomer(ctx context.Context, customer fleet.Customer) (id int64, err error) {
	if err := s.checkCustomer(ctx, customer); err != nil {
		return 0, err
	}
	if customer.Place, err = s.addresses.Place(ctx, customer.DepotID, fleet.Place{}, customer.Place); err != nil {
		return 0, err
	}
	err = s.savePlace(ctx, customer.Place, func(tx *db.DB) (_ int64, err error) {
		id, err = tx.InsertCustomer(ctx, customer)
		return customer.DepotID, err
	})
	return id, err
}

// UpdateCustomer saves an edit of the customer's Version. It answers fleet.Conflict if the customer has changed since.
// Orders that exist keep their own load, times and note, and those of past days also the name, address and position.
func (s *Service) UpdateCustomer(ctx context.Context, customer fleet.Customer) error {
	saved, err := s.db.Customer(ctx, customer.ID)
	if err != nil {
		return err
	}
	customer.DepotID, customer.Standing = saved.DepotID, saved.Standing
	if err := s.checkCustomer(ctx, customer); err != nil {
		return err
	}
	if customer.Place, err = s.addresses.Place(ctx, customer.DepotID, saved.Place, customer.Place); err != nil {
		return err
	}
	return s.savePlace(ctx, customer.Place, func(tx *db.DB) (int64, error) { return customer.DepotID, tx.UpdateCustomer(ctx, customer) })
}

// savePlace runs a save that returns its depot's ID, and has the address server asked if the place is left unsettled.
func (s *Service) savePlace(ctx context.Context, place fleet.Place, save func(tx *db.DB) (depotID int64, err error)) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		depotID, err := save(tx)
		if err != nil || !place.Unsettled() {
			return err
		}
		return s.addresses.AskLater(ctx, tx, depotID)
	})
}

// DaysReached returns the days that an edit of a customer would reach: those from today on with an order of theirs, the latest first.
func (s *Service) DaysReached(ctx context.Context, depot fleet.Depot, customerID int64) ([]fleet.DaySummary, error) {
	return s.db.DaysReached(ctx, depot.ID, depot.DateAt(time.Now()), []int64{customerID})
}

func (s *Service) checkCustomer(ctx context.Context, customer fleet.Customer) error {
	depot, err := s.db.Depot(ctx, customer.DepotID)
	if err != nil {
		return err
	}
	faults := customer.Check()
	if customer.Ref == depot.Ref {
		faults.Add("ref", "%q is the depot's own id. Choose another.", customer.Ref)
	}
	if err := s.refuseBaseRef(ctx, &faults, depot.ID, customer.Ref); err != nil {
		return err
	}
	return faults.Err()
}

// ArchiveCustomer keeps a customer out of new days, or restores them. Their orders and plans stay.
func (s *Service) ArchiveCustomer(ctx context.Context, id int64, archived bool) error {
	return s.db.ArchiveCustomer(ctx, id, archived)
}

// NewestCustomers returns a page of a depot's customers in use, and whether more follow. Unless before is zero, all have a lower ID.
func (s *Service) NewestCustomers(ctx context.Context, depotID, before int64, limit int) (customers []fleet.Customer, more bool, err error) {
	if _, err := s.db.Depot(ctx, depotID); err != nil {
		return nil, false, err
	}
	return s.db.NewestCustomers(ctx, depotID, before, limit)
}

// ForgetUsualVehicles takes the usual vehicle from each of a depot's customers, and from their orders from today on.
func (s *Service) ForgetUsualVehicles(ctx context.Context, depot fleet.Depot) error {
	customers, err := s.db.AllCustomers(ctx, depot.ID)
	if err != nil {
		return err
	}
	none := make(map[int64]string, len(customers))
	for _, customer := range customers {
		none[customer.ID] = ""
	}
	return s.db.InTx(ctx, func(tx *db.DB) error { return tx.SetUsualVehicles(ctx, depot.ID, none, depot.DateAt(time.Now())) })
}
