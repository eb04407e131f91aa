package fleet

import (
	"fmt"
	"time"
)

// A Date is a day of the calendar, in no time zone. The zero Date means none.
type Date struct {
	Year  int
	Month time.Month
	Day   int
}

// DateOf returns the date of a moment in its own time zone.
func DateOf(t time.Time) Date {
	year, month, day := t.Date()
	return Date{year, month, day}
}

// ParseDate reads the form 2026-03-29.
func ParseDate(text string) (Date, error) {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return Date{}, fmt.Errorf("%q is not a date like 2026-03-29", text)
	}
	return DateOf(t), nil
}

// IsZero reports whether there is no date.
func (d Date) IsZero() bool { return d == Date{} }

// String writes the form 2026-03-29, or nothing for the zero Date.
func (d Date) String() string {
	if d.IsZero() {
		return ""
	}
	return d.Time().Format(time.DateOnly)
}

// Time returns the date's midnight in UTC, for formatting and storage.
func (d Date) Time() time.Time { return d.At(0, time.UTC) }

// AddDays returns a later date, or an earlier one if days is negative.
func (d Date) AddDays(days int) Date { return DateOf(d.Time().AddDate(0, 0, days)) }

// Compare orders two dates as cmp.Compare does.
func (d Date) Compare(other Date) int { return d.Time().Compare(other.Time()) }

// Before reports whether the date is earlier than another.
func (d Date) Before(other Date) bool { return d.Compare(other) < 0 }

// At returns the moment at which the clocks of a time zone show c on this date.
func (d Date) At(c Clock, zone *time.Location) time.Time {
	return time.Date(d.Year, d.Month, d.Day, 0, 0, int(c), 0, zone)
}

// A Clock is what a wall clock shows, in seconds from 00:00. From 24:00 on it is the next day.
// It is not elapsed time: on the days when clocks change, use Date.At.
type Clock int32

// FullDay is the Clock of the next midnight.
const FullDay Clock = 24 * 3600

// String writes the form 08:30, or 08:30:15 where there are seconds, and leaves the day out.
func (c Clock) String() string {
	c %= FullDay
	text := fmt.Sprintf("%02d:%02d", c/3600, c/60%60)
	if c%60 != 0 {
		text += fmt.Sprintf(":%02d", c%60)
	}
	return text
}

// A Window is a span of the day. A zero From or To leaves that end open, so a window that ends at midnight
// has To FullDay, and one that runs past midnight has a To above it.
type Window struct {
	From, To Clock
}

// IsZero reports whether the window is open at both ends.
func (w Window) IsZero() bool { return w == Window{} }

// shared returns the part of the day that lies in both windows. It ends before it starts if they do not meet.
func (w Window) shared(other Window) Window {
	to := min(w.To, other.To)
	if to == 0 {
		to = max(w.To, other.To)
	}
	return Window{From: max(w.From, other.From), To: to}
}

func (w Window) possible() bool { return w.To == 0 || w.From <= w.To }
