package dispatch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/once"
)

func TestErasingACustomerReachesFailuresUploadsAndKeptAnswers(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	r.start(quickRequest(1))
	dbtest.Exec(t, r.db, `
		update plans set state = 'failed', failure = 'No road leads to Shop 1 (C1) or Shop 2 (C2).';
		update river_job set state = 'cancelled', finalized_at = now(), errors = array['{"error": "Shop 1 (C1)"}'::jsonb];
		insert into sweeps (day_id, created_by, failure) select 1, '', failure from plans;
		insert into remedy_searches (plan_id, failure) select id, failure from plans;
		insert into proposals (plan_id, day_stamp, afresh, free_locks, estimate, failure) select id, '', false, false, false, failure from plans;
		insert into matrix_fetches (depot_id, afresh, created_by, failure) values (1, false, '', 'Shop 1 & Son (C1) is far from a road.');
		insert into uploads (kind, depot_id, file_name, content, choices)
			select 'orders', depot, 'stops.csv', 'id', '{}' from unnest(array[1, 2, null]) depot;
		update customers set name = 'Shop 1 & Son' where id = 1;
		update customers set name = 'Kiosk' where depot_id = 2`)
	type answer struct {
		ID    int      `json:"id"`
		Notes []string `json:"notes"`
	}
	runs := 0
	request := func() (answer, error) {
		return once.Do(t.Context(), once.New(r.db), "key", []byte("same"), func(context.Context) (answer, error) {
			runs++
			return answer{7, []string{"Shop 1 & Son (C1) has no position."}}, nil
		})
	}
	if _, err := request(); err != nil {
		t.Fatal(err)
	}

	if err := r.Records.EraseCustomer(t.Context(), 1, "C1"); err != nil {
		t.Fatal(err)
	}

	everything := dbtest.Value[string](t, r.db, `select schema_to_xml('public', true, false, '')::text`)
	if at := strings.Index(everything, "Shop 1"); at >= 0 {
		t.Errorf("the database still holds the name: %s", everything[max(0, at-300):at+20])
	}
	if failure := r.ended(1, fleet.Failed).Failure; failure != "No road leads to Customer (C1) or Shop 2 (C2)." {
		t.Errorf("the plan's failure reads %q", failure)
	}
	if left := dbtest.Value[[]int64](t, r.db, `select array_agg(coalesce(depot_id, 0)) from uploads`); len(left) != 1 || left[0] != 2 {
		t.Errorf("uploads are left for the depots %v, want only the other depot's", left)
	}
	if retry, err := request(); err != nil || runs != 1 || retry.ID != 7 || len(retry.Notes) != 0 {
		t.Errorf("a retry gave %+v (%v) after %d runs, want the first answer without its notes", retry, err, runs)
	}
}

func TestAnErasureThatFailsAtItsLastStepChangesNothing(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	id := r.start(quickRequest(1))
	dbtest.Exec(t, r.db, `alter table customers add check (name <> '')`)

	err := r.Records.EraseCustomer(t.Context(), 1, "C1")

	if name := r.read(id).Input.Stops[0].Name; err == nil || name != "Shop 1" {
		t.Errorf("the erasure gave %v and left the plan's stop named %q", err, name)
	}
}

func TestErasingACustomerRemovesTheCoordinatesThatAPlansWarningQuotes(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	dbtest.Exec(t, r.db, swapFirstCustomer)
	r.work()
	plan := r.ended(r.start(quickRequest(1)), fleet.Done)
	if !slices.ContainsFunc(plan.Result.Notes, warnsOfSwap) {
		t.Fatalf("the plan's notes are %v", plan.Result.Notes)
	}

	if err := r.Records.EraseCustomer(t.Context(), 1, "C1"); err != nil {
		t.Fatal(err)
	}

	if notes := fmt.Sprint(r.read(plan.ID).Result.Notes); strings.Contains(notes, "50.0123") {
		t.Errorf("the plan still says %s", notes)
	}
}

func TestACustomerIsNotErasedWhileASearchHoldsTheirDetails(t *testing.T) {
	r := newPlanRig(t, rigConfig{Solve: solveUntilStopped})
	r.work()
	id := r.start(quickRequest(1))
	r.await(id, reportsProgress)

	if _, refused := errors.AsType[fleet.Conflict](r.Records.EraseCustomer(t.Context(), 1, "C1")); !refused {
		t.Error("the customer was erased, though the search may yet save their name")
	}
	if err := r.Records.EraseCustomer(t.Context(), 7, "C1"); err != nil {
		t.Errorf("a customer of the other depot: %v", err)
	}

	if err := r.Plans.Stop(t.Context(), id); err != nil {
		t.Fatal(err)
	}
	r.ended(id, fleet.Done)
	if err := r.Records.EraseCustomer(t.Context(), 1, "C1"); err != nil {
		t.Errorf("after the search: %v", err)
	}
}
