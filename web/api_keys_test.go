package web_test

import (
	"bytes"
	"net/http"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func wantSaved(t *testing.T, app *apptest.App, table string, want int) {
	t.Helper()
	if got := dbtest.Value[int](t, app.DB, `select count(*) from `+table); got != want {
		t.Errorf("%s has %d rows, want %d", table, got, want)
	}
}

func TestRetriesThatArriveTogetherCreateOnce(t *testing.T) {
	t.Parallel()
	const moreThanConnections = 20
	app := apiDay(t, onlyPages)
	for _, tc := range []struct {
		path, body, table string
		status, rows      int
	}{
		{"/plans", planTheDay, "plans", 202, 1},
		{"/sweeps", planWith(`, "dmax": [20, 30]`), "sweeps", 202, 1},
		{"/depots", `{"ref": "E", "name": "East"}`, "depots", 201, 2},
		{dayOrders + "&add=true", `[{"id": "B"}]`, "orders", 200, 4},
		{"/depots/1/matrices?unit=m", `{"ids": ["D", "B"], "distances": [[0, 4000], [4100, 0]]}`, "matrices", 201, 1},
	} {
		app.Header.Set("Idempotency-Key", tc.table)
		answers := make([]*apptest.Page, moreThanConnections)
		var retries sync.WaitGroup
		for i := range answers {
			retries.Go(func() { answers[i] = postJSON(app.Client, tc.path, tc.body) })
		}
		retries.Wait()
		for _, answer := range answers {
			if answer.Status != tc.status || !bytes.Equal(answer.Body, answers[0].Body) || answer.Header.Get("Location") != answers[0].Header.Get("Location") {
				t.Fatalf("%s answered %d %s, want %d %s", tc.path, answer.Status, answer.Body, tc.status, answers[0].Body)
			}
		}
		wantSaved(t, app, tc.table, tc.rows)
	}
}

func TestAKeyStandsForOneRequestUntilItExpires(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	app.Header.Set("Idempotency-Key", "k")
	postJSON(app.Client, "/plans", `{"based_on": 99}`).Expect(http.StatusUnprocessableEntity, "no plan 99")
	postJSON(app.Client, "/plans", planWith(`, "dmax": 20`)).Expect(http.StatusAccepted)
	postJSON(app.Client, "/plans", planWith(`,   "dmax": 20.0`)).Expect(http.StatusAccepted)

	for path, body := range map[string]string{"/plans": planWith(`, "dmax": 21`), "/sweeps": planTheDay, dayOrders: threeOrders} {
		problem := answered[api.Problem](t, postJSON(app.Client, path, body), http.StatusUnprocessableEntity)
		if problem.Errors[0].Field != "Idempotency-Key" {
			t.Errorf("%s was refused with %+v", path, problem)
		}
	}
	wantSaved(t, app, "plans", 1)

	dbtest.Exec(t, app.DB, `update idempotency_keys set created_at = now() - interval '25 hours'`)
	for range 2 {
		postJSON(app.Client, "/plans", planWith(`, "dmax": 21`)).Expect(http.StatusAccepted)
	}
	wantSaved(t, app, "plans", 2)
}

func TestNothingIsCreatedUnlessItsKeyIsKept(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	dbtest.Exec(t, app.DB, `alter table idempotency_keys add check (answer is null)`)
	app.Header.Set("Idempotency-Key", "k")

	postJSON(app.Client, "/plans", planTheDay).Expect(http.StatusInternalServerError)
	wantSaved(t, app, "plans", 0)
	wantSaved(t, app, "river_job", 0)
}

func TestUsersDoNotShareKeys(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	for _, name := range []string{"first", "second"} {
		visitor := app.WithToken(app.AddUser(name, fleet.Administrator))
		visitor.Header.Set("Idempotency-Key", "k")
		postJSON(visitor, "/plans", planTheDay).Expect(http.StatusAccepted, `"created_by":"`+name)
	}
}
