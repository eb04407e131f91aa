package views

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A remark is one thing that there is to say of how a finished plan stands.
type remark struct {
	id          string // of its element
	tone        ui.Tone
	title, text string
	link        ui.Link
}

const outOfDateID = "out-of-date"

// remarks returns the thing that matters most, and the others that still bear saying, the weightier first.
// That a plan is valid is only said if nothing speaks against it.
func (v PlanView) remarks(canEdit bool) (first remark, rest []remark) {
	verdict := planVerdict(v.Plan, v.Leftovers)
	judged := remark{id: "verdict", tone: verdict.tone, title: verdict.title, text: verdict.text}
	if canEdit && v.Plan.Result.Status.Valid() && verdict.tone != ui.Good {
		judged.link = v.roadsLink()
	}
	handed := v.publicationRemark()

	var all []remark
	if handed.tone == ui.Warning {
		all, handed = append(all, handed), remark{}
	}
	all = append(all, v.warnings()...)
	switch {
	case judged.tone != ui.Good:
		all = append(all, judged)
	case len(all) == 0 && handed.id == "":
		all = append(all, judged)
	case len(all) == 0:
		handed.text = strings.TrimSpace(handed.text + " " + judged.title)
	}
	all = slices.Concat(all, []remark{handed}, v.asides(canEdit && judged.link.URL == ""))
	all = slices.DeleteFunc(all, func(r remark) bool { return r == remark{} })
	return all[0], all[1:]
}

// warnings say why the plan no longer answers its day.
func (v PlanView) warnings() (list []remark) {
	if v.Changes.Any() {
		list = append(list, remark{id: outOfDateID, tone: ui.Warning, title: "This plan is out of date.", text: "The day has changed since it was made."})
	}
	if vehicles := v.Changes.Overtaken; len(vehicles) > 0 {
		list = append(list, remark{
			id: "overtaken", tone: ui.Warning, title: "This plan does not fit what the drivers have done.",
			text: "It gives other stops or goods to " + words.Some(vehicles) + " than were served or loaded.",
			link: ui.Link{Label: "Plan again from now", URL: urls.Changes(v.Plan.ID)},
		})
	}
	if m := v.Matrix; m.Withdrawn {
		list = append(list, remark{
			id: "withdrawn", tone: ui.Warning, title: "Its distances were withdrawn,", text: "so its figures may be wrong. Plan again.",
			link: ui.Link{Label: "See version " + words.Count(m.Version), URL: urls.Matrix(m.ID)},
		})
	}
	if left := v.Changes.LeftOut; len(left) > 0 {
		list = append(list, remark{
			id: "left-out-by-remedy", tone: ui.Warning, title: "No vehicle serves " + words.Plural(len(left), "stop") + " of this day,",
			text: "which a remedy left out: " + words.Some(namesOf(left, fleet.Stop.Label)) + ".",
		})
	}
	if len(v.Archived) > 0 {
		list = append(list, remark{
			id: "archived", tone: ui.Warning, title: "Archived, but with an order on this day:",
			text: words.Some(namesOf(v.Archived, fleet.Place.Label)) + ". An order is planned until you remove it.",
			link: ui.Link{Label: "Go to the orders", URL: urls.Day(v.Plan.DayID)},
		})
	}
	return list
}

// publicationRemark is zero for a day that has no published plan.
func (v PlanView) publicationRemark() remark {
	current := v.Publications.Current()
	name, published := words.Plan(current.PlanName), publishedWords(current, v.Plan.Input.Depot.Zone())
	r, follow := remark{id: "publication"}, cmp.Or(when(v.Past, "followed"), "follow")
	switch {
	case current.PlanID == 0:
		return remark{}
	case current.PlanID == v.Plan.ID:
		r.tone, r.title, r.text = ui.Info, "Published "+published+".", "The drivers "+follow+" this plan."
	case wasPublished(v.Publications, v.Plan.ID):
		r.tone, r.title, r.text = ui.Warning, "This plan was replaced", "by "+name+", published "+published+"."
		r.link = ui.Link{Label: "Open that plan", URL: urls.Plan(current.PlanID)}
	default:
		r.tone, r.title, r.text = ui.Neutral, "The drivers "+follow+" "+name+",", "published "+published+"."
		r.link = ui.Link{Label: "See what differs", URL: urls.Compare(current.PlanID, v.Plan.ID)}
	}
	return r
}

// asides explain a plan and stop nobody from driving it. The notes of one that is not valid stand with what does not fit.
func (v PlanView) asides(offerRoads bool) (list []remark) {
	if result := v.Plan.Result; result.Estimated {
		title, text := estimatesWords(v.Plan.Input)
		list = append(list, remark{id: "estimates", title: title, text: text})
		if offerRoads {
			list[0].link = v.roadsLink()
		}
	}
	if _, notes := v.notes(); v.Plan.Result.Status.Valid() {
		for _, note := range notes {
			list = append(list, remark{text: note.Message})
		}
	}
	return list
}

func (v PlanView) roadsLink() ui.Link {
	return ui.Link{Label: "Add road distances", URL: urls.Matrices(v.Plan.Input.Depot.ID, "")}
}

func estimatesWords(in fleet.Input) (title, text string) {
	which := cmp.Or(when(in.MatrixID == 0, "not roads"), "for the places that the matrix lacks or has elsewhere")
	title = cmp.Or(when(in.MatrixID == 0, "Distances are estimates:"), "Some distances are estimates:")
	return title, "the straight line × " + ui.NumberValue(in.Detour) + ", " + which + ". Real roads are often much longer."
}
