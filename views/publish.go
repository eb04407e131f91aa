package views

import (
	"cmp"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A PublishView is what someone sees before publishing a plan that gives reason to ask.
type PublishView struct {
	fleet.PlanDetails

	// Refusal says why the last attempt failed, if someone else published first.
	Refusal string
}

func (v PublishView) button() string {
	if len(v.Concerns()) > 0 || v.Refusal != "" {
		return "Publish anyway"
	}
	return "Publish"
}

// belowPlan is the header of a page that belongs to a plan.
func belowPlan(plan fleet.Plan, title, subtitle string) ui.Header {
	return ui.Header{Title: title, Subtitle: subtitle, Crumbs: planCrumbs(plan)}
}

// publishedWords says when and by whom: on 3 Mar 2026, 08:15 by Ana.
func publishedWords(p fleet.Publication, zone *time.Location) string {
	text := "on " + words.Moment(p.At, zone)
	if p.By != "" {
		text += " by " + p.By
	}
	return text
}

func acceptedWords(p fleet.Publication) string {
	if len(p.Accepted) == 0 {
		return ""
	}
	text := map[fleet.Concern]string{
		fleet.HasViolations: "violations", fleet.HasUnserved: "stops left out", fleet.IsOutOfDate: "being out of date",
		fleet.DropsWork: "dropping other work", fleet.OnWithdrawn: "withdrawn distances", fleet.IsOvertaken: "what the drivers had done",
		fleet.UsesUnowned: "vehicles that the depot does not have",
	}
	return "Confirmed despite " + allOf(namesOf(p.Accepted, func(c fleet.Concern) string { return text[c] }))
}

func unownedWords(d fleet.PlanDetails) string {
	return words.Plural(len(d.Unowned()), "vehicle") + " that the depot does not have"
}

func wasPublished(record fleet.Publications, planID int64) bool {
	return slices.ContainsFunc(record, func(p fleet.Publication) bool { return p.PlanID == planID })
}

// workWords says what someone did in a plan: hand edits by Ana, 3 Mar 2026, 08:15.
func workWords(p fleet.PlanSummary) string {
	work := cmp.Or(map[fleet.Origin]string{fleet.FromEdit: "hand edits", fleet.FromFit: "late changes planned", fleet.FromCopy: "routes copied"}[p.Origin], "routes planned")
	if p.CreatedBy != "" {
		work += " by " + p.CreatedBy
	}
	return work + " on " + words.Moment(p.CreatedAt, p.Zone())
}
