package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/urls"
)

// plannedVans starts an application whose plan 1 serves 8 stops with two of its three vans, which each take 5.
func plannedVans(t *testing.T, options ...apptest.Option) (*apptest.App, fleet.Plan) {
	t.Parallel()
	app := spiralDay(t, 8, options...)
	dbtest.Exec(t, app.DB, `
		insert into vehicle_types (depot_id, name, capacity) values (1, 'Van', 50e6);
		insert into vehicles (depot_id, type_id, name) select 1, 1, 'Van ' || n from generate_series(1, 3) n`)
	planDayOne(t, app, "dmax", "").Expect(http.StatusOK, "served by 2 vehicles")
	return app, savedPlan(t, app, 1)
}

func savedPlan(t testing.TB, app *apptest.App, id int64) fleet.Plan {
	t.Helper()
	return got(app.Plans.Get(t.Context(), id))(t)
}

func wantPlans(t *testing.T, app *apptest.App, want int) {
	t.Helper()
	if plans, _, err := app.Plans.List(t.Context(), fleet.PlanFilter{}); err != nil || len(plans) != want {
		t.Fatalf("there are %d plans, want %d: %v", len(plans), want, err)
	}
}

// movesOf follows the editor's link of a stop.
func movesOf(visitor *apptest.Client, editor *apptest.Page, stopID string) *apptest.Page {
	return visitor.Get(editor.Find(fmt.Sprintf("[data-stop=%q] a", stopID)).AttrOr("href", ""))
}

func stopsShown(editor *apptest.Page, vehicle string) (ids []string) {
	for _, row := range editor.Find(fmt.Sprintf("[data-vehicle=%q] [data-stop]", vehicle)).EachIter() {
		ids = append(ids, row.AttrOr("data-stop", ""))
	}
	return ids
}

func wantStopsShown(t *testing.T, editor *apptest.Page, vehicle string, want ...string) {
	t.Helper()
	if shown := stopsShown(editor, vehicle); !slices.Equal(shown, want) {
		t.Fatalf("%q has the stops %v, want %v", vehicle, shown, want)
	}
}

func TestPlainFormsMoveUndoRedoAndSaveOneNewPlan(t *testing.T) {
	app, parent := plannedVans(t)
	route := parent.Result.Assignments()[0]
	first, rest := route.Stops[0], route.Stops[1:]
	editor := app.Post(urls.EditPlan(1)).Expect(http.StatusOK, "Edit “")
	idle := editor.Find(".editor-idle").AttrOr("data-vehicle", "")

	moves := movesOf(app.Client, editor, first)
	offered := moves.Text(fmt.Sprintf("[data-vehicle=%q] .offer-cost", idle))
	editor = moves.Submit("Move to "+idle).Expect(http.StatusOK, "to "+idle+", as stop 1", offered+" on the saved plan")
	wantStopsShown(t, editor, idle, first)

	editor = editor.Submit("Undo").Expect(http.StatusOK, "As before", "1 undone")
	wantStopsShown(t, editor, route.Vehicle, route.Stops...)
	editor = editor.Submit("Redo")
	editor = movesOf(app.Client, editor, rest[0]).Submit("Leave out").Expect(http.StatusOK, "It was taken out by hand")
	wantStopsShown(t, editor, "", rest[0])
	editor = movesOf(app.Client, editor, rest[0]).Submit("Move to "+idle, "position", "1")
	wantStopsShown(t, editor, idle, first, rest[0])
	wantPlans(t, app, 1)

	for range 2 {
		editor.Submit("Save as a new plan").Expect(http.StatusOK, "Edited from", "served by 3 vehicles")
	}
	wantPlans(t, app, 2)
	if child := savedPlan(t, app, 2); child.ParentID != 1 || editor.Text(".kpi:first-child .kpi-value") != words.Distance(child.Result.KPIs.Distance, fleet.Kilometre) {
		t.Errorf("the saved plan has parent %d and %d m", child.ParentID, child.Result.KPIs.Distance)
	}
	if !slices.EqualFunc(savedPlan(t, app, 1).Result.Assignments(), parent.Result.Assignments(), fleet.Assignment.Equal) {
		t.Error("the parent changed")
	}
	editor.Submit("Undo").Expect(http.StatusConflict, "saved this draft as a plan")
}

func TestAnEditThatBreaksALimitIsAllowedAndMarked(t *testing.T) {
	app, parent := plannedVans(t)
	from, to := parent.Result.Assignments()[0], parent.Result.Assignments()[1]
	editor := app.Post(urls.EditPlan(1))
	var moves *apptest.Page
	for _, id := range from.Stops[:6-len(to.Stops)] {
		moves = movesOf(app.Client, editor, id)
		editor = moves.Submit("Move to " + to.Vehicle)
	}
	for page, selector := range map[*apptest.Page]string{moves: "li[data-vehicle=%q] .badge", editor: ".broken[data-vehicle=%q] .badge"} {
		if mark := page.Text(fmt.Sprintf(selector, to.Vehicle)); mark != "Overloaded" {
			t.Errorf("%s marks the route %q", page.Path, mark)
		}
	}
	editor.Submit("Save as a new plan").Expect(http.StatusOK, "This edited plan is not valid")
}

