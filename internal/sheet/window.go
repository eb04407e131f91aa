package sheet

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

var (
	windowSeparator    = regexp.MustCompile(`(?i)\s*[-–—~/]\s*|\s+(?:to|until|till|bis|à|a|tot|alle|às|até|hasta|and|und|et|y|en|e)\s+`)
	beforeAClock       = regexp.MustCompile(`(?i)^(?:<=?|≤|(?:before|by|until|till|not after|no later than|pre|vor|bis|spätestens|avant|jusqu'à|antes de las?|antes das?|antes de|hasta las?|hasta|voor|vóór|tot|uiterlijk|entro le|entro|prima delle|até às|até)[ :-])\s*`)
	afterAClock        = regexp.MustCompile(`(?i)^(?:>=?|≥|(?:after|from|not before|between|ab|nach|von|zwischen|après|à partir de|dès|entre|después de las?|a partir de las?|a partir das?|desde|vanaf|van|na|tussen|dopo le|dopo|dalle|depois das?|das|de)[ :-])\s*|\s+onwards?$`)
	weekday            = regexp.MustCompile(`(?i)^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +(\d)`)
	endsInDashAndClock = regexp.MustCompile(`-\d\d:?\d\d$`) // in one cell, 2026-03-29 08:00-12:00 is a window and not a zone
	zoneOffset         = regexp.MustCompile(`^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(Z|[-+]\d\d:?\d\d)$`)

	// endOfDayWords leave a window's end open: the depot's hours and the shifts say when the day ends.
	endOfDayWords = wordSet("eod endofday cob eob closeofbusiness allday anytime ganztags ganztagig toutelajournee todoeldia heledag")
)

func isDate(text string) bool {
	dayFirst, monthFirst := DateReadings(text)
	return !dayFirst.IsZero() || !monthFirst.IsZero()
}

// isBareClock spares the usual cell, such as 08:30, the patterns for dates and words.
func isBareClock(text string) bool {
	return len(text) <= len("08:30:00") && strings.Trim(text, "0123456789:") == ""
}

// cutMoment parts a time of day from the date before it. Either may be missing.
func cutMoment(text string) (date, clock string) {
	if isBareClock(text) {
		return "", text
	}
	if date, clock = cutTime(text); clock != "" {
		return date, clock
	}
	if len(text) > len("08:30:00") && isDate(text) {
		return text, ""
	}
	return "", weekday.ReplaceAllString(text, "$1")
}

// zoned reads a moment that states its own zone.
func zoned(text string) (time.Time, bool) {
	match := zoneOffset.FindStringSubmatch(text)
	if match == nil {
		return time.Time{}, false
	}
	moment, err := time.Parse("2006-01-02 15:04:05Z0700", match[1]+" "+match[2]+cmp.Or(match[3], ":00")+strings.ReplaceAll(match[4], ":", ""))
	return moment, err == nil
}

// isMoment reports whether a text is a time of day, with or without a date.
func isMoment(text string) bool {
	if _, ok := zoned(text); ok {
		return true
	}
	date, clock := cutMoment(text)
	_, err := ParseClock(clock)
	return err == nil && (date == "" || isDate(date))
}

func isEndOfDay(text string) bool {
	return endOfDayWords[Normalise(beforeAClock.ReplaceAllString(text, ""))]
}

// splitWindow parts a window into its ends, of which an open one is empty: 08:00-12:00, from 8 to 12, Before 10:30, EOD.
// Dates have dashes too, so it tries each until both sides are times.
func splitWindow(text string) (from, to string, ok bool) {
	const longest = 100
	text = oneLine(text)
	rest := afterAClock.ReplaceAllString(text, "")
	switch end := beforeAClock.ReplaceAllString(text, ""); {
	case len(text) > longest:
		return "", "", false
	case isEndOfDay(text):
		return "", "", true
	case end != text && isMoment(end):
		return "", end, true
	case isMoment(rest) && (strings.Contains(rest, "T") || !endsInDashAndClock.MatchString(rest)):
		return rest, "", rest != text
	}
	for _, at := range windowSeparator.FindAllStringIndex(rest, -1) {
		from, to = rest[:at[0]], rest[at[1]:]
		if isEndOfDay(to) {
			to = ""
		}
		if from+to != "" && (from == "" || isMoment(from)) && (to == "" || isMoment(to)) {
			return withHalfOfDay(from, to), to, true
		}
	}
	return "", "", false
}

