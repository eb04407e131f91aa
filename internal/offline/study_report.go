package offline

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/ranges"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A studyPlan is a day at one value: with the fleet, and with further vehicles if only those make it fit.
type studyPlan struct {
	own    export.Plan
	helped *export.Plan
}

type studyValue struct {
	export.StudyRow
	Days   []export.Plan `json:"days"`
	Helped []export.Plan `json:"days_with_extra_vehicles,omitempty"`
}

type studyJSON struct {
	export.StudyFindings
	Values []studyValue  `json:"values"`
	Notes  []export.Note `json:"notes"`
}

func (s *studyRun) wholePlans(task *planning.Task, day fleet.StudyDay) ([]studyPlan, error) {
	plans := make([]studyPlan, len(s.study.Values))
	for i, dmax := range s.study.Values {
		cell, _ := ranges.CellOf(s.study.Question, day, dmax)
		in, result, err := ranges.Open(task, s.study.Question, cell.Own)
		if plans[i].own = export.NewPlan(in, result); err == nil && cell.Shown.Helped {
			in, result, err = ranges.Open(task, s.study.Question, cell.Shown)
			plans[i].helped = new(export.NewPlan(in, result))
		}
		if err != nil {
			return nil, err
		}
	}
	return plans, nil
}

func (s *studyRun) answer() (Answer, error) {
	summary, notes := ranges.Summarize(s.study), export.Notes(s.notes)
	_, enough := summary.Enough()
	answer := Answer{Valid: enough}
	var out bytes.Buffer
	var err error
	switch s.Format {
	case Text:
		writeStudyText(&out, summary, notes)
	case JSON:
		err = writeJSON(&out, s.asJSON(summary, notes))
	default:
		var file export.File
		if file, err = export.StudyFile(summary, export.Format(s.Format)); err == nil {
			err = file.Write(&out)
		}
		answer.Remarks = printables(slices.Concat(warnings(notes), summary.Answer(), messages(notes)))
	}
	answer.Output = out.Bytes()
	return answer, err
}

func (s *studyRun) asJSON(summary ranges.Summary, notes []export.Note) studyJSON {
	out := studyJSON{StudyFindings: export.NewStudyFindings(summary), Notes: notes}
	for i, row := range summary.Rows {
		value := studyValue{StudyRow: export.NewStudyRow(summary, row), Days: []export.Plan{}}
		for _, plans := range s.plans {
			if plans == nil {
				continue
			}
			if value.Days = append(value.Days, plans[i].own); plans[i].helped != nil {
				value.Helped = append(value.Helped, *plans[i].helped)
			}
		}
		out.Values = append(out.Values, value)
	}
	return out
}

func writeStudyText(out *bytes.Buffer, s ranges.Summary, notes []export.Note) {
	for _, warning := range warnings(notes) {
		fmt.Fprintf(out, "%s\n\n", warning)
	}
	if s.Estimated {
		fmt.Fprintf(out, "%s\n\n", export.EstimateWarning)
	}
	if s.Planned > 0 {
		fmt.Fprintf(out, "%s\n\n", strings.Join(printables(s.Answer()), "\n"))
		writeColumns(out, "", s.ValueTable())
		if s.Study.Replaces != "" {
			fmt.Fprintln(out, "\nHow many can be replaced")
			writeColumns(out, "  ", s.ReplacementTable())
		}
		fmt.Fprintln(out, "\nDays")
		writeColumns(out, "  ", dayTable(s.Study))
		var far []string
		for _, customer := range s.Far {
			far = append(far, customer.Mention()+" needs "+ranges.Reach(customer.Needs, s.Study.Sample.Depot.Unit))
		}
		writeList(out, "Customers who need the most range", far)
		writeList(out, "Assumptions", append(s.Assumptions(), s.Certainty()))
	}
	writeList(out, "Notes", messages(notes))
}

func dayTable(study fleet.Study) [][]string {
	rows := [][]string{{"Date", "Stops"}}
	for _, dmax := range study.Values {
		rows[0] = append(rows[0], words.Limit(dmax, study.Sample.Depot.Unit))
	}
	for _, day := range study.Days {
		row := []string{day.Date.String(), words.Count(day.Stops)}
		for _, dmax := range study.Values {
			if cell, planned := ranges.CellOf(study.Question, day, dmax); planned {
				row = append(row, cell.Label())
			}
		}
		rows = append(rows, row)
	}
	return rows
}
