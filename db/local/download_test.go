//go:build unix

package local

import (
	"archive/zip"
	"bytes"
	"crypto/sha1"
	"crypto/sha256"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// packed returns a folder's bin as an xz archive.
func packed(t *testing.T, dir string) []byte {
	t.Helper()
	archive, err := exec.Command("tar", "-C", dir, "-cJf", "-", "./bin").Output()
	must(t, err)
	return archive
}

// published returns a build's files by their extension: a jar that holds the archive, and its checksum.
func published(t *testing.T, archive []byte) map[string]string {
	t.Helper()
	var jar bytes.Buffer
	files := zip.NewWriter(&jar)
	entry, err := files.Create("postgres.txz")
	must(t, err)
	_, err = entry.Write(archive)
	must(t, err)
	must(t, files.Close())
	return map[string]string{".jar": jar.String(), ".sha256": fmt.Sprintf("%x\n", sha256.Sum256(jar.Bytes()))}
}

func mirrorOf(t *testing.T, files map[string]string) mirror {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if file, ok := files[path.Ext(r.URL.Path)]; ok && strings.Contains(r.URL.Path, releases["16"]) {
			fmt.Fprint(w, file)
		} else {
			http.NotFound(w, r)
		}
	}))
	t.Cleanup(server.Close)
	return mirror{url: server.URL, patience: time.Minute}
}

func TestADownloadReplacesAHalfUnpackedFolderAndLeavesNothingElse(t *testing.T) {
	build := install(t, filepath.Join(t.TempDir(), "bin"), "16")
	must(t, os.Symlink("postgres", filepath.Join(build, "postmaster")))
	files := published(t, packed(t, filepath.Dir(build)))
	olderSum := map[string]string{".jar": files[".jar"], ".sha1": fmt.Sprintf("%x", sha1.Sum([]byte(files[".jar"])))}

	for _, m := range []mirror{mirrorOf(t, files), mirrorOf(t, olderSum)} {
		dir := t.TempDir()
		must(t, os.Remove(filepath.Join(install(t, filepath.Join(dir, "16", "bin"), "16"), "initdb")))
		programs, err := m.download(t.Context(), dir, "16")
		must(t, err)

		if major := majorVersion(t.Context(), programs); major != 16 {
			t.Errorf("the programs in %s have version %d, want 16", programs, major)
		}
		if left, _ := os.ReadDir(dir); len(left) != 1 {
			t.Errorf("the folder holds %v, want only the one version", left)
		}
	}
}

func TestAFaultyDownloadSaysWhyAndLeavesNothing(t *testing.T) {
	build := install(t, filepath.Join(t.TempDir(), "bin"), "16")
	archive := packed(t, filepath.Dir(build))
	whole := published(t, archive)
	must(t, os.Remove(filepath.Join(build, "pg_ctl")))
	stalling := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		fmt.Fprint(w, whole[".jar"][:10])
		_ = http.NewResponseController(w).Flush()
		<-r.Context().Done()
	}))
	defer stalling.Close()

	for want, m := range map[string]mirror{
		"does not have it (404":   mirrorOf(t, nil),
		"get its checksum":        mirrorOf(t, map[string]string{".jar": whole[".jar"]}),
		"not match its checksum":  mirrorOf(t, map[string]string{".jar": whole[".jar"], ".sha256": ""}),
		"unpack it":               mirrorOf(t, published(t, archive[:len(archive)/2])),
		"programs are incomplete": mirrorOf(t, published(t, packed(t, filepath.Dir(build)))),
		"sent nothing for 100ms":  {url: stalling.URL, patience: 100 * time.Millisecond},
	} {
		dir := t.TempDir()
		if _, err := m.download(t.Context(), dir, "16"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if left, _ := os.ReadDir(dir); len(left) != 0 {
			t.Errorf("%q left %v", want, left)
		}
	}
}

func TestAStaleFolderOfProgramsIsNamedAndNothingIsDownloaded(t *testing.T) {
	var log strings.Builder
	t.Setenv("FLEETPLAN_POSTGRES_MIRROR", mirrorOf(t, nil).url)
	for want, dir := range map[string]string{"holds no working Postgres": t.TempDir(), "holds Postgres 17": install(t, t.TempDir(), "17")} {
		t.Setenv("FLEETPLAN_POSTGRES_BIN", dir)
		_, err := findPrograms(t.Context(), Config{Logger: slog.New(slog.NewTextHandler(&log, nil))}, "16")
		if err == nil || !strings.Contains(err.Error(), "FLEETPLAN_POSTGRES_BIN names "+dir+", which "+want) || log.Len() > 0 {
			t.Errorf("got %v after %q, want %q and no download", err, &log, want)
		}
	}
}

func TestAfterAnUpgradeOfTheSystemsPostgresTheAdviceComesBeforeTheDownload(t *testing.T) {
	var log strings.Builder
	t.Setenv("FLEETPLAN_POSTGRES_MIRROR", mirrorOf(t, nil).url)
	t.Setenv("FLEETPLAN_POSTGRES_BIN", "")
	t.Setenv("PATH", install(t, t.TempDir(), "99"))

	_, err := findPrograms(t.Context(), Config{Dir: t.TempDir(), Logger: slog.New(slog.NewTextHandler(&log, nil))}, "98")

	advice, _, downloaded := strings.Cut(log.String(), "downloading Postgres, once")
	if !downloaded || !strings.Contains(advice, "needs Postgres 98, and this system has 99") || !strings.Contains(advice, "fleetplan restore") {
		t.Errorf("the log says:\n%s", &log)
	}
	if err == nil || !strings.Contains(err.Error(), "Install it with") {
		t.Errorf("got %v, want the install command", err)
	}
}
