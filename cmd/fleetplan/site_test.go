package main

import (
	"context"
	"net/http"
	"os"
	"os/exec"
	"path"
	"strconv"
	"testing"

	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/db/local"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// A build is what the test binary acts as when a test starts it as a child process.
type build string

const (
	buildVariable = "FLEETPLAN_TEST_BUILD"

	genuine build = "genuine"

	// endless searches until it is stopped, so that a fault is sure to strike during a plan.
	endless build = "endless"

	// faulty panics in a search with unluckySeed.
	faulty build = "faulty"
)

const unluckySeed, siteStops = 13, 8

func TestMain(m *testing.M) {
	switch build(os.Getenv(buildVariable)) {
	case genuine:
		main()
	case endless:
		mainWith(func(ctx context.Context, p planner.Problem, o planner.Options) (planner.Plan, error) {
			<-ctx.Done()
			return planner.Solve(ctx, p, o)
		})
	case faulty:
		mainWith(func(ctx context.Context, p planner.Problem, o planner.Options) (planner.Plan, error) {
			if o.Seed == unluckySeed {
				panic("an unlucky seed")
			}
			return planner.Solve(ctx, p, o)
		})
	default:
		m.Run()
	}
}

func mainWith(solve dispatch.Solver) {
	node := nodeFlags{app: app.Config{Dispatch: dispatch.Config{Solve: solve}}}
	root := &cobra.Command{Use: "fleetplan"}
	root.AddCommand((&serveFlags{node: node}).command(), (&workerFlags{node: node}).command())
	os.Exit(execute(context.Background(), root))
}

// A site is one installation: a database, and the environment that leads processes to it.
type site struct {
	t   testing.TB
	env []string
	dir string // of the private Postgres, if it has one
	url string // of the outside database otherwise
	db  *db.DB
}

// outsideSite has a migrated database with one day to plan.
func outsideSite(t *testing.T) *site {
	t.Helper()
	s := siteAt(t, dbtest.URL(t))
	s.connect()
	s.addDay()
	return s
}

func siteAt(t *testing.T, url string) *site {
	return &site{t: t, url: url, env: []string{"DATABASE_URL=" + url}}
}

func privateSite(t *testing.T) *site {
	dir := t.TempDir()
	return &site{t: t, dir: dir, env: []string{"FLEETPLAN_DATA_DIR=" + dir}}
}

// connect gives the test its own way into the database. A private one must be running.
func (s *site) connect() {
	s.t.Helper()
	url := s.url
	if s.dir != "" {
		guest, err := local.Join(s.t.Context(), s.dir)
		s.must(err)
		s.t.Cleanup(func() { s.must(guest.Close()) })
		url = guest.URL()
	}
	var err error
	s.db, err = db.Open(s.t.Context(), url)
	s.must(err)
	s.t.Cleanup(s.db.Close)
}

func (s *site) addDay() {
	s.t.Helper()
	_, err := dispatch.SaveTown(s.t.Context(), s.db, demo.City(siteStops, 1))
	s.must(err)
}

func (s *site) command(as build, args ...string) *exec.Cmd {
	s.t.Helper()
	self, err := os.Executable()
	s.must(err)
	cmd := exec.Command(self, args...)
	cmd.Env = append([]string{buildVariable + "=" + string(as), "FLEETPLAN_RESCUE_AFTER=" + rescueAfter()}, s.env...)
	return cmd
}

func (s *site) run(as build, args ...string) *apptest.Process {
	s.t.Helper()
	return apptest.Launch(s.t, s.command(as, args...))
}

// fullLength reports whether to wait as long as in production, which takes minutes.
func fullLength() bool { return os.Getenv("FLEETPLAN_TEST_FULL_WAITS") != "" }

func rescueAfter() string {
	if fullLength() {
		return ""
	}
	return "1s"
}

// startPlan sends the New plan form of the first day, and returns the plan's id.
func (s *site) startPlan(visitor *apptest.Client, fields ...string) int64 {
	s.t.Helper()
	form := visitor.Get("/days/1/plans/new").Expect(http.StatusOK)
	return s.planOf(form.Submit("Plan routes", append(fields, "seconds", "0.1")...))
}

func (s *site) planOf(page *apptest.Page) int64 {
	s.t.Helper()
	id, err := strconv.ParseInt(path.Base(page.Expect(http.StatusOK).Path), 10, 64)
	s.must(err)
	return id
}

func (s *site) awaitState(plan int64, want fleet.State) {
	s.t.Helper()
	apptest.Eventually(s.t, "a plan to be "+string(want), func() bool {
		summary, err := s.db.PlanSummary(s.t.Context(), plan)
		if err == nil && summary.State != want && !summary.State.Active() {
			s.t.Fatalf("plan %d ended %s, want %s. %s", plan, summary.State, want, summary.Failure)
		}
		return err == nil && summary.State == want
	})
}

// awaitResult waits for a plan to be done, and checks that it has one whole result.
func (s *site) awaitResult(plan int64) {
	s.t.Helper()
	s.awaitState(plan, fleet.Done)
	whole := dbtest.Value[bool](s.t, s.db, `
		select stops_served = $2
		   and stops_served = (select count(*) from route_stops where plan_id = $1)
		   and (vehicles_used, distance) = (select count(*), sum(distance) from routes where plan_id = $1)
		from plans where id = $1`, plan, siteStops)
	if !whole {
		s.t.Errorf("the routes of plan %d do not add up to its figures", plan)
	}
}

// blockTable holds up every use of a table until release is called. Call awaitBlocked to know that one is held.
func (s *site) blockTable(table string) (release func()) {
	s.t.Helper()
	tx, err := s.db.Pool().Begin(s.t.Context())
	s.must(err)
	release = func() { _ = tx.Rollback(context.Background()) }
	s.t.Cleanup(release)
	_, err = tx.Exec(s.t.Context(), "lock table "+table)
	s.must(err)
	return release
}

func (s *site) awaitBlocked() {
	s.t.Helper()
	apptest.Eventually(s.t, "a query to wait for the table", func() bool {
		return s.count("pg_stat_activity where datname = current_database() and wait_event = 'relation'") > 0
	})
}

func (s *site) count(rows string) int {
	s.t.Helper()
	return dbtest.Value[int](s.t, s.db, "select count(*) from "+rows)
}

func (s *site) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}
