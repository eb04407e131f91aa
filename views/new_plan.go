package views

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// The values of the New plan form's field "fleet".
const (
	OwnFleet    = "own"
	BeforeFleet = "before"
	AlikeFleet  = "alike"
)

// PlanForm fills the New plan form with a request that states its Fleet and Distances.
// The detour is offered for estimates that the request does not make.
func PlanForm(request fleet.PlanRequest, unit fleet.Unit, detour float64) ui.Form {
	s, vehicles, distances := request.Settings, *request.Fleet, *request.Distances
	kind := AlikeFleet
	if vehicles.AsBefore {
		kind = BeforeFleet
	} else if vehicles.Own {
		kind = OwnFleet
	}
	return ui.NewForm(
		"fleet", kind,
		"vehicles", ui.NumberValue(float64(vehicles.Count)),
		"capacity", sheet.Unambiguous(ui.NumberValue(vehicles.Capacity.Float())),
		"dmax", sheet.Unambiguous(ui.DistanceValue(s.Dmax, unit)),
		"drop_stops", ui.CheckValue(s.DropStops),
		"objective", string(s.Objective),
		"leave", string(s.Leave),
		"seconds", sheet.Unambiguous(ui.NumberValue(s.Seconds)),
		"matrix", sourceValue(distances.MatrixID),
		"estimate", ui.CheckValue(distances.MatrixID != 0 && distances.Detour != 0),
		"detour", ui.NumberValue(cmp.Or(distances.Detour, detour)),
		"speed", speedValue(distances.Speed, unit),
		"algorithm", string(planning.Algorithm(s)),
		"seed", strconv.FormatInt(s.Seed, 10),
		"use_all_vehicles", ui.CheckValue(s.UseAllVehicles),
	)
}

func fleetOptions(o fleet.Outlook) (options []ui.Option) {
	if len(o.Own) > 0 {
		options = append(options, ui.Option{Value: OwnFleet, Label: "The depot's vehicles", Hint: vehicleMix(o.Own)})
	}
	if len(o.Before) > 0 {
		options = append(options, ui.Option{Value: BeforeFleet, Label: "As in the earlier plan", Hint: vehicleMix(o.Before)})
	}
	alike := "All alike, for this plan only"
	if slices.ContainsFunc(o.Own, func(v fleet.Vehicle) bool { return v.Duty != fleet.Duty{} || v.Type.Rules != fleet.TypeRules{} }) {
		alike = "All alike, without the places, hours and limits of yours"
	}
	return append(options, ui.Option{Value: AlikeFleet, Label: "A number of vehicles", Hint: alike})
}

// goalOptions offers the lowest cost only where costs are stated, and even hours only where there are hours or windows.
func goalOptions(form ui.Form, o fleet.Outlook) []ui.Option {
	priced := func(v fleet.Vehicle) bool { return !v.Type.Rates.IsZero() || v.Type.Rules.PerHour != 0 }
	hasShift := func(v fleet.Vehicle) bool { return v.Type.Shift != 0 }
	unused := map[fleet.Objective]bool{
		fleet.ObjectiveCost:         o.Input.Depot.Rates.IsZero() && !slices.ContainsFunc(o.Own, priced),
		fleet.ObjectiveBalanceHours: len(leaveOptions(o)) == 1 && !slices.ContainsFunc(o.Own, hasShift),
	}
	return slices.DeleteFunc(slices.Clone(goals), func(goal ui.Option) bool {
		return unused[fleet.Objective(goal.Value)] && !form.Has("objective", goal.Value)
	})
}

// leaveOptions are the ways to leave that can make a difference to a day. The first is always among them.
func leaveOptions(o fleet.Outlook) []ui.Option {
	in := o.Input
	in.Vehicles = slices.Concat(in.Vehicles, o.Own)
	options := []ui.Option{{Value: string(fleet.LeaveEarliest), Label: "As soon as they may"}}
	if in.MayWait() {
		options[0].Label = "Just in time for their stops"
	}
	if in.HasDeadline() {
		options = append(options, ui.Option{Value: string(fleet.LeaveLatest), Label: "As late as possible"})
	}
	if in.MayWait() && !in.Depot.Hours.IsZero() {
		options = append(options, ui.Option{Value: string(fleet.LeaveAtOpening), Label: "As soon as they may, and wait at stops"})
	}
	return options
}

// distancesLine says in a sentence where a plan's distances will come from, and in another what its times assume.
func distancesLine(o fleet.Outlook) string {
	in, line := o.Input, "Distances are estimated from straight lines."
	if i := slices.IndexFunc(o.Matrices, func(m fleet.MatrixVersion) bool { return m.ID == in.MatrixID && m.Source != fleet.FromMap }); i >= 0 {
		line = fmt.Sprintf("Distances come from %s, version %d.", o.Matrices[i].Name, o.Matrices[i].Version)
	} else if in.MatrixID != 0 {
		line = "Distances are measured on the street map."
	}
	if in.Depot.Speed != 0 && !timedMatrix(o) {
		line += " Driving times assume " + speedWords(in.Depot) + "."
	}
	return line
}

// anyFault reports whether one of some fields of a form has a fault.
func anyFault(form ui.Form, fields ...string) bool {
	return slices.ContainsFunc(fields, func(field string) bool { return form.Faults.For(field) != "" })
}