func TestANewEditForgetsWhatWasUndoneAndDiscardingCanBeRedone(t *testing.T) {
	app, _ := plannedVans(t)
	editor := movesOf(app.Client, app.Post(urls.EditPlan(1)), "C1").Submit("Leave out").Submit("Undo")
	editor = movesOf(app.Client, editor, "C2").Submit("Leave out")
	editor.Submit("Redo").Expect(http.StatusUnprocessableEntity, "nothing to redo")
	editor.Submit("Discard edits").Expect(http.StatusOK, "Your edits are discarded")

	editor = app.Post(urls.EditPlan(1))
	editor.Submit("Save as a new plan").Expect(http.StatusUnprocessableEntity, "no edits to save")
	editor.Submit("Undo").Expect(http.StatusUnprocessableEntity, "nothing to undo")
	wantStopsShown(t, editor.Submit("Redo"), "", "C2")
	app.Get(urls.Draft(1) + "/move?stop=nobody").Expect(http.StatusNotFound)
}

func TestPlanningTheRestKeepsALockedRouteAndAPinnedStop(t *testing.T) {
	app, parent := plannedVans(t)
	locked, other := parent.Result.Assignments()[0], parent.Result.Assignments()[1]
	editor := app.Post(urls.EditPlan(1))
	idle, pinned := editor.Find(".editor-idle").AttrOr("data-vehicle", ""), other.Stops[0]

	editor = movesOf(app.Client, editor, locked.Stops[0]).Submit("Move to "+locked.Vehicle, "position", "1")
	locked.Stops[0], locked.Stops[1] = locked.Stops[1], locked.Stops[0]
	editor = editor.Submit("Lock the route of " + locked.Vehicle)
	movesOf(app.Client, editor, locked.Stops[0]).Expect(http.StatusOK, "is locked")
	editor = movesOf(app.Client, editor, pinned).Submit("Move to " + idle)
	editor = movesOf(app.Client, editor, pinned).Submit("Unpin")
	editor = movesOf(app.Client, editor, pinned).Submit("Pin to " + idle)
	editor = movesOf(app.Client, editor, other.Stops[1]).Submit("Leave out")

	endedPlanPage(t, app, editor.Submit("Plan again")).Expect(http.StatusOK, "All 8 stops are served", "1 locked route · 2 pinned stops")
	editor = app.Post(urls.EditPlan(2)).Expect(http.StatusOK, "Unlock the route of "+locked.Vehicle)
	wantStopsShown(t, editor, locked.Vehicle, locked.Stops...)
	if !slices.Contains(stopsShown(editor, idle), pinned) {
		t.Errorf("%s left %s", pinned, idle)
	}
}

func TestOfEditsToOneVersionOfADraftOnlyOneIsMade(t *testing.T) {
	app, _ := plannedVans(t)
	id := got(app.Drafts.Open(t.Context(), 1))(t)
	stale := movesOf(app.Client, app.Get(urls.Draft(id)), "C8")
	var editors sync.WaitGroup
	for n := range 6 {
		editors.Go(func() {
			err := app.Drafts.Edit(t.Context(), id, 1, fleet.Edit{Kind: fleet.MoveStop, StopID: fmt.Sprint("C", n+1)})
			if err != nil && !strings.Contains(err.Error(), "changed this draft") {
				t.Error(err)
			}
		})
	}
	editors.Wait()
	editor := stale.Submit("Leave out").Expect(http.StatusConflict, "your last step was not taken", "1 unsaved edit")
	if out := stopsShown(editor, ""); len(out) != 1 || out[0] == "C8" {
		t.Errorf("left out are %v", out)
	}
}

func TestTwoPeopleEditingOneDayAreToldOfEachOther(t *testing.T) {
	app, _ := plannedVans(t)
	app.AddUser("early", fleet.Administrator)
	app.AddUser("late", fleet.Dispatcher)
	early, late := app.SignIn("early"), app.SignIn("late")

	first := movesOf(early, early.Post(urls.EditPlan(1)), "C1").Submit("Leave out")
	second := movesOf(late, late.Post(urls.EditPlan(1)), "C2").Submit("Leave out").Expect(http.StatusOK, "early has 1 unsaved edit")
	wantStopsShown(t, second, "", "C2")

	first.Submit("Save as a new plan").Expect(http.StatusOK, "Edited from")
	warned := second.Submit("Save as a new plan").Expect(http.StatusConflict, "early made the plan “Edited” for this day meanwhile")
	wantPlans(t, app, 2)
	warned.Submit("Save as a new plan").Expect(http.StatusOK, "Edited (2)")
}

func TestTheEditorOfALargePlanListsTheRouteLastEdited(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 1050, dealtOut)
	planDayOne(t, app, "dmax", "", "vehicles", "50")
	editor := app.Post(urls.EditPlan(1)).Follow("List the stops")
	editor = movesOf(app.Client, editor, stopsShown(editor, "Van 1")[0]).Submit("Move to Van 37")
	if all, listed := editor.Find("[data-stop]").Length(), len(stopsShown(editor, "Van 37")); all != 22 || listed != 22 {
		t.Errorf("the page lists %d stops, %d of them on the route", all, listed)
	}
}

// BenchmarkEditor times what a drag waits for on a day of 600 stops: its costs, and then the page after the move.
func BenchmarkEditor(b *testing.B) {
	app := spiralDay(b, 600, dealtOut)
	planDayOne(b, app, "dmax", "", "vehicles", "50")
	editor := app.Post(urls.EditPlan(1))
	b.Run("costs", func(b *testing.B) {
		for b.Loop() {
			movesOf(app.Client, editor, "C1")
		}
	})
	b.Run("move", func(b *testing.B) {
		version := 1
		for b.Loop() {
			page := app.Post(urls.Draft(1)+"/edits", "version", fmt.Sprint(version), "kind", "move", "stop", "C1", "vehicle", fmt.Sprint("Van ", 3+version%2))
			if version++; page.Status != http.StatusOK {
				b.Fatal(page.Status)
			}
		}
	})
}
