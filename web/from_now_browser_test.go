package web_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestAFailureAndABreakdownAreDealtWithInChromium(t *testing.T) {
	d := newDayOnTheRoad(t)
	d.mark(1, "N1", fleet.VisitDone)
	d.mark(1, "S1", fleet.VisitFailed)
	b := browsertest.Open(t, d.URL)

	b.Visit(urls.Day(1))
	checkScreen(b, "road-day-failed")
	b.Visit(urls.Plan(1))
	checkScreen(b, "road-plan-failed")
	b.Press("More")
	b.Press("Breakdown")
	b.Press("Van 1")
	b.WaitText("What becomes of them?")
	b.Click(`[value=fetch][type=radio]`)
	b.Press("Where the vehicles are")
	checkScreen(b, "road-plan-again")
	b.Press("Plan again")
	b.WaitText("All 6 stops are planned")
	checkScreen(b, "road-proposal")
	b.Press("Accept as a new plan")
	b.Press("Publish")
	b.WaitText("Published on")
	checkScreen(b, "road-plan-fetch")
	b.Visit(urls.Sheets(2))
	b.WaitText("Van 1, broken down near Shop N1")
	checkScreen(b, "road-sheets")
}
