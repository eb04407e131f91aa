package ranges

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// none stands in a table for a figure that there is not.
const none = "–"

// ValueTable returns the study's table as people read it: a row of headings, and then one for each of Rows.
func (s Summary) ValueTable() [][]string {
	table := [][]string{append([]string{"Dmax", "Days that fit", "Vehicles, usual day", "Vehicles, worst day"}, s.totalHeadings()...)}
	for _, row := range s.Rows {
		cells := []string{s.limit(row.Dmax), "not planned yet", none, none}
		if row.Complete {
			cells[1] = fmt.Sprintf("%d of %d", row.Fit, s.Planned)
		}
		if row.UsualVehicles > 0 {
			cells[2] = words.Count(row.UsualVehicles)
		}
		if t := row.Totals; t != nil {
			cells[3] = words.Count(t.MostVehicles)
		}
		table = append(table, append(cells, s.totalCells(row.Totals)...))
	}
	return table
}

// ReplacementTable is ValueTable for how many vehicles can be replaced, and what that changes.
func (s Summary) ReplacementTable() [][]string {
	compared := "Distance"
	if s.Priced() {
		compared = "Cost"
	}
	table := [][]string{slices.Concat([]string{"Dmax", s.Study.Replaces + " replaced", "One more fails on"}, s.totalHeadings(), []string{compared + " against replacing none"})}
	for _, row := range s.Rows {
		count, hard, change := none, none, none
		var totals *Totals
		if r := row.Replacement; r != nil {
			count, totals = fmt.Sprintf("%d of %d", r.Count, r.Of), &r.Totals
			if r.Spare() {
				count += " (spare)"
			}
			if r.Hard > 0 {
				hard = words.Plural(r.Hard, "day")
			}
			if r.Before != nil && r.Count > 0 {
				change = s.change(*r.Before, r.Totals)
			}
		}
		table = append(table, slices.Concat([]string{s.limit(row.Dmax), count, hard}, s.totalCells(totals), []string{change}))
	}
	return table
}

func (s Summary) totalHeadings() []string {
	headings := []string{"Distance"}
	if s.Priced() {
		headings = append(headings, "Cost")
	}
	if !s.Study.WholeFleet() {
		headings = append(headings, "Driven by "+s.Study.Type.Name)
	}
	return headings
}

func (s Summary) totalCells(t *Totals) []string {
	if t == nil {
		return slices.Repeat([]string{none}, len(s.totalHeadings()))
	}
	cells := []string{s.distance(t.Distance)}
	if s.Priced() {
		cells = append(cells, s.money(t.Cost))
	}
	if !s.Study.WholeFleet() {
		cells = append(cells, words.Percent(t.Share()))
	}
	return cells
}

// change compares costs, or distances where there are none.
func (s Summary) change(before, after Totals) string {
	gap, size := float64(after.Distance-before.Distance), s.distance(max(after.Distance-before.Distance, before.Distance-after.Distance))
	if s.Priced() {
		gap = math.Round(float64(after.Cost - before.Cost))
		size = s.money(fleet.Money(math.Abs(gap)))
	}
	switch {
	case gap > 0:
		return size + " more"
	case gap < 0:
		return size + " less"
	}
	return "the same"
}

// distance writes that of many days, whose tenths nobody needs.
func (s Summary) distance(d fleet.Metres) string {
	unit := s.Study.Sample.Depot.Unit
	if unit.Of(d) < 10 {
		return words.Distance(d, unit)
	}
	return words.Number(unit.Of(d), 0) + " " + string(unit)
}

func (s Summary) money(amount fleet.Money) string {
	return strings.TrimSpace(words.Number(float64(amount), 0) + " " + s.Study.Sample.Depot.Currency)
}
