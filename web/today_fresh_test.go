package web_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestTodayKnowsWhenAMarkPutsThePlanOutOfDateOrBack(t *testing.T) {
	t.Parallel()
	d := startRoadDay(t, onlyPages)
	says := func(state string) {
		t.Helper()
		wantText(t, d.Get("/"), ".standing-head .badge", state)
	}
	dbtest.Exec(t, d.DB, `update orders set load = 9e6 where id = 1; update days set version = version + 1`)
	says("Out of date")
	d.mark("C1", "Done")
	says("On the road")
	d.mark("C1", "Undo")
	says("Out of date")
	d.mark("C1", "Done")

	d.mark("C2", "Failed", "reason", "refused")
	says("On the road")
	succeeded(d.Tracking.Mark(t.Context(), fleet.Mark{PlanID: d.plan.ID, StopID: "C2", Outcome: fleet.VisitRetry}))(t)
	says("Out of date")
	d.mark("C2", "Done")
	says("On the road")
}
