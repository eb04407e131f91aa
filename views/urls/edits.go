package urls

import "fmt"

// EditPlan opens the user's draft of a plan.
func EditPlan(planID int64) string { return Plan(planID) + "/edit" }

// Draft is a draft's editor.
func Draft(id int64) string { return fmt.Sprintf("/drafts/%d", id) }

// LastEdit is a draft's editor, scrolled to the stop or route that was edited last.
func LastEdit(id int64) string { return Draft(id) + "#" + LastEditID }

// Move says what a stop of a draft would cost on each route.
func Move(draftID int64, stopID string) string {
	return WithQuery(Draft(draftID)+"/move", "stop", stopID)
}

// Changes says how a plan's day has changed, and offers to bring the plan up to date.
func Changes(planID int64) string { return Plan(planID) + "/changes" }

// Leftovers tries a plan's failed stop again, or moves stops to another day.
func Leftovers(planID int64) string { return Plan(planID) + "/leftovers" }

// Proposal shows what a proposal would change.
func Proposal(id int64) string { return fmt.Sprintf("/proposals/%d", id) }

// LastEditID is the id of the element that LastEdit scrolls to.
const LastEditID = "last-edit"
