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
func (s *Service) RemoveOrders(ctx context.Context, dayID int64, version int, ids []int64) error {
	if len(ids) == 0 {
		return fleet.Invalid{{Message: "Tick the orders to remove."}}
	}
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.DeleteOrders(ctx, dayID, ids) })
}

// MoveOrders takes some of a day's orders to another date of its depot. Call it in a transaction that holds the day.
func MoveOrders(ctx context.Context, tx *db.DB, from fleet.Day, orders []fleet.Order, date fleet.Date) error {
	if err := checkDayDate(date); err != nil {
		return err
	}
	to, err := tx.EnsureDay(ctx, from.DepotID, date)
	if err != nil {
		return err
	}
	if err := tx.DeleteOrders(ctx, from.ID, orderIDs(orders)); err != nil {
		return err
	}
	return tx.AddMovedOrders(ctx, to, orders, from.Date)
}

func orderIDs(orders []fleet.Order) []int64 {
	ids := make([]int64, len(orders))
	for i, order := range orders {
		ids[i] = order.ID
	}
	return ids
}
