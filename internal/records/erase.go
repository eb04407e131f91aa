package records

import (
	"cmp"
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// EraseCustomer removes a customer's name, address, position and notes from everything that holds them, saved plans
// included, archives the customer, and removes their orders from today on.
// Their ref and all figures stay. The ref must be given again to confirm.
func (s *Service) EraseCustomer(ctx context.Context, id int64, confirmation string) error {
	customer, err := s.db.Customer(ctx, id)
	if err != nil {
		return err
	}
	if err := confirmErasure("customer", customer.Ref, confirmation); err != nil {
		return err
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		if running, err := tx.HoldSearchesOfCustomer(ctx, id); err != nil || running {
			return cmp.Or(err, stillSearched("customer"))
		}
		if err := cancelVisits(ctx, tx, customer); err != nil {
			return err
		}
		return tx.EraseCustomer(ctx, id)
	})
}

// cancelVisits sees to it that no driver is sent to a customer who is only an id.
func cancelVisits(ctx context.Context, tx *db.DB, customer fleet.Customer) error {
	depot, err := tx.Depot(ctx, customer.DepotID)
	if err != nil {
		return err
	}
	today := depot.DateAt(time.Now())
	if err := tx.DeleteOrdersFrom(ctx, customer, today); err != nil {
		return err
	}
	plans, err := tx.PlansStillToVisit(ctx, customer.ID, today)
	if err != nil || len(plans) == 0 {
		return err
	}
	plan, err := tx.PlanSummary(ctx, plans[0])
	if err != nil {
		return err
	}
	return fleet.Conflict(fmt.Sprintf("A driver still needs these details for the published plan of %s, so nothing was erased. "+
		"Erase them once its day is over, or remove the order and publish a plan without it first.", words.Date(plan.Date)))
}

// EraseBase removes the name, address and position of a base, such as a driver's home, from everything that holds them,
// saved plans included, and archives it. Its ref and all figures stay. The ref must be given again to confirm.
func (s *Service) EraseBase(ctx context.Context, id int64, confirmation string) error {
	return s.db.InTx(ctx, func(tx *db.DB) error {
		base, err := lockedBase(ctx, tx, id)
		if err != nil {
			return err
		}
		if err := confirmErasure("place", base.Ref, confirmation); err != nil {
			return err
		}
		if err := releaseBase(ctx, tx, base); err != nil {
			return err
		}
		depot, err := tx.Depot(ctx, base.DepotID)
		if err != nil {
			return err
		}
		if running, err := tx.HoldSearchesOfBase(ctx, id); err != nil || running {
			return cmp.Or(err, stillSearched("place"))
		}
		switch published, err := tx.BasePublishedFrom(ctx, id, depot.DateAt(time.Now())); {
		case err != nil:
			return err
		case published:
			return fleet.Conflict("A published plan of today or later has this place, so nothing was erased. " +
				"Erase it once that day is over, or publish a plan without it first.")
		}
		return tx.EraseBase(ctx, id)
	})
}

// confirmErasure refuses a confirmation that is not a record's ref.
func confirmErasure(noun, ref, confirmation string) error {
	// A ref from a file may hold a line break, which cannot be typed.
	if plain := strings.Join(strings.Fields(ref), " "); confirmation != ref && confirmation != plain {
		return fleet.Invalid{{Field: "confirm", Message: fmt.Sprintf("%q is not this %s's id, so nothing was erased. Type %s.", confirmation, noun, plain)}}
	}
	return nil
}

// stillSearched refuses an erasure because a search holds the details in memory, and may save them again.
func stillSearched(noun string) error {
	return fleet.Conflict("A plan, sweep or study with this " + noun + " is running, so nothing was erased. Wait for it or stop it first.")
}