// effortOptions keeps a time that was chosen elsewhere, such as through the API, on offer.
func effortOptions(form ui.Form) []ui.Option {
	var options []ui.Option
	for _, effort := range fleet.Efforts {
		hint := words.Plural(int(effort.Seconds), "second")
		if effort.Seconds >= 60 {
			hint = words.Plural(int(effort.Seconds/60), "minute")
		}
		options = append(options, ui.Option{Value: ui.NumberValue(effort.Seconds), Label: effort.Name, Hint: hint})
	}
	chosen := form.Get("seconds")
	if chosen != "" && !slices.ContainsFunc(options, func(o ui.Option) bool { return o.Value == chosen }) {
		options = append(options, ui.Option{Value: chosen, Label: "As before", Hint: chosen + " second" + when(chosen != "1", "s")})
	}
	return options
}

// OnStreetMap is the value of the field "matrix" that stands for fleet.ByMap.
const OnStreetMap = "map"

func sourceValue(matrixID int64) string {
	if matrixID == fleet.ByMap {
		return OnStreetMap
	}
	return urls.ID(matrixID)
}

func matrixOptions(o fleet.Outlook) []ui.Option {
	var options []ui.Option
	if o.Map != nil {
		options = append(options, ui.Option{Value: OnStreetMap, Label: "The street map"})
	}
	for i, m := range o.Matrices {
		label := matrixName(m)
		if i == 0 && m.Source != fleet.FromMap {
			label += " (latest)"
		}
		options = append(options, ui.Option{Value: urls.ID(m.ID), Label: label})
	}
	return append(options, ui.Option{Value: "0", Label: "Straight-line estimates"})
}

// withoutPosition returns the places whose distances cannot be estimated.
func withoutPosition(in fleet.Input) []fleet.Place {
	return slices.DeleteFunc(in.Places(), func(p fleet.Place) bool { return p.Position != nil })
}

func matrixName(m fleet.MatrixVersion) string {
	if m.Source == fleet.FromMap {
		return fmt.Sprintf("The street map %s, as measured on %s", m.Name, words.Date(fleet.DateOf(m.CreatedAt)))
	}
	return fmt.Sprintf("Matrix version %d: %s", m.Version, m.Name)
}

func dmaxHint(o fleet.Outlook) string {
	if o.LeastDmax == 0 {
		return ""
	}
	return fmt.Sprintf("Reaching every stop takes at least %s; the farthest is %s.", words.Limit(o.LeastDmax, o.Input.Depot.Unit), o.Farthest.Label())
}

func capacityUnit(depot fleet.Depot) string {
	return when(!depot.LoadUnit.IsVague(), string(depot.LoadUnit))
}

func loadHint(in fleet.Input) string {
	var total, largest, collected fleet.Load
	for _, stop := range in.Stops {
		total, largest, collected = total+stop.Load, max(largest, stop.Load), collected+stop.Rules.Pickup[0]
	}
	if total == 0 && collected > 0 {
		return "To collect in all: " + words.LoadOfKind(collected, 0, in.Depot) + "."
	}
	if total == 0 {
		return "These orders have no loads."
	}
	return fmt.Sprintf("The loads add up to %s; the largest is %s.", words.LoadOfKind(total, 0, in.Depot), words.LoadOfKind(largest, 0, in.Depot))
}

// unmetByAlike says which of a day's rules a mere number of vehicles cannot keep, or nothing.
func unmetByAlike(in fleet.Input) string {
	var lacks []string
	if skills := fleet.SkillsNeeded(in.Stops).List(); len(skills) > 0 {
		lacks = append(lacks, "cannot serve the orders that need the skill "+strings.Join(skills, " or "))
	}
	for kind := 1; kind < fleet.LoadKinds; kind++ {
		if slices.ContainsFunc(in.Stops, func(stop fleet.Stop) bool { return stop.Loads()[kind] > 0 }) {
			lacks = append(lacks, "have no limit in "+words.LoadKind(kind, in.Depot))
		}
	}
	if len(lacks) == 0 {
		return ""
	}
	return "These vehicles " + strings.Join(lacks, ", and ") + "."
}

func newPlanHeader(o fleet.Outlook, parentID int64) ui.Header {
	in := o.Input
	h := ui.Header{
		Title:    "New plan",
		Subtitle: words.Dotted(in.Depot.Label(), words.LongDate(in.Date), words.Plural(len(in.Stops), "stop")),
		Crumbs:   basisCrumbs(in, o.DayID, parentID),
	}
	if parentID != 0 {
		h.Title = "Plan again"
		h.Subtitle = fmt.Sprintf("The %s of the plan as they were then. The search starts from its routes.", words.Plural(len(in.Stops), "stop"))
	}
	if o.UnderWay {
		h.Subtitle = underWayWords
	}
	return h
}

// dmaxPlaceholder says what holds while Dmax is left empty.
func dmaxPlaceholder(o fleet.Outlook) string {
	if fleet.HasOwnDmax(o.Own) {
		return "Only each vehicle's own"
	}
	return "No limit"
}

// wantsMap reports whether a street map is the next thing that an input lacks. It is not for a list of bare ids, nor while
// the stops are placed and the depot is not.
func wantsMap(in fleet.Input) bool {
	return in.Depot.Position != nil || in.Unsettled() > 0 && len(withoutPosition(in)) == len(in.Places())
}
