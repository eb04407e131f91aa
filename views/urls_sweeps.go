package views

import (
	"fmt"
	"net/url"
	"strconv"
)

// NewSweepURL is the form that sweeps a day.
func NewSweepURL(dayID int64) string { return DayURL(dayID) + "/sweeps/new" }

// PlanSweepURL is the form that sweeps a plan's input.
func PlanSweepURL(planID int64) string { return PlanURL(planID) + "/sweeps/new" }

// SweepURL is a sweep's page.
func SweepURL(id int64) string { return fmt.Sprintf("/sweeps/%d", id) }

// RemediesURL is where a plan's remedies are asked for, and a script reads them.
func RemediesURL(planID int64) string { return PlanURL(planID) + "/remedies" }

// CompareURL sets plans side by side. Differences count from the first.
func CompareURL(planIDs ...int64) string {
	if len(planIDs) == 0 {
		return "/compare"
	}
	query := url.Values{}
	for _, id := range planIDs {
		query.Add("plan", strconv.FormatInt(id, 10))
	}
	return "/compare?" + query.Encode()
}
