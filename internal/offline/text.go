package offline

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func (r report) writeText(out *bytes.Buffer) {
	fmt.Fprintln(out, r.verdict())
	for _, warning := range warnings(r.Notes) {
		fmt.Fprintln(out, warning)
	}
	if r.Estimated {
		fmt.Fprintln(out, export.EstimateWarning)
	}
	fmt.Fprintln(out)
	writeColumns(out, "", r.figures())
	writeList(out, "Violations", r.violations())
	writeList(out, "Not served", r.unserved())
	writeList(out, "Notes", r.notes())
	for _, route := range r.Routes {
		fmt.Fprintf(out, "\n%s: %s\n", printable(route.Vehicle), r.summary(route))
		if r.day == nil {
			fmt.Fprintf(out, "  %s\n", inTrips(route))
		} else {
			writeColumns(out, "  ", r.visits(route))
		}
	}
}

// estimateAdvice follows the warning of estimates where a Dmax hangs on them.
const estimateAdvice = "Real roads are often much longer than straight-line estimates, so a route may well exceed Dmax. " +
	"To plan on real roads, add --map with an OpenStreetMap extract, or --matrix."

func (r report) onlyEstimatesDmax() bool { return r.day != nil && r.day.Result.OnlyEstimatesDmax() }

func (r report) verdict() string {
	if r.Status.Valid() && r.onlyEstimatesDmax() {
		return "Every stop is served, but Dmax is not checked on real roads."
	}
	switch r.Status {
	case fleet.Optimal:
		return "Valid plan, proven best."
	case fleet.Feasible:
		return "Valid plan."
	case fleet.Infeasible:
		return "No valid plan serves every stop. This is the nearest that was found."
	default:
		return "No valid plan was found, and none is ruled out. This is the nearest that was found."
	}
}

func (r report) figures() [][]string {
	served := 0
	for _, route := range r.Routes {
		served += len(route.Stops)
	}
	longest := quantity(r.Longest, r.Unit)
	if r.Dmax != nil {
		longest += " (Dmax " + r.dmax() + ")"
	}
	rows := [][]string{
		{"Distance", quantity(r.Distance, r.Unit)},
		{"Vehicles", strconv.Itoa(len(r.Routes))},
		{"Stops served", fmt.Sprintf("%d of %d", served, served+len(r.Unserved))},
		{"Longest route", longest},
		{"Waiting", quantity(r.Waiting, r.WaitingUnit)},
	}
	if r.LongestTimeOut != 0 {
		rows = append(rows, []string{"Longest time out", quantity(r.LongestTimeOut, r.WaitingUnit)})
	}
	if r.Cost != 0 {
		rows = append(rows, []string{"Cost", money(r.Cost)})
	}
	if r.LowerBound != nil {
		rows = append(rows, []string{"Lower bound", r.bound()})
	}
	return rows
}

// dmax words the plan's Dmax, which a valid route may exceed if it recharges.
func (r report) dmax() string {
	text := quantity(*r.Dmax, r.Unit)
	if r.day != nil && slices.ContainsFunc(r.day.Result.Routes, recharges) {
		text += ", for each trip of a vehicle that recharges"
	}
	return text
}

func recharges(route fleet.Route) bool {
	return route.Vehicle.Type.Rules.DmaxPerTrip && len(route.Reloads) > 0
}

func (r report) bound() string {
	switch bound := *r.LowerBound; r.Objective {
	case fleet.ObjectiveVehicles:
		return words.Plural(int(math.Ceil(bound)), "vehicle")
	case fleet.ObjectiveCost:
		return "a cost of " + money(bound)
	case fleet.ObjectiveWaiting:
		return quantity(bound, r.WaitingUnit) + " of waiting"
	case fleet.ObjectiveBalance:
		return quantity(bound, r.Unit) + " for the longest route"
	case fleet.ObjectiveBalanceHours:
		return quantity(bound, r.WaitingUnit) + " for the longest time out"
	default:
		return quantity(bound, r.Unit)
	}
}

func (r report) violations() []string {
	var lines []string
	for _, violation := range r.Violations {
		lines = append(lines, violation.Message)
	}
	return lines
}

func (r report) unserved() []string {
	var lines []string
	for _, stop := range r.Unserved {
		lines = append(lines, stop.ID+": "+stop.Reason)
	}
	return lines
}

// notes leaves out the proofs that are already given as the reason why a stop is not served.
func (r report) notes() []string {
	return slices.DeleteFunc(messages(r.Notes), func(message string) bool {
		return slices.ContainsFunc(r.Unserved, func(stop export.Unserved) bool { return stop.Reason == message })
	})
}

// remarks returns what is wrong with the plan or worth knowing about it.
func (r report) remarks() []string {
	var verdict []string
	if !r.Status.Valid() {
		verdict = []string{r.verdict()}
	}
	return printables(slices.Concat(verdict, warnings(r.Notes), r.violations(), r.unserved(), r.notes()))
}

// messages returns the notes that are no warnings.
func messages(notes []export.Note) []string {
	var lines []string
	for _, note := range notes {
		if note.Kind != sheet.NoteDoubt {
			lines = append(lines, note.Message)
		}
	}
	return lines
}

// warnings returns the signs that a list was misread. They stand beside the verdict, which holds only if it was not.
func warnings(notes []export.Note) []string {
	var lines []string
	for _, note := range notes {
		if note.Kind == sheet.NoteDoubt {
			lines = append(lines, "Warning: "+printable(note.Message))
		}
	}
	return lines
}

// clock marks a time after the plan's own day, as in 01:30 +1.
func (r report) clock(t time.Time) string {
	if r.day == nil {
		return t.Format("15:04")
	}
	return words.ClockOn(r.day.Input.Date, t)
}
