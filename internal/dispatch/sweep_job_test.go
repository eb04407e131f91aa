package dispatch

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestOnlyTheRunThatHasASweepCanFailIt(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	id, err := r.Sweeps.Start(t.Context(), fleet.SweepRequest{PlanRequest: quickRequest(1), Values: []fleet.Metres{50_000}})
	if err != nil {
		t.Fatal(err)
	}
	dbtest.Exec(t, r.db, `update sweeps set state = 'running', run = 2`)
	stateAfterFailureOf := func(number int) fleet.State {
		if err := (&sweepRun{db: r.db, id: id, number: number}).fail(t.Context(), "It broke."); err != nil {
			t.Fatal(err)
		}
		return dbtest.Value[fleet.State](t, r.db, `select state from sweeps`)
	}

	if state := stateAfterFailureOf(1); state != fleet.Running {
		t.Errorf("a run that was thought dead left the sweep %s", state)
	}
	if state := stateAfterFailureOf(2); state != fleet.Failed {
		t.Errorf("its own run left the sweep %s", state)
	}
}
