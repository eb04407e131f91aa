package planning

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// MaxSweepValues is the most values of Dmax that one sweep takes.
const MaxSweepValues = 50

// maxDmax is far beyond any route, and far within what the planner accepts.
const maxDmax = 1e13

var (
	plainValue  = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)$`)
	spacedColon = regexp.MustCompile(`\s*:\s*`)

	errTooManyValues = fmt.Errorf("a sweep takes at most %d values. Give fewer, or a larger step", MaxSweepValues)
)

// ParseValues reads values of Dmax, as in "50,60,75", "50:90:10" or a mix of both, and returns them in rising order.
// The unit is how many of the planner's distances make one that is typed.
func ParseValues(text string, unit float64) ([]planner.Distance, error) {
	if err := strayDecimal(text); err != nil {
		return nil, err
	}
	separates := func(r rune) bool { return r == ',' || r == ';' || unicode.IsSpace(r) }
	var values []planner.Distance
	for _, item := range strings.FieldsFunc(spacedColon.ReplaceAllString(text, ":"), separates) {
		more, err := parseItem(item, unit)
		if err != nil {
			return nil, err
		}
		values = slices.Compact(slices.Sorted(slices.Values(append(values, more...))))
		if len(values) > MaxSweepValues {
			return nil, errTooManyValues
		}
	}
	if len(values) == 0 {
		return nil, errors.New("no value of Dmax is given. Write a list like 50, 60, 75 or a range like 50:90:10")
	}
	return values, nil
}

// ParseMetres is ParseValues for a form, in a depot's unit. There a comma may also mark decimals.
func ParseMetres(text string, unit fleet.Unit) ([]fleet.Metres, error) {
	text = withPoints(text)
	if err := doubtfulItem(text); err != nil {
		return nil, err
	}
	values, err := ParseValues(text, unit.Size())
	return metres(values), err
}

func parseItem(item string, unit float64) ([]planner.Distance, error) {
	parts := strings.Split(item, ":")
	if len(parts) != 1 && len(parts) != 3 {
		return nil, fmt.Errorf("%q is not a range. Write it as from:to:step, like 50:90:10", item)
	}
	numbers := make([]float64, len(parts))
	for i, part := range parts {
		number, err := strconv.ParseFloat(part, 64)
		switch numbers[i] = number * unit; {
		case err != nil || !plainValue.MatchString(part):
			return nil, fmt.Errorf("%q is not a distance. Write a number like 450 or 12.5, with no sign and no unit", part)
		case math.Round(numbers[i]) == 0:
			return nil, fmt.Errorf("%q is too small. Values and steps must be above zero, and have no thousands separator", part)
		case numbers[i] > maxDmax:
			return nil, fmt.Errorf("%q is too large for a Dmax", part)
		}
	}
	if len(numbers) == 1 {
		return []planner.Distance{planner.Distance(math.Round(numbers[0]))}, nil
	}

	from, to, step := numbers[0], numbers[1], numbers[2]
	const slack = 1e-9 // so that 0.1:0.3:0.1 ends at 0.3
	count := math.Floor((to-from)/step+slack) + 1
	switch {
	case to < from:
		return nil, fmt.Errorf("%q ends below its start. Write it as from:to:step, like 50:90:10", item)
	case count > MaxSweepValues:
		return nil, errTooManyValues
	}
	values := make([]planner.Distance, int(count))
	for i := range values {
		values[i] = planner.Distance(math.Round(from + float64(i)*step))
	}
	return values, nil
}

// Distinct returns values of Dmax in rising order, each once.
func Distinct(values []fleet.Metres) []fleet.Metres {
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// CheckValues checks the distinct values of a sweep or a study, which is what work names.
func CheckValues(values []fleet.Metres, work string) error {
	var faults fleet.Invalid
	switch n := len(values); {
	case n > MaxSweepValues:
		faults.Add("values", "That makes %d values, and a %s takes at most %d. Give fewer, or start another %[2]s.", n, work, MaxSweepValues)
	case n > 0 && (values[0] <= 0 || values[n-1] > maxDmax):
		faults.Add("values", "Each Dmax must be above zero and at most %d m.", int64(maxDmax))
	}
	return faults.Err()
}
