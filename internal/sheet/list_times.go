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

// span reads a service time or a shift. A bare number is in the header's unit, or else in usualUnit seconds.
func (l *list) span(row Row, field Field, usualUnit float64) fleet.Seconds {
	text := l.value(row, field)
	if text == "" {
		return 0
	}
	seconds, ok := parseSpan(text, field == Service && l.inMinutesAndSeconds(row))
	if !ok {
		value, unitName, isNumber := l.number(row, field)
		stated := headerUnit(l.Header(field), timeUnits)
		unit, known := timeUnits[unitName]
		if isNumber && unitName != "" && !known {
			l.fault(row, field, "%s is not a length of time like 10, 10 min or 0:10.", quote(text))
			return 0
		}
		seconds = value * cmp.Or(unit, stated, usualUnit)
	}
	longest := fleet.FullDay
	if usualUnit == hour && (l.typed || headerUnit(l.Header(field), timeUnits) != 0) {
		longest *= 7
	}
	if seconds > float64(longest) {
		l.fault(row, field, "%s is more than %d hours. If it is in another unit, name that, as in 90 min.", quote(text), longest/hour)
		return 0
	}
	return fleet.Seconds(math.Round(seconds))
}

// inMinutesAndSeconds decides from the whole column whether a service time of 05:00 is five minutes.
func (l *list) inMinutesAndSeconds(row Row) bool {
	if l.units[Service] == "" {
		const longestLikelyHours = 2
		header := Normalise(l.Header(Service))
		long := slices.ContainsFunc(l.rows, func(row Row) bool {
			match := colonSpan.FindStringSubmatch(l.value(row, Service))
			return match != nil && match[3] == "" && atoi(match[1]) > longestLikelyHours
		})
		l.units[Service] = "h:mm"
		if !strings.Contains(header, "hmm") && (long || strings.Contains(header, "mmss")) {
			l.units[Service] = "mm:ss"
		}
	}
	text := l.value(row, Service)
	if l.units[Service] == "mm:ss" && strings.Count(text, ":") == 1 {
		l.noteAt(row, Service, "time", "%s and its like were read as minutes and seconds. For hours, write 5:00:00 or 5 h.", text)
	}
	return l.units[Service] == "mm:ss"
}

var windowSeparator = regexp.MustCompile(`(?i)\s*[-–—~]\s*|\s+(?:to|bis|à|a|tot|alle|às|até|hasta)\s+`)

// window reads a delivery window, from two columns or from one.
func (l *list) window(row Row, from, to, both Field) fleet.Window {
	if text := l.value(row, both); text != "" && l.value(row, from)+l.value(row, to) == "" {
		ends := windowSeparator.Split(text, -1)
		if len(ends) != 2 {
			l.fault(row, both, "%s is not one window like 08:00-12:00.", quote(text))
			return fleet.Window{}
		}
		return l.between(row, both, both, withHalfOfDay(ends[0], ends[1]), ends[1])
	}
	return l.between(row, from, to, l.value(row, from), l.value(row, to))
}

// withHalfOfDay completes the start of "2-4 pm", and leaves that of "9-4 pm" alone.
func withHalfOfDay(from, to string) string {
	start, startErr := ParseClock(from + " pm")
	end, endErr := ParseClock(to)
	if startErr == nil && endErr == nil && start < end && strings.Contains(strings.ToLower(to), "p") {
		return from + " pm"
	}
	return from
}

// longestNight is the longest window that is taken to run past midnight without saying so.
const longestNight = fleet.FullDay / 2

// between makes a window of two times. One that ends before it starts runs past midnight, if that is likely.
func (l *list) between(row Row, fromField, toField Field, fromText, toText string) fleet.Window {
	from, _ := l.clock(row, fromField, fromText)
	to, closes := l.clock(row, toField, toText)
	switch {
	case closes && to == 0 && from < fleet.FullDay && (from > 0 || l.typed):
		to = fleet.FullDay
	case !closes || to >= from:
	case from < fleet.FullDay && to+fleet.FullDay-from <= longestNight:
		to += fleet.FullDay
		l.noteAt(row, toField, "overnight", "%s to %s was read as running past midnight.", from, to)
	case from < fleet.FullDay/2+hour && to+fleet.FullDay/2 > from && toText[0] != '0':
		l.fault(row, toField, "%s is before the start, %s. Write %s for the afternoon, or %s for the next day.", toText, fromText, to+fleet.FullDay/2, FormatClock(to+fleet.FullDay))
		return fleet.Window{}
	default:
		l.fault(row, toField, "%s is before the start, %s. Swap them, or write %s if it is on the next day.", toText, fromText, FormatClock(to%fleet.FullDay+fleet.FullDay))
		return fleet.Window{}
	}
	return fleet.Window{From: from, To: to}
}

// clock reads a time of day, which may come after a date or as a count from midnight.
func (l *list) clock(row Row, field Field, text string) (fleet.Clock, bool) {
	if text == "" {
		return 0, false
	}
	if moment, err := time.Parse(time.RFC3339, strings.Replace(text, " ", "T", 1)); err == nil {
		if l.options.Zone != nil {
			moment = moment.In(l.options.Zone)
		}
		clock := fleet.Clock(moment.Hour()*3600 + moment.Minute()*60 + moment.Second())
		l.noteAt(row, field, "time", "%s was read as %s at the depot.", text, clock)
		return clock, true
	}
	if count, err := ParseNumber(strings.Replace(text, ",", ".", 1), Point); err == nil && !l.typed {
		if seconds := count * l.clockUnit(field); seconds > 0 && seconds < float64(2*fleet.FullDay) {
			clock := fleet.Clock(math.Round(seconds))
			l.noteAt(row, field, "time", "%s was read as %s.", text, clock)
			return clock, true
		}
	}
	_, timeText := cutTime(text)
	clock, err := ParseClock(cmp.Or(timeText, text))
	if err != nil {
		l.fault(row, field, "%v.", err)
	} else if len(text) == 3 && allDigits(text) {
		l.noteAt(row, field, "time", "%s was read as %s. If it counts minutes from midnight, add \"(min)\" to the header.", text, clock)
	}
	return clock, err == nil
}

// clockUnit returns the seconds of one unit in a column that counts from midnight, or else zero. Such a
// column names minutes or seconds in its header, or holds only fractions of a day, as Excel stores times.
func (l *list) clockUnit(field Field) float64 {
	if unit := headerUnit(l.Header(field), timeUnits); unit != 0 && unit <= 60 && !strings.ContainsAny(l.Header(field), ".:") {
		return unit
	}
	if l.units[field] == "" {
		l.units[field] = "clock"
		fractions := false
		for _, row := range l.rows {
			value, err := ParseNumber(l.value(row, field), Point)
			if err == nil && value > 1 {
				return 0
			}
			fractions = fractions || value > 0 && value < 1
		}
		if fractions {
			l.units[field] = "day"
		}
	}
	if l.units[field] == "day" {
		return float64(fleet.FullDay)
	}
	return 0
}
