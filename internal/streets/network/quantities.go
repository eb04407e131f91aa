package network

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	lengthUnits = map[string]float64{"": 1, "m": 1, "cm": 0.01, "ft": 0.3048}
	weightUnits = map[string]float64{"": 1, "t": 1, "kg": 0.001, "st": 0.90718, "lt": 1.01605, "lbs": 0.00045359}
	speedUnits  = map[string]float64{"": 1, "km/h": 1, "kmh": 1, "kph": 1, "mph": 1.609344, "knots": 1.852}
)

// quantity reads a positive number and its unit, such as "3,5 t". Of a list, it reads the first.
func quantity(text string, units map[string]float64) (float64, bool) {
	if text == "" {
		return 0, false
	}
	text, _, _ = strings.Cut(strings.TrimSpace(text), ";")
	unit := strings.TrimLeft(text, "0123456789.,")
	number, err := strconv.ParseFloat(strings.Replace(text[:len(text)-len(unit)], ",", ".", 1), 64)
	number *= units[strings.ToLower(strings.TrimSpace(unit))]
	return number, err == nil && number > 0
}

func metres(text string) (float64, bool) {
	if feet, inches, imperial := strings.Cut(text, "'"); imperial {
		f, ok := quantity(feet, lengthUnits)
		i, _ := quantity(strings.Trim(inches, `"' `), lengthUnits)
		return (12*f + i) * 0.0254, ok
	}
	return quantity(text, lengthUnits)
}

var (
	clockDuration = regexp.MustCompile(`^(?:(\d{1,3}):)?(\d{1,4})(?::(\d\d))?$`)
	isoDuration   = regexp.MustCompile(`^PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,5})S)?$`)
)

// readDuration reads a ferry's time: "25", "0:25", "00:25:00" or "PT25M". It is zero if there is none.
func readDuration(text string) (total time.Duration) {
	parts := clockDuration.FindStringSubmatch(text)
	if parts == nil {
		parts = isoDuration.FindStringSubmatch(text)
	}
	for i, unit := range []time.Duration{time.Hour, time.Minute, time.Second} {
		if parts != nil {
			n, _ := strconv.Atoi(parts[i+1]) // a part that is left out is zero
			total += time.Duration(n) * unit
		}
	}
	return total
}
