// Package tracking follows a published day on the road: what became of each stop, and what its drivers see and report.
package tracking

import (
	"context"
	"errors"
	"fmt"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Service holds this package's use cases. It is safe for concurrent use.
type Service struct {
	db        *db.DB
	listeners []Listener
}

// A Listener hears of a change in the transaction that records it. Its error undoes the change.
type Listener func(ctx context.Context, tx *db.DB, change fleet.OutcomeChange) error

// New returns the service of a database.
func New(d *db.DB) *Service { return &Service{db: d} }

// OnOutcome adds a listener, before the service is used. It hears nothing of a mark that is sent again,
// or that leaves a stop's outcome as it was.
func (s *Service) OnOutcome(listener Listener) { s.listeners = append(s.listeners, listener) }

// Outcomes returns what stands for each marked stop of a day.
func (s *Service) Outcomes(ctx context.Context, dayID int64) (fleet.Outcomes, error) {
	return s.db.Outcomes(ctx, dayID)
}

// longestDay is more than any vehicle drives in a day, and less than most odometers show.
const longestDay fleet.Metres = 3_000_000

// SetDriven records how far a vehicle drove on a day. Zero takes that back.
func (s *Service) SetDriven(ctx context.Context, dayID int64, vehicle string, driven fleet.Metres) error {
	if driven < 0 || driven > longestDay {
		return fleet.Invalid{{Field: "driven", Message: "Enter the distance driven on this day alone, not what the odometer shows."}}
	}
	err := s.db.SetDriven(ctx, dayID, vehicle, driven)
	if errors.Is(err, fleet.ErrNotFound) {
		return fleet.Invalid{{Field: "vehicle", Message: fmt.Sprintf("No published plan of this day has a vehicle called %q.", vehicle)}}
	}
	return err
}
