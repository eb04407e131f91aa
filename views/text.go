package views

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// This file holds the small helpers with which every page words its values.

const dmaxMeaning = "Dmax is the farthest that one vehicle may drive."

func when(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}

// unlessZero writes a value, or nothing for the zero that means none is stated.
func unlessZero[T comparable](value T, write func(T) string) string {
	var zero T
	if value == zero {
		return ""
	}
	return write(value)
}

func namesOf[T any](things []T, name func(T) string) []string {
	names := make([]string, len(things))
	for i, thing := range things {
		names[i] = name(thing)
	}
	return names
}

func howMany(conditions ...bool) int {
	return len(slices.DeleteFunc(conditions, func(holds bool) bool { return !holds }))
}

// capitalised begins a text with a capital. Its first character may take several bytes.
func capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// allOf lists every one of some things: a, b and c.
func allOf(things []string) string {
	if last := len(things) - 1; last > 0 {
		return strings.Join(things[:last], ", ") + " and " + things[last]
	}
	return strings.Join(things, "")
}

func withSign(value float64, size string) string {
	if value < 0 {
		return "−" + size
	}
	return "+" + size
}

func addedDistance(d fleet.Metres, unit fleet.Unit) string {
	return withSign(float64(d), words.Distance(max(d, -d), unit))
}

// addedMoney is empty for an amount that rounds to nothing.
func addedMoney(amount fleet.Money, currency string) string {
	if math.Abs(float64(amount)) < 0.005 {
		return ""
	}
	return withSign(float64(amount), words.Money(max(amount, -amount), currency))
}

func speedValue(speed fleet.Speed, unit fleet.Unit) string {
	return ui.NumberValue(math.Round(float64(speed)/unit.Kilometres()*100) / 100)
}

func speedUnit(unit fleet.Unit) string {
	if unit == fleet.Mile {
		return "mph"
	}
	return "km/h"
}

func speedWords(depot fleet.Depot) string {
	return speedValue(depot.Speed, depot.Unit) + " " + speedUnit(depot.Unit)
}

func wholeMinutes(span fleet.Seconds) fleet.Seconds { return (span + 30) / 60 * 60 }

func toTheMinute(span fleet.Seconds) string { return words.Duration(wholeMinutes(span)) }

func hoursWords(span time.Duration) string {
	return toTheMinute(fleet.Seconds(span.Seconds()))
}

func degrees(angle float64) string { return strconv.FormatFloat(angle, 'f', -1, 64) }

func vehicleName(v fleet.Vehicle) string { return v.Name }
