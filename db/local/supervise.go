package local

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

const (
	restartPause = time.Second

	// startAttempts allows for a killed predecessor whose processes still hold the shared memory.
	startAttempts = 5

	maxLogBytes = 8 << 20
)

// supervise keeps Postgres running until ctx ends. It offers the cause of each exit to whoever waits on exits.
func (c *cluster) supervise(ctx context.Context, exits chan<- error) {
	for {
		err := c.serve(ctx)
		if ctx.Err() != nil {
			return
		}
		c.Logger.Warn("the private Postgres ended and will be started again", "error", err, "log", c.logPath())
		pause := time.After(restartPause)
		select {
		case exits <- err:
			<-pause
		case <-pause:
		}
	}
}

func (c *cluster) serve(ctx context.Context) error {
	log, err := c.openLog()
	if err != nil {
		return err
	}
	defer log.Close()

	settings := []string{
		"listen_addresses=", "port=5432", "unix_socket_directories=.",
		// Statements and their values hold customers' addresses.
		"log_min_error_statement=panic", "log_error_verbosity=terse", "log_checkpoints=off",
		// Compiling costs more than any of Fleetplan's queries takes.
		"jit=off",
	}
	if c.Disposable {
		settings = append(settings, "fsync=off", "synchronous_commit=off", "full_page_writes=off", "max_connections=300")
	}
	var args []string
	for _, setting := range settings {
		args = append(args, "-c", setting)
	}
	return c.run(ctx, log, c.path(), "postgres", args...)
}

// awaitReady has no deadline of its own: recovery after a crash takes as long as it takes.
func (c *cluster) awaitReady(ctx context.Context, url string, exits <-chan error) error {
	for failures := 0; ; {
		if conn, err := pgconn.Connect(ctx, url); err == nil {
			return conn.Close(ctx)
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case err := <-exits:
			if failures++; failures == startAttempts {
				return fmt.Errorf("start the private Postgres: %w. The end of %s:\n%s", err, c.logPath(), c.logTail())
			}
		case <-time.After(20 * time.Millisecond):
		}
	}
}

func (c *cluster) logPath() string { return filepath.Join(c.Dir, "postgres.log") }

func (c *cluster) openLog() (*os.File, error) {
	if info, err := os.Stat(c.logPath()); err == nil && info.Size() > maxLogBytes {
		if err := os.Rename(c.logPath(), c.logPath()+".old"); err != nil {
			return nil, err
		}
	}
	return os.OpenFile(c.logPath(), os.O_CREATE|os.O_WRONLY|os.O_APPEND, 0o600)
}

func (c *cluster) logTail() string {
	text, err := os.ReadFile(c.logPath())
	if err != nil {
		return err.Error()
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	return strings.Join(lines[max(0, len(lines)-5):], "\n")
}
