package sheet

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

var (
	clockPattern   = regexp.MustCompile(`^(\d{1,2})(?: ?[:.,hu] ?(\d\d)(?:[:.](\d\d)(?:\.0+)?)?)? ?(?:([ap])\.? ?(?:m\.?)?|h|hs|hrs?|u|uhr|uur|heures?|horas?)?$`)
	compactPattern = regexp.MustCompile(`^(\d{1,2})(\d\d)( ?[a-z.]*)$`)
	namedClocks    = map[string]string{"noon": "12", "midday": "12", "midi": "12", "mittag": "12", "midnight": "0", "minuit": "0", "mitternacht": "0"}
)

// ParseClock reads a time of day: 08:30, 8:30:15, 8:30 PM, 8am, 8.30, 8h30, 8 Uhr, 0830 or 8.
// Hours from 24 to 47 are on the next day.
func ParseClock(text string) (fleet.Clock, error) {
	plain := strings.ToLower(oneLine(text))
	if named, ok := namedClocks[plain]; ok {
		plain = named
	}
	match := clockPattern.FindStringSubmatch(compactPattern.ReplaceAllString(plain, "$1:$2$3"))
	if match == nil {
		return 0, notAClock(text)
	}
	hours, minutes, seconds := atoi(match[1]), atoi(match[2]), atoi(match[3])
	if half := match[4]; half != "" {
		if hours > 12 {
			return 0, notAClock(text)
		}
		if hours %= 12; half == "p" {
			hours += 12
		}
	}
	if hours >= 48 || minutes >= 60 || seconds >= 60 {
		return 0, notAClock(text)
	}
	return fleet.Clock(hours*3600 + minutes*60 + seconds), nil
}

func notAClock(text string) error {
	return fmt.Errorf("%s is not a time of day like 08:30 or 2:15 PM", quote(text))
}

// FormatClock is the reverse of ParseClock. Unlike Clock.String it keeps the next day, as in 26:00.
func FormatClock(c fleet.Clock) string {
	return fmt.Sprintf("%02d%s", c/3600, c.String()[2:])
}

// atoi reads a few digits that a pattern has matched, or none.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

var (
	colonSpan = regexp.MustCompile(`^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?(?: ?([a-z]+))?$`)
	spanPart  = regexp.MustCompile(`^(\d{1,6}(?:[.,]\d{1,2})?) ?([a-z]*)\.? ?`)
)

// parseSpan reads a length of time that states its units: 0:10, 00:10:00, 1h30, 1 h 30 min, PT10M.
// Two parts around a colon are hours and minutes, unless short is set.
func parseSpan(text string, short bool) (seconds float64, ok bool) {
	text = strings.TrimPrefix(strings.ToLower(oneLine(text)), "pt")
	if match := colonSpan.FindStringSubmatch(text); match != nil {
		unit, known := timeUnits[match[4]]
		seconds = float64(atoi(match[1])*3600 + atoi(match[2])*60 + atoi(match[3]))
		if match[3] == "" && (unit == 60 || short && !known) {
			seconds /= 60
		}
		return seconds, known || match[4] == ""
	}
	for last := 0.0; text != ""; {
		match := spanPart.FindStringSubmatch(text)
		if match == nil {
			return 0, false
		}
		unit, known := timeUnits[match[2]]
		if match[2] == "" && last > 1 {
			unit, known = last/60, true // the 30 of 1h30
		}
		value, err := ParseNumber(match[1], 0)
		if !known || err != nil {
			return 0, false
		}
		seconds, last, text, ok = seconds+value*unit, unit, text[len(match[0]):], true
	}
	return seconds, ok
}
