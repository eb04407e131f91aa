package planning

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

var (
	// A comma parts values for certain only if a space follows it.
	listItem     = regexp.MustCompile(`[\d.:]+(?:,[\d.:]+)*`)
	twoNumbers   = regexp.MustCompile(`^(\d+),(\d+)$`)
	decimalRange = regexp.MustCompile(`^\d+(?:,\d)?:\d+(?:,\d)?:\d+(?:,\d)?$`)
	maybeGrouped = regexp.MustCompile(`^[1-9][.,]\d{3}$`)
)

// commaPair returns the numbers on both sides of an item's only comma, and how many digits follow it.
func commaPair(item string) (left, right, digits int) {
	match := twoNumbers.FindStringSubmatch(item)
	if match == nil {
		return 0, 0, 0
	}
	left, _ = strconv.Atoi(match[1]) // one that is too large is refused later
	right, _ = strconv.Atoi(match[2])
	return left, right, len(match[2])
}

// withPoints turns the commas that can only mark decimals, as in 412,5 and 400:420:2,5, into points.
func withPoints(text string) string {
	return listItem.ReplaceAllStringFunc(spacedColon.ReplaceAllString(text, ":"), func(item string) string {
		left, right, digits := commaPair(item)
		if digits == 1 && (right < left || left == 0) || digits == 2 && right < 10 || decimalRange.MatchString(item) {
			return strings.ReplaceAll(item, ",", ".")
		}
		return item
	})
}

// doubtfulItem refuses a typed value that has two readings, and that no other value settles.
func doubtfulItem(text string) error {
	const farBelow = 4
	items := listItem.FindAllString(text, -1)
	smallest := true // no value is so large that 1.250 might be 1250 beside it
	for _, item := range items {
		if value, _ := strconv.ParseFloat(item, 64); value >= 100 {
			smallest = false
		}
	}
	for _, item := range items {
		left, right, digits := commaPair(item)
		if digits == 2 && farBelow*right < left {
			return fmt.Errorf("%q could be one value or two. Write %d.%02d, or %[2]d; %[3]d", item, left, right)
		}
		if maybeGrouped.MatchString(item) && (digits == 0 && (!smallest || len(items) == 1) || right > 0) {
			_, err := sheet.TypedNumber(item, 0, maxDmax)
			return err
		}
	}
	return nil
}

// strayDecimal refuses the likes of 412,5 on the command line, where commas always part values.
func strayDecimal(text string) error {
	const large = 50
	if left, right, digits := commaPair(text); digits == 1 && left >= large {
		return fmt.Errorf("%q would be the two values %d and %d. Write %[2]d.%[3]d for one value, or %[3]d,%[2]d for two", text, left, right)
	}
	return nil
}
