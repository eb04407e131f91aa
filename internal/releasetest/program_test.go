package releasetest

import (
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
)

const (
	module = "github.com/fleetplan/fleetplan"
	root   = "../.."
)

var buildDir string

func TestMain(m *testing.M) {
	var err error
	if buildDir, err = os.MkdirTemp("", "fleetplan-release"); err != nil {
		panic(err)
	}
	defer os.RemoveAll(buildDir)
	m.Run()
}

// A program is the path of a Fleetplan binary.
type program string

var build = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "build", "-o", buildDir, module+"/cmd/fleetplan").CombinedOutput()
})

// current returns the program that this checkout builds.
func current(t *testing.T) program {
	t.Helper()
	if output, err := build(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	// Go reuses a test's result until a file that the test looked at changes, and does not see what a child process reads.
	for _, dir := range []string{"cmd", "internal", "planner"} {
		must(t, filepath.WalkDir(filepath.Join(root, dir), func(_ string, _ fs.DirEntry, err error) error { return err }))
	}
	return program(filepath.Join(buildDir, "fleetplan"))
}

// output runs a command that needs no database, and returns what it prints. Exit code 3 is a plan with violations.
func (p program) output(t *testing.T, args ...string) []byte {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(string(p), args...)
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil && cmd.ProcessState.ExitCode() != 3 {
		t.Fatalf("fleetplan %s: %v\n%s", strings.Join(args, " "), err, &stderr)
	}
	return output
}

// A site is a program with a database and a road router.
type site struct {
	t        *testing.T
	program  program
	database string
	router   string
}

func emptySite(t *testing.T, p program) site {
	t.Helper()
	return site{t: t, program: p, database: dbtest.EmptyURL(t), router: osrmtest.Start(t, osrmtest.Config{}).URL}
}

func (s site) command(args ...string) *exec.Cmd {
	cmd := exec.Command(string(s.program), args...)
	cmd.Env = []string{"DATABASE_URL=" + s.database, "FLEETPLAN_OSRM_URL=" + s.router, "TZ=UTC"}
	return cmd
}

func (s site) run(args ...string) *apptest.Process {
	s.t.Helper()
	return apptest.Launch(s.t, s.command(args...))
}

func (s site) connect() *pgx.Conn {
	s.t.Helper()
	conn, err := pgx.Connect(s.t.Context(), s.database)
	must(s.t, err)
	s.t.Cleanup(func() { _ = conn.PgConn().Conn().Close() })
	return conn
}

func column(t *testing.T, conn *pgx.Conn, query string, args ...any) []string {
	t.Helper()
	rows, _ := conn.Query(t.Context(), query, args...)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	must(t, err)
	return values
}

func awaitJobs(t *testing.T, conn *pgx.Conn) {
	t.Helper()
	apptest.Eventually(t, "the jobs to end", func() bool {
		return len(column(t, conn, `select kind from river_job where finalized_at is null`)) == 0
	})
}

func send(to *apptest.Client, path, json string) *apptest.Page {
	return to.Do(http.MethodPost, path, "application/json", strings.NewReader(json))
}

func stop(p *apptest.Process) {
	p.Signal(syscall.SIGTERM)
	p.Expect(0)
}

// eachRelease runs a subtest on the folder of every recorded release.
func eachRelease(t *testing.T, test func(t *testing.T, dir string)) {
	t.Helper()
	backups, err := filepath.Glob(filepath.Join("testdata", "*", backupFile))
	if err != nil || len(backups) == 0 {
		t.Fatalf("no release is recorded: %v", err)
	}
	for _, backup := range backups {
		dir := filepath.Dir(backup)
		t.Run(filepath.Base(dir), func(t *testing.T) { test(t, dir) })
	}
}

func read(t *testing.T, dir, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(dir, name))
	must(t, err)
	return content
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
