package records

import (
	"context"
	"fmt"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// AddOrders gives a day one order for each of the customers, filled in with what is usual for them on that weekday.
func (s *Service) AddOrders(ctx context.Context, dayID int64, version int, customerIDs []int64) error {
	if len(customerIDs) == 0 {
		return fleet.Invalid{{Message: "Tick at least one customer."}}
	}
	day, err := s.db.Day(ctx, dayID)
	if err != nil {
		return err
	}
	customers, err := s.Customers(ctx, day.DepotID)
	if err != nil {
		return err
	}
	orders, err := usualOrders(customers, customerIDs, day.Date.Weekday())
	if err != nil {
		return err
	}
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.AddOrders(ctx, dayID, orders) })
}

func usualOrders(customers []fleet.Customer, ids []int64, weekday fleet.Weekday) ([]fleet.Order, error) {
	byID := make(map[int64]fleet.Customer, len(customers))
	for _, customer := range customers {
		byID[customer.ID] = customer
	}
	orders := make([]fleet.Order, len(ids))
	for i, id := range ids {
		customer, found := byID[id]
		if !found {
			return nil, fleet.Invalid{{Message: fmt.Sprintf("Customer %d is archived or belongs to another depot. Choose again from the list.", id)}}
		}
		orders[i] = customer.OrderOn(weekday)
	}
	return orders, nil
}

// UpdateOrder changes what one of a day's orders delivers.
func (s *Service) UpdateOrder(ctx context.Context, dayID int64, version int, orderID int64, delivery fleet.Delivery) error {
	if err := delivery.Check().Err(); err != nil {
		return err
	}
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.UpdateOrder(ctx, dayID, orderID, delivery) })
}

// RemoveOrders takes orders off a day.
func (s *Service) RemoveOrders(ctx context.Context, dayID int64, version int, orderIDs []int64) error {
	if len(orderIDs) == 0 {
		return fleet.Invalid{{Message: "Tick the orders to remove."}}
	}
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.DeleteOrders(ctx, dayID, orderIDs) })
}
