package dispatch

import (
	"fmt"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestEachDepotStandsByItsOwnPlansAndOrders(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	type standing struct {
		stage fleet.Stage
		plan  int64
	}
	expect := func(when string, north, south standing) {
		t.Helper()
		today, err := r.Standings.Today(t.Context(), time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC))
		if err != nil {
			t.Fatal(err)
		}
		for i, want := range []standing{north, south} {
			if got := (standing{today[i].Stage, today[i].Plan.ID}); got != want {
				t.Errorf("%s, %s stands at %+v, want %+v", when, today[i].Depot.Name, got, want)
			}
		}
	}
	change := func(plan int64, assignments string) {
		dbtest.Exec(t, r.db, fmt.Sprintf("update plans set %s where id = $1", assignments), plan)
	}
	const done = "state = 'done', status = 'feasible'"
	expect("without plans", standing{fleet.StageUnplanned, 0}, standing{fleet.StageUnplanned, 0})

	north, south := r.start(quickRequest(1)), r.start(quickRequest(2))
	change(north, done)
	expect("with one plan done", standing{fleet.StagePlanned, north}, standing{fleet.StagePlanning, south})

	change(south, done+", published = true, published_at = now()")
	change(r.start(quickRequest(1)), "state = 'cancelled'")
	change(r.start(quickRequest(1)), done+", origin = 'sweep'")
	change(r.start(quickRequest(2)), done)
	expect("after plans that decide nothing", standing{fleet.StagePlanned, north}, standing{fleet.StagePublished, south})

	dbtest.Exec(t, r.db, "update customers set lat = lat + 0.1, version = version + 1 where depot_id = 2 and ref = 'C1'")
	expect("after a customer has moved", standing{fleet.StagePlanned, north}, standing{fleet.StageOutOfDate, south})
}
