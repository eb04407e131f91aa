//go:build unix

package main

import (
	"bytes"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestABackupTravelsFromAnOutsideDatabaseToAPrivateOneAndBack(t *testing.T) {
	t.Parallel()
	origin := outsideSite(t)
	dbtest.Exec(t, origin.db, `update customers set note = E'tab\t line\n \\N \\. "Bäckerei" 🚚'`)
	server := origin.run(genuine, "serve", "--demo")
	visitor := server.Client()
	plan := origin.startPlan(visitor)
	today := dbtest.Value[string](t, origin.db, `select date::text from days where id = 1`)
	visitor.Post("/depots/1/studies/new", "from", today, "to", today, "values", "99", "seconds", "0.1").Expect(http.StatusOK)
	apptest.Eventually(t, "the plans and the study", func() bool { return origin.count("plans where state = 'done'")+origin.count("study_plans") == 3 })
	stop := dbtest.Value[string](t, origin.db, `select min(c.ref) from orders o join customers c on c.id = o.customer_id where o.day_id = 1`)
	visitor.Do(http.MethodPost, "/api/v1"+planPath(plan)+"/publish", "application/json", strings.NewReader("{}")).Expect(http.StatusOK)
	visitor.Do(http.MethodPost, "/api/v1"+planPath(plan)+"/visits", "application/json",
		strings.NewReader(`{"stop": "`+stop+`", "outcome": "failed", "reason": "Gate locked"}`)).Expect(http.StatusOK)
	routes := visitor.Get(planPath(plan) + "/routes.csv").Expect(http.StatusOK).Body
	file := filepath.Join(t.TempDir(), "backup.zip")

	origin.run(genuine, "backup", file).Expect(exitOK, "depots: 2", "plans: 2")
	if info, err := os.Stat(file); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the backup must be for its owner alone: %v, %v", info, err)
	}
	private := privateSite(t)
	private.run(genuine, "restore", file).Expect(exitOK, "plans: 2")
	visitor = private.run(genuine, "serve", "--demo").Client()
	private.connect()

	private.expectContents(origin.contents())
	if got := visitor.Get(planPath(plan) + "/routes.csv").Body; !bytes.Equal(got, routes) {
		t.Errorf("the restored plan exports as\n%s\nwant\n%s", got, routes)
	}
	visitor.Get(planPath(plan)).Expect(http.StatusOK, "1 visit failed", "Gate locked")
	visitor.Get("/studies/1").Expect(http.StatusOK, "With 99 km, the day fits.")
	private.awaitResult(private.startPlan(visitor))
	private.run(genuine, "restore", "--replace", file).Expect(exitFailure, "another Fleetplan is using the data folder")

	var piped bytes.Buffer
	backup := private.command(genuine, "backup", "-")
	backup.Stdout = &piped
	apptest.Launch(t, backup).Expect(exitOK)
	back := siteAt(t, dbtest.EmptyURL(t))
	restore := back.command(genuine, "restore", "-")
	restore.Stdin = &piped
	apptest.Launch(t, restore).Expect(exitOK, "plans: 3")
	back.connect()
	back.expectContents(private.contents())
}

func TestAPlanThatWasRunningInABackupIsFinishedAfterTheRestore(t *testing.T) {
	t.Parallel()
	origin := outsideSite(t)
	plan := origin.startPlan(origin.run(endless, "serve").Client())
	origin.awaitState(plan, fleet.Running)
	file := filepath.Join(t.TempDir(), "backup.zip")
	origin.run(genuine, "backup", file).Expect(exitOK)

	restored := siteAt(t, dbtest.URL(t))
	restored.run(genuine, "restore", file).Expect(exitOK)
	restored.run(genuine, "worker")

	restored.connect()
	restored.awaitResult(plan)
}

