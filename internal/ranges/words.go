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

// Answer says which Dmax is needed, and what less or more would mean. It is empty until a value has been planned.
func (s Summary) Answer() []string {
	rows := s.completeRows()
	if len(rows) == 0 {
		return nil
	}
	if !s.onlyReplacing() {
		return slices.Concat(s.fitting(rows), s.replacing(rows))
	}
	if rows[0].Fit == s.Planned {
		return s.replacing(rows)
	}
	today := s.fitting(rows)
	today[0] = "If none is replaced: " + strings.ToLower(today[0][:1]) + today[0][1:]
	return slices.Concat(s.replacing(rows), today)
}

// fitting names the least value that does as well as the greatest.
func (s Summary) fitting(rows []Row) []string {
	top := rows[len(rows)-1]
	at := slices.IndexFunc(rows, func(row Row) bool { return row.Fit == top.Fit })
	if top.Fit < s.Planned {
		sentences := []string{fmt.Sprintf("Even with %s, %s%s.", s.limit(top.Dmax), s.someFit(top.Fit), s.others(top))}
		if top.Fit > 0 && at < len(rows)-1 {
			sentences = append(sentences, fmt.Sprintf("As many fit with %s.", s.limit(rows[at].Dmax)))
		}
		if top.Unsolved > 0 {
			sentences = append(sentences, fmt.Sprintf("Check the orders and the available vehicles of %s.", words.Some(s.unsolvedDays(top.Dmax))))
		}
		return sentences
	}
	sentences := []string{fmt.Sprintf("With %s, %s.", s.limit(rows[at].Dmax), s.allFit()), "That is the least value tried, so less may do."}
	if at > 0 {
		less := rows[at-1]
		sentences[1] = fmt.Sprintf("With %s, %s%s.", s.limit(less.Dmax), s.someDo(less.Fit), s.others(less))
	}
	if s.Study.Replaces != "" {
		return sentences
	}
	return append(sentences, s.gains(rows[at:])...)
}

// unsolvedDays names the days that neither range nor vehicles help, such as one on which the only chilled van was off.
func (s Summary) unsolvedDays(dmax fleet.Metres) (dates []string) {
	for _, day := range s.Study.Days {
		if countDays(s.Study.Question, []fleet.StudyDay{day}, dmax).Unsolved > 0 {
			dates = append(dates, words.Date(day.Date))
		}
	}
	return dates
}

// gains says what more range brings, in rows where every day fits. Without it, a type that leaves the work to
// the others would seem to need very little.
func (s Summary) gains(rows []Row) (sentences []string) {
	least, top := rows[0], rows[len(rows)-1]
	if before, after := words.Percent(least.Totals.Share()), words.Percent(top.Totals.Share()); before != after {
		sentences = append(sentences, fmt.Sprintf("%s drives %s of the distance with %s, and %s with %s.",
			s.Study.Type.Name, before, s.limit(least.Dmax), after, s.limit(top.Dmax)))
	}
	if fewest := top.Totals.MostVehicles; fewest < least.Totals.MostVehicles {
		at := slices.IndexFunc(rows, func(row Row) bool { return row.Totals.MostVehicles <= fewest })
		sentences = append(sentences, fmt.Sprintf("With %s, the worst day takes %s instead of %d.",
			s.limit(rows[at].Dmax), words.Plural(rows[at].Totals.MostVehicles, "vehicle"), least.Totals.MostVehicles))
	}
	return sentences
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
	kind, old := s.Study.Type.Name, s.Study.Replaces
	if old == "" {
		return nil
	}
	at := mostReplaced(rows)
	if at < 0 {
		return []string{fmt.Sprintf("At none of these values could %s replace one %s.", kind, old)}
	}
	r := rows[at].Replacement
	which := fmt.Sprintf("%d of the %d %s vehicles", r.Count, r.Of, old)
	if r.Count == r.Of {
		which = "every " + old
	}
	sentences := []string{fmt.Sprintf("With %s, %s can replace %s%s.", s.limit(rows[at].Dmax), kind, which, s.effect(*r, " over the "+s.days()))}
	if at > 0 && rows[at-1].replaced() > 0 {
		less := rows[at-1]
		sentences = append(sentences, fmt.Sprintf("With %s it can replace %d%s.", s.limit(less.Dmax), less.replaced(), s.effect(*less.Replacement, "")))
	}
	return sentences
}

// effect goes on with what a replacement changes over a period.
func (s Summary) effect(r Replacement, period string) string {
	if s.Hopeless > 0 || s.Planned == 1 {
		period = ""
	}
	switch {
	case r.Before == nil:
		return ""
	case r.Spare():
		return ", but the days are then driven just as before"
	case s.Priced():
		return ", which costs " + s.change(*r.Before, r.Totals) + period
	}
	return ", and the fleet then drives " + s.change(*r.Before, r.Totals) + period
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
		text += fmt.Sprintf(" Of the %s times that a day does not fit, %s %s proven impossible.", words.Count(ruledOut+open), words.Count(ruledOut), verb(ruledOut, "is", "are"))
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
