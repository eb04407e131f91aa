package records

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// The years that a day may lie in. A date outside them is a slip of the finger.
const firstYear, lastYear = 2000, 2199

// Day returns a day with its orders.
func (s *Service) Day(ctx context.Context, id int64) (fleet.Day, error) { return s.db.Day(ctx, id) }

// DaysToCopy returns a depot's latest days that have orders, and also its day with the ID also, however old.
func (s *Service) DaysToCopy(ctx context.Context, depotID, also int64) ([]fleet.DaySummary, error) {
	const fortnight = 14 // it has each weekday twice
	return s.db.DaysToCopy(ctx, depotID, also, fortnight)
}

// OpenDay returns the ID of a depot's day on a date, and adds an empty day if there is none.
func (s *Service) OpenDay(ctx context.Context, depotID int64, date fleet.Date) (int64, error) {
	if err := checkDayDate(date); err != nil {
		return 0, err
	}
	return s.db.EnsureDay(ctx, depotID, date)
}

func checkDayDate(date fleet.Date) error {
	var faults fleet.Invalid
	switch {
	case date.IsZero():
		faults.Add("date", "Choose a date.")
	case date.Year < firstYear || date.Year > lastYear:
		faults.Add("date", "%s is not between %d and %d. Check the year.", date, firstYear, lastYear)
	}
	return faults.Err()
}

// CopyDay gives another date of the same depot the orders of a day, and returns that date's day and how many orders
// it left out because their customers are archived. It refuses a date that has orders, so it never doubles or replaces any.
func (s *Service) CopyDay(ctx context.Context, fromID int64, date fleet.Date) (id int64, leftOut int, err error) {
	if err := checkDayDate(date); err != nil {
		return 0, 0, err
	}
	from, err := s.db.Day(ctx, fromID)
	if err != nil {
		return 0, 0, err
	}
	all := len(from.Orders)
	orders := slices.DeleteFunc(from.Orders, func(o fleet.Order) bool { return o.Customer.Archived })
	for i := range orders {
		orders[i].Number, orders[i].Rules.Usual = "", "" // the copy is another order, and goes by its customer's usual vehicle
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		// EnsureDay holds the day's row, so no order can arrive between the check and the copy.
		if id, err = tx.EnsureDay(ctx, from.DepotID, date); err != nil {
			return err
		}
		day, err := tx.Day(ctx, id)
		if err != nil {
			return err
		}
		if len(day.Orders) > 0 {
			return fleet.Invalid{{Field: "date", Message: fmt.Sprintf("%s has orders already. Choose another date, or remove them first.", words.Date(date))}}
		}
		return tx.AddOrders(ctx, id, orders)
	})
	return id, all - len(orders), err
}

// SetUnavailable says which vehicles cannot drive on a day.
//
// This and the other changes of a day take the version that the user saw, and answer fleet.Conflict if the day has changed since.
func (s *Service) SetUnavailable(ctx context.Context, dayID int64, version int, vehicleIDs []int64) error {
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.SetUnavailable(ctx, dayID, vehicleIDs) })
}

// Repair lets a vehicle that was only counted in a plan, and broke down, drive again on its day.
func (s *Service) Repair(ctx context.Context, dayID int64, version int, name string) error {
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.SetBrokenDown(ctx, dayID, name, false) })
}

// DeleteDay removes a day that has no plans, with its orders.
func (s *Service) DeleteDay(ctx context.Context, dayID int64, version int) error {
	return s.changeDay(ctx, dayID, version, func(tx *db.DB) error { return tx.DeleteDay(ctx, dayID) })
}

func (s *Service) changeDay(ctx context.Context, dayID int64, version int, change func(tx *db.DB) error) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.LockDay(ctx, dayID, version); err != nil {
			return err
		}
		return change(tx)
	})
}

// DayInput returns a day as a plan would take it now: its date, depot, stops, and available vehicles with their bases.
func DayInput(ctx context.Context, d *db.DB, dayID int64) (fleet.Input, error) {
	day, err := d.Day(ctx, dayID)
	if err != nil {
		return fleet.Input{}, err
	}
	depot, err := d.Depot(ctx, day.DepotID)
	if err != nil {
		return fleet.Input{}, err
	}
	vehicles, err := d.AllVehicles(ctx, day.DepotID)
	if err != nil {
		return fleet.Input{}, err
	}
	whole := fleet.Input{Vehicles: slices.DeleteFunc(vehicles, func(v fleet.Vehicle) bool { return v.Archived })}
	available := slices.DeleteFunc(slices.Clone(whole.Vehicles), func(v fleet.Vehicle) bool { return slices.Contains(day.Unavailable, v.ID) })
	for i := range day.Orders {
		order := &day.Orders[i]
		order.Rules.Usual = cmp.Or(order.Rules.Usual, order.Customer.Usual.Rules.Usual)
	}
	in := fleet.Input{Date: day.Date, Depot: depot, Stops: day.Stops(), Vehicles: available, BrokenDown: day.BrokenDown, LeaveNear: fleet.UsualDeparture}
	in.KeepNumbers(whole)
	in.FindUsualVehicles(whole.Vehicles)
	bases, err := d.AllBases(ctx, day.DepotID)
	in.UseBases(bases)
	return in, err
}
