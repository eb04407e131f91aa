package fleet

import (
	"cmp"
	"strings"
	"time"
)

// A Weekday counts from Monday, which is zero.
type Weekday int

// DaysInWeek is the number of values of Weekday.
const DaysInWeek Weekday = 7

func (w Weekday) String() string { return time.Weekday((w + 1) % DaysInWeek).String() }

// Key is the weekday's name in files and forms.
func (w Weekday) Key() string { return strings.ToLower(w.String()) }

// Weekday returns the date's day of the week.
func (d Date) Weekday() Weekday { return (Weekday(d.Time().Weekday()) + DaysInWeek - 1) % DaysInWeek }

// Monday returns the first date of the date's week.
func (d Date) Monday() Date { return d.AddDays(-int(d.Weekday())) }

// Weekdays are a set of them, with a bit for each.
type Weekdays int16

// Has reports whether a day is in the set.
func (w Weekdays) Has(day Weekday) bool { return w&(1<<day) != 0 }

// With returns the set with a day added.
func (w Weekdays) With(day Weekday) Weekdays { return w | 1<<day }

// A Period is a range of dates, both included.
type Period struct{ From, To Date }

// WeekOf returns the Monday to Sunday that a date is in.
func WeekOf(date Date) Period {
	monday := date.Monday()
	return Period{monday, monday.AddDays(6)}
}

// OrWeek closes a period's open ends: one by the week of the other end, and both by the week of today.
func (p Period) OrWeek(today Date) Period {
	week := WeekOf(cmp.Or(p.From, p.To, today))
	return Period{cmp.Or(p.From, week.From), cmp.Or(p.To, week.To)}
}

// Days returns how many dates the period has.
func (p Period) Days() int { return int(p.To.Time().Sub(p.From.Time())/(24*time.Hour)) + 1 }

// Shift returns the period of the same length that lies so many lengths later. Whole months stay whole months.
func (p Period) Shift(lengths int) Period {
	if after := p.To.AddDays(1); p.From.Day == 1 && after.Day == 1 {
		months := lengths * (12*(after.Year-p.From.Year) + int(after.Month-p.From.Month))
		return Period{DateOf(p.From.Time().AddDate(0, months, 0)), DateOf(after.Time().AddDate(0, months, -1))}
	}
	days := lengths * p.Days()
	return Period{p.From.AddDays(days), p.To.AddDays(days)}
}
