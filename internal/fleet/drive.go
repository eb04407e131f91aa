package fleet

import (
	"slices"
	"time"
)

// A Drive is what a driver's link leads to: one vehicle's part of the plan that is published now.
type Drive struct {
	Link DriverLink

	PlanID    int64
	Date      Date
	Depot     Depot
	Estimated bool

	// Route has no visits if the plan gives the vehicle none.
	Route    Route
	Loadings []Loading

	// LoadsAt is the depot where the vehicle loads, which may be a further one.
	LoadsAt Place

	// Served are the stops that the vehicle has called at, and that this plan has elsewhere or not at all.
	Served []Stop

	// Outcomes are those of the stops in Route and Served. The Untried ones are to be tried again, and stay failed
	// for the driver until a plan with the second visit is published.
	Outcomes Outcomes
	Untried  []string
	Driven   Metres

	// Fetchers are the vehicles that come for its goods, if it has broken down.
	Fetchers []string

	// News is what the plan has changed, until the driver confirms it.
	News RouteNews

	// Changes are those of the whole day since the plan was made.
	Changes Changes

	// Version differs whenever any of the above does.
	Version string
}

// RouteNews is what a vehicle's driver must be told about a new plan.
type RouteNews struct {
	Added, Removed, Changed []Stop

	// Reordered reports another order of the stops that stay, and Reloaded other visits to the depot between them.
	Reordered, Reloaded, Retimed bool
}

// Any reports whether there is anything to tell.
func (n RouteNews) Any() bool {
	return len(n.Added)+len(n.Removed)+len(n.Changed) > 0 || n.Reordered || n.Reloaded || n.Retimed
}

// NewsSince compares what is still to do on a route with the vehicle's route in an earlier plan.
// Untried are the IDs of the stops for which that plan lacks a second visit, so that one is new.
func (r Route) NewsSince(earlier Route, untried []string, outcomes Outcomes) (news RouteNews) {
	// Planning again during the day moves every time a little.
	const noticeable = 5 * time.Minute

	settled := func(v Visit) bool { return outcomes.Settled(v.Stop.ID) }
	before, now := slices.DeleteFunc(slices.Clone(earlier.Visits), settled), slices.DeleteFunc(slices.Clone(r.Visits), settled)
	before = slices.DeleteFunc(before, func(v Visit) bool { return slices.Contains(untried, v.Stop.ID) })
	previous := -1
	for _, visit := range now {
		at := slices.IndexFunc(before, visit.sameStop)
		if at < 0 {
			news.Added = append(news.Added, visit.Stop)
			continue
		}
		if was := before[at].Stop; !was.SameWork(visit.Stop) {
			news.Changed = append(news.Changed, visit.Stop)
		}
		news.Reordered, previous = news.Reordered || at < previous, at
		news.Retimed = news.Retimed || visit.Begin.Sub(before[at].Begin).Abs() >= noticeable
	}
	for _, visit := range before {
		if !slices.ContainsFunc(now, visit.sameStop) {
			news.Removed = append(news.Removed, visit.Stop)
		}
	}
	// A tap that arrives late can make a new trip look begun, so the reloads are counted too.
	news.Reloaded = len(now) > 0 && (len(r.Reloads) != len(earlier.Reloads) || !slices.Equal(r.reloadsAhead(outcomes), earlier.reloadsAhead(outcomes)))
	return news
}

func (v Visit) sameStop(other Visit) bool { return v.Stop.ID == other.Stop.ID }

// SameWork reports whether two versions of a stop ask the same of a driver.
func (s Stop) SameWork(other Stop) bool {
	return s.Loads() == other.Loads() && s.Rules.Pickup == other.Rules.Pickup && slices.Equal(s.Windows(), other.Windows()) &&
		s.Note == other.Note && s.Address == other.Address && !moved(s.Position, other.Position)
}

// reloadsAhead returns the IDs of the stops that begin the trips which have not begun.
func (r Route) reloadsAhead(outcomes Outcomes) (ids []string) {
	for _, trip := range r.Trips()[1:] {
		if len(trip.Visits) > 0 && !slices.ContainsFunc(trip.Visits, func(v Visit) bool { return outcomes[v.Stop.ID].Outcome.Visited() }) {
			ids = append(ids, trip.Visits[0].Stop.ID)
		}
	}
	return ids
}
