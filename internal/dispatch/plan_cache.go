package dispatch

import (
	"context"
	"sync"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A planCache spares the pages that keep themselves fresh from reading the same published plans every few seconds.
// A plan changes only by an erasure, which moves the stamp of every day on which the customer has an order.
type planCache struct{ plans sync.Map }

const planKept = time.Minute

type planKey struct {
	id    int64
	date  fleet.Date
	stamp string
}

// get returns a plan of a standing's day, in which nothing may be changed.
func (c *planCache) get(ctx context.Context, store *db.DB, id int64, standing fleet.Standing) (fleet.Plan, error) {
	key := planKey{id, standing.Day.Date, standing.Stamp}
	kept, _ := c.plans.Load(key)
	if plan, ok := kept.(fleet.Plan); ok {
		return plan, nil
	}
	plan, err := store.Plan(ctx, id)
	if err == nil && plan.Published {
		c.plans.Store(key, plan)
		time.AfterFunc(planKept, func() { c.plans.Delete(key) })
	}
	return plan, err
}
