package draw

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A DmaxChart shows plans against their Dmax.
type DmaxChart struct {
	Values   []fleet.SweepValue // in rising Dmax
	Steps    []fleet.Step
	Unit     fleet.Unit
	Currency string
	Goal     fleet.Objective

	// Unrelated plans differ in more than Dmax, so no line joins them.
	Unrelated bool

	// Names are those of unrelated plans, by ID.
	Names map[int64]string
}

// A chart is as wide as its place, so its x are percentages. Its y are pixels, and its text keeps its size.
const (
	chartInset       = 3.0 // percent, left and right of the outermost values
	chartTitleRoom   = 54.0
	chartStepRoom    = 20.0 // for the steps' numbers
	chartAxisRoom    = 48.0
	chartInvalidRoom = 30.0 // for the row of values without a valid plan
	chartTallPanel   = 230.0
	chartShortPanel  = 90.0
)

type chartDrawing struct {
	bottom, height float64
	axis           string
	ticks          []chartTick
	panels         []chartPanel
	columns        []chartColumn
	steps          []chartStep
	invalidAt      float64 // the y of the row of values without a valid plan
	invalidUpTo    float64 // the right edge of the band without a valid plan

	anyInvalid, anyPending, anyCheapest bool
}

type chartTick struct {
	at    float64
	label string
}

type chartPanel struct {
	title       string
	titleAt     float64
	top, bottom float64
	ticks       []chartTick
	lines       [][2]point
}

// A chartColumn is one plan: its marks in all panels, and the strip in which pointing selects it.
type chartColumn struct {
	x, left, right    float64
	plan              int64
	label, dmax       string
	marks             []chartTick // a y and a readout
	invalid           bool
	pending, cheapest bool
}

type chartStep struct {
	x      float64
	number int

	// The number is nudged to the right of the one before, by pixels that depend on the chart's width.
	wideNudge, narrowNudge int
}

// A chartSeries is a figure of plans. It is zero where it is not known yet.
type chartSeries struct {
	title, unit string
	height      float64
	decimals    int
	of          func(fleet.KPIs) float64
}

// series returns distance and vehicles, after the goal's own figure if that is another.
func (c DmaxChart) series() []chartSeries {
	unit := string(c.Unit)
	all := []chartSeries{
		{"Distance", unit, chartTallPanel, 1, func(k fleet.KPIs) float64 { return c.Unit.Of(k.Distance) }},
		{"Vehicles", "", chartShortPanel, 0, func(k fleet.KPIs) float64 { return float64(k.VehiclesUsed) }},
	}
	goal := chartSeries{unit: unit, height: chartTallPanel * 0.7, decimals: 1}
	switch c.Goal {
	case fleet.ObjectiveBalance:
		goal.title, goal.of = "Longest route", func(k fleet.KPIs) float64 { return c.Unit.Of(k.Longest) }
	case fleet.ObjectiveCost:
		goal.title, goal.unit, goal.decimals, goal.of = "Cost", c.Currency, 2, func(k fleet.KPIs) float64 { return float64(k.Cost) }
	case fleet.ObjectiveWaiting:
		goal.title, goal.of = "Customer waiting", func(k fleet.KPIs) float64 { return c.Unit.Of(fleet.Metres(k.Waiting)) }
		if slices.ContainsFunc(c.Values, func(v fleet.SweepValue) bool { return v.Timed }) {
			goal.unit, goal.decimals, goal.of = "min", 0, func(k fleet.KPIs) float64 { return fleet.Seconds(k.Waiting).Minutes() }
		}
	default:
		return all
	}
	all[0].height = goal.height
	return append([]chartSeries{goal}, all...)
}

// shown leaves out the plans of steps far beyond the values asked for, which would squeeze those into a corner.
func (c DmaxChart) shown() []fleet.SweepValue {
	asked := slices.DeleteFunc(slices.Clone(c.Values), func(v fleet.SweepValue) bool { return v.AtStep })
	if len(asked) == 0 {
		return c.Values
	}
	low, high := asked[0].Dmax, asked[len(asked)-1].Dmax
	slack := (high - low) / 10
	return slices.DeleteFunc(slices.Clone(c.Values), func(v fleet.SweepValue) bool { return v.AtStep && (v.Dmax < low-slack || v.Dmax > high+slack) })
}

