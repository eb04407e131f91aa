package api

import (
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A VisitRequest says what became of a stop.
type VisitRequest struct {
	Stop       string              `json:"stop" minLength:"1" doc:"The stop's id in this plan."`
	Outcome    fleet.Outcome       `json:"outcome" enum:"done,failed,undone" doc:"undone takes back a done or a failed."`
	At         time.Time           `json:"at,omitzero" required:"false" doc:"When it happened; by default now."`
	Reason     string              `json:"reason,omitempty" doc:"Why it failed, in your own words. A failure needs this or a reason_code."`
	ReasonCode fleet.FailureReason `json:"reason_code,omitempty" enum:"nobody_there,refused,no_access,wrong_address,bad_goods,no_time,other"`
}

// Mark returns the request as a mark in a plan. Without a key of the sender's, two requests are one if they give
// a stop the same outcome at the same time.
func (r VisitRequest) Mark(planID int64, key string) fleet.Mark {
	mark := fleet.Mark{PlanID: planID, StopID: r.Stop, Outcome: r.Outcome, Reason: r.ReasonCode, Note: r.Reason, At: r.At, Source: fleet.ByAPI}
	if key != "" || !r.At.IsZero() {
		// Hashed, because a key outlasts the erasure of a customer.
		mark.Key = fmt.Sprintf("%x", sha256.Sum256(fmt.Appendf(nil, "%q %s %d", key, r.Outcome, r.At.UnixMicro())))
	}
	return mark
}

// A MarkedVisit is a stop and what stands for it now.
type MarkedVisit struct {
	Stop string `json:"stop"`
	export.Outcome
}

// A LinksRequest chooses whose links to give out.
type LinksRequest struct {
	Vehicle string `json:"vehicle,omitempty" doc:"The name of one vehicle; by default all that have a route."`
}

// A Link lets a driver see and mark one vehicle's stops of one day.
type Link struct {
	ID        int64     `json:"id"`
	Vehicle   string    `json:"vehicle"`
	URL       string    `json:"url,omitempty" doc:"Given only by POST, and another each time. All of a link's addresses work until it ends."`
	ExpiresAt time.Time `json:"expires_at"`
	RevokedAt time.Time `json:"revoked_at,omitzero" required:"false"`
}

// Links are drivers' links of one day.
type Links struct {
	Links []Link `json:"links" nullable:"false"`
}

// NewLinks returns links as JSON. Those that have a token get its address.
func NewLinks(links []fleet.DriverLink, address func(token string) string) Links {
	list := make([]Link, len(links))
	for i, link := range links {
		list[i] = Link{ID: link.ID, Vehicle: link.Vehicle, ExpiresAt: link.Expires.UTC(), RevokedAt: link.Revoked.UTC()}
		if link.Token != "" {
			list[i].URL = address(link.Token)
		}
	}
	return Links{list}
}
