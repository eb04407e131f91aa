//go:build unix

package local

import (
	"archive/zip"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestADownloadUnpacksTheProgramsAndLeavesNothingElse(t *testing.T) {
	build := t.TempDir()
	must(t, os.Mkdir(filepath.Join(build, "bin"), 0o755))
	must(t, os.WriteFile(filepath.Join(build, "bin", "postgres"), []byte(standIn("16")), 0o755))
	packed, err := exec.Command("tar", "-C", build, "-cJf", "-", "bin").Output()
	must(t, err)
	// The builds are published as a jar that holds one xz archive.
	mirror := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !strings.HasSuffix(r.URL.Path, string(releases["16"])+".jar") {
			http.NotFound(w, r)
			return
		}
		jar := zip.NewWriter(w)
		entry, _ := jar.Create("postgres.txz")
		_, _ = entry.Write(packed)
		_ = jar.Close()
	}))
	defer mirror.Close()
	dir := t.TempDir()

	if _, err := download(dir, "17", mirror.URL); err == nil {
		t.Error("a version that the mirror lacks was downloaded")
	}
	programs, err := download(dir, "16", mirror.URL)
	must(t, err)

	if major := majorVersion(t.Context(), programs); major != 16 {
		t.Errorf("the programs in %s have version %d, want 16", programs, major)
	}
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("the folder holds %v, want only the one version", left)
	}
}
