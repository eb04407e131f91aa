package ranges

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Assumptions lists what the answer rests on.
func (s Summary) Assumptions() []string {
	q := s.Study.Question
	lines := []string{s.vehicles(), s.subject()}
	if q.Reserve > 0 {
		top := s.Study.Values[len(s.Study.Values)-1]
		lines = append(lines, fmt.Sprintf("%g%% of each value is kept in reserve, so %s allows routes of %s.", q.Reserve, s.limit(top), s.limit(q.Limit(top))))
	} else {
		lines = append(lines, "Nothing is kept in reserve for winter or detours: a route may use all of its Dmax.")
	}
	if q.Replaces != "" {
		lines = append(lines, "A vehicle that replaces another takes over its driver's hours, places and skills.")
	}
	lines = append(lines, "Each day is planned afresh from its orders, with the vehicles available that day. No customer is tied to a driver. "+
		"Goal of each day: "+strings.ToLower(words.Goal(s.Study.Sample.Settings.Objective))+".")
	if slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Helped > 0 && row.Totals != nil }) {
		lines = append(lines, "A day that does not fit counts with the further vehicles that it needs.")
	}
	if s.Hopeless > 0 && s.Hopeless < s.Planned {
		lines = append(lines, fmt.Sprintf("Vehicles, distances, costs and replacements leave out %s without a valid plan at any value.", words.Plural(s.Hopeless, "day")))
	}
	if s.Priced() {
		lines = append(lines, "Costs are the vehicles' stated rates on the days that they drive. Buying a vehicle counts only if its rates include that.")
	}
	if s.Estimated {
		lines = append(lines, "Some or all distances are straight-line estimates. Real roads are often longer, so the range needed may be greater.")
	}
	return lines
}

func (s Summary) subject() string {
	q := s.Study.Question
	if q.WholeFleet() {
		text := "Each value of Dmax applies to the whole fleet."
		if fleet.HasOwnDmax(s.Study.Sample.Vehicles) {
			text += " A vehicle's own Dmax still holds where it is smaller."
		}
		return text
	}
	text := fmt.Sprintf("Each value of Dmax applies to the type %s alone, in place of its own.", q.Type.Name)
	switch joining := words.Plural(q.Joining, "vehicle"); {
	case q.Joining == 0:
	case q.Replaces == "":
		text += fmt.Sprintf(" The fleet gets %s of that type in addition.", joining)
	default:
		text += fmt.Sprintf(" The days are planned with %s of that type in place of as many %s.", joining, q.Replaces)
	}
	return text
}

// vehicles states the fleet and the studied type with their figures, which the reader of a report cannot look up.
func (s Summary) vehicles() string {
	in, q := s.Study.Sample, s.Study.Question
	kinds := fleet.TypesOf(in.Vehicles)
	var parts []string
	for _, kind := range kinds {
		text := fmt.Sprintf("%d × %s", len(in.OfType(kind.Name)), kind.Name)
		switch {
		case kind.Name != "":
		case in.Fleet().Unlimited():
			text = "as many vehicles as a day needs"
		default:
			text = words.Plural(len(in.OfType("")), "vehicle")
		}
		parts = append(parts, text+figuresOf(kind, in.Depot))
	}
	text := "The fleet today: " + words.Some(parts) + "."
	if !q.WholeFleet() && len(in.OfType(q.Type.Name)) == 0 {
		q.Type.Dmax = 0 // the values take its place
		text += " New: " + q.Type.Name + figuresOf(q.Type, in.Depot) + "."
	}
	return text
}

// figuresOf puts what a type holds, reaches and costs in brackets, if it has any such figure.
func figuresOf(kind fleet.VehicleType, depot fleet.Depot) string {
	var parts []string
	if kind.Capacity > 0 {
		parts = append(parts, "holds "+words.Loads(kind.Capacities(), depot))
	}
	if kind.Dmax > 0 {
		parts = append(parts, "own "+words.Dmax(kind.Dmax, depot.Unit))
	}
	if rates := depot.RatesOf(kind); !rates.IsZero() {
		perUnit := rates.PerKm * fleet.Money(depot.Unit.Kilometres())
		parts = append(parts, fmt.Sprintf("%s per %s and %s a day", words.Money(perUnit, depot.Currency), depot.Unit, words.Money(rates.PerDay, depot.Currency)))
	}
	if perHour := kind.Rules.PerHour; perHour != 0 {
		parts = append(parts, words.Money(perHour, depot.Currency)+" an hour")
	}
	if parts == nil {
		return ""
	}
	return " (" + strings.Join(parts, ", ") + ")"
}
