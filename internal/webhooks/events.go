package webhooks

import (
	"cmp"
	"context"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// planData says which plan a message is about. The API gives the rest.
type planData struct {
	PlanID  int64  `json:"plan_id"`
	DepotID int64  `json:"depot_id"`
	Date    string `json:"date"`
}

type publicationData struct {
	planData
	Replaces int64 `json:"replaces,omitempty"`
}

// Published queues the message that a plan is published, in place of another or of none for zero.
func (s *Service) Published(ctx context.Context, tx *db.DB, plan fleet.Plan, replaces int64) error {
	return s.add(ctx, tx, fleet.Webhook{Type: "plan.published", Occurred: time.Now()},
		publicationData{planData{plan.ID, plan.Input.Depot.ID, plan.Input.Date.String()}, replaces})
}

// visitData is what now stands for a stop. db.EraseCustomer removes members by these names.
type visitData struct {
	planData
	Stop         string    `json:"stop"`
	Customer     string    `json:"customer"`
	OrderNumbers []string  `json:"order_numbers,omitempty"`
	Vehicle      string    `json:"vehicle,omitempty"`
	At           time.Time `json:"at"`
	Reason       string    `json:"reason,omitempty"`
	Note         string    `json:"note,omitempty"`
	MovedTo      string    `json:"moved_to,omitempty"`

	// Sequence rises with each change, so that a receiver can tell a message that was overtaken.
	Sequence int64 `json:"sequence"`
}

// OutcomeChanged queues the message that a stop has another outcome, or none any more.
func (s *Service) OutcomeChanged(ctx context.Context, tx *db.DB, change fleet.OutcomeChange) error {
	e, stop := cmp.Or(change.Now, change.Event), change.Stop
	data := visitData{
		planData: planData{e.PlanID, change.DepotID, change.Date.String()},
		Stop:     stop.ID, Customer: stop.Ref, Vehicle: e.Vehicle, At: e.At.In(change.Zone).Truncate(time.Second),
		Reason: string(e.Reason), Note: e.Note, MovedTo: e.MovedTo.String(), Sequence: change.Event.ID,
	}
	if stop.Number != "" {
		data.OrderNumbers = strings.Split(stop.Number, ", ")
	}
	return s.add(ctx, tx, fleet.Webhook{Type: "visit." + string(e.Outcome), Occurred: change.Event.Recorded, CustomerID: stop.CustomerID}, data)
}
