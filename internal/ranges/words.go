package ranges

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func (s Summary) limit(dmax fleet.Metres) string { return words.Limit(dmax, s.Study.Sample.Depot.Unit) }

// Answer says which Dmax is needed, and what less would mean. It is empty until a value has been planned.
func (s Summary) Answer() (sentences []string) {
	rows := slices.DeleteFunc(slices.Clone(s.Rows), func(row Row) bool { return !row.Complete })
	if len(rows) == 0 {
		return nil
	}
	// The answer is the least value that does as well as the greatest.
	at := slices.IndexFunc(rows, func(row Row) bool { return row.Fit == rows[len(rows)-1].Fit })
	if rows[at].Fit < s.Planned {
		top := rows[len(rows)-1]
		sentences = []string{fmt.Sprintf("Even with %s, %s%s.", s.limit(top.Dmax), s.someFit(top.Fit), s.others(top))}
		if top.Fit > 0 && at < len(rows)-1 {
			sentences = append(sentences, fmt.Sprintf("As many fit with %s.", s.limit(rows[at].Dmax)))
		}
		return append(sentences, s.replacing(rows)...)
	}
	sentences = []string{fmt.Sprintf("With %s, %s.", s.limit(rows[at].Dmax), s.allFit())}
	switch {
	case at > 0:
		less := rows[at-1]
		sentences = append(sentences, fmt.Sprintf("With %s, %s%s.", s.limit(less.Dmax), s.someDo(less.Fit), s.others(less)))
	case s.Study.Replaces == "":
		sentences = append(sentences, "That is the least value tried, so less may do.")
	}
	return append(sentences, s.replacing(rows)...)
}

// days counts the planned days, and says so if the study has more.
func (s Summary) days() string {
	if s.Planned < len(s.Study.Days) {
		return words.Plural(s.Planned, "planned day")
	}
	return words.Plural(s.Planned, "day")
}

func (s Summary) allFit() string {
	switch s.Planned {
	case 1:
		return "the" + strings.TrimPrefix(s.days(), "1") + " fits"
	case 2:
		return "both" + strings.TrimPrefix(s.days(), "2") + " fit"
	}
	return "all " + s.days() + " fit"
}

func (s Summary) someFit(count int) string {
	if count == 0 {
		return "no day fits"
	}
	return fmt.Sprintf("only %s of the %s %s", words.Count(count), s.days(), verb(count, "fits", "fit"))
}

func (s Summary) someDo(count int) string {
	switch {
	case s.Planned == 1:
		return "it does not"
	case count == 0:
		return "none does"
	}
	return words.Count(count) + " " + verb(count, "does", "do")
}

func verb(count int, one, many string) string {
	if count == 1 {
		return one
	}
	return many
}

// others goes on with what the days need that do not fit.
func (s Summary) others(row Row) string {
	rest := s.Planned - row.Fit
	switch {
	case row.Helped == rest && row.Fit == 0:
		return fmt.Sprintf(": %s %s", verb(rest, "it needs", "they need"), s.more(row))
	case row.Helped == rest:
		return fmt.Sprintf(", and %s %s", verb(rest, "the other needs", "the others need"), s.more(row))
	case row.Unreached == rest && row.Fit == 0:
		return ": a customer is out of reach"
	case row.Unreached == rest:
		return fmt.Sprintf(", and on the %s a customer is out of reach", verb(rest, "other", "others"))
	case row.Unsolved == rest:
		return ", and more vehicles did not help"
	}
	var parts []string
	if row.Helped > 0 {
		parts = append(parts, fmt.Sprintf("%s %s %s", words.Count(row.Helped), verb(row.Helped, "needs", "need"), s.more(row)))
	}
	if row.Unreached > 0 {
		parts = append(parts, fmt.Sprintf("on %s a customer is out of reach", words.Count(row.Unreached)))
	}
	if row.Unsolved > 0 {
		parts = append(parts, fmt.Sprintf("on %s more vehicles did not help", words.Count(row.Unsolved)))
	}
	return ": " + strings.Join(parts[:len(parts)-1], ", ") + ", and " + parts[len(parts)-1]
}

func (s Summary) more(row Row) string {
	kind := s.Study.Type.Name
	switch {
	case row.MostExtra == 1 && kind != "":
		return "one more " + kind
	case row.MostExtra == 1:
		return "one more vehicle"
	}
	text := words.Count(row.MostExtra) + " more " + strings.TrimSpace(kind+" vehicles")
	if row.Helped > 1 {
		return "up to " + text
	}
	return text
}

