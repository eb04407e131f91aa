package tracking

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Mark records something about a stop, and returns the event that stands for it then, which is zero if none does.
// It takes a mark for a plan that has been replaced, since a stop's ID means the same in the next.
// It holds the day, so a publication sees either all of a mark or nothing.
func (s *Service) Mark(ctx context.Context, mark fleet.Mark) (standing fleet.VisitEvent, err error) {
	stop, err := s.stopOf(ctx, mark)
	if err != nil {
		return standing, err
	}
	return s.markStop(ctx, stop, mark)
}

func (s *Service) markStop(ctx context.Context, stop db.PlannedStop, mark fleet.Mark) (standing fleet.VisitEvent, err error) {
	mark.Note = strings.TrimSpace(fleet.Storable(mark.Note))
	if err := mark.Check().Err(); err != nil {
		return standing, err
	}
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		if err := tx.HoldDay(ctx, stop.DayID); err != nil {
			return err
		}
		standing, err = s.record(ctx, tx, stop, eventOf(mark, stop, fleet.Actor(ctx)))
		return err
	})
	return standing, err
}

// stopOf returns the stop of a mark, if it can be marked.
func (s *Service) stopOf(ctx context.Context, mark fleet.Mark) (db.PlannedStop, error) {
	stop, err := s.db.PlannedStop(ctx, mark.PlanID, fleet.Storable(mark.StopID))
	switch {
	case errors.Is(err, fleet.ErrNotFound):
		if _, err := s.db.PlanSummary(ctx, mark.PlanID); err != nil {
			return stop, err
		}
		return stop, fleet.Invalid{{Field: "stop", Message: fmt.Sprintf("This plan has no stop with the id %q.", mark.StopID)}}
	case err != nil:
		return stop, err
	case !stop.WasPublished:
		return stop, fleet.Conflict("This plan was never published, so nobody drives it. Publish it, or mark the stop in the day's published plan.")
	case mark.Outcome.Visited() && !plausible(mark.At, stop.Date):
		return stop, fleet.Invalid{{Field: "at", Message: fmt.Sprintf("%s is not a time on or around %s, the day of this plan.", mark.At.Format(time.RFC3339), stop.Date)}}
	}
	return stop, nil
}

// plausible takes the present, and any moment that can belong to a route of a date in some time zone.
func plausible(at time.Time, date fleet.Date) bool {
	return at.IsZero() || time.Since(at).Abs() < time.Hour || at.After(date.AddDays(-1).Time()) && at.Before(date.AddDays(3).Time())
}

func eventOf(mark fleet.Mark, stop db.PlannedStop, actor string) fleet.VisitEvent {
	// Postgres keeps microseconds, and an event must compare alike before and after it is stored.
	now := time.Now().Truncate(time.Microsecond)
	e := fleet.VisitEvent{
		DayID: stop.DayID, PlanID: mark.PlanID, StopID: stop.ID, CustomerID: stop.CustomerID, Vehicle: stop.Vehicle,
		Outcome: mark.Outcome, Note: mark.Note, At: mark.At.Truncate(time.Microsecond), Recorded: now,
		Source: cmp.Or(mark.Source, fleet.ByDesk), Key: mark.Key,
	}
	if e.At.IsZero() {
		e.At = now
	}
	if e.Source != fleet.ByDriver {
		e.By = actor
	}
	if e.Outcome == fleet.VisitFailed {
		e.Reason = cmp.Or(mark.Reason, fleet.OtherReason)
	}
	if e.Outcome == fleet.VisitMoved {
		e.MovedTo = mark.MovedTo
	}
	return e
}

func (s *Service) record(ctx context.Context, tx *db.DB, stop db.PlannedStop, e fleet.VisitEvent) (now fleet.VisitEvent, err error) {
	events, err := tx.StopEvents(ctx, stop.DayID, stop.ID)
	if err != nil {
		return now, err
	}
	before := events.Outcomes()[stop.ID]
	switch {
	case e.Key != "" && slices.ContainsFunc(events, func(earlier fleet.VisitEvent) bool { return earlier.Key == e.Key }):
		return before, nil
	case before.Outcome == fleet.VisitDone && (e.Outcome == fleet.VisitRetry || e.Outcome == fleet.VisitMoved):
		return before, fleet.Conflict(stop.Label() + " is done already.")
	case e.Key == "" && sameOutcome(before, append(slices.Clip(events), e).Outcomes()[stop.ID]):
		return before, nil
	}
	if e.ID, err = tx.AddVisitEvent(ctx, stop, e); err != nil {
		return now, err
	}
	if now = append(events, e).Outcomes()[stop.ID]; now.ID == before.ID {
		return now, nil
	}
	if err := setOutcome(ctx, tx, stop, now); err != nil || sameOutcome(before, now) {
		return now, err
	}
	change := fleet.OutcomeChange{
		DepotID: stop.DepotID, Date: stop.Date, Zone: fleet.Depot{TimeZone: stop.TimeZone}.Zone(), Stop: stop.Stop, Event: e, Before: before, Now: now,
	}
	for _, listen := range s.listeners {
		if err := listen(ctx, tx, change); err != nil {
			return now, err
		}
	}
	return now, nil
}

func sameOutcome(a, b fleet.VisitEvent) bool {
	return a.Outcome == b.Outcome && a.Reason == b.Reason && a.Note == b.Note && a.MovedTo == b.MovedTo
}

// setOutcome stores what stands for a stop. That seals the stop or opens it again, so an order that was added
// since its plan was made may now be a stop of its own. The day has then changed.
func setOutcome(ctx context.Context, tx *db.DB, stop db.PlannedStop, standing fleet.VisitEvent) error {
	before, err := tx.CustomerDay(ctx, stop.DayID, stop.CustomerID)
	if err != nil {
		return err
	}
	if standing.ID == 0 {
		err = tx.ClearOutcome(ctx, stop.DayID, stop.ID)
	} else {
		err = tx.SetOutcome(ctx, standing)
	}
	if err != nil {
		return err
	}
	after, err := tx.CustomerDay(ctx, stop.DayID, stop.CustomerID)
	if err != nil {
		return err
	}
	if orders := len(after.OrdersOf(stop.ID)); orders > 0 {
		if err := tx.SetOutcomeOrders(ctx, stop.DayID, stop.ID, orders); err != nil {
			return err
		}
	}
	if slices.EqualFunc(before.Stops(), after.Stops(), func(a, b fleet.Stop) bool { return a.ID == b.ID && a.Delivery == b.Delivery }) {
		return nil
	}
	return tx.TouchDay(ctx, stop.DayID)
}
