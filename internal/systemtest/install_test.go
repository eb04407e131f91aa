//go:build install

package systemtest

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/demo"
)

func TestInstallFromAnArchive(t *testing.T) {
	archives, _ := filepath.Glob("../../dist/fleetplan-*-" + runtime.GOOS + "-" + runtime.GOARCH + ".tar.gz")
	if len(archives) != 1 {
		t.Fatalf(`dist/ has %d archives for this system. Run "make test-install"`, len(archives))
	}
	dir := t.TempDir()
	run(t, ".", "tar", "-xzf", archives[0], "-C", dir)
	name := strings.TrimSuffix(filepath.Base(archives[0]), ".tar.gz")
	program := filepath.Join(dir, name, "fleetplan")

	if version := strings.Fields(run(t, dir, program, "version"))[1]; name != "fleetplan-"+version+"-"+runtime.GOOS+"-"+runtime.GOARCH {
		t.Errorf("the program in %s has version %s", name, version)
	}
	doMainJob(t, program).Get("/static/leaflet/leaflet.js").Expect(http.StatusOK)
}

func TestInstallFromACloneWithGoAlone(t *testing.T) {
	checkout, bin := clone(t), t.TempDir()
	t.Setenv("GOBIN", bin)
	t.Setenv("GOFLAGS", "-buildvcs=auto") // Go's default, which a machine may have turned off
	run(t, checkout, "go", "install", "./cmd/fleetplan")
	must(t, os.RemoveAll(checkout))
	program := filepath.Join(bin, "fleetplan")

	if version := run(t, bin, program, "version"); !strings.HasPrefix(version, "fleetplan v") {
		t.Errorf("the version %q does not come from the repository", version)
	}
	doMainJob(t, program).Get("/static/leaflet/leaflet.js").Expect(http.StatusNotFound)
}

func TestInstallThePlannerInAnotherModule(t *testing.T) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/importer")))
	t.Setenv("GOPROXY", "off")
	run(t, dir, "go", "mod", "init", "example.com/importer")
	run(t, dir, "go", "mod", "edit", "-require", module+"@v0.0.0", "-replace", module+"="+clone(t))

	if got := run(t, dir, "go", "run", "."); got != "true 30\n" {
		t.Errorf("got %q, want a valid plan once around the ring", got)
	}
}

// doMainJob imports, plans, compares and exports a day in an empty folder, and returns a visitor of the restarted server.
func doMainJob(t *testing.T, program string) *apptest.Client {
	t.Helper()
	dir, town := t.TempDir(), demo.City(30, 1)
	serve := func() *apptest.Process {
		cmd := exec.Command(program, "serve", "--data-dir", "data")
		cmd.Dir = dir
		return apptest.Launch(t, cmd)
	}
	server := serve()
	visitor := server.Client()
	visitor.Get("/static/app.css").Expect(http.StatusOK)

	visitor.Get("/").Follow("Import your stops").
		SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: "stops.csv", Content: town.StopsCSV()}).
		Submit("Confirm").Expect(http.StatusOK)
	visitor.Get("/depots/1/matrices").
		SubmitFiles("Upload matrix", apptest.Values("unit", "m"), apptest.File{Field: "matrix", Name: "matrix.csv", Content: town.MatrixCSV()}).
		Expect(http.StatusOK)
	for _, dmax := range []string{"40", "60"} {
		plan := visitor.Get("/days/1/plans/new").Submit("Plan routes", "dmax", dmax, "seconds", "0.2").Expect(http.StatusOK)
		apptest.Eventually(t, "the plan", func() bool { return visitor.Get(plan.Path+"/routes.csv").Status == http.StatusOK })
	}
	server.Signal(syscall.SIGTERM)
	server.Expect(0)

	visitor = serve().Client()
	if visitor.Get("/plans/1").Expect(http.StatusOK, "matrix.csv").Find(".map-drawing .map-line").Length() == 0 {
		t.Error("the plan's page has no map")
	}
	visitor.Get("/compare?plan=1&plan=2").Expect(http.StatusOK)
	routes := visitor.Get("/plans/1/routes.csv")
	for _, customer := range town.Customers {
		routes.Expect(http.StatusOK, ","+customer.Ref+",")
	}
	return visitor
}

// clone returns a fresh checkout of what is committed.
func clone(t *testing.T) string {
	t.Helper()
	root, err := filepath.Abs("../..")
	must(t, err)
	dir := filepath.Join(t.TempDir(), "fleetplan")
	run(t, ".", "git", "clone", "--quiet", "file://"+filepath.ToSlash(root), dir)
	return dir
}

func run(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s", cmd, err, &stderr)
	}
	return string(output)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
