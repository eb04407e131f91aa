package tracking

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// ErrNotYours refuses a driver's mark for a stop that the link's vehicle did not have in the plan named.
const ErrNotYours = fleet.Conflict("This stop is not on your route.")

// Drivers holds the use cases behind a driver's link. Each takes one of the link's tokens, and answers
// fleet.ErrNotFound if that is unknown, revoked or expired, and fleet.Busy if the link is used too often.
type Drivers struct {
	db       *db.DB
	tracking *Service
	changes  ChangeFinder
	days     dayCache

	// However many phones call at once, they leave most connections to the dispatchers. Writers have turns of
	// their own, because they may all be waiting for a day that an import holds.
	readers, writers *semaphore.Weighted
}

// A ChangeFinder tells what differs between a plan and its day now. Its answer is kept while stops are marked.
type ChangeFinder func(context.Context, fleet.Plan) (fleet.Changes, error)

// NewDrivers returns the drivers' side of a service.
func NewDrivers(tracking *Service, changes ChangeFinder) *Drivers {
	return &Drivers{db: tracking.db, tracking: tracking, changes: changes, readers: semaphore.NewWeighted(3), writers: semaphore.NewWeighted(3)}
}

// Expire forgets the tokens of links that have ended.
func (s *Drivers) Expire(ctx context.Context) error { return s.db.DeleteEndedLinkTokens(ctx) }

// through runs a use case for the link of a token and the present state of its day.
func (s *Drivers) through(ctx context.Context, token string, turns *semaphore.Weighted, do func(fleet.DriverLink, *liveDay) error) error {
	if err := turns.Acquire(ctx, 1); err != nil {
		return err
	}
	defer turns.Release(1)
	link, err := s.db.DriverLink(ctx, secret.HashToken(token))
	if err != nil {
		return err
	}
	if !link.Holds(time.Now()) {
		return fleet.ErrNotFound
	}
	cached := s.days.of(link.DayID)
	if !cached.admits(link.ID) {
		return fleet.Busy("This link is being used too often. Wait a moment.")
	}
	day, err := cached.refresh(ctx, s.db, s.changes, link)
	if err != nil {
		return err
	}
	return do(link.DriverLink, day)
}

// Drive returns the vehicle's part of the published plan, and records that its driver has seen that plan.
func (s *Drivers) Drive(ctx context.Context, token string) (drive fleet.Drive, err error) {
	err = s.through(ctx, token, s.readers, func(link fleet.DriverLink, day *liveDay) error {
		in := &day.plan.Input
		drive = fleet.Drive{
			Link: link, PlanID: day.plan.ID, Date: in.Date, Depot: in.Depot, Estimated: day.plan.Result.Estimated,
			Route: link.RouteIn(day.plan), Changes: day.changes,
		}
		drive.Loadings = in.Loadings(drive.Route)
		drive.LoadsAt = in.PlacesOf(drive.Route.Vehicle).Depot
		drive.Fetchers = day.plan.Fetchers(drive.Route.Vehicle.Name)
		own, err := s.see(ctx, drive)
		if err != nil {
			return err
		}
		noted := day.plan
		if own.NotedPlanID != drive.PlanID {
			if noted, err = day.earlier(ctx, s.db, own.NotedPlanID); err != nil {
				return err
			}
		}
		if err := s.addOutcomes(ctx, &drive, day.plan, noted); err != nil {
			return err
		}
		drive.Driven = own.Driven
		drive.Version = versionOf(drive, day.stamp)
		if own.NotedPlanID == drive.PlanID || drive.News.Any() {
			return nil
		}
		return s.db.SetNoted(ctx, link.DayID, drive.Route.Vehicle.Name, drive.PlanID)
	})
	return drive, err
}

// see writes only when there is a new plan to see, so that a page which merely asks for news costs no write.
func (s *Drivers) see(ctx context.Context, drive fleet.Drive) (fleet.VehicleDay, error) {
	dayID, vehicle := drive.Link.DayID, drive.Route.Vehicle.Name
	own, err := s.db.VehicleDay(ctx, dayID, vehicle)
	if err != nil || own.SeenPlanID == drive.PlanID {
		return own, err
	}
	if err := s.db.SetSeen(ctx, dayID, vehicle, drive.PlanID); err != nil {
		return own, err
	}
	return s.db.VehicleDay(ctx, dayID, vehicle)
}

