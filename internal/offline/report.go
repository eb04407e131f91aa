package offline

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// A Format is a form of output.
type Format string

// The formats.
const (
	Text        Format = "text"
	JSON        Format = "json"
	CSV         Format = "csv"
	EuropeanCSV Format = "csv-european"
	Sol         Format = "sol"
	SVG         Format = "svg"
	XLSX        Format = "xlsx"
	GPX         Format = "gpx"
	GeoJSON     Format = "geojson"
)

func (f Format) needsDay() bool { return f == XLSX || f.needsPositions() }

func (f Format) needsPositions() bool { return f == GPX || f == GeoJSON }

// tellsAll reports whether the format holds the verdict, the violations and the notes.
func (f Format) tellsAll() bool { return f == Text || f == JSON }

func (f Format) dialect() sheet.Dialect {
	if f == EuropeanCSV {
		return sheet.European
	}
	return sheet.Plain
}

// A report is a plan with all that any format needs.
type report struct {
	export.Plan
	layout

	// day is nil for a benchmark file.
	day *export.Routes
}

// A layout is what some formats need to know about the places, by their ids.
type layout struct {
	title   string
	depot   string
	numbers map[string]int // the depot is 0, and the stops count from 1 in the file's order

	// fleet names every vehicle of a benchmark file in order, if they are not all alike.
	fleet []string

	// positions stand for the points of a benchmark file, if it has any.
	positions map[string]*fleet.Position
}

func (r report) answer(format Format) (Answer, error) {
	var out bytes.Buffer
	if err := r.write(&out, format); err != nil {
		return Answer{}, err
	}
	answer := Answer{Output: out.Bytes(), Valid: r.Status.Valid()}
	if !format.tellsAll() {
		answer.Remarks = r.remarks()
	}
	return answer, nil
}

func (r report) write(out *bytes.Buffer, format Format) error {
	switch format {
	case Text:
		r.writeText(out)
	case JSON:
		return writeJSON(out, r.Plan)
	case CSV, EuropeanCSV:
		if r.day != nil {
			return r.day.CSV(out, format.dialect())
		}
		return r.writeLegs(sheet.NewCSV(out, format.dialect()))
	case Sol:
		r.writeSol(out)
	case SVG:
		return r.picture().SVG().Render(context.Background(), out)
	case XLSX:
		return r.day.XLSX(out)
	case GPX:
		return r.day.GPX(out)
	case GeoJSON:
		return r.day.GeoJSON(out)
	default:
		return invalid("%q is not a format.", format)
	}
	return nil
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// writeLegs writes the columns of routes.csv that a benchmark file can fill.
func (r report) writeLegs(table sheet.Writer) error {
	table.Write(sheet.Texts("vehicle", "sequence", "stop_id", "leg", "cumulative")...)
	for _, route := range r.Routes {
		sequence, cumulative := 0, 0.0
		write := func(id string, leg float64) {
			cumulative += leg
			table.Write(sheet.Text(route.Vehicle), sheet.Int(sequence), sheet.Text(id), sheet.Float(tidy(leg)), sheet.Float(tidy(cumulative)))
			sequence++
		}
		write(cmp.Or(route.StartPlace, r.depot), 0)
		for _, call := range route.Calls() {
			write(call.ID, call.Leg)
		}
		write(cmp.Or(route.EndPlace, r.depot), max(route.Distance-cumulative, 0))
	}
	return table.Close()
}

// tidy drops the noise of floating point from a figure that has at most six decimals.
func tidy(value float64) float64 { return math.Round(value*1e6) / 1e6 }

// writeSol writes a solution as CVRPLIB does, where stops go by their place in the file and not by their id.
// A reload is its depot's number. Where vehicles differ, route N is that of vehicle N, as PyVRP reads it.
func (r report) writeSol(out *bytes.Buffer) {
	routes := r.Routes
	if r.fleet != nil {
		routes = make([]export.Route, len(r.fleet))
		for _, route := range r.Routes {
			routes[slices.Index(r.fleet, route.Vehicle)] = route
		}
	}
	for i, route := range routes {
		fmt.Fprintf(out, "Route #%d:", i+1)
		for _, call := range route.Calls() {
			fmt.Fprintf(out, " %d", r.numbers[call.ID])
		}
		out.WriteByte('\n')
	}
	cost := r.Distance
	if r.day == nil && r.Objective == fleet.ObjectiveCost {
		cost = r.Cost
	}
	fmt.Fprintf(out, "Cost %s\n", quantity(cost, ""))
	if r.Estimated {
		fmt.Fprintf(out, "Comment %s\n", export.EstimateWarning)
	}
}
