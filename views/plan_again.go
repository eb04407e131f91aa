package views

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// The answers to how much may change, in the field "change".
const (
	changeLittle   = "little"
	ChangeAnything = "anything"
)

// VehicleFields returns the fields that name the nth vehicle on the road, and that say where it is.
func VehicleFields(n int) (name, state string) {
	return "vehicle_" + strconv.Itoa(n), "state_" + strconv.Itoa(n)
}

// planAgainForm fills in what has not been answered yet. An answer stays with its vehicle if the list of them has changed.
func planAgainForm(late fleet.LateChanges, sent ui.Form) ui.Form {
	form := ui.NewForm("change", changeLittle)
	form.Faults = sent.Faults
	for _, field := range []string{"change", "without", "estimate", "free_locks", "from_now"} {
		if sent.Get(field) != "" {
			form.Values.Set(field, sent.Get(field))
		}
	}
	said := make(map[string]string)
	for n := range len(sent.Values) {
		name, state := VehicleFields(n)
		said[sent.Get(name)] = sent.Get(state)
	}
	for n, out := range late.Out {
		_, state := VehicleFields(n)
		if form.Values.Set(state, string(out.State)); said[out.Name] != "" {
			form.Values.Set(state, said[out.Name])
		}
	}
	return form
}

const underWayWords = "The day is under way, so this plans from now. What is done stays as it was, and loaded goods stay on their vehicle."

func planAgainHeader(late fleet.LateChanges) ui.Header {
	h := ui.Header{Title: "Plan again", Subtitle: "You see the new routes before anything changes.", Crumbs: planCrumbs(late.Plan)}
	if late.UnderWay {
		h.Subtitle = underWayWords
	}
	return h
}

func changeOptions(underWay bool) []ui.Option {
	anything := "The best plan for the day as it is now. Any stop may change vehicle."
	if underWay {
		anything = "The best plan for the rest of the day. Routes may be reordered, and goods that are still at the depot may go with another vehicle."
	}
	return []ui.Option{
		{Value: changeLittle, Label: "As little as possible", Hint: "Stops stay with their vehicle, in the same order, where they can."},
		{Value: ChangeAnything, Label: "Anything that helps", Hint: anything},
	}
}

var goodsOptions = []ui.Option{
	{Value: string(fleet.FetchGoods), Label: "Fetch them from it", Hint: "Another vehicle drives to it and takes them over."},
	{Value: string(fleet.ResendGoods), Label: "Send them again", Hint: "Another vehicle loads the same goods at the depot."},
	{Value: string(fleet.PutOffGoods), Label: "Put them off", Hint: "Its stops are left out today, and you can move them to another day."},
}

func stateOptions(out fleet.VehicleOut, timed bool) []ui.Option {
	options := []ui.Option{{Value: string(fleet.AsMarked), Label: "Is where its marks say"}}
	if out.Marked == 0 {
		options[0].Label = "Has served no stop yet"
		options = append(options, ui.Option{Value: string(fleet.NotLeft), Label: "Has not left yet"})
	}
	if timed {
		options = slices.Insert(options, 1, ui.Option{Value: string(fleet.AsPlanned), Label: "Is where the plan says"})
	}
	return append(options,
		ui.Option{Value: string(fleet.FetchGoods), Label: "Broken down: fetch its goods"},
		ui.Option{Value: string(fleet.ResendGoods), Label: "Broken down: send its goods again"},
		ui.Option{Value: string(fleet.PutOffGoods), Label: "Broken down: put its stops off"})
}

// outWords says how far a vehicle has come by its marks.
func outWords(out fleet.VehicleOut, depot fleet.Depot) string {
	if out.Marked == 0 {
		return "No stop is marked yet."
	}
	return fmt.Sprintf("%s of %s marked, the last at %s: %s.",
		words.Count(out.Marked), words.Plural(out.Stops, "stop"), out.LastAt.In(depot.Zone()).Format("15:04"), out.Last.Label())
}

// assumedWords names the vehicles that are taken to have served stops which nobody has marked.
func assumedWords(late fleet.LateChanges) string {
	assumed := slices.DeleteFunc(slices.Clone(late.Out), func(out fleet.VehicleOut) bool { return out.State != fleet.AsPlanned })
	if len(assumed) == 0 {
		return ""
	}
	return "Their stops are not marked, so these are assumed to be where the plan says: " + words.Some(namesOf(assumed, func(out fleet.VehicleOut) string { return out.Name })) + "."
}

// otherSettings is the form for other vehicles, another Dmax or another goal. It plans the day as it is now.
func otherSettings(late fleet.LateChanges) string {
	if late.Changes.Any() {
		return urls.NewPlan(late.Plan.DayID)
	}
	return urls.PlanSettings(late.Plan.ID)
}
