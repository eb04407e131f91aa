//go:build unix

package local

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
)

// One story, because creating a cluster takes seconds. Its folder has every trap: a parent that only
// its owner may enter, a path too long for a socket, a space and a comma.
func TestThePrivatePostgres(t *testing.T) {
	parent := filepath.Join(t.TempDir(), "home")
	must(t, os.Mkdir(parent, 0o700))
	config := Config{Dir: filepath.Join(parent, "vans, lorries "+strings.Repeat("x", 100)), Disposable: true}
	server, err := Start(t.Context(), config)
	must(t, err)
	t.Cleanup(func() { must(t, server.Close()) })
	_, err = ask(server, "create table kept as select 'Bäckerei' as name")
	must(t, err)

	t.Run("listens on no port", func(t *testing.T) {
		expect(t, server, "show listen_addresses", "")
	})
	t.Run("knows the case of letters beyond ASCII", func(t *testing.T) {
		expect(t, server, "select upper(name) from kept", "BÄCKEREI")
	})
	t.Run("is closed to other users", func(t *testing.T) {
		for _, dir := range []string{parent, filepath.Join(config.Dir, clusterFolder)} {
			info, err := os.Stat(dir)
			must(t, err)
			if info.Mode().Perm() != 0o700 {
				t.Errorf("%s has mode %v", dir, info.Mode())
			}
		}
	})
	t.Run("refuses a second owner", func(t *testing.T) {
		if _, err := Start(t.Context(), config); !errors.Is(err, ErrInUse) {
			t.Errorf("got %v, want ErrInUse", err)
		}
	})
	t.Run("can be joined and left", func(t *testing.T) {
		guest, err := Join(t.Context(), config.Dir)
		must(t, err)
		expect(t, guest, "select name from kept", "Bäckerei")
		must(t, guest.Close())
		expect(t, server, "select name from kept", "Bäckerei")
	})
	t.Run("comes back by itself when it dies", func(t *testing.T) {
		_, err := ask(server, "checkpoint")
		must(t, err)
		killed := postmaster(t, config.Dir)
		must(t, syscall.Kill(killed, syscall.SIGKILL))
		for deadline := time.Now().Add(time.Minute); time.Now().Before(deadline); time.Sleep(50 * time.Millisecond) {
			if _, err := ask(server, "select ''"); err == nil && postmaster(t, config.Dir) != killed {
				break
			}
		}
		expect(t, server, "select name from kept", "Bäckerei")
	})
	t.Run("ends on Close and keeps its data", func(t *testing.T) {
		pid := postmaster(t, config.Dir)
		must(t, server.Close())
		if err := syscall.Kill(pid, 0); !errors.Is(err, syscall.ESRCH) {
			t.Errorf("process %d is still there", pid)
		}
		if _, err := Join(t.Context(), config.Dir); err == nil {
			t.Error("a stopped server could be joined")
		}
		again, err := Start(t.Context(), config)
		must(t, err)
		server = again
		expect(t, server, "select name from kept", "Bäckerei")
	})
}

func TestAFolderOfAnotherPostgresVersionIsRefusedAndLeftAlone(t *testing.T) {
	dir := t.TempDir()
	versionFile := filepath.Join(dir, clusterFolder, "PG_VERSION")
	must(t, os.MkdirAll(filepath.Dir(versionFile), 0o700))
	must(t, os.WriteFile(versionFile, []byte("99\n"), 0o600))

	_, err := Start(t.Context(), Config{Dir: dir, Disposable: true})

	if err == nil || !strings.Contains(err.Error(), "needs Postgres 99") {
		t.Errorf("got %v, want the version that is needed", err)
	}
	if version, _ := os.ReadFile(versionFile); string(version) != "99\n" {
		t.Errorf("PG_VERSION is now %q", version)
	}
}

func TestWithoutPostgresTheErrorSaysHowToInstallIt(t *testing.T) {
	t.Setenv("FLEETPLAN_POSTGRES_BIN", t.TempDir())

	_, err := Start(t.Context(), Config{Dir: t.TempDir(), Disposable: true})

	if err == nil || !strings.Contains(err.Error(), "Install it with: ") || !strings.Contains(err.Error(), "DATABASE_URL") {
		t.Errorf("got %v, want both ways out", err)
	}
}

func TestANewFolderGetsTheNewestPostgresAndAnOldOneItsOwn(t *testing.T) {
	installed := map[string]string{}
	dirs := []string{t.TempDir()} // only the client programs
	for _, major := range []string{"16", "18", "9"} {
		installed[major] = install(t, t.TempDir(), major)
		dirs = append(dirs, installed[major])
	}
	for major, want := range map[string]string{"": installed["18"], "16": installed["16"], "17": ""} {
		if got := pick(t.Context(), dirs, major); got != want {
			t.Errorf("for version %q: picked %q, want %q", major, got, want)
		}
	}
}

// install fills a folder with programs that tell a version as Postgres's do.
func install(t *testing.T, dir, major string) string {
	t.Helper()
	must(t, os.MkdirAll(dir, 0o755))
	for _, program := range []string{"postgres", "initdb", "pg_ctl"} {
		must(t, os.WriteFile(filepath.Join(dir, program), []byte("#!/bin/sh\necho 'postgres (PostgreSQL) "+major+".2'\n"), 0o755))
	}
	return dir
}

func postmaster(t *testing.T, dir string) int {
	t.Helper()
	file, err := os.ReadFile(filepath.Join(dir, clusterFolder, "postmaster.pid"))
	must(t, err)
	pid, err := strconv.Atoi(strings.Fields(string(file))[0])
	must(t, err)
	return pid
}

func ask(s *Server, sql string) ([]string, error) {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, s.URL())
	if err != nil {
		return nil, err
	}
	defer conn.Close(ctx)
	rows, _ := conn.Query(ctx, sql)
	return pgx.CollectRows(rows, pgx.RowTo[string])
}

func expect(t *testing.T, s *Server, sql, want string) {
	t.Helper()
	if got, err := ask(s, sql); err != nil || len(got) != 1 || got[0] != want {
		t.Errorf("%s: got %q and %v, want %q", sql, got, err, want)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
