//go:build unix

package main

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db/local"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestFaultAKilledServerFinishesItsPlanAfterARestart(t *testing.T) {
	t.Parallel()
	s := privateSite(t)
	server := s.run(endless, "serve")
	visitor := server.Client()
	s.connect()
	s.addDay()
	plan := s.startPlan(visitor)
	s.awaitState(plan, fleet.Running)
	s.run(genuine, "serve").Expect(exitFailure, "another Fleetplan is using the data folder", "--data-dir")

	server.Signal(syscall.SIGKILL)
	server.Wait()
	if runtime.GOOS == "linux" {
		apptest.Eventually(t, "the private Postgres to end with its parent", func() bool { return s.db.Ping(t.Context()) != nil })
	}
	restarted := s.run(genuine, "serve")
	visitor = restarted.Client()

	s.awaitResult(plan)
	visitor.Get(planPath(plan) + "/routes.csv").Expect(http.StatusOK)
	restarted.Signal(syscall.SIGTERM)
	restarted.Expect(exitOK)
	if s.db.Ping(t.Context()) == nil {
		t.Error("the private Postgres outlived an orderly stop")
	}
}

func TestFaultAnotherWorkerTakesOverFromAKilledOne(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	visitor := s.run(genuine, "serve", "--no-workers").Client()
	doomed := s.run(endless, "worker", "--searches", "1")
	first := s.startPlan(visitor)
	s.awaitState(first, fleet.Running)

	survivor := s.run(genuine, "worker", "--metrics-addr", "127.0.0.1:0")
	s.awaitResult(s.startPlan(visitor))
	doomed.Signal(syscall.SIGKILL)

	s.awaitResult(first)
	apptest.Eventually(t, "the queue to empty", func() bool { return s.count("river_job where kind = 'plan' and finalized_at is null") == 0 })
	survivor.Client().Get("/metrics").Expect(http.StatusOK,
		`fleetplan_job_duration_seconds_count{kind="plan",outcome="done"}`,
		`fleetplan_queue_jobs{queue="plans",state="running"} 0`,
		"fleetplan_search_duration_seconds_count", "fleetplan_searches_running")
}

func TestFaultASweepKilledWhileItSavesIsFinishedAfterARestart(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	server := s.run(genuine, "serve")
	visitor := server.Client()
	plan := s.startPlan(visitor)
	s.awaitResult(plan)
	release := s.blockTable("route_stops in share mode")
	request := fmt.Sprintf(`{"based_on": %d, "dmax": [200, 300], "seconds": 0.1}`, plan)
	visitor.Do(http.MethodPost, "/api/v1/sweeps", "application/json", strings.NewReader(request)).Expect(http.StatusAccepted)
	s.awaitBlocked()

	server.Signal(syscall.SIGKILL)
	server.Wait()
	release()
	s.run(genuine, "worker")

	apptest.Eventually(t, "the sweep to end", func() bool { return s.count("sweeps where state in ('queued', 'running')") == 0 })
	sweep, err := s.db.Sweep(t.Context(), 1)
	s.must(err)
	if asked := s.count("sweep_values where not at_step"); sweep.State != fleet.Done || asked != 2 {
		t.Fatalf("the sweep ended %s with %d values, want done with 2. %s", sweep.State, asked, sweep.Failure)
	}
	for _, value := range sweep.Values {
		s.awaitResult(value.PlanID)
	}
}

func TestFaultSIGTERMFinishesRequestsAndRequeuesPlans(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	server := s.run(endless, "serve")
	visitor := server.Client()
	plan := s.startPlan(visitor)
	s.awaitState(plan, fleet.Running)
	release := s.blockTable("customers")
	var request errgroup.Group
	request.Go(func() error { return expectOK(visitor.HTTP.Get(visitor.URL + "/depots/1/customers")) })
	s.awaitBlocked()

	server.Signal(syscall.SIGTERM)
	server.Await("stopping")
	release()

	s.must(request.Wait())
	server.Expect(exitOK)
	s.awaitState(plan, fleet.Queued)
	s.run(genuine, "worker")
	s.awaitResult(plan)
}

