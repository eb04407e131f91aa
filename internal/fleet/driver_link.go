package fleet

import (
	"slices"
	"time"
)

// A DriverLink lets whoever holds one of its tokens see and mark one vehicle's stops of one day, without signing in.
// It follows each publication of that day.
type DriverLink struct {
	ID    int64
	DayID int64

	// PlanID is the plan that it was first given for, and Route the Index of the vehicle's route in that.
	PlanID int64
	Route  int

	Vehicle   string
	VehicleID int64 // zero for a vehicle that is only counted in plans

	// Token is known only when the link has just been given out. It is not kept.
	Token string

	CreatedBy string
	Created   time.Time
	Expires   time.Time
	Revoked   time.Time // zero unless it was
}

// Holds reports whether the link is neither revoked nor expired at a moment.
func (l DriverLink) Holds(now time.Time) bool { return l.Revoked.IsZero() && now.Before(l.Expires) }

// IsFor reports whether a vehicle of any of the day's plans is the link's. One of the depot's own may have been renamed.
func (l DriverLink) IsFor(v Vehicle) bool {
	if l.VehicleID != 0 && v.ID != 0 {
		return l.VehicleID == v.ID
	}
	return l.Vehicle == v.Name
}

// RouteIn returns the route of the link's vehicle in a finished plan. It has no visits if the plan gives it none.
func (l DriverLink) RouteIn(plan Plan) Route {
	if i := slices.IndexFunc(plan.Result.Routes, func(r Route) bool { return l.IsFor(r.Vehicle) }); i >= 0 {
		return plan.Result.Routes[i]
	}
	vehicle := Vehicle{ID: l.VehicleID, Name: l.Vehicle}
	if i := slices.IndexFunc(plan.Input.Vehicles, l.IsFor); i >= 0 {
		vehicle = plan.Input.Vehicles[i]
	}
	return Route{Vehicle: vehicle, Index: l.Route}
}

// LinkExpiry returns when a link to a route, made now, ends: twelve hours after the day is over, which leaves
// room for a driver who runs late. A route through the night, or a link made afterwards, moves that on.
func (in Input) LinkExpiry(route Route, now time.Time) time.Time {
	const grace = 12 * time.Hour
	ends := []time.Time{in.Date.At(FullDay, in.Depot.Zone()), route.End, now}
	return slices.MaxFunc(ends, time.Time.Compare).Add(grace)
}