func (c DmaxChart) draw() chartDrawing {
	d := chartDrawing{axis: inUnit("Dmax", string(c.Unit))}
	values := c.shown()
	xs := c.drawAxis(&d, values)
	var cheapest fleet.SweepValue
	if i := fleet.Cheapest(c.Values); i >= 0 {
		cheapest = c.Values[i]
	}
	for i, value := range values {
		column := chartColumn{
			x: xs[i], right: 100, plan: value.PlanID,
			dmax: c.name(value), label: c.describe(value, value == cheapest),
			invalid: value.Status != "" && !value.Status.Valid(), pending: value.State.Active(), cheapest: value == cheapest,
		}
		if i > 0 {
			column.left = (xs[i-1] + xs[i]) / 2
			d.columns[i-1].right = column.left
		}
		d.columns = append(d.columns, column)
		d.anyInvalid, d.anyCheapest = d.anyInvalid || column.invalid, d.anyCheapest || column.cheapest
		d.anyPending = d.anyPending || column.pending && value.Status.Valid()
	}
	for _, series := range c.series() {
		c.drawPanel(&d, series, values)
	}
	d.drawInvalid()
	d.height = d.bottom + chartAxisRoom
	c.drawSteps(&d, values)
	d.columns = slices.DeleteFunc(d.columns, func(column chartColumn) bool { return len(column.marks) == 0 })
	return d
}

// drawAxis returns each value's x. Plans without a Dmax, or with the same, stand side by side and not to scale.
func (c DmaxChart) drawAxis(d *chartDrawing, values []fleet.SweepValue) []float64 {
	xs := make([]float64, len(values))
	toScale := len(values) > 1
	for i, value := range values {
		toScale = toScale && value.Dmax != 0 && (i == 0 || value.Dmax != values[i-1].Dmax)
	}
	if !toScale {
		for i, value := range values {
			xs[i] = 100 * (float64(i) + 0.5) / float64(len(values))
			unset := "none"
			if value.KPIs.HadDmax() {
				unset = "own"
			}
			d.ticks = append(d.ticks, chartTick{xs[i], cmp.Or(ui.DistanceValue(value.Dmax, c.Unit), unset)})
		}
		return xs
	}

	low, high := c.Unit.Of(values[0].Dmax), c.Unit.Of(values[len(values)-1].Dmax)
	at := func(v float64) float64 { return chartInset + (100-2*chartInset)*(v-low)/(high-low) }
	for i, value := range values {
		xs[i] = at(c.Unit.Of(value.Dmax))
	}
	step, slack := tickStep((high-low)/7), (high-low)/100
	for k := math.Ceil((low - slack) / step); k*step <= high+slack; k++ {
		d.ticks = append(d.ticks, chartTick{at(k * step), tickLabel(k*step, step)})
	}
	return xs
}

func (c DmaxChart) drawPanel(d *chartDrawing, series chartSeries, values []fleet.SweepValue) {
	panel := chartPanel{title: inUnit(series.title, series.unit), titleAt: d.bottom + chartTitleRoom - 16, top: d.bottom + chartTitleRoom}
	if len(d.panels) == 0 {
		panel.titleAt, panel.top = 14, 34
		if len(c.Steps) > 0 {
			panel.top += chartStepRoom
		}
	}
	panel.bottom = panel.top + series.height
	figures := make([]float64, len(values))
	for i, value := range values {
		if value.Status.Valid() {
			figures[i] = series.of(value.KPIs)
		}
	}
	y := panel.scale(slices.DeleteFunc(slices.Clone(figures), func(f float64) bool { return f == 0 }), math.Pow10(-series.decimals))

	var last *point
	for i, figure := range figures {
		if column := &d.columns[i]; figure != 0 {
			here := point{column.x, y(figure)}
			column.marks = append(column.marks, chartTick{here.y, strings.TrimSpace(words.Number(figure, series.decimals) + " " + series.unit)})
			if last != nil && !c.Unrelated {
				panel.join(*last, here, series.height == chartShortPanel)
			}
			last = &here
		}
	}
	d.panels, d.bottom = append(d.panels, panel), panel.bottom
}

// drawInvalid gives the values without a valid plan a row of their own. On a panel they would read as a figure.
func (d *chartDrawing) drawInvalid() {
	if !d.anyInvalid {
		return
	}
	d.bottom += chartInvalidRoom
	d.invalidAt = d.bottom - 6
	for i, column := range d.columns {
		if column.invalid {
			d.columns[i].marks = []chartTick{{d.invalidAt, "Not valid"}}
		}
	}
}

