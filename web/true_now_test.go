package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

// onComingDay moves day 1 to tomorrow, so that it is not over in any time zone.
func onComingDay(t *testing.T, app *apptest.App) *apptest.App {
	dbtest.Exec(t, app.DB, `update days set date = current_date + 1 where id = 1; update plans set date = current_date + 1 where day_id = 1`)
	return app
}

func TestSheetsAndLinksMarkWhatHasChangedOnTheirOwnRoute(t *testing.T) {
	t.Parallel()
	app := onComingDay(t, spiralDay(t, 4, onlyPages))
	id := publishedPlan(t, app, 1, "C1 C2 C3", "C4")
	links := got(app.Handover.AddDriverLinks(t.Context(), id, 0))(t)
	dbtest.Exec(t, app.DB, `delete from orders where id = 1; update orders set load = 4e6 where id = 2`)

	for _, path := range []string{urls.Sheet(id, 0), urls.DrivePath(links[0].Token)} {
		page := app.Get(path).Expect(http.StatusOK, "Out of date", "1 order cancelled, 1 order changed", "load 10 → 4")
		if row := page.Text(".sheet-cancelled"); !strings.Contains(row, "Shop 1") || !strings.Contains(row, "Cancelled") || strings.Contains(row, "Navigate") {
			t.Errorf("%s has the cancelled row %q", path, row)
		}
	}
	if text := app.Get(urls.DrivePath(links[1].Token)).Text("body"); strings.Contains(text, "Out of date") || strings.Contains(text, "Shop 1") {
		t.Errorf("the other driver reads %q", text)
	}
	app.Get(urls.DriverLinks(id)).Expect(http.StatusOK, "1 order removed: Shop 1")
}
