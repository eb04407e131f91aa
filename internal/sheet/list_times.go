package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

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
