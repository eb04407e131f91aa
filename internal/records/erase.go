package records

import (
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
		// A search holds the details in memory, and would save them again with its result.
		switch running, err := tx.HoldSearchesOf(ctx, id); {
		case err != nil:
			return err
		case running:
			return fleet.Conflict("A plan or sweep with this customer is running, so nothing was erased. Wait for it or stop it first.")
		}
		if err := cancelVisits(ctx, tx, customer); err != nil {
			return err
		}
		for _, erase := range []func(context.Context, int64) error{
			tx.EraseFromFailures, tx.EraseFromMatrices, tx.EraseFromOrders, tx.EraseFromRequests, tx.EraseFromPastPlaces, tx.EraseAddressAnswers,
			tx.EraseFromWebhooks, tx.EraseFormerAddresses,
			tx.EraseFromVisits, tx.EraseFromDriversPages, tx.EraseStandingOrder,
			tx.EraseFromPlans, tx.EraseCustomer, // last, because the others look for the names that these hold
		} {
			if err := erase(ctx, id); err != nil {
				return err
			}
		}
		return nil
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

// confirmErasure refuses a confirmation that is not a record's ref.
func confirmErasure(noun, ref, confirmation string) error {
	// A ref from a file may hold a line break, which cannot be typed.
	if plain := strings.Join(strings.Fields(ref), " "); confirmation != ref && confirmation != plain {
		return fleet.Invalid{{Field: "confirm", Message: fmt.Sprintf("%q is not this %s's id, so nothing was erased. Type %s.", confirmation, noun, plain)}}
	}
	return nil
}
