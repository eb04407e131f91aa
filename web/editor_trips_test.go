package web_test

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/views/urls"
)

// plannedTrips starts an application with a plan of six stops of 10 crates. Van 1 holds 30, and drives C1 C2, a reload,
// and C3 C4. Van 2 is taken home, alone has the cooling that C5 needs, and drives C5 C6.
func plannedTrips(t *testing.T) *apptest.App {
	t.Helper()
	app, ctx := spiralDay(t, 6), t.Context()
	dbtest.Exec(t, app.DB, `
		update depots set load_unit = 'crates', speed_kmh = 30;
		update orders set skills = 'chilled' where id = 5;
		insert into bases (depot_id, ref, name, lat, lon) values (1, 'H', 'Mill Lane', 50.02, 4.03);
		insert into vehicle_types (depot_id, name, capacity, trips, reload_s) values (1, 'Van', 30e6, 3, 600), (1, 'Cooled', 30e6, 0, 0);
		insert into vehicles (depot_id, type_id, name, skills, start_ref, end_ref) values (1, 1, 'Van 1', '', '', ''), (1, 2, 'Van 2', 'chilled', 'H', 'H')`)
	in := got(records.DayInput(ctx, app.DB, 1))(t)
	in.Detour = 1.3
	result := got(got(planning.New(in, got(roads.Select(nil, in.Places(), in.Detour))(t)))(t).Evaluate([]fleet.Assignment{
		{Vehicle: "Van 1", Stops: []string{"C1", "C2", "C3", "C4"}, Reloads: []int{2}}, {Vehicle: "Van 2", Stops: []string{"C5", "C6"}},
	}))(t)
	got(0, app.DB.InTx(ctx, func(tx *db.DB) error {
		return tx.SaveResult(ctx, got(tx.CreatePlan(ctx, fleet.Plan{DayID: 1, Name: "Two trips", Origin: fleet.FromSearch, Input: in}))(t), in, result)
	}))(t)
	return app
}

const firstVansRows = `[data-vehicle="Van 1"] .editor-stops > li`

func wantTrips(t *testing.T, editor *apptest.Page, want string) {
	t.Helper()
	var rows []string
	for _, row := range editor.Find(firstVansRows).EachIter() {
		rows = append(rows, row.AttrOr("data-stop", "|"))
	}
	if shown := strings.Join(rows, " "); shown != want {
		t.Fatalf("Van 1 drives %s, want %s", shown, want)
	}
}

func TestPlainFormsChangeTripsAndALockKeepsThem(t *testing.T) {
	t.Parallel()
	app := plannedTrips(t)
	editor := app.Post(urls.EditPlan(1)).Expect(http.StatusOK, "From North · 20 crates", "Reload · 20 crates", "From Mill Lane", "Ends at Mill Lane")
	wantTrips(t, editor, "C1 C2 | C3 C4")

	editor = movesOf(app.Client, editor, "C2").Expect(http.StatusOK, "2. First on trip 2", "4. On a further trip").Submit("Move to Van 1", "position", "2")
	wantTrips(t, editor.Expect(http.StatusOK, "as stop 2 on trip 2", "Reload · 30 crates"), "C1 | C2 C3 C4")
	editor = editor.Submit("Remove the reload before Shop 2").Expect(http.StatusOK, "no longer reloads before Shop 2", "Overloaded")
	wantTrips(t, editor, "C1 C2 C3 C4")
	wantTrips(t, editor.Submit("Undo"), "C1 | C2 C3 C4")
	editor = movesOf(app.Client, app.Get(urls.Draft(1)).Submit("Redo"), "C4").Submit("Reload before it")
	wantTrips(t, editor.Expect(http.StatusOK, "Van 1 now reloads before Shop 4"), "C1 C2 C3 | C4")

	editor = editor.Submit("Lock the route of Van 1")
	if editor.Find("[data-reload] button").Length() > 0 {
		t.Error("a locked route offers to remove its reload")
	}
	endedPlanPage(t, app, editor.SubmitTo(urls.Draft(1)+"/plan"))
	want := fleet.Assignment{Vehicle: "Van 1", Stops: []string{"C1", "C2", "C3", "C4"}, Reloads: []int{3}}
	if result := savedPlan(t, app, 2).Result; !result.Status.Valid() || !slices.ContainsFunc(result.Assignments(), want.Equal) {
		t.Errorf("the search made %v, which is %s, of the locked %v", result.Assignments(), result.Status, want)
	}
}

func TestAMoveThatASkillForbidsSaysSoBeforeAndAfter(t *testing.T) {
	t.Parallel()
	app := plannedTrips(t)
	moves := movesOf(app.Client, app.Post(urls.EditPlan(1)), "C5").Expect(http.StatusOK, "10 crates · needs chilled")
	if badges := moves.Text(`[data-vehicle="Van 1"] .badge`); badges != "Lacks chilled" {
		t.Errorf("the offer of Van 1 is marked %q", badges)
	}
	editor := moves.Submit("Move to Van 1")
	if status := editor.Text(".editor-status"); !strings.Contains(status, "lacks the skill") {
		t.Errorf("the editor says %q", status)
	}
	editor.Submit("Save as a new plan")
	if violations := savedPlan(t, app, 2).Result.Violations; len(violations) != 1 || violations[0].Kind != fleet.MissingSkill {
		t.Errorf("the saved plan has the violations %v", violations)
	}
}

func TestAStopChangesTripByPointerAndByKeyboardInChromium(t *testing.T) {
	t.Parallel()
	app := plannedTrips(t)
	b := browsertest.Open(t, app.URL)
	b.Visit(app.Post(urls.EditPlan(1)).Path)
	b.WaitFor(".editor-live")
	awaitTrips := func(want string) {
		t.Helper()
		b.WaitUntil(fmt.Sprintf(`[...document.querySelectorAll(%q)].map(row => row.dataset.stop ?? "|").join(" ") === %q`, firstVansRows, want))
	}

	pointer(mouse).drag(b, "C4", "[data-reload]")
	awaitTrips("C1 C2 C4 | C3")
	b.Do(chromedp.KeyEvent(kb.ArrowDown, chromedp.KeyModifiers(chromedp.ModifierAlt)))
	awaitTrips("C1 C2 | C4 C3")
	if cost := pointer(mouse).drag(b, "C5", stopRow("C4")); !strings.Contains(cost, "Lacks chilled") {
		t.Errorf("the drag showed %q", cost)
	}
	awaitTrips("C1 C2 | C5 C4 C3")
	checkScreen(b, "editor-trips")

	b.Click("[data-reload] button")
	awaitTrips("C1 C2 C5 C4 C3")
	b.Do(chromedp.KeyEvent("z", chromedp.KeyModifiers(chromedp.ModifierCtrl)))
	awaitTrips("C1 C2 | C5 C4 C3")
	b.Click(stopRow("C4"))
	b.WaitFor("dialog[open]")
	checkScreen(b, "moves-trips")
	b.Press("Reload before it")
	awaitTrips("C1 C2 | C5 | C4 C3")
}
