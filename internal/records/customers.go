package records

import (
	"context"
	"slices"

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
func (s *Service) CreateCustomer(ctx context.Context, customer fleet.Customer) (int64, error) {
	if err := s.checkCustomer(ctx, customer); err != nil {
		return 0, err
	}
	return s.db.InsertCustomer(ctx, customer)
}

// UpdateCustomer saves an edit of the customer's Version. It answers fleet.Conflict if the customer has changed since.
// Orders that exist keep their own load, times and note.
func (s *Service) UpdateCustomer(ctx context.Context, customer fleet.Customer) error {
	saved, err := s.db.Customer(ctx, customer.ID)
	if err != nil {
		return err
	}
	customer.DepotID = saved.DepotID
	if err := s.checkCustomer(ctx, customer); err != nil {
		return err
	}
	return s.db.UpdateCustomer(ctx, customer)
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
