package views

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// A ReportView is a report and the filter that chose it.
type ReportView struct {
	fleet.Report
	Filter  ui.Form
	DepotID int64
	Page    int // of the list of plans, or of the rows of Actuals

	// Actuals are shown in place of the plans' figures if they have a grouping.
	Actuals fleet.Actuals
}

const reportRowsPerPage = 50

var reportTabs = []struct {
	by    fleet.Grouping
	label string
}{{"", "Plans"}, {fleet.PerDay, "Actual"}, {fleet.PerVehicle, "By vehicle"}, {fleet.PerCustomer, "By customer"}}

// tabs returns the label of the view that is shown, and the links to all.
func (v ReportView) tabs() (current string, links []ui.Link) {
	for _, tab := range reportTabs {
		links = append(links, ui.Link{Label: tab.label, URL: urls.WithQuery(v.url(urls.Reports, v.Period), "by", string(tab.by))})
		if tab.by == v.Actuals.By {
			current = tab.label
		}
	}
	return current, links
}

// url leads to a page or file of the same depots for a period.
func (v ReportView) url(path string, period fleet.Period) string {
	return urls.WithQuery(path, "depot", v.Filter.Get("depot"), "from", period.From.String(), "to", period.To.String(), "by", string(v.Actuals.By))
}

func (v ReportView) fileURL(name, dialect string) string {
	return urls.WithQuery(v.url(urls.Reports+"/"+name, v.Period), "dialect", dialect)
}

func (v ReportView) subtitle() string {
	if v.From.IsZero() {
		return ""
	}
	if v.Days() == 1 {
		return "Published plans of " + words.Date(v.From) + "."
	}
	return "Published plans from " + words.Date(v.From) + " to " + words.Date(v.To) + "."
}

func (v ReportView) kpis(t fleet.Totals) []ui.KPI {
	distance := ui.KPI{Label: "Distance", Value: words.DistanceFigure(t.Distance, v.Unit), Unit: string(v.Unit)}
	if t.Estimated {
		distance.Hint = "Includes straight-line estimates"
	}
	stops := ui.KPI{Label: "Stops served", Value: words.Count(t.Stops)}
	if t.Unserved > 0 {
		stops.Hint = words.Count(t.Unserved) + " left out"
	}
	violations := ui.KPI{Label: "Violations", Value: words.Count(t.Violations)}
	if t.Violations > 0 {
		violations.Tone = ui.Bad
	}
	kpis := []ui.KPI{distance, {Label: "Vehicle days", Value: words.Count(t.Vehicles), Hint: "In " + words.Plural(t.Plans, "plan")}, stops}
	if t.TimeOut > 0 {
		kpis = append(kpis, ui.KPI{Label: "Drivers’ hours", Value: toTheMinute(t.TimeOut), Hint: when(t.Idle >= 60, toTheMinute(t.Idle)+" idle")})
	}
	if loads := totalLoads(t); len(t.Loads) > 0 {
		kpis = append(kpis, ui.KPI{Label: "Load", Value: loads[0], Hint: strings.Join(loads[1:], ", ")})
	}
	for _, currency := range slices.Sorted(maps.Keys(t.Costs)) {
		kpis = append(kpis, ui.KPI{Label: "Cost", Value: words.Money(t.Costs[currency], ""), Unit: currency})
	}
	return append(kpis, violations)
}

// totalLoads gives an amount for each unit.
func totalLoads(t fleet.Totals) []string {
	if len(t.Loads) == 0 {
		return []string{"–"}
	}
	return namesOf(t.Loads, func(a fleet.Amount) string {
		var units fleet.LoadUnits
		var depot fleet.Depot
		units[a.Kind] = a.Unit
		depot.SetLoadUnits(units)
		return words.LoadOfKind(a.Load, a.Kind, depot)
	})
}

// totalCosts gives an amount for each currency, because they cannot be added.
func totalCosts(t fleet.Totals) []string {
	if len(t.Costs) == 0 {
		return []string{"–"}
	}
	return namesOf(slices.Sorted(maps.Keys(t.Costs)), func(currency string) string { return words.Money(t.Costs[currency], currency) })
}

// A reportBar is one date of the chart. Its measures are percentages, so that the chart stretches and its text does not.
type reportBar struct {
	x, y, width, height, middle string
	title                       string
	label, figure               string // empty where they would crowd
}

func (v ReportView) bars() []reportBar {
	const mostLabels, top, floor = 7, 12.0, 86.0
	dates := v.ByDate()
	var longest fleet.Metres = 1
	for _, t := range dates {
		longest = max(longest, t.Distance)
	}
	percent := func(value float64) string { return strconv.FormatFloat(value, 'f', 2, 64) + "%" }
	slot, every := 100/float64(len(dates)), int(math.Ceil(float64(len(dates))/mostLabels))
	bars := make([]reportBar, len(dates))
	for i, t := range dates {
		date, middle := v.From.AddDays(i), (float64(i)+0.5)*slot
		width, height := min(0.7*slot, 8), (floor-top)*float64(t.Distance)/float64(longest)
		bar := reportBar{
			x: percent(middle - width/2), y: percent(floor - height), width: percent(width), height: percent(height), middle: percent(middle),
			title: words.Date(date) + ": " + words.Distance(t.Distance, v.Unit),
		}
		switch {
		case every == 1:
			bar.label = date.Time().Format("Mon 2")
		case i%every == every/2:
			bar.label = date.Time().Format("2 Jan")
		}
		if t.Distance > 0 && (every == 1 || t.Distance == longest) {
			bar.figure = words.Number(v.Unit.Of(t.Distance), 0)
		}
		bars[i] = bar
	}
	if every > 1 {
		keepFirstFigure(bars)
	}
	return bars
}

// keepFirstFigure leaves one figure to give the scale, where several dates share the longest distance.
func keepFirstFigure(bars []reportBar) {
	first := slices.IndexFunc(bars, func(bar reportBar) bool { return bar.figure != "" })
	for i := first + 1; i < len(bars); i++ {
		bars[i].figure = ""
	}
}
