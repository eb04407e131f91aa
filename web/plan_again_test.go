package web_test

import (
	"net/http"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/views/urls"
)

func TestPlanningAgainKeepsALockUnlessItIsReleased(t *testing.T) {
	app, parent := plannedVans(t)
	locked := parent.Result.Assignments()[:1]
	app.Post(urls.EditPlan(1)).Submit("Lock the route of " + locked[0].Vehicle).Submit("Save")
	form := app.Get(urls.Plan(2)).Follow("Plan again")
	form.Submit("Plan routes", "seconds", "0.05")
	if diff := cmp.Diff(locked, got(app.DB.Plan(t.Context(), 3))(t).Input.Locked); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}

	form.Expect(http.StatusOK, "Release the locks and pins").Submit("Plan routes", "seconds", "0.05", "free_locks", "on")
	if left := got(app.DB.Plan(t.Context(), 4))(t).Input.Locked; len(left) > 0 {
		t.Errorf("after the release, %v is locked", left)
	}
}
