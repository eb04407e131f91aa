package fleet

import (
	"fmt"
	"strings"
	"time"
)

// A Publication records that a plan became the one that its day's drivers follow.
type Publication struct {
	PlanID   int64
	PlanName string
	By       string // a user's name, or nothing in single-user mode
	At       time.Time
	Accepted []Concern
}

// Publications are the record of one day, latest first.
type Publications []Publication

// Current returns the publication that holds now, which is zero if the day has none.
func (p Publications) Current() Publication {
	if len(p) == 0 {
		return Publication{}
	}
	return p[0]
}

// A PublishRequest asks for a plan to become its day's published one.
type PublishRequest struct {
	PlanID int64

	// Replaces is the plan that the publisher saw as published, or zero if they saw none.
	// If another has been published since, the request is refused.
	Replaces int64

	// Accepted are the concerns that the publisher has confirmed. Any other refuses the request.
	Accepted []Concern
}

// A Concern is a reason to ask before publishing a plan.
type Concern string

// The concerns.
const (
	HasViolations Concern = "violations"
	HasUnserved   Concern = "unserved"
	IsOutOfDate   Concern = "out_of_date"
	DropsWork     Concern = "other_work" // it does not come from the published plan
	OnWithdrawn   Concern = "withdrawn_distances"
	IsOvertaken   Concern = "overtaken" // see Changes.Overtaken
	UsesUnowned   Concern = "unowned_vehicles"
)

// Concerns returns what speaks against publishing a finished plan.
func (d PlanDetails) Concerns() (concerns []Concern) {
	r, changes := d.Plan.Result, d.Changes
	if len(r.Violations) > 0 {
		concerns = append(concerns, HasViolations)
	}
	if len(r.Unserved)+len(changes.LeftOut) > 0 {
		concerns = append(concerns, HasUnserved)
	}
	if changes.Any() {
		concerns = append(concerns, IsOutOfDate)
	}
	if d.Matrix.Withdrawn {
		concerns = append(concerns, OnWithdrawn)
	}
	if len(changes.Overtaken) > 0 {
		concerns = append(concerns, IsOvertaken)
	}
	if len(d.Unowned()) > 0 {
		concerns = append(concerns, UsesUnowned)
	}
	if len(d.Dropped) > 0 {
		concerns = append(concerns, DropsWork)
	}
	return concerns
}

// Unconfirmed is the error for publishing a plan with concerns that were not accepted. It is a Conflict too.
type Unconfirmed []Concern

func (u Unconfirmed) Error() string {
	words := map[Concern]string{
		HasViolations: "breaks a limit", HasUnserved: "leaves stops out", IsOutOfDate: "is out of date",
		DropsWork: "does not come from the published plan", OnWithdrawn: "was made with distances that are withdrawn",
		IsOvertaken: "does not fit what the drivers have done", UsesUnowned: "uses vehicles that the depot does not have",
	}
	faults := make([]string, len(u))
	for i, concern := range u {
		faults[i] = words[concern]
	}
	return fmt.Sprintf("This plan %s, so it was not published. Confirm that to publish it anyway.", strings.Join(faults, " and "))
}

func (u Unconfirmed) Unwrap() error { return Conflict(u.Error()) }