// withHalfOfDay completes the start of "2-4 pm", and leaves that of "9-4 pm" alone.
func withHalfOfDay(from, to string) string {
	_, clock := cutMoment(from)
	start, startErr := ParseClock(clock + " pm")
	end, endErr := ParseClock(to)
	if startErr == nil && endErr == nil && start < end && strings.Contains(strings.ToLower(to), "p") {
		return from + " pm"
	}
	return from
}

// window reads a delivery window, from two columns or from one.
func (l *list) window(row Row, from, to, both Field) fleet.Window {
	if text := l.value(row, both); text != "" && l.value(row, from)+l.value(row, to) == "" {
		return l.firstWindow(row, both, text)
	}
	return l.between(row, from, to, oneEnd(l.value(row, from), afterAClock), oneEnd(l.value(row, to), beforeAClock))
}

// oneEnd drops the word, such as "before", that says which end a cell is. The end of the day is no time.
func oneEnd(text string, word *regexp.Regexp) string {
	if isBareClock(text) {
		return text
	}
	return textIf(!isEndOfDay(text), word.ReplaceAllString(text, ""))
}

// windowIn reads a text that has both ends of a window.
func (l *list) windowIn(row Row, field Field, text string) fleet.Window {
	from, to, ok := splitWindow(text)
	if !ok {
		l.fault(row, field, "%s is not one window like 08:00-12:00 or before 10:30.", quote(text))
		return fleet.Window{}
	}
	return l.between(row, field, field, from, to)
}

// longestNight is the longest window that is taken to run past midnight without saying so.
const longestNight = fleet.FullDay / 2

// between makes a window of two times. One that ends before it starts runs past midnight, if that is likely.
func (l *list) between(row Row, fromField, toField Field, fromText, toText string) fleet.Window {
	start, end := l.moment(row, fromField, fromText), l.moment(row, toField, toText)
	if !l.onOneDay(row, toField, &start, &end) {
		return fleet.Window{}
	}
	from, to := start.clock, end.clock
	switch {
	case end.timed && to == 0 && from < fleet.FullDay && (from > 0 || l.typed):
		to = fleet.FullDay
	case !end.timed || to >= from:
	case from < fleet.FullDay && to+fleet.FullDay-from <= longestNight:
		to += fleet.FullDay
		l.noteAt(row, toField, "overnight", "%s to %s was read as running past midnight.", from, to)
	case from < longestNight+hour && to+longestNight > from && toText[0] != '0':
		l.fault(row, toField, "%s is before the start, %s. Write %s for the afternoon, or %s for the next day.", toText, fromText, to+longestNight, FormatClock(to+fleet.FullDay))
		return fleet.Window{}
	default:
		l.fault(row, toField, "%s is before the start, %s. Swap them, or write %s if it is on the next day.", toText, fromText, FormatClock(to%fleet.FullDay+fleet.FullDay))
		return fleet.Window{}
	}
	return fleet.Window{From: from, To: to}
}

