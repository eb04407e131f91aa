package web_test

import (
	"fmt"
	"net/http"
	"runtime"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestOnAFullDiskPagesSaySoAndAFinishedSearchWaitsForRoom(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 4)
	app.Get("/healthz").Expect(http.StatusOK)
	// The sequence counts the refusals, since it is not rolled back with them.
	dbtest.Exec(t, app.DB, `
		create sequence refusals;
		create function no_room() returns trigger language plpgsql as $$ begin perform nextval('refusals'); raise disk_full; end $$;
		create function no_room_at_all() returns event_trigger language plpgsql as $$ begin raise disk_full; end $$;
		create trigger no_room before insert on routes execute function no_room();
		create trigger no_room before insert on days execute function no_room();
		create event trigger no_room on ddl_command_start when tag in ('CREATE TABLE AS') execute function no_room_at_all()`)

	plan := app.Get(urls.NewPlan(1)).SubmitTo(urls.NewPlan(1), "seconds", "0.1")
	apptest.Eventually(t, "the search to end", func() bool { return dbtest.Value[bool](t, app.DB, `select is_called from refusals`) })
	app.Post(urls.Days(1), "date", "2031-03-04").Expect(http.StatusServiceUnavailable, "The disk is full", "free some space")
	app.Get("/healthz").Expect(http.StatusServiceUnavailable, "disk is full")

	dbtest.Exec(t, app.DB, `drop function no_room, no_room_at_all cascade`)
	app.Get("/healthz").Expect(http.StatusOK)
	apptest.Eventually(t, "the plan to be saved", func() bool { return !savedPlan(t, app, 1).State.Active() })
	app.Get(plan.Path + "/routes.csv").Expect(http.StatusOK)
}

// It is not parallel, because it counts what the whole process allocates.
func TestTooManyStopsAreRefusedBeforeAMatrixIsMade(t *testing.T) {
	const stops, matrixBytes = 10_001, 4 * 10_001 * 10_001
	app := spiralDay(t, 1)
	dbtest.Exec(t, app.DB, `insert into customers (depot_id, ref, lat, lon) select 1, 'M' || n, 50 + n / 1e5, 4 from generate_series(2, $1::int) n`, stops)
	dbtest.Exec(t, app.DB, `insert into orders (day_id, customer_id) select 1, id from customers where ref like 'M%'`)
	day := fmt.Sprintf(`{"depot_id": 1, "date": %q}`, dbtest.Value[string](t, app.DB, `select date::text from days`))

	for _, path := range []string{urls.NewPlan(1), urls.NewSweep(1), "/api/v1/plans", "/api/v1/sweeps"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		if strings.HasPrefix(path, "/api/") {
			app.Do(http.MethodPost, path, "application/json", strings.NewReader(day)).Expect(http.StatusUnprocessableEntity, "There are 10,001 stops")
		} else {
			app.Get(path).SubmitTo(path).Expect(http.StatusUnprocessableEntity, "There are 10,001 stops")
		}
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; allocated >= matrixBytes {
			t.Errorf("%s allocated %d MB, which is enough for the matrix", path, allocated>>20)
		}
	}
}

func TestALimitBelowZeroIsNotToldThatZeroWouldDo(t *testing.T) {
	t.Parallel()
	form := spiralDay(t, 2).Get(urls.NewPlan(1))
	refused := form.SubmitTo(form.Path, "dmax", "-5", "capacity", "-2")
	refused.Expect(http.StatusUnprocessableEntity, "A limit of -5 allows nothing", "A limit of -2 allows nothing")
}
