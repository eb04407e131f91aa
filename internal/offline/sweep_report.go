package offline

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views/draw"
)

// A sweepReport is a sweep with all that any format needs.
type sweepReport struct {
	export.Sweep
	atSteps []export.Plan // the plans at the steps, which the chart shows too
	layout  layout
	unit    string
}

func (r sweepReport) answer(ctx context.Context, format Format) (Answer, error) {
	var out bytes.Buffer
	if err := r.write(ctx, &out, format); err != nil {
		return Answer{}, err
	}
	answer := Answer{Output: out.Bytes(), Valid: r.some(func(p export.Plan) bool { return p.Status.Valid() })}
	if !format.tellsAll() {
		answer.Remarks = printables(slices.Concat(warnings(r.Notes), r.steps(), messages(r.Notes)))
	}
	return answer, nil
}

func (r sweepReport) write(ctx context.Context, out *bytes.Buffer, format Format) error {
	switch format {
	case Text:
		r.writeText(out)
	case JSON:
		return writeJSON(out, r.Sweep)
	case CSV, EuropeanCSV:
		return r.writeTable(sheet.NewCSV(out, format.dialect()))
	case Sol:
		r.writeSol(out)
	case SVG:
		// A sweep that was stopped is still drawn.
		return r.picture().Picture().Render(context.WithoutCancel(ctx), out)
	default:
		return invalid("A sweep has no format %q.", format)
	}
	return nil
}

func (r sweepReport) some(holds func(export.Plan) bool) bool {
	return slices.ContainsFunc(r.Plans, holds)
}

func (r sweepReport) steps() []string {
	var lines []string
	for _, step := range r.Steps {
		lines = append(lines, step.Message)
	}
	return lines
}

func (r sweepReport) writeText(out *bytes.Buffer) {
	for _, warning := range warnings(r.Notes) {
		fmt.Fprintf(out, "%s\n\n", warning)
	}
	if r.estimated() {
		fmt.Fprintf(out, "%s\n%s\n\n", export.EstimateWarning, estimateAdvice)
	}
	cheapest := fleet.Cheapest(r.chart(r.Plans).Values)
	rows := [][]string{{"Dmax", "Status", "Distance", "Vehicles", "Longest route", "Waiting", "Violations", "Not served"}}
	if cheapest >= 0 {
		rows[0] = append(rows[0], "Cost")
	}
	for i, p := range r.Plans {
		row := []string{
			quantity(*p.Dmax, p.Unit), string(p.Status), quantity(p.Distance, p.Unit), strconv.Itoa(len(p.Routes)),
			quantity(p.Longest, p.Unit), quantity(p.Waiting, p.WaitingUnit), strconv.Itoa(len(p.Violations)), strconv.Itoa(len(p.Unserved)),
		}
		if i == cheapest {
			row = append(row, money(p.Cost)+" (cheapest)")
		} else if cheapest >= 0 {
			row = append(row, money(p.Cost))
		}
		rows = append(rows, row)
	}
	writeColumns(out, "", rows)
	writeList(out, "Steps", r.steps())
	writeList(out, "Notes", messages(r.Notes))
}

func (r sweepReport) writeTable(table sheet.Writer) error {
	in := func(name, unit string) string { return strings.TrimSuffix(name+"_"+unit, "_") }
	waitingUnit := r.unit
	if len(r.Plans) > 0 {
		waitingUnit = r.Plans[0].WaitingUnit
	}
	table.Write(sheet.Texts(in("dmax", r.unit), "status", in("distance", r.unit), "vehicles", in("longest", r.unit),
		in("waiting", waitingUnit), "violations", "unserved", "cost", "distances")...)
	for _, p := range r.Plans {
		table.Write(
			sheet.Float(*p.Dmax), sheet.Text(string(p.Status)), sheet.Float(tidy(p.Distance)), sheet.Int(len(p.Routes)),
			sheet.Float(tidy(p.Longest)), sheet.Float(tidy(p.Waiting)), sheet.Int(len(p.Violations)), sheet.Int(len(p.Unserved)),
			sheet.Float(tidy(p.Cost)), sheet.Text(export.Source(p.Estimated)),
		)
	}
	return table.Close()
}

// writeSol writes one solution after another, each under its Dmax.
func (r sweepReport) writeSol(out *bytes.Buffer) {
	for _, plan := range r.Plans {
		fmt.Fprintf(out, "Dmax %s\nStatus %s\n", quantity(*plan.Dmax, ""), plan.Status)
		report{Plan: plan, layout: r.layout}.writeSol(out)
		out.WriteByte('\n')
	}
}

// picture returns the chart of the values asked for and of the steps between them.
func (r sweepReport) picture() draw.DmaxChart {
	plans := slices.Concat(r.Plans, r.atSteps)
	slices.SortStableFunc(plans, func(a, b export.Plan) int { return cmp.Compare(*a.Dmax, *b.Dmax) })
	c := r.chart(slices.CompactFunc(plans, func(a, b export.Plan) bool { return *a.Dmax == *b.Dmax }))
	if r.estimated() {
		c.Steps = append(c.Steps, fleet.Step{Message: export.EstimateWarning}) // without a Dmax it is only a line of text
	}
	return c
}

func (r sweepReport) estimated() bool { return r.some(func(p export.Plan) bool { return p.Estimated }) }

// chart returns plans as the application's chart takes it, which draws figures without a unit like kilometres.
func (r sweepReport) chart(plans []export.Plan) draw.DmaxChart {
	var c draw.DmaxChart
	if unit := fleet.Unit(r.unit); unit == fleet.Kilometre || unit == fleet.Mile {
		c.Unit = unit
	}
	for _, p := range plans {
		value := fleet.SweepValue{
			Dmax: c.Unit.Metres(*p.Dmax), State: fleet.Done, Status: p.Status, Estimated: p.Estimated, Timed: p.WaitingUnit != p.Unit,
			KPIs: fleet.KPIs{
				Distance: c.Unit.Metres(p.Distance), Longest: c.Unit.Metres(p.Longest), Waiting: int64(c.Unit.Metres(p.Waiting)),
				VehiclesUsed: len(p.Routes), Violations: len(p.Violations), StopsUnserved: len(p.Unserved), Cost: fleet.Money(p.Cost),
			},
		}
		if value.Timed {
			value.KPIs.Waiting = int64(math.Round(p.Waiting * time.Minute.Seconds()))
		}
		c.Values, c.Goal = append(c.Values, value), p.Objective
	}
	for _, s := range r.Steps {
		step := fleet.Step{Kind: s.Kind, Proven: s.Proven, Message: s.Message}
		if s.Dmax != nil {
			step.Dmax = c.Unit.Metres(*s.Dmax)
		}
		c.Steps = append(c.Steps, step)
	}
	return c
}