func TestBackupAndRestoreOverwriteNothingUnasked(t *testing.T) {
	t.Parallel()
	s := outsideSite(t)
	file := filepath.Join(t.TempDir(), "backup.zip")
	s.run(genuine, "backup", file).Expect(exitOK)
	saved := s.contents()
	dbtest.Exec(t, s.db, "update customers set name = 'changed since'")
	changed := s.contents()
	whole, err := os.ReadFile(file)
	s.must(err)
	flipped := bytes.Clone(whole)
	flipped[bytes.Index(whole, []byte("customers.tsv"))+100] ^= 0xff

	s.run(genuine, "backup", file).Expect(exitBadInput, "exists already")
	privateSite(t).run(genuine, "backup", file+"2").Expect(exitBadInput, "there is no data in")
	for cause, content := range map[string][]byte{"cut short": whole[:len(whole)/2], "not a Fleetplan backup": nil, "damaged: table customers": flipped} {
		s.must(os.WriteFile(file+".bad", content, 0o600))
		s.run(genuine, "restore", "--replace", file+".bad").Expect(exitBadInput, cause)
	}
	server := s.run(genuine, "serve")
	server.Client()
	s.run(genuine, "restore", "--replace", file).Expect(exitFailure, "Stop every server and worker")
	server.Signal(syscall.SIGTERM)
	server.Wait()
	s.disconnect()
	s.run(genuine, "restore", file).Expect(exitBadInput, "already holds data", "--replace")
	s.connect()
	s.expectContents(changed)

	s.disconnect()
	s.run(genuine, "restore", "--replace", file).Expect(exitOK)
	s.connect()
	s.expectContents(saved)
}

func TestAKilledBackupLeavesNoHiddenFile(t *testing.T) {
	t.Parallel()
	s, dir := outsideSite(t), t.TempDir()
	release := s.blockTable("orders")
	killed := s.run(genuine, "backup", filepath.Join(dir, "monday.zip"))
	s.awaitBlocked()
	killed.Signal(os.Kill)
	killed.Wait()
	release()

	// Only some systems can write a file without a name.
	if left, _ := filepath.Glob(filepath.Join(dir, "*")); len(left) > 0 && !strings.HasSuffix(left[0], "monday.zip.unfinished") {
		t.Errorf("the killed backup left %q", left)
	}
	s.run(genuine, "backup", filepath.Join(dir, "monday.zip")).Expect(exitOK)
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("after the next backup the folder holds %v", left)
	}
}

// disconnect waits until Postgres has seen every other connection go, and closes the test's own.
func (s *site) disconnect() {
	s.t.Helper()
	s.db.Pool().Reset()
	dbtest.Exec(s.t, s.db, "set application_name = 'test'")
	apptest.Eventually(s.t, "connections to close", func() bool {
		return s.count("pg_stat_activity where datname = current_database() and application_name = 'fleetplan'") == 0
	})
	s.db.Close()
}

// contents returns every constraint and every row, but those of the queue, which workers change by themselves.
func (s *site) contents() map[string][]string {
	s.t.Helper()
	contents := map[string][]string{
		"constraints": dbtest.Value[[]string](s.t, s.db, `
			select array_agg(conname || pg_get_constraintdef(oid) order by conname, conrelid::regclass::text)
			from pg_constraint where connamespace = 'public'::regnamespace`),
		"migrations": dbtest.Value[[]string](s.t, s.db, "select array_agg(version_id::text order by version_id) from goose_db_version"),
	}
	tables := "select array_agg(tablename::text) from pg_tables where schemaname = 'public' and tablename !~ '^(river|goose)_'"
	for _, table := range dbtest.Value[[]string](s.t, s.db, tables) {
		contents[table] = dbtest.Value[[]string](s.t, s.db, "select array_agg(r::text order by r::text) from "+table+" r")
	}
	return contents
}

func (s *site) expectContents(want map[string][]string) {
	s.t.Helper()
	if diff := cmp.Diff(want, s.contents()); diff != "" {
		s.t.Errorf("the database differs (-want +got):\n%s", diff)
	}
}