func TestFaultPostgresStopsWhileAResultIsBeingSaved(t *testing.T) {
	t.Parallel()
	// The test's own folder has a name too long for a socket, which would give the restarted server another address.
	dir, err := os.MkdirTemp("", "fleetplan") //nolint:usetesting // See above.
	s := &site{t: t}
	s.must(err)
	t.Cleanup(func() { s.must(os.RemoveAll(dir)) })
	startPostgres := func() *local.Server {
		postgres, err := local.Start(t.Context(), local.Config{Dir: dir, Disposable: true})
		s.must(err)
		t.Cleanup(func() { s.must(postgres.Close()) })
		return postgres
	}
	postgres := startPostgres()
	s = siteAt(t, postgres.URL())
	s.connect()
	s.addDay()
	visitor := s.run(genuine, "serve", "--searches", "1").Client()
	form := visitor.Get("/days/1/plans/new")
	visitor.HTTP.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	s.blockTable("route_stops in share mode")
	for seed := range 2 {
		form.Submit("Plan routes", "seconds", "0.1", "seed", strconv.Itoa(seed+1)).Expect(http.StatusSeeOther)
	}
	s.awaitBlocked()

	s.must(postgres.Close())
	visitor.Get("/healthz").Expect(http.StatusServiceUnavailable)
	visitor.Get("/").Expect(http.StatusServiceUnavailable, "The database is not answering")
	form.Submit("Plan routes").Expect(http.StatusServiceUnavailable, "The database is not answering")
	if fullLength() {
		time.Sleep(30 * time.Second)
	}
	startPostgres()

	s.awaitResult(1)
	s.awaitResult(2)
	apptest.Eventually(t, "the pages to be back", func() bool { return visitor.Get("/").Status == http.StatusOK })
	visitor.Get("/healthz").Expect(http.StatusOK)
	if plans := s.count("plans"); plans != 2 {
		t.Errorf("there are %d plans, want the 2 that were accepted", plans)
	}
}

func TestFaultAPanicInASearchFailsOnlyItsPlan(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	server := s.run(faulty, "serve")
	visitor := server.Client()

	unlucky := s.startPlan(visitor, "seed", strconv.Itoa(unluckySeed))
	s.awaitState(unlucky, fleet.Failed)

	visitor.Get(planPath(unlucky)).Expect(http.StatusOK, "A fault in Fleetplan ended this work")
	server.Await("panic: an unlucky seed")
	s.awaitResult(s.startPlan(visitor, "seed", "1"))
}

func TestFaultTwoServersStartAtOnceAndAFormSentToBothMakesOnePlan(t *testing.T) {
	t.Parallel()
	s := siteAt(t, dbtest.EmptyURL(t))
	first, second := s.run(genuine, "serve"), s.run(genuine, "serve")
	visitors := []*apptest.Client{first.Client(), second.Client()}
	s.connect()
	if twice := s.count("(select from goose_db_version group by version_id having count(*) > 1) twice"); twice != 0 {
		t.Errorf("%d migrations ran twice", twice)
	}

	s.addDay()
	form := visitors[0].Get("/days/1/plans/new").Form("Plan routes")
	form.Set("seconds", "0.1")
	var clicks errgroup.Group
	for _, visitor := range append(visitors, visitors...) {
		clicks.Go(func() error { return expectOK(visitor.HTTP.PostForm(visitor.URL+"/days/1/plans/new", form)) })
	}
	s.must(clicks.Wait())

	if plans := s.count("plans"); plans != 1 {
		t.Fatalf("there are %d plans, want 1", plans)
	}
	s.awaitResult(dbtest.Value[int64](t, s.db, "select id from plans"))
}

func TestFaultADatabaseFromANewerReleaseIsRefusedUntouched(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	dbtest.Exec(t, s.db, "insert into goose_db_version (version_id, is_applied) values (9000, true)")
	before := s.contents()

	s.run(genuine, "serve", "--demo").Expect(exitFailure, "newer release", "schema 9000", "Nothing was changed")
	s.run(genuine, "worker").Expect(exitFailure, "newer release")

	s.expectContents(before)
}

func planPath(id int64) string { return "/plans/" + strconv.FormatInt(id, 10) }

// expectOK is for requests from other goroutines, which must not end the test themselves.
func expectOK(response *http.Response, err error) error {
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if _, err := io.Copy(io.Discard, response.Body); err != nil || response.StatusCode != http.StatusOK {
		return fmt.Errorf("%s answered %s: %w", response.Request.URL.Path, response.Status, err)
	}
	return nil
}
