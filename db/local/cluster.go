package local

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
)

const (
	clusterFolder = "postgres"
	superuser     = "fleetplan"
)

// A cluster is Postgres's folder inside the data folder, with the programs that can read it.
type cluster struct {
	Config
	programs string
	account  account
}

func prepareCluster(ctx context.Context, config Config) (*cluster, error) {
	c := &cluster{Config: config}
	major, err := os.ReadFile(filepath.Join(c.path(), "PG_VERSION"))
	fresh := errors.Is(err, fs.ErrNotExist)
	if err != nil && !fresh {
		return nil, fmt.Errorf("read the data folder: %w", err)
	}
	if c.account, err = chooseAccount(); err != nil {
		return nil, err
	}
	if c.programs, err = findPrograms(ctx, config, strings.TrimSpace(string(major))); err != nil {
		return nil, err
	}
	if fresh {
		return c, c.create(ctx)
	}
	return c, nil
}

func (c *cluster) path() string { return filepath.Join(c.Dir, clusterFolder) }

// create builds the cluster under another name and then renames it, so that an interrupted first start leaves no half of one.
func (c *cluster) create(ctx context.Context) error {
	draft := c.path() + ".new"
	if err := os.RemoveAll(draft); err != nil {
		return err
	}
	if err := os.Mkdir(draft, 0o700); err != nil {
		return err
	}
	if err := c.account.own(draft); err != nil {
		return err
	}
	args := []string{"--username", superuser, "--auth", "trust", "--encoding", "UTF8", "--locale", unicodeLocale()}
	if c.Disposable {
		args = append(args, "--no-sync")
	}
	var output strings.Builder
	if err := c.run(ctx, &output, draft, "initdb", args...); err != nil {
		return fmt.Errorf("create the database in %s: %w\n%s", c.Dir, err, strings.TrimSpace(output.String()))
	}
	return os.Rename(draft, c.path())
}

// unicodeLocale names a locale that every installation has and that knows the case of letters beyond ASCII.
func unicodeLocale() string {
	switch runtime.GOOS {
	case "darwin":
		return "en_US.UTF-8"
	case "windows":
		return "en-US"
	default:
		return "C.UTF-8"
	}
}

// run runs one of Postgres's programs on a cluster's folder. Cancelling ctx asks it for a fast, clean shutdown.
func (c *cluster) run(ctx context.Context, output io.Writer, folder, program string, args ...string) error {
	// Linux sends the parent-death signal when the thread that started a child ends, not the process.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()

	cmd := exec.CommandContext(ctx, filepath.Join(c.programs, program), args...)
	cmd.Stdout, cmd.Stderr = output, output
	cmd.Cancel = func() error { return interrupt(cmd.Process, c.programs) }
	release, err := c.account.prepare(cmd, folder)
	if err != nil {
		return err
	}
	defer release()
	return cmd.Run()
}

// stopOrphan ends a Postgres whose parent was killed. The lock on the data folder proves that nobody owns it.
func (c *cluster) stopOrphan(ctx context.Context) {
	// It may be ending by itself already. If it stays, the next start fails and says why.
	_ = c.run(ctx, io.Discard, c.path(), "pg_ctl", "stop", "--mode", "fast", "--wait")
}