// join draws a count as a stair, since there is no half of a vehicle.
func (p *chartPanel) join(from, to point, stair bool) {
	if corner := (point{to.x, from.y}); stair {
		p.lines = append(p.lines, [2]point{from, corner})
		from = corner
	}
	p.lines = append(p.lines, [2]point{from, to})
}

// scale sets the panel's ticks, at least finest apart, and returns the y of a figure.
func (p *chartPanel) scale(figures []float64, finest float64) func(float64) float64 {
	if len(figures) == 0 {
		p.ticks = []chartTick{{at: p.top}, {at: p.bottom}}
		return nil
	}
	const tickRoom = 40.0
	low, high := slices.Min(figures), slices.Max(figures)
	// Ticks have a least distance, so that a trifling difference does not look like a cliff.
	step := tickStep(max((high-low)/math.Ceil((p.bottom-p.top)/tickRoom), high/400, finest))
	first, last := math.Floor(low/step), math.Ceil(high/step)
	if first == last {
		first, last = max(first-1, 0), last+1
	}
	y := func(figure float64) float64 { return p.bottom - (p.bottom-p.top)*(figure/step-first)/(last-first) }
	for k := first; k <= last; k++ {
		p.ticks = append(p.ticks, chartTick{y(k * step), tickLabel(k*step, step)})
	}
	return y
}

func (c DmaxChart) drawSteps(d *chartDrawing, values []fleet.SweepValue) {
	for i, step := range c.Steps {
		if j := slices.IndexFunc(values, func(v fleet.SweepValue) bool { return v.Dmax == step.Dmax }); j >= 0 {
			mark := chartStep{x: d.columns[j].x, number: i + 1}
			if n := len(d.steps); n > 0 {
				const room, wide, narrow = 20, 650, 260 // pixels
				before := d.steps[n-1]
				mark.wideNudge = max(0, before.wideNudge+room-int((mark.x-before.x)*wide/100))
				mark.narrowNudge = max(0, before.narrowNudge+room-int((mark.x-before.x)*narrow/100))
			}
			d.steps = append(d.steps, mark)
		}
	}
	if valid := slices.IndexFunc(values, func(v fleet.SweepValue) bool { return v.Status.Valid() }); d.anyInvalid && len(c.Steps) > 0 {
		d.invalidUpTo = 100
		if valid >= 0 {
			d.invalidUpTo = d.columns[valid].x
		}
	}
}

// describe is what a screen reader says of a point.
func (c DmaxChart) describe(value fleet.SweepValue, cheapest bool) string {
	_, status := ui.ValueStatus(value)
	parts := []string{status, words.Distance(value.KPIs.Distance, c.Unit), words.Plural(value.KPIs.VehiclesUsed, "vehicle")}
	if value.KPIs.Cost > 0 {
		parts = append(parts, words.Money(value.KPIs.Cost, c.Currency))
	}
	if cheapest {
		parts = append(parts, "the cheapest")
	}
	return c.name(value) + ": " + strings.Join(parts, ", ")
}

func (c DmaxChart) name(value fleet.SweepValue) string {
	name, dmax := c.Names[value.PlanID], words.FleetDmax(value.Dmax, value.KPIs.HadDmax(), c.Unit)
	switch {
	case !c.Unrelated:
		return dmax
	case strings.Contains(name, "Dmax"):
		return name
	}
	return name + ", " + dmax
}

// tickStep returns the first of 1, 2 and 5, at any power of ten, that is at least x.
func tickStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range []float64{1, 2, 5} {
		if factor*power >= x {
			return factor * power
		}
	}
	return 10 * power
}

func tickLabel(value, step float64) string {
	return words.Number(value, max(0, -int(math.Floor(math.Log10(step)+1e-9))))
}

func inUnit(title, unit string) string {
	if unit == "" {
		return title
	}
	return title + " (" + unit + ")"
}

func percentage(x float64) string { return strconv.FormatFloat(x, 'f', 2, 64) + "%" }

// fitLabel does not call a plan valid whose distances are only estimates.
func (c DmaxChart) fitLabel() string {
	if (fleet.Sweep{Values: c.Values}).Estimated() {
		return "Fits on estimated distances"
	}
	return "Valid plan"
}
