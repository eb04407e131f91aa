package records

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// An OrderNumber names an order as the system that took it does. The Date may be zero if only one day has the Number.
//
// Several rows of a day may have the number, as shops export one for each item. They count as one order if they make one stop.
type OrderNumber struct {
	DepotID int64
	Number  string
	Date    fleet.Date
}

func (n OrderNumber) missing() error {
	if n.Date.IsZero() {
		return fleet.Missing(fmt.Sprintf("This depot has no order with the number %q.", n.Number))
	}
	return fleet.Missing(fmt.Sprintf("This depot has no order with the number %q on %s.", n.Number, n.Date))
}

// OrdersOn returns a depot's orders of a date in the order they were added.
func (s *Service) OrdersOn(ctx context.Context, depotID int64, date fleet.Date) ([]fleet.Order, error) {
	day, err := s.db.DayOn(ctx, depotID, date)
	if errors.Is(err, fleet.ErrNotFound) {
		_, err = s.db.Depot(ctx, depotID)
	}
	return day.Orders, err
}

// NumberedOrder returns an order and its date. It answers fleet.Conflict if the number stands for several.
func (s *Service) NumberedOrder(ctx context.Context, number OrderNumber) (fleet.Date, fleet.Order, error) {
	return s.withNumbered(ctx, number, func(*db.DB, fleet.Day, *fleet.Order) error { return nil })
}

// ChangeNumberedOrder saves what change makes of an order, as one row, and returns that.
func (s *Service) ChangeNumberedOrder(ctx context.Context, number OrderNumber,
	change func(fleet.Delivery, fleet.Depot) (fleet.Delivery, error),
) (fleet.Date, fleet.Order, error) {
	return s.withNumbered(ctx, number, func(tx *db.DB, rows fleet.Day, order *fleet.Order) error {
		depot, err := tx.Depot(ctx, rows.DepotID)
		if err != nil {
			return err
		}
		was := order.Delivery
		if order.Delivery, err = change(was, depot); err != nil || order.Delivery == was {
			return err
		}
		if err := order.Check().Err(); err != nil {
			return err
		}
		if order.Number != was.Number && order.Number != "" {
			if err := checkNumberFree(ctx, tx, rows, order.Number); err != nil {
				return err
			}
		}
		if len(rows.Orders) > 1 {
			if err := tx.DeleteOrders(ctx, rows.ID, orderIDs(rows.Orders[1:])); err != nil {
				return err
			}
		}
		return tx.UpdateOrder(ctx, rows.ID, order.ID, order.Delivery)
	})
}

// checkNumberFree refuses a number that the day has already, since neither order could be named by it afterwards.
func checkNumberFree(ctx context.Context, tx *db.DB, day fleet.Day, number string) error {
	days, err := tx.DaysWithOrderNumber(ctx, day.DepotID, number)
	if slices.ContainsFunc(days, func(other fleet.DaySummary) bool { return other.ID == day.ID }) {
		return fleet.Invalid{{Field: "order_number", Message: fmt.Sprintf("Another order on %s has the number %q. Choose one that is free.", day.Date, number)}}
	}
	return err
}

// RemoveNumberedOrder takes an order off its day, and returns it as it was.
func (s *Service) RemoveNumberedOrder(ctx context.Context, number OrderNumber) (fleet.Date, fleet.Order, error) {
	return s.withNumbered(ctx, number, func(tx *db.DB, rows fleet.Day, _ *fleet.Order) error {
		return tx.DeleteOrders(ctx, rows.ID, orderIDs(rows.Orders))
	})
}

// withNumbered holds an order's day while do runs. It gives do the day with just the order's rows, and those as one order.
func (s *Service) withNumbered(ctx context.Context, number OrderNumber,
	do func(tx *db.DB, rows fleet.Day, order *fleet.Order) error,
) (date fleet.Date, order fleet.Order, err error) {
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		rows, err := holdNumbered(ctx, tx, number)
		if err != nil {
			return err
		}
		stops := fleet.Day{Orders: rows.Orders}.Stops()
		if len(stops) > 1 {
			return fleet.Conflict(fmt.Sprintf("The number %q stands for %d orders on %s, with other customers or windows. Send that day's orders again.",
				number.Number, len(stops), rows.Date))
		}
		date, order = rows.Date, rows.Orders[0]
		order.Delivery = stops[0].Delivery
		return do(tx, rows, &order)
	})
	return date, order, err
}

func holdNumbered(ctx context.Context, tx *db.DB, number OrderNumber) (fleet.Day, error) {
	days, err := tx.DaysWithOrderNumber(ctx, number.DepotID, number.Number)
	days = slices.DeleteFunc(days, func(day fleet.DaySummary) bool { return !number.Date.IsZero() && day.Date != number.Date })
	switch {
	case err != nil:
		return fleet.Day{}, err
	case len(days) == 0:
		return fleet.Day{}, number.missing()
	case len(days) > 1:
		return fleet.Day{}, fleet.Conflict(fmt.Sprintf("There is an order %q on each of %s. Give its date.", number.Number, words.Days(days)))
	}
	if err := tx.HoldDay(ctx, days[0].ID); err != nil {
		return fleet.Day{}, err
	}
	day, err := tx.Day(ctx, days[0].ID)
	if day.Orders = slices.DeleteFunc(day.Orders, func(o fleet.Order) bool { return o.Number != number.Number }); err == nil && len(day.Orders) == 0 {
		err = number.missing() // it was removed in between
	}
	return day, err
}
