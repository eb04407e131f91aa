package web_test

import (
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

// twoDispatchers turns accounts on, and signs in two users.
func twoDispatchers(app *apptest.App) (early, late *apptest.Client) {
	app.AddUser("early", fleet.Administrator)
	app.AddUser("late", fleet.Dispatcher)
	return app.SignIn("early"), app.SignIn("late")
}

func TestPublishingNamesTheColleagueWhoseEditWouldGo(t *testing.T) {
	app, plan := plannedVans(t)
	app.Get(urls.Plan(1)).Submit("Publish")
	early, late := twoDispatchers(app)
	lock := func(route int) string { return "Lock the route of " + plan.Result.Routes[route].Vehicle.Name }

	editor := late.Post(urls.EditPlan(1))
	early.Post(urls.EditPlan(1)).Submit(lock(0)).Submit("Save").Submit("Publish").Expect(http.StatusOK, "Published on")
	question := editor.Submit(lock(1)).Submit("Save").Submit("Publish")

	if dropped := question.Text("#dropped li"); !strings.HasPrefix(dropped, "Edited: hand edits by early") || savedPlan(t, app, 3).Published {
		t.Fatalf("the question names %q; published already: %t", dropped, savedPlan(t, app, 3).Published)
	}
	question.Submit("Publish anyway").Expect(http.StatusOK, "Published on", "Confirmed despite dropping other work")
	late.Get(urls.Plan(1)).Submit("Publish").Expect(http.StatusOK, "hand edits by late")
}

func TestAPlanComesFromThePublishedOneEvenIfTheStepsBetweenArePruned(t *testing.T) {
	app, plan := plannedVans(t)
	app.Get(urls.Plan(1)).Submit("Publish")
	for i, route := range plan.Result.Routes {
		app.Post(urls.EditPlan(int64(i + 1))).Submit("Lock the route of " + route.Vehicle.Name).Submit("Save")
	}
	dbtest.Exec(t, app.DB, `delete from plans where id = 2`)
	app.Get(urls.Plan(3)).Submit("Publish").Expect(http.StatusOK, "Published on")
}

func TestPruningSparesDaysThatAreNotOverAndPlansWithUnsavedEdits(t *testing.T) {
	app, _ := plannedVans(t)
	planDayOne(t, app)
	planDayOne(t, app)
	movesOf(app.Client, app.Post(urls.EditPlan(1)), "C1").Submit("Leave out")
	app.Post(urls.EditPlan(2)) // opened, and nothing edited
	today := got(app.Records.Depot(t.Context(), 1))(t).DateAt(time.Now())

	later := today.AddDays(2).String()
	app.Get(urls.Prune(1)+"?before="+later).Expect(http.StatusUnprocessableEntity, "days that are not over")
	app.Post(urls.Prune(1), "before", later).Expect(http.StatusUnprocessableEntity, "days that are not over")
	app.Post(urls.Prune(1), "before", today.String()).Expect(http.StatusOK, "Deleted 1 unpublished plan")
	wantStopsShown(t, app.Post(urls.EditPlan(1)), "", "C1")
}

func TestADraftStaysWithItsUserWhateverTheyAreCalled(t *testing.T) {
	app, _ := plannedVans(t)
	movesOf(app.Client, app.Post(urls.EditPlan(1)), "C1").Submit("Leave out")
	early, late := twoDispatchers(app)
	wantStopsShown(t, early.Post(urls.EditPlan(1)), "", "C1")

	movesOf(late, late.Post(urls.EditPlan(1)), "C2").Submit("Leave out")
	early.Get("/users/2").Submit("Save", "name", "night").Expect(http.StatusOK, "Saved night")
	wantStopsShown(t, late.Post(urls.EditPlan(1)), "", "C2")
	early.Post(urls.EditPlan(1)).Expect(http.StatusOK, "night has 1 unsaved edit")

	app.AddUser("late", fleet.Dispatcher)
	newcomer := app.SignIn("late")
	wantStopsShown(t, newcomer.Post(urls.EditPlan(1)), "")
}

func TestRestoringATypeRestoresOnlyTheVehiclesArchivedWithIt(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 1)
	if err := app.Records.AddVehicles(t.Context(), 1, 3, fleet.VehicleType{Name: "Van"}); err != nil {
		t.Fatal(err)
	}
	const archive, restore = "/vehicle-types/1/archive", "/vehicle-types/1/restore"
	for _, step := range []struct {
		posts []string
		inUse string
	}{
		{[]string{"/vehicles/2/archive", archive, archive, restore, restore}, "Van 1,Van 3,"},
		{[]string{archive, "/vehicles/3/restore", archive, restore}, "Van 3,"},
	} {
		for _, path := range step.posts {
			app.Post(path).Expect(http.StatusOK)
		}
		var inUse string
		for _, vehicle := range got(app.Records.Vehicles(t.Context(), 1))(t) {
			inUse += vehicle.Name + ","
		}
		if inUse != step.inUse {
			t.Errorf("after %v, %s are in use, want %s", step.posts, inUse, step.inUse)
		}
	}
}

func TestAStopMovedByHandStaysUntilItIsFreed(t *testing.T) {
	app, plan := plannedVans(t)
	first, second := plan.Result.Assignments()[0], plan.Result.Assignments()[1]
	editor := app.Post(urls.EditPlan(1))
	idle, moved := editor.Find(".editor-idle").AttrOr("data-vehicle", ""), first.Stops[0]
	editor = movesOf(app.Client, editor, moved).Submit("Move to " + idle)
	editor = movesOf(app.Client, editor, second.Stops[0]).Submit("Move to "+second.Vehicle, "position", "1")
	endedPlanPage(t, app, editor.Submit("Plan again"))

	editor = app.Post(urls.EditPlan(2))
	reordered := stopsShown(editor, second.Vehicle)
	if !slices.Contains(stopsShown(editor, idle), moved) || !slices.Contains(reordered, second.Stops[0]) {
		t.Fatalf("%s has %v and %s has %v", idle, stopsShown(editor, idle), second.Vehicle, reordered)
	}
	if placed := savedPlan(t, app, 2).Input.Placed; len(placed) != 2 {
		t.Errorf("the plan remembers %v as placed by hand", placed)
	}

	for _, stop := range []string{moved, second.Stops[0]} {
		editor = movesOf(app.Client, editor, stop).Submit("Unpin")
	}
	endedPlanPage(t, app, editor.Submit("Plan again"))
	if freed := savedPlan(t, app, 3); len(freed.Input.Pins) > 0 || freed.Result.KPIs.Distance > plan.Result.KPIs.Distance {
		t.Errorf("freed, the plan has the pins %v and %d m, want none and %d m", freed.Input.Pins, freed.Result.KPIs.Distance, plan.Result.KPIs.Distance)
	}
}
