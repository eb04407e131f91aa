// Package local runs the private Postgres that Fleetplan uses when it is given no database.
//
// The server is a child process. It listens only on a Unix socket in a folder that nobody else can enter,
// is started again if it dies, and on Linux cannot outlive its parent.
//
// It is part of the application and not meant for importers: any release may change it.
package local

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"
)

// ErrInUse means that another process has the data folder.
var ErrInUse = errors.New("another Fleetplan is using the data folder")

// Config says where and how to run a Server.
type Config struct {
	// Dir is the data folder. It is made if it is missing.
	Dir string

	// Disposable is for tests: it gives up surviving a power cut for speed, and never downloads Postgres.
	Disposable bool

	// Logger hears of downloads and restarts. Postgres itself writes to postgres.log in Dir.
	Logger *slog.Logger
}

// A Server is a running private Postgres.
type Server struct {
	lock    *flock.Flock
	socket  socket
	stop    context.CancelFunc
	stopped chan struct{}
}

// Start runs Postgres on a data folder, creating the database on first use, and returns when it answers.
func Start(ctx context.Context, config Config) (*Server, error) {
	if config.Logger == nil {
		config.Logger = slog.New(slog.DiscardHandler)
	}
	var err error
	if config.Dir, err = filepath.Abs(config.Dir); err != nil {
		return nil, err
	}
	s := &Server{}
	if s.lock, err = lockFolder(config.Dir); err != nil {
		return nil, err
	}
	if err := s.start(ctx, config); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Server) start(ctx context.Context, config Config) error {
	c, err := prepareCluster(ctx, config)
	if err != nil {
		return err
	}
	if s.socket, err = socketIn(c.path()); err != nil {
		return err
	}
	if s.socket.listening(ctx) {
		c.stopOrphan(ctx)
	}

	var life context.Context
	life, s.stop = context.WithCancel(context.WithoutCancel(ctx))
	s.stopped = make(chan struct{})
	exits := make(chan error)
	go func() {
		defer close(s.stopped)
		c.supervise(life, exits)
	}()
	return c.awaitReady(ctx, s.URL(), exits)
}

// URL returns the address to connect to.
func (s *Server) URL() string { return s.socket.url() }

// Close shuts Postgres down cleanly and frees the data folder.
func (s *Server) Close() error {
	if s.stop != nil {
		s.stop()
		<-s.stopped
	}
	err := s.socket.close()
	if s.lock != nil {
		err = errors.Join(err, s.lock.Unlock())
	}
	return err
}

// Join returns the Server that another process runs on a data folder. Closing it leaves Postgres running.
func Join(ctx context.Context, dir string) (*Server, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	socket, err := socketIn(filepath.Join(dir, clusterFolder))
	if err != nil {
		return nil, err
	}
	if !socket.listening(ctx) {
		return nil, errors.Join(fmt.Errorf("no Fleetplan is running on the data folder %s", dir), socket.close())
	}
	return &Server{socket: socket}, nil
}

// Exists reports whether a data folder holds a database.
func Exists(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, clusterFolder, "PG_VERSION"))
	return err == nil
}

func lockFolder(dir string) (*flock.Flock, error) {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return nil, fmt.Errorf("make the data folder: %w. Choose another with --data-dir", err)
	}
	lock := flock.New(filepath.Join(dir, "lock"))
	switch locked, err := lock.TryLock(); {
	case err != nil:
		return nil, fmt.Errorf("lock the data folder: %w. Choose another with --data-dir", err)
	case !locked:
		return nil, fmt.Errorf("%w %s. Stop it first, or choose another folder with --data-dir", ErrInUse, dir)
	}
	return lock, nil
}
