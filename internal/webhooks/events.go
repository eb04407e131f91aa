package webhooks

import (
	"context"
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
