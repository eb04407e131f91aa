package dispatch

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// AddDriverLinks gives out the link of the route of this number in a published plan, or of each of its routes for zero.
// A vehicle whose link of that day still holds keeps it. Tokens are not stored, so each link comes with a new
// one, and its earlier tokens go on working.
func (s *Handover) AddDriverLinks(ctx context.Context, planID int64, number int) ([]fleet.DriverLink, error) {
	plan, routes, err := s.routesOf(ctx, planID, number)
	if err != nil {
		return nil, err
	}
	return s.addLinks(ctx, plan, routes)
}

// AddVehicleLinks is AddDriverLinks for the vehicle of a name, or for all if that is empty.
func (s *Handover) AddVehicleLinks(ctx context.Context, planID int64, vehicle string) ([]fleet.DriverLink, error) {
	plan, routes, err := s.routesOf(ctx, planID, 0)
	if err != nil {
		return nil, err
	}
	if vehicle != "" {
		i := slices.IndexFunc(routes, func(r fleet.Route) bool { return r.Vehicle.Name == vehicle })
		if i < 0 {
			return nil, fleet.Invalid{{Field: "vehicle", Message: fmt.Sprintf("This plan has no route for a vehicle called %q.", vehicle)}}
		}
		routes = routes[i : i+1]
	}
	return s.addLinks(ctx, plan, routes)
}

func (s *Handover) addLinks(ctx context.Context, plan fleet.Plan, routes []fleet.Route) ([]fleet.DriverLink, error) {
	if !plan.Published {
		return nil, fleet.Conflict("This is not the published plan of its day. Publish it before you give its routes to drivers.")
	}
	return s.giveLinks(ctx, plan, routes, true)
}

// SheetLinks is AddDriverLinks for the sheets of some of a plan's routes. It gives none unless the plan is published.
// It makes a missing link only if phones can reach the server, and the route's day is not long over.
func (s *Handover) SheetLinks(ctx context.Context, plan fleet.Plan, routes []fleet.Route, reachable bool) ([]fleet.DriverLink, error) {
	if !plan.Published || len(routes) == 0 {
		return nil, nil
	}
	return s.giveLinks(ctx, plan, routes, reachable && time.Now().Before(plan.Input.LinkExpiry(routes[0], time.Time{})))
}

func (s *Handover) giveLinks(ctx context.Context, plan fleet.Plan, routes []fleet.Route, makeMissing bool) (links []fleet.DriverLink, err error) {
	now := time.Now()
	err = s.db.InTx(ctx, func(tx *db.DB) error {
		// Two dispatchers at once must not make two links for one vehicle.
		if err := tx.HoldDay(ctx, plan.DayID); err != nil {
			return err
		}
		given, err := tx.DriverLinks(ctx, plan.DayID)
		if err != nil {
			return err
		}
		for _, route := range routes {
			link := fleet.DriverLink{DayID: plan.DayID, PlanID: plan.ID, CreatedBy: fleet.Actor(ctx), Created: now, Expires: plan.Input.LinkExpiry(route, now)}
			if i := slices.IndexFunc(given, func(l fleet.DriverLink) bool { return l.Holds(now) && l.IsFor(route.Vehicle) }); i >= 0 {
				link = given[i]
				link.Expires = plan.Input.LinkExpiry(route, link.Created) // the route may end later by now
			} else if !makeMissing {
				continue
			}
			link.Route, link.Vehicle, link.VehicleID = route.Index, route.Vehicle.Name, route.Vehicle.ID
			if err := giveLink(ctx, tx, &link); err != nil {
				return err
			}
			links = append(links, link)
		}
		return nil
	})
	return links, err
}

// giveLink stores a link if it is new, and adds a token to it.
func giveLink(ctx context.Context, tx *db.DB, link *fleet.DriverLink) (err error) {
	if link.ID == 0 {
		if link.ID, err = tx.AddDriverLink(ctx, *link); err != nil {
			return err
		}
	}
	var hash []byte
	link.Token, hash = secret.NewToken("")
	return tx.AddLinkToken(ctx, *link, hash)
}

// DriverLinks returns a finished plan's details, and the links of its day without their tokens.
func (s *Handover) DriverLinks(ctx context.Context, planID int64) (details fleet.PlanDetails, links []fleet.DriverLink, err error) {
	if details, err = s.Details(ctx, planID); err == nil {
		links, err = s.db.DriverLinks(ctx, details.Plan.DayID)
	}
	return details, links, err
}

// RevokeDriverLink ends a link of a plan's day at once, with all its tokens.
func (s *Handover) RevokeDriverLink(ctx context.Context, planID, id int64) error {
	return s.db.RevokeDriverLink(ctx, planID, id)
}
