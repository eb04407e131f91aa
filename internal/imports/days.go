package imports

import (
	"cmp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// mostDays is how many dates one file may bring at once.
const mostDays = 62

// fileDates includes the dates whose rows are all left out, so that replacing the orders empties those days too.
func fileDates(rows []sheet.StopRow, unvisited []fleet.Date) []fleet.Date {
	dates := sheet.StopList{Stops: rows}.Dates()
	if len(dates) == 0 {
		return nil
	}
	return slices.Compact(slices.SortedFunc(slices.Values(append(dates, unvisited...)), fleet.Date.Compare))
}

// keepDates settles which days the import is for, and leaves out the rows of other days.
func (p *Preview) keepDates(rows []sheet.StopRow) []sheet.StopRow {
	chosen, dates := p.Choices.Date, p.FileDates
	switch {
	case len(dates) <= 1:
		stated := cmp.Or(dates...)
		date := cmp.Or(chosen, stated, p.today)
		p.Days = []Day{{Date: date}}
		if !stated.IsZero() && stated != date {
			p.note("date", "The file is dated %s, but its orders go to %s.", stated, date)
		}
		return rows
	case chosen.IsZero() && len(dates) > mostDays:
		p.Faults.Add("date", "The file has %d dates, and at most %d can be imported at once. Choose one, or split the file.", len(dates), mostDays)
		return rows
	case chosen.IsZero():
		for _, date := range dates {
			p.Days = append(p.Days, Day{Date: date})
		}
		return rows
	case !slices.Contains(dates, chosen):
		p.Faults.Add("date", "The file has no orders for %s. Choose one of its dates, or all of them.", chosen)
		return rows
	case !slices.ContainsFunc(rows, func(row sheet.StopRow) bool { return row.Date == chosen }):
		p.Faults.Add("date", "Every order for %s is cancelled or fetched. To empty that day, choose all dates or remove its orders on its page.", chosen)
		return rows
	}
	p.Days = []Day{{Date: chosen}}
	kept := slices.DeleteFunc(slices.Clone(rows), func(row sheet.StopRow) bool { return !row.Date.IsZero() && row.Date != chosen })
	p.note("date", "Only the rows for %s are imported: %d of %d.", chosen, len(kept), len(rows))
	return kept
}

func (p *Preview) addOrder(row sheet.StopRow, customer fleet.Customer) {
	if len(p.Days) == 0 {
		return
	}
	i := slices.IndexFunc(p.Days, func(day Day) bool { return day.Date == row.Date || len(p.FileDates) <= 1 })
	if i < 0 {
		p.fault(row.Row, sheet.Date, "the order of %q has no date, and the others have several. Give it one.", row.Ref)
		return
	}
	p.Days[i].Orders = append(p.Days[i].Orders, fleet.Order{Customer: customer, Delivery: row.Delivery})
}
