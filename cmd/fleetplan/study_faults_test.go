//go:build unix

package main

import (
	"net/http"
	"syscall"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestFaultAKilledWorkerLosesOneDayOfAStudyWhichHoldsUpNoPlan(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	s.env = append(s.env, "GOMAXPROCS=1")
	town := demo.City(40, 1) // too large for a proof to end its search
	s.must(dispatch.SaveDays(t.Context(), s.db, 1, town.Customers, town.DaysBefore(fleet.Date{Year: 2026, Month: 3, Day: 5}, 3, 1)))
	visitor := s.run(genuine, "serve", "--no-workers").Client()
	visitor.Post("/depots/1/studies/new", "from", "2026-03-02", "to", "2026-03-04", "values", "99", "seconds", "0.05").Expect(http.StatusOK)
	dbtest.Exec(t, s.db, `update plans set seconds = 3000 where date = '2026-03-03'`)

	doomed := s.run(genuine, "worker")
	apptest.Eventually(t, "the second day to run", func() bool { return s.count("study_days where date = '2026-03-03' and state = 'running'") == 1 })
	s.awaitResult(s.startPlan(visitor))
	visitor.Get("/studies/1").Expect(http.StatusOK, "1 of 3 days finished", "the planned day fits")
	doomed.Signal(syscall.SIGKILL)
	doomed.Wait()

	dbtest.Exec(t, s.db, `update plans set seconds = 0.05`)
	s.run(genuine, "worker")
	apptest.Eventually(t, "the study to end", func() bool { return s.count("study_days where state = 'done'") == 3 })
	if again := s.count("river_job where kind = 'study_day' and attempt > 1"); again != 1 {
		t.Errorf("%d days were searched again", again)
	}
}
