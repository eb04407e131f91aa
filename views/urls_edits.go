package views

import "fmt"

// EditPlanURL opens the user's draft of a plan.
func EditPlanURL(planID int64) string { return PlanURL(planID) + "/edit" }

// DraftURL is a draft's editor.
func DraftURL(id int64) string { return fmt.Sprintf("/drafts/%d", id) }

// LastEditURL is a draft's editor, scrolled to the stop or route that was edited last.
func LastEditURL(id int64) string { return DraftURL(id) + "#" + lastEditID }

// MoveURL says what a stop of a draft would cost on each route.
func MoveURL(draftID int64, stopID string) string {
	return WithQuery(DraftURL(draftID)+"/move", "stop", stopID)
}

// ChangesURL says how a plan's day has changed, and offers to bring the plan up to date.
func ChangesURL(planID int64) string { return PlanURL(planID) + "/changes" }

// ProposalURL shows what a proposal would change.
func ProposalURL(id int64) string { return fmt.Sprintf("/proposals/%d", id) }

const lastEditID = "last-edit"
