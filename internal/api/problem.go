package api

import (
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strings"

	"github.com/danielgtaylor/huma/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// ProblemType is the content type of a Problem.
const ProblemType = "application/problem+json"

// mostFaults keeps the answer to a large and wholly wrong body small.
const mostFaults = 100

// A Problem is an error as RFC 9457 describes it. Its type is the default, about:blank.
type Problem struct {
	Status   int             `json:"status"`
	Title    string          `json:"title" doc:"The name of the status."`
	Detail   string          `json:"detail" doc:"What went wrong and what to do, for people. Its wording may change."`
	Errors   []Fault         `json:"errors,omitempty" nullable:"false" doc:"The faults of the request, up to 100."`
	Concerns []fleet.Concern `json:"concerns,omitempty" nullable:"false" doc:"What must be accepted before the plan is published."`
}

// A Fault is one thing wrong with a request, and where it is.
type Fault struct {
	Message string `json:"message"`
	Field   string `json:"field,omitempty" doc:"A member of the body, such as dmax or [3].lat, or a parameter."`
	File    string `json:"file,omitempty"`
	Row     int    `json:"row,omitempty" doc:"Counted from 1, as in a spreadsheet."`
	Column  string `json:"column,omitempty"`
}

// NewProblem describes a refusal, with the faults or concerns that its cause holds.
func NewProblem(status int, detail string, cause error) *Problem {
	p := &Problem{Status: status, Title: http.StatusText(status), Detail: detail}
	p.Concerns, _ = errors.AsType[fleet.Unconfirmed](cause)
	faults, _ := errors.AsType[fleet.Invalid](cause)
	for _, f := range faults[:min(len(faults), mostFaults)] {
		if f.Field == sheet.AskDateOrder {
			f.Field = "date_order" // the reader spells it as the command line does
		}
		p.Errors = append(p.Errors, Fault{Message: f.Message, Field: f.Field, File: f.File, Row: f.Row, Column: f.Column})
	}
	if len(faults) > 0 {
		p.Detail = summary(faults)
	}
	return p
}

func summary(faults fleet.Invalid) string {
	first := faults[0].String()
	if field := faults[0].Field; field != "" && first == faults[0].Message {
		first = field + ": " + first
	}
	if len(faults) > 1 {
		return fmt.Sprintf("The first of %d faults: %s", len(faults), first)
	}
	return first
}

// Refusal words what huma refuses by itself, such as a body that does not fit its schema. It replaces huma.NewError.
func Refusal(status int, message string, causes ...error) huma.StatusError {
	switch status {
	case http.StatusUnsupportedMediaType:
		return NewProblem(status, "The body must be JSON. Send the header Content-Type: application/json.", nil)
	case http.StatusInternalServerError:
		return NewProblem(status, message, nil)
	}
	if slices.ContainsFunc(causes, isInPath) {
		return NewProblem(http.StatusNotFound, "There is nothing at this address. An id is a whole number.", nil)
	}
	return NewProblem(status, message, schemaFaults(causes).Err())
}

func isInPath(cause error) bool {
	detail, ok := errors.AsType[*huma.ErrorDetail](cause)
	return ok && strings.HasPrefix(detail.Location, "path.")
}

func schemaFaults(causes []error) (faults fleet.Invalid) {
	for _, cause := range causes {
		detail, ok := errors.AsType[*huma.ErrorDetail](cause)
		if !ok {
			faults.Add("", "%v", cause)
			continue
		}
		field := detail.Location
		if !strings.HasPrefix(field, "[") {
			_, field, _ = strings.Cut(field, ".") // body, query, path or header
		}
		faults.Add(field, "%s", detail.Message)
	}
	return faults
}

func (p *Problem) Error() string { return p.Detail }

// GetStatus implements huma.StatusError.
func (p *Problem) GetStatus() int { return p.Status }

// ContentType implements huma.ContentTypeFilter.
func (*Problem) ContentType(string) string { return ProblemType }
