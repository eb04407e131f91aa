package views

import (
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/ui"
)

// ImportAnswerPrefix begins the name of a question's field. Its value is a field and then the keys of columns, parted by spaces.
const ImportAnswerPrefix = "answer-"

func answerName(question int) string { return ImportAnswerPrefix + strconv.Itoa(question+1) }

func answerOptions(question sheet.Doubt) (options []ui.Option) {
	for _, answer := range question.Answers {
		option := ui.Option{Value: string(answer.Field), Label: answer.Label}
		for _, column := range answer.Columns {
			option.Value += " " + column.Key
		}
		if answer.Field != sheet.Ignored {
			option.Hint = strings.Join(answer.Columns[0].Samples, " · ")
		}
		options = append(options, option)
	}
	return options
}

// isAsked reports whether a fault also stands on the page as a question.
func isAsked(p imports.Preview, fault fleet.Fault) bool {
	return slices.ContainsFunc(p.Questions, func(q sheet.Doubt) bool { return q.Fault != "" && q.Fault == fault.Message })
}

// unsettled counts what keeps the list from being saved.
func (p ImportPage) unsettled() int {
	return len(p.Questions) + len(slices.DeleteFunc(slices.Clone(p.Faults), func(f fleet.Fault) bool { return isAsked(p.Preview, f) }))
}

// InsistOnAnswers marks the open questions, for a user who has tried to confirm.
func (p *ImportPage) InsistOnAnswers() {
	for i := range p.Questions {
		p.Form.Faults.Add(answerName(i), "Choose an answer to question %d.", i+1)
	}
}
