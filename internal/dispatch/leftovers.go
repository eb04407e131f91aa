package dispatch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/tracking"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Leftovers deals with the orders that failed or that a plan leaves out.
type Leftovers struct {
	db        *db.DB
	proposals *Proposals
	tracking  *tracking.Service
}

// NewLeftovers returns the service that records what it does through tracking, and plans through proposals.
func NewLeftovers(proposals *Proposals, tracking *tracking.Service) *Leftovers {
	return &Leftovers{db: proposals.db, proposals: proposals, tracking: tracking}
}

// leftoversOf returns the stops that a plan leaves out and its day still has. For the published plan, those that failed come first.
func leftoversOf(ctx context.Context, store *db.DB, plan fleet.Plan, changes fleet.Changes) (list []fleet.Leftover, err error) {
	if !plan.Published && len(plan.Result.Unserved) == 0 {
		return nil, nil
	}
	outcomes, err := store.Outcomes(ctx, plan.DayID)
	for _, stop := range plan.Input.Stops {
		if e := outcomes[stop.ID]; plan.Published && e.Outcome == fleet.VisitFailed {
			list = append(list, fleet.Leftover{Stop: stop, Failure: e})
		}
	}
	for _, left := range plan.Result.Unserved {
		if id := left.Stop.ID; !outcomes.Settled(id) && !slices.ContainsFunc(changes.Removed, func(s fleet.Stop) bool { return s.ID == id }) {
			list = append(list, fleet.Leftover{Stop: left.Stop})
		}
	}
	return list, err
}

// TryAgain reopens a failed stop of a plan's day, and asks for a proposal that visits it once more. It returns the
// published plan's ID and the proposal's, which is zero if something must be answered first, such as a missing distance.
func (s *Leftovers) TryAgain(ctx context.Context, planID int64, stopID string) (publishedID, proposalID int64, err error) {
	plan, err := s.db.PlanSummary(ctx, planID)
	if err != nil {
		return 0, 0, err
	}
	o, err := s.proposals.plans.outingOf(ctx, plan.DayID, time.Now())
	if err != nil {
		return 0, 0, err
	}
	if !o.isCurrent() {
		return 0, 0, fleet.Conflict("No vehicle is on the road for this day. Move the order to another day instead.")
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		day, outcomes, err := holdOutcomes(ctx, tx, plan.DayID)
		switch e := outcomes[stopID]; {
		case err != nil || e.Outcome == fleet.VisitRetry:
			return err
		case len(day.OrdersOf(stopID)) == 0:
			return noOrderFor(stopID)
		case e.Outcome != fleet.VisitFailed:
			return fleet.Conflict(fmt.Sprintf("Stop %q is not marked as failed now, so there is nothing to try again.", stopID))
		}
		if _, err := s.tracking.Mark(tx.Share(ctx), fleet.Mark{PlanID: outcomes[stopID].PlanID, StopID: stopID, Outcome: fleet.VisitRetry}); err != nil {
			return err
		}
		return tx.TouchDay(ctx, plan.DayID) // its plans and proposals lack the second visit
	})
	if err != nil {
		return 0, 0, err
	}
	proposalID, err = s.proposals.Propose(ctx, o.plan.ID, fleet.ProposalChoice{})
	return o.plan.ID, proposalID, unlessInvalid(err)
}

func holdOutcomes(ctx context.Context, tx *db.DB, dayID int64) (day fleet.Day, outcomes fleet.Outcomes, err error) {
	if err := tx.HoldDay(ctx, dayID); err != nil {
		return day, nil, err
	}
	if day, err = tx.Day(ctx, dayID); err != nil {
		return day, nil, err
	}
	outcomes, err = tx.Outcomes(ctx, dayID)
	return day, outcomes, err
}

func noOrderFor(stopID string) error {
	return fleet.Conflict(fmt.Sprintf("This day no longer has an order for stop %q. It may have been moved or removed meanwhile.", stopID))
}

// Move takes the orders of some stops from a plan's day to another date, all or none, and returns the day's ID.
// They keep their numbers, goods and windows.
func (s *Leftovers) Move(ctx context.Context, planID int64, stopIDs []string, date fleet.Date) (dayID int64, err error) {
	plan, err := s.db.PlanSummary(ctx, planID)
	if err != nil {
		return 0, err
	}
	o, err := s.proposals.plans.outingOf(ctx, plan.DayID, time.Now())
	if err != nil {
		return 0, err
	}
	if err := checkMove(plan, stopIDs, date); err != nil {
		return 0, err
	}
	return plan.DayID, s.db.InTx(ctx, func(tx *db.DB) error {
		day, outcomes, err := holdOutcomes(ctx, tx, plan.DayID)
		if err != nil {
			return err
		}
		var orders []fleet.Order
		for _, id := range slices.Compact(slices.Sorted(slices.Values(stopIDs))) {
			own := day.OrdersOf(id)
			if len(own) == 0 {
				return noOrderFor(id)
			}
			if err := s.markMoved(tx.Share(ctx), o.plan, id, outcomes[id], date); err != nil {
				return err
			}
			orders = append(orders, own...)
		}
		return records.MoveOrders(ctx, tx, day, orders, date)
	})
}

func checkMove(plan fleet.PlanSummary, stopIDs []string, date fleet.Date) error {
	var faults fleet.Invalid
	switch today := fleet.DateOf(time.Now().In(plan.Zone())); {
	case len(stopIDs) == 0:
		faults.Add("stop", "Choose the orders to move.")
	case date.IsZero():
		faults.Add("date", "Choose the day to move it to.")
	case date == plan.Date:
		faults.Add("date", "It is on %s already. Choose another day.", words.Date(date))
	case date.Before(today):
		faults.Add("date", "%s is over. Choose today or a later day.", words.Date(date))
	}
	return faults.Err()
}

// markMoved records the move of a stop that has an outcome, or that the published plan leaves out. One that a driver
// still has before them is only a removed order, which puts their plan out of date.
func (s *Leftovers) markMoved(ctx context.Context, published fleet.Plan, stopID string, standing fleet.VisitEvent, date fleet.Date) error {
	mark := fleet.Mark{PlanID: standing.PlanID, StopID: stopID, Outcome: fleet.VisitMoved, MovedTo: date}
	if published.Result != nil && slices.ContainsFunc(published.Result.Unserved, func(u fleet.Unserved) bool { return u.Stop.ID == stopID }) {
		mark.PlanID = published.ID
	}
	if mark.PlanID == 0 {
		return nil
	}
	_, err := s.tracking.Mark(ctx, mark)
	return err
}
