package fleet

import (
	"slices"
	"time"
)

// A DriverLink lets whoever holds its token see one route of a published plan, without signing in.
type DriverLink struct {
	ID      int64
	PlanID  int64
	Route   int // the Index of its Route
	Vehicle string

	// Token is known only when the link has just been made. It is not kept.
	Token string

	CreatedBy string
	Created   time.Time
	Expires   time.Time
	Revoked   time.Time // zero unless it was
}

// Holds reports whether the link is neither revoked nor expired at a moment.
func (l DriverLink) Holds(now time.Time) bool { return l.Revoked.IsZero() && now.Before(l.Expires) }

// LinkExpiry returns when a link to a route, made now, ends: twelve hours after the day is over, which leaves
// room for a driver who runs late. A route through the night, or a link made afterwards, moves that on.
func (in Input) LinkExpiry(route Route, now time.Time) time.Time {
	const grace = 12 * time.Hour
	ends := []time.Time{in.Date.At(FullDay, in.Depot.Zone()), route.End, now}
	return slices.MaxFunc(ends, time.Time.Compare).Add(grace)
}

// A Drive is what a driver's link leads to.
type Drive struct {
	Plan  Plan
	Route Route

	// Newer is the publication that has replaced Plan, or zero.
	Newer Publication

	// Changed reports that the newer plan gives the vehicle other work, or none. Route must then not be driven.
	Changed bool

	// Changes are those of the day since its published plan was made.
	Changes Changes
}

// SameWork reports whether two routes ask the same of the same vehicle: these stops, in this order, at these times.
func (r Route) SameWork(other Route) bool {
	return r.Vehicle.Name == other.Vehicle.Name && r.Vehicle.Type.OneWay == other.Vehicle.Type.OneWay && r.Start.Equal(other.Start) &&
		slices.EqualFunc(r.Visits, other.Visits, func(a, b Visit) bool {
			return a.Stop.ID == b.Stop.ID && a.Stop.Delivery == b.Stop.Delivery && a.Stop.Address == b.Stop.Address &&
				!moved(a.Stop.Position, b.Stop.Position) && a.Arrival.Equal(b.Arrival)
		})
}
