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

// AddDriverLinks makes a link to the route of this number in a published plan, or to each of its routes for zero.
// The links come with their tokens, which are not kept. Earlier links to the same routes go on working.
func (s *Handover) AddDriverLinks(ctx context.Context, planID int64, number int) ([]fleet.DriverLink, error) {
	plan, routes, err := s.routesOf(ctx, planID, number)
	if err != nil {
		return nil, err
	}
	if !plan.Published {
		return nil, fleet.Conflict(fmt.Sprintf("Plan %d is not the published plan of its day. Publish it before you give its routes to drivers.", plan.ID))
	}
	links, now := make([]fleet.DriverLink, len(routes)), time.Now()
	err = s.db.InTx(ctx, func(tx *db.DB) (err error) {
		for i, route := range routes {
			token, hash := secret.NewToken("")
			links[i] = fleet.DriverLink{
				PlanID: plan.ID, Route: route.Index, Vehicle: route.Vehicle.Name, Token: token,
				CreatedBy: fleet.Actor(ctx), Created: now, Expires: plan.Input.LinkExpiry(route, now),
			}
			if links[i].ID, err = tx.AddDriverLink(ctx, links[i], hash); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return links, nil
}

// DriverLinks returns a finished plan's details, and the links to all plans of its day without their tokens.
func (s *Handover) DriverLinks(ctx context.Context, planID int64) (details fleet.PlanDetails, links []fleet.DriverLink, err error) {
	if details, err = s.Details(ctx, planID); err == nil {
		links, err = s.db.DriverLinks(ctx, details.Plan.DayID)
	}
	return details, links, err
}

// RevokeDriverLink ends a link to a plan at once.
func (s *Handover) RevokeDriverLink(ctx context.Context, planID, id int64) error {
	return s.db.RevokeDriverLink(ctx, planID, id)
}

// Drive returns the route that a token leads to. A token that is unknown, revoked or expired is not found.
func (s *Handover) Drive(ctx context.Context, token string) (drive fleet.Drive, err error) {
	link, err := s.db.DriverLink(ctx, secret.HashToken(token))
	if err != nil {
		return drive, err
	}
	if !link.Holds(time.Now()) {
		return drive, fleet.ErrNotFound
	}
	if drive.Plan, err = s.db.Plan(ctx, link.PlanID); err != nil {
		return drive, err
	}
	drive.Route, _ = drive.Plan.Result.Route(link.Route) // a foreign key sees to it that there is one
	published := drive.Plan
	if !published.Published {
		record, err := s.db.Publications(ctx, drive.Plan.DayID)
		if err != nil {
			return drive, err
		}
		drive.Newer = record.Current()
		if published, err = s.db.Plan(ctx, drive.Newer.PlanID); err != nil {
			return drive, err
		}
		drive.Changed = !slices.ContainsFunc(published.Result.Routes, drive.Route.SameWork)
	}
	drive.Changes, err = s.plans.Changes(ctx, published)
	return drive, err
}
