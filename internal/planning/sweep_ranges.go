package planning

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

var typedRange = regexp.MustCompile(`[\d.]+:([\d.]+):[\d.]+`)

// ShortRanges says which ranges among typed values of Dmax step over their end, or nothing if none does.
func ShortRanges(text string) string {
	const fine = 1e6
	text = withPoints(text)
	all, _ := ParseValues(text, fine)
	var sentences []string
	for _, match := range typedRange.FindAllStringSubmatch(spacedColon.ReplaceAllString(text, ":"), -1) {
		values, err := parseItem(match[0], fine)
		end, _ := strconv.ParseFloat(match[1], 64)
		if err == nil && !slices.Contains(all, planner.Distance(math.Round(end*fine))) {
			last := strconv.FormatFloat(float64(values[len(values)-1])/fine, 'f', -1, 64)
			sentences = append(sentences, fmt.Sprintf("The range %s ends at %s, since its next step would pass %s. Add %[3]s to plan it too.", match[0], last, match[1]))
		}
	}
	return strings.Join(sentences, " ")
}
