package views

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

const studyTitle = "Which Dmax do we need?"

// NewType is the choice, in a study's form, of a vehicle type that the depot does not have.
const NewType = "new"

// StudyForm fills in the form of a study of the whole fleet.
func StudyForm(r fleet.StudyRequest, unit fleet.Unit) ui.Form {
	form := ui.NewForm("from", r.From.String(), "to", r.To.String(), "values", ValuesText(r.Values, unit), "objective", string(r.Objective))
	if r.Fleet != nil && !r.Fleet.Own {
		form.Values.Set("vehicles", ui.NumberValue(float64(r.Fleet.Count)))
		form.Values.Set("capacity", sheet.Unambiguous(ui.NumberValue(r.Fleet.Capacity.Float())))
	}
	return form
}

func studiedTypes(o fleet.StudyOutlook) []ui.Option {
	options := []ui.Option{{Label: "The whole fleet"}}
	for _, kind := range o.Types {
		options = append(options, ui.Option{Value: urls.ID(kind.ID), Label: fmt.Sprintf("%s alone (you own %d)", kind.Name, o.Count(kind.Name))})
	}
	return append(options, ui.Option{Value: NewType, Label: "A new type"})
}

func replacedTypes(o fleet.StudyOutlook) []ui.Option {
	options := []ui.Option{{Label: "Nothing"}}
	for _, kind := range o.Types {
		if o.Count(kind.Name) > 0 {
			options = append(options, ui.Option{Value: urls.ID(kind.ID), Label: kind.Name})
		}
	}
	return options
}

func studyGoals(o fleet.StudyOutlook) []ui.Option {
	goals := []fleet.Objective{fleet.ObjectiveVehicles, fleet.ObjectiveDistance}
	if o.Priced() {
		goals = append(goals, fleet.ObjectiveCost)
	}
	options := make([]ui.Option, len(goals))
	for i, goal := range goals {
		options[i] = ui.Option{Value: string(goal), Label: words.Goal(goal)}
	}
	return options
}

func studyDates(s fleet.StudySummary) string {
	if s.From == s.To {
		return words.Date(s.From)
	}
	return words.Date(s.From) + " to " + words.Date(s.To)
}

func studySubject(s fleet.StudySummary) string { return cmp.Or(s.Subject, "Whole fleet") }

func studyStatus(s fleet.StudySummary) (ui.Tone, string) {
	switch {
	case s.Active():
		return ui.Info, "Running"
	case s.Stopped > 0:
		return ui.Neutral, "Unfinished"
	}
	return ui.Good, "Finished"
}

func studyHeader(s ranges.Summary) ui.Header {
	study := s.Study
	h := ui.Header{
		Title:    studyTitle,
		Subtitle: words.Dotted(study.Sample.Depot.Label(), studyDates(study.StudySummary), studySubject(study.StudySummary)),
		Crumbs:   []ui.Link{{Label: "Studies", URL: urls.Studies(study.DepotID)}},
	}
	if s.Estimated {
		h.Tone, h.Badge = ui.Warning, "Estimated"
	}
	return h
}

func valuesCaption(s ranges.Summary) string {
	text := dmaxMeaning + " The figures are for all days together."
	if q := s.Study.Question; q.Replaces != "" {
		text = strings.TrimSuffix(text, ".") + fmt.Sprintf(", with %s %s replaced.", cmp.Or(when(q.Joining == 0, "no"), words.Count(q.Joining)), q.Replaces)
	}
	if slices.ContainsFunc(s.Rows, func(row ranges.Row) bool { return row.Complete && row.Totals == nil }) {
		text += " A dash means that some day does not fit even with more vehicles."
	}
	return text
}

func replacementCaption(s ranges.Summary) string {
	text := "The most vehicles of the type " + s.Study.Replaces + " that " + s.Study.Type.Name + " can replace, with every day still fitting."
	if slices.ContainsFunc(s.Rows, func(row ranges.Row) bool { return row.Replacement != nil && row.Replacement.Spare() }) {
		text += " With “spare”, the days are driven just as before, so the new vehicles would add nothing."
	}
	return text
}

func unfinishedWords(s fleet.StudySummary) string {
	if s.Stopped == 1 {
		return "1 day is not finished"
	}
	return fmt.Sprintf("%s of the %s are not finished", words.Count(s.Stopped), words.Plural(s.Total, "day"))
}

func failedDays(study fleet.Study) []fleet.StudyDay {
	return slices.DeleteFunc(slices.Clone(study.Days), func(day fleet.StudyDay) bool { return day.State != fleet.Failed })
}

// What a report of two pages has room for in its grid, and what a page can redraw while a study runs.
const (
	mostPrintedDays   = 31
	mostPrintedValues = 12
	mostLiveCells     = 2000
)

// printedDays marks the days that the print shows: all, or else the hardest.
func printedDays(study fleet.Study) map[fleet.Date]bool {
	misses := make(map[fleet.Date]int)
	for _, day := range study.Days {
		for _, dmax := range study.Values {
			if cell, planned := ranges.CellOf(study.Question, day, dmax); planned && !cell.Own.Status.Valid() {
				misses[day.Date]++
			}
		}
	}
	hardest := slices.SortedStableFunc(slices.Values(study.Days), func(a, b fleet.StudyDay) int {
		return cmp.Or(cmp.Compare(misses[b.Date], misses[a.Date]), cmp.Compare(b.Stops, a.Stops))
	})
	printed := make(map[fleet.Date]bool)
	for _, day := range hardest[:min(len(hardest), mostPrintedDays)] {
		printed[day.Date] = true
	}
	return printed
}

// cellMark is what the grid shows of a cell. The tone only repeats it.
func cellMark(cell ranges.Cell) (ui.Tone, string) {
	switch {
	case cell.Own.Status.Valid():
		return ui.Good, words.Count(cell.Own.Vehicles)
	case cell.Shown.Helped:
		return ui.Warning, "+" + words.Count(cell.Shown.Extra)
	case cell.Own.OutOfReach > 0:
		return ui.Bad, "too far"
	}
	return ui.Bad, "no plan"
}

func farthestOf(day fleet.StudyDay) string {
	if len(day.Far) == 0 {
		return ""
	}
	return cmp.Or(day.Far[0].Name, day.Far[0].ID)
}