// replacing names the least value at which the most vehicles can be replaced, and what the value below it allows.
func (s Summary) replacing(rows []Row) []string {
	if s.Study.Replaces == "" {
		return nil
	}
	count := func(row Row) int {
		if row.Replacement == nil {
			return 0
		}
		return row.Replacement.Count
	}
	most, old := count(rows[len(rows)-1]), s.Study.Replaces
	if most == 0 {
		return []string{fmt.Sprintf("At none of these values could %s replace one %s.", s.Study.Type.Name, old)}
	}
	at := slices.IndexFunc(rows, func(row Row) bool { return count(row) == most })
	which := fmt.Sprintf("%d of the %d %s vehicles", most, rows[at].Replacement.Of, old)
	if most == rows[at].Replacement.Of {
		which = "every " + old
	}
	text := fmt.Sprintf("%s can replace %s with %s", s.Study.Type.Name, which, s.limit(rows[at].Dmax))
	if at > 0 && count(rows[at-1]) > 0 {
		text += fmt.Sprintf(", and %d with %s", count(rows[at-1]), s.limit(rows[at-1].Dmax))
	}
	return []string{text + "."}
}

// Certainty says what is proven and what was only found.
func (s Summary) Certainty() string {
	count := make(map[fleet.Status]int)
	for _, day := range s.Study.Days {
		for _, dmax := range s.Study.Values {
			if cell, planned := CellOf(s.Study.Question, day, dmax); planned {
				count[cell.Own.Status]++
			}
		}
	}
	text, open := "Every plan that fits was checked.", count[fleet.Unresolved]
	var might []string
	switch ruledOut := count[fleet.Infeasible]; {
	case ruledOut > 0 && open == 0:
		text += " Wherever a day does not fit, that is proven."
	case ruledOut > 0:
		text += fmt.Sprintf(" That a day does not fit is proven in %s of %s cases.", words.Count(ruledOut), words.Count(ruledOut+open))
		might = append(might, "fit the rest")
	case open > 0:
		might = append(might, "fit more days")
	}
	if slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Replacement != nil && !row.Replacement.Proven }) {
		might = append(might, "replace more vehicles")
	}
	if count[fleet.Feasible] > 0 || slices.ContainsFunc(s.Rows, func(row Row) bool { return row.Helped > 0 || row.Replacement != nil }) {
		might = append(might, "find better routes")
	}
	switch last := len(might) - 1; {
	case last > 0:
		return text + " A longer search might " + strings.Join(might[:last], ", ") + " or " + might[last] + "."
	case last == 0:
		return text + " A longer search might " + might[0] + "."
	case count[fleet.Optimal] > 0:
		return text + " Each plan is proven best for the goal."
	}
	return text
}

// Assumptions lists what the answer rests on.
func (s Summary) Assumptions() []string {
	q := s.Study.Question
	lines := []string{s.subject()}
	if q.Reserve > 0 {
		top := s.Study.Values[len(s.Study.Values)-1]
		lines = append(lines, fmt.Sprintf("%g%% of each value is kept in reserve, so %s allows routes of %s.", q.Reserve, s.limit(top), s.limit(q.Limit(top))))
	} else {
		lines = append(lines, "Nothing is kept in reserve for winter or detours: a route may use all of its Dmax.")
	}
	if q.Replaces != "" {
		lines = append(lines, "A vehicle that replaces another takes over its driver's hours, places and skills.")
	}
	lines = append(lines, "Each day is planned afresh from its orders, with the vehicles available that day. No customer is tied to a driver.")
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
		if slices.ContainsFunc(s.Study.Sample.Vehicles, func(v fleet.Vehicle) bool { return v.Type.Dmax != 0 }) {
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

// Reach writes the Dmax that something needs, rounded up to a tenth of the unit.
func Reach(d fleet.Metres, unit fleet.Unit) string {
	return words.Number(math.Ceil(10*unit.Of(d)-1e-9)/10, 1) + " " + string(unit)
}

// Label says in a few words how a day went.
func (c Cell) Label() string {
	switch {
	case c.Own.Status.Valid():
		return words.Plural(c.Own.Vehicles, "vehicle")
	case c.Shown.Helped:
		return "needs " + words.Count(c.Shown.Extra) + " more"
	case c.Own.OutOfReach > 0:
		return words.Count(c.Own.OutOfReach) + " out of reach"
	}
	return "no valid plan"
}

// Mention names the customer in a sentence.
func (c FarCustomer) Mention() string { return fleet.Place{Ref: c.ID, Name: c.Name}.Mention() }
