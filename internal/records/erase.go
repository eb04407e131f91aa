package records

import (
	"context"
	"fmt"
	"strings"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// EraseCustomer removes a customer's name, address, position and notes from everything that holds them, saved plans
// included, and archives the customer. Their ref and all figures stay. The ref must be given again to confirm.
func (s *Service) EraseCustomer(ctx context.Context, id int64, confirmation string) error {
	customer, err := s.db.Customer(ctx, id)
	if err != nil {
		return err
	}
	// A ref from a file may hold a line break, which cannot be typed.
	if plain := strings.Join(strings.Fields(customer.Ref), " "); confirmation != customer.Ref && confirmation != plain {
		return fleet.Invalid{{Field: "confirm", Message: fmt.Sprintf("%q is not this customer's id, so nothing was erased. Type %s.", confirmation, plain)}}
	}
	return s.db.InTx(ctx, func(tx *db.DB) error {
		// A search holds the details in memory, and would save them again with its result.
		switch running, err := tx.HoldSearchesOf(ctx, id); {
		case err != nil:
			return err
		case running:
			return fleet.Conflict("A plan or sweep with this customer is running, so nothing was erased. Wait for it or stop it first.")
		}
		for _, erase := range []func(context.Context, int64) error{
			tx.EraseFromFailures, tx.EraseFromMatrices, tx.EraseFromOrders, tx.EraseFromRequests, tx.EraseFromPastPlaces, tx.EraseAddressAnswers,
			tx.EraseFromPlans, tx.EraseCustomer, // last, because the others look for the names that these hold
		} {
			if err := erase(ctx, id); err != nil {
				return err
			}
		}
		return nil
	})
}