// onOneDay counts the ends of a window from the midnight of the row's date. A row without a date takes the window's.
func (l *list) onOneDay(row Row, field Field, start, end *moment) bool {
	if start.date.IsZero() && end.date.IsZero() {
		return true
	}
	day := cmp.Or(l.plainDate(l.value(row, Date)), l.windowDates[row.Number], start.date, end.date)
	l.windowDates[row.Number] = day
	daysOn := func(m *moment) int { return int(cmp.Or(m.date, day).Time().Sub(day.Time()).Hours()) / 24 }
	end.date = cmp.Or(end.date, start.date)
	opens, closes := daysOn(start), daysOn(end)
	if opens > 1 || closes < opens && end.timed && !start.date.IsZero() || closes < 0 && (end.timed || end.date != start.date) {
		l.fault(row, field, "a window from %s to %s does not lie on %s, the day of this row. Correct the dates.", cmp.Or(start.date, day), end.date, day)
		return false
	}
	if start.clock += fleet.Clock(opens) * fleet.FullDay; opens < 0 {
		start.clock = 0
	}
	if end.clock += fleet.Clock(closes) * fleet.FullDay; end.clock >= 2*fleet.FullDay || !end.timed {
		if end.timed {
			l.noteAt(row, field, "time", "the window lasts until %s. The stop is planned for %s, with no latest time.", end.date, day)
		}
		*end = moment{}
	}
	return true
}

// A moment is one end of a window. It may lack its date or its time.
type moment struct {
	date  fleet.Date
	clock fleet.Clock
	timed bool
}

// moment reads a time of day, which may come after a date or as a count from midnight.
func (l *list) moment(row Row, field Field, text string) moment {
	if text == "" {
		return moment{}
	}
	if at, ok := zoned(text); ok {
		if l.options.Zone != nil {
			at = at.In(l.options.Zone)
		}
		clock := fleet.Clock(at.Hour()*hour + at.Minute()*minute + at.Second())
		l.noteAt(row, field, "time", "%s was read as %s at the depot.", text, clock)
		return moment{l.windowDate(row, field, fleet.DateOf(at).String()), clock, true}
	}
	if count, err := ParseNumber(strings.Replace(text, ",", ".", 1), Point); err == nil && !l.typed {
		if seconds := count * l.clockUnit(field); seconds > 0 && seconds < float64(2*fleet.FullDay) {
			clock := fleet.Clock(math.Round(seconds))
			l.noteAt(row, field, "time", "%s was read as %s.", text, clock)
			return moment{clock: clock, timed: true}
		}
	}
	dateText, timeText := cutMoment(text)
	if l.typed && dateText != "" {
		dateText, timeText = "", text // a form is for one day
	}
	date := l.windowDate(row, field, dateText)
	if timeText == "" {
		return moment{date: date}
	}
	clock, err := ParseClock(timeText)
	if err != nil {
		l.fault(row, field, "%v.", err)
	} else if len(text) == 3 && allDigits(text) {
		l.noteAt(row, field, "time", "%s was read as %s. If it counts minutes from midnight, add \"(min)\" to the header.", text, clock)
	}
	return moment{date, clock, err == nil}
}

// windowDate reads the date in a window. It asks about the likes of 03/04/2026 only if the file has other dates to tell it from.
func (l *list) windowDate(row Row, field Field, text string) fleet.Date {
	if date := l.plainDate(text); !date.IsZero() || !isDate(text) || len(l.dateTexts()) == 1 {
		return date
	}
	return l.dateIn(row, field, text)
}

// dateTexts returns the different dates in the columns of dates and times, as they are written.
func (l *list) dateTexts() []string {
	if l.dates != nil {
		return l.dates
	}
	l.dates = []string{}
	for _, field := range l.Fields {
		shape := l.terms[field].Shape
		for _, row := range l.rows {
			from, to := l.value(row, field), ""
			if shape == Period {
				from, to, _ = splitWindow(from)
			}
			for _, text := range []string{from, to} {
				if date, _ := cutTime(text); date != "" && (shape == Day || (shape == Time || shape == Period) && date != text) {
					l.dates = append(l.dates, date)
				}
			}
		}
	}
	slices.Sort(l.dates)
	l.dates = slices.Compact(l.dates)
	return l.dates
}