// addOutcomes gives a drive its outcomes, the stops that it has served off its route, and its news since the noted plan.
func (s *Drivers) addOutcomes(ctx context.Context, drive *fleet.Drive, plan, noted fleet.Plan) error {
	vehicle, earlier := drive.Route.Vehicle.Name, drive.Link.RouteIn(noted)
	var ids []string
	for _, visit := range slices.Concat(drive.Route.Visits, earlier.Visits) {
		ids = append(ids, visit.Stop.ID)
	}
	outcomes, err := s.db.OutcomesFor(ctx, drive.Link.DayID, vehicle, ids)
	if err != nil {
		return err
	}
	drive.Outcomes = fleet.Outcomes{}
	var untried []string
	for id, e := range outcomes {
		if noted.LacksRetry(e) {
			untried = append(untried, id)
		}
		if plan.LacksRetry(e) {
			events, err := s.db.StopEvents(ctx, e.DayID, id)
			if err != nil {
				return err
			}
			e, drive.Untried = events.Before(e), append(drive.Untried, id)
		}
		switch {
		case slices.Contains(ids[:len(drive.Route.Visits)], id):
		case e.Vehicle == vehicle && e.Outcome.Visited():
			stop, err := s.db.PlannedStop(ctx, e.PlanID, id)
			if err != nil {
				return err
			}
			drive.Served = append(drive.Served, stop.Stop)
		default:
			continue
		}
		drive.Outcomes[id] = e
	}
	// A stop that another vehicle has served meanwhile is still news: it was taken off this route.
	drive.News = drive.Route.NewsSince(earlier, untried, drive.Outcomes)
	return nil
}

func versionOf(drive fleet.Drive, stamp string) string {
	events := make([]int64, 0, len(drive.Outcomes))
	for _, e := range drive.Outcomes {
		events = append(events, e.ID)
	}
	slices.Sort(events)
	hash := fnv.New64a()
	fmt.Fprint(hash, drive.Link.ID, drive.PlanID, stamp, drive.News.Any(), drive.Driven, drive.Link.Expires.Unix(), events, len(drive.Untried))
	return fmt.Sprintf("%x", hash.Sum64())
}

// Mark records a driver's done, failed or undone. The mark names the plan that the driver had before them, so one
// that waited for a signal counts even if its stop has gone to another vehicle since.
func (s *Drivers) Mark(ctx context.Context, token string, mark fleet.Mark) error {
	return s.through(ctx, token, s.writers, func(link fleet.DriverLink, _ *liveDay) error {
		stop, err := s.db.PlannedStop(ctx, mark.PlanID, fleet.Storable(mark.StopID))
		switch {
		case err != nil && !errors.Is(err, fleet.ErrNotFound):
			return err
		case err != nil, !stop.WasPublished, stop.DayID != link.DayID, !link.IsFor(fleet.Vehicle{ID: stop.VehicleID, Name: stop.Vehicle}):
			return ErrNotYours
		case !mark.Outcome.Visited() && mark.Outcome != fleet.VisitUndone:
			return fleet.Invalid{{Field: "outcome", Message: "A driver can mark a stop as done or failed, or undo that."}}
		}
		mark.Source = fleet.ByDriver
		_, err = s.tracking.markStop(ctx, stop, mark)
		return err
	})
}

// SetDriven records how far the vehicle drove, in its depot's unit.
func (s *Drivers) SetDriven(ctx context.Context, token string, distance float64) error {
	return s.through(ctx, token, s.writers, func(link fleet.DriverLink, day *liveDay) error {
		return s.tracking.SetDriven(ctx, link.DayID, link.RouteIn(day.plan).Vehicle.Name, day.plan.Input.Depot.Unit.Metres(distance))
	})
}

// Note records that the driver has read what a published plan has changed.
func (s *Drivers) Note(ctx context.Context, token string, planID int64) error {
	return s.through(ctx, token, s.writers, func(link fleet.DriverLink, day *liveDay) error {
		return s.db.SetNoted(ctx, link.DayID, link.RouteIn(day.plan).Vehicle.Name, planID)
	})
}
