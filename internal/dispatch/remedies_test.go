package dispatch

import (
	"context"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

func TestAPlanMadeByARemedyWarnsOfItsInputLikeAnyOther(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	dbtest.Exec(t, r.db, swapFirstCustomer)
	request := quickRequest(1)
	request.Settings.Dmax = 100_000
	r.work()
	invalid := r.ended(r.start(request), fleet.Done)
	r.await(invalid.ID, func(fleet.Plan) bool {
		return dbtest.Value[fleet.State](t, r.db, `select state from remedy_searches`) == fleet.Done
	})

	id, err := r.Remedies.Apply(t.Context(), invalid.ID, fleet.RaiseDmax)
	if err != nil {
		t.Fatal(err)
	}

	if notes := r.read(id).Result.Notes; !slices.ContainsFunc(notes, warnsOfSwap) {
		t.Errorf("the notes are %v", notes)
	}
}

func TestASearchThatEndsAfterItsPlanQueuesNoRemedies(t *testing.T) {
	var r planRig
	r = newPlanRig(t, rigConfig{Solve: func(ctx context.Context, problem planner.Problem, options planner.Options) (planner.Plan, error) {
		plan, err := planner.Solve(ctx, problem, options)
		dbtest.Exec(t, r.db, `update plans set state = 'cancelled'`)
		return plan, err
	}})
	request := quickRequest(1)
	request.Settings.Dmax = 1
	search := r.Plans.job(planArgs{PlanID: r.start(request)})

	if err := search.Run(t.Context()); err != nil {
		t.Fatal(err)
	}

	if searches := dbtest.Value[int](t, r.db, `select count(*) from remedy_searches`); searches != 0 {
		t.Error("remedies are sought for a plan that has no result")
	}
}

func TestARemedysOtherHoursAreNoChangeOfTheDepot(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	dbtest.Exec(t, r.db, `update depots set speed_kmh = 40, opens_at = 8 * 3600, closes_at = 8 * 3600 + 600`)
	r.work()
	failed := r.ended(r.start(quickRequest(1)), fleet.Done)
	r.await(failed.ID, func(fleet.Plan) bool {
		_, err := r.db.Remedy(t.Context(), failed.ID, fleet.LaterReturn)
		return err == nil
	})
	id, err := r.Remedies.Apply(t.Context(), failed.ID, fleet.LaterReturn)
	if err != nil {
		t.Fatal(err)
	}
	if changes, err := r.Plans.Changes(t.Context(), r.read(id)); err != nil || changes.Any() {
		t.Errorf("with the depot as it was: %+v, %v", changes, err)
	}
	dbtest.Exec(t, r.db, `update depots set opens_at = 7 * 3600`)
	if changes, err := r.Plans.Changes(t.Context(), r.read(id)); err != nil || changes.DepotHours == nil {
		t.Errorf("with the depot open earlier: %+v, %v", changes, err)
	}
}
