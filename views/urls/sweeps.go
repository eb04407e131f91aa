package urls

import (
	"fmt"
	"net/url"
	"strconv"
)

// NewSweep is the form that sweeps a day.
func NewSweep(dayID int64) string { return Day(dayID) + "/sweeps/new" }

// PlanSweep is the form that sweeps a plan's input.
func PlanSweep(planID int64) string { return Plan(planID) + "/sweeps/new" }

// Sweep is a sweep's page.
func Sweep(id int64) string { return fmt.Sprintf("/sweeps/%d", id) }

// Remedies is where a plan's remedies are asked for, and a script reads them.
func Remedies(planID int64) string { return Plan(planID) + "/remedies" }

// Compare sets plans side by side. Differences count from the first.
func Compare(planIDs ...int64) string {
	if len(planIDs) == 0 {
		return "/compare"
	}
	query := url.Values{}
	for _, id := range planIDs {
		query.Add("plan", strconv.FormatInt(id, 10))
	}
	return "/compare?" + query.Encode()
}
