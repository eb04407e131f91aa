package records

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// SetStandingOrder saves the standing order of a customer at a version. Orders that exist stay as they are.
func (s *Service) SetStandingOrder(ctx context.Context, customerID int64, version int, order fleet.StandingOrder) error {
	if err := order.Check().Err(); err != nil {
		return err
	}
	return s.db.SetStandingOrder(ctx, customerID, version, order)
}

// CountStandingOrders returns how many of a depot's customers in use have one.
func (s *Service) CountStandingOrders(ctx context.Context, depotID int64) (int, error) {
	return s.db.CountStandingOrders(ctx, depotID)
}

// FillWeek adds the standing orders of a date's week, Monday to Sunday, to the days that are not over.
// It passes over a customer who has an order on a day, or had one that was removed, so it never doubles or undoes anything.
func (s *Service) FillWeek(ctx context.Context, depot fleet.Depot, date fleet.Date) (filled fleet.Filled, err error) {
	if err := checkDayDate(date); err != nil {
		return filled, err
	}
	monday, now := date.Monday(), time.Now()
	if depot.IsPast(monday.AddDays(int(fleet.DaysInWeek)-1), now) {
		return filled, fleet.Conflict(fmt.Sprintf("The week of %s is over, so nothing was added. Open the page again to fill the present one.", words.Date(monday)))
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockDepot(ctx, depot.ID); err != nil {
			return err
		}
		customers, err := tx.StandingCustomers(ctx, depot.ID)
		if err != nil {
			return err
		}
		for day := range fleet.DaysInWeek {
			date := monday.AddDays(int(day))
			due := slices.DeleteFunc(slices.Clone(customers), func(c fleet.Customer) bool { return !c.Standing.Days.Has(day) })
			if len(due) > 0 && !depot.IsPast(date, now) {
				if err := fillDay(ctx, tx, date, due, &filled); err != nil {
					return err
				}
			}
		}
		return tx.ForgetRemovedOrders(ctx, depot.ID, depot.DateAt(now))
	})
	return filled, err
}

// fillDay gives a date the orders of the customers who are due, and counts them. It opens no day that would stay empty.
func fillDay(ctx context.Context, tx *db.DB, date fleet.Date, due []fleet.Customer, filled *fleet.Filled) error {
	depotID := due[0].DepotID
	if err := tx.HoldDayOn(ctx, depotID, date); err != nil {
		return err
	}
	ordered, err := tx.OrderedOn(ctx, depotID, date)
	if err != nil {
		return err
	}
	var orders []fleet.Order
	for _, customer := range due {
		switch present, known := ordered[customer.ID]; {
		case present:
			filled.Present++
		case known:
			filled.Removed++
		default:
			orders = append(orders, customer.OrderOn(date.Weekday()))
		}
	}
	if len(orders) == 0 {
		return nil
	}
	filled.Added, filled.Dates = filled.Added+len(orders), append(filled.Dates, date)
	id, err := tx.EnsureDay(ctx, depotID, date)
	if err != nil {
		return err
	}
	return tx.AddOrders(ctx, id, orders)
}
