// Package apptest runs the whole application for a test: its own database, its workers, and a server on loopback.
package apptest

import (
	"context"
	"log/slog"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/web"
)

// An App is a running application, and a first visitor of it.
type App struct {
	*Client
	*app.App
	DB *db.DB
}

// Config is what an Option may change before the application starts.
type Config struct {
	app.Config
	Web web.Config

	// NoWorkers leaves jobs in the queue.
	NoWorkers bool
}

// An Option changes the configuration.
type Option func(*Config)

// Start runs an application on an empty database until the test ends.
func Start(t testing.TB, options ...Option) *App {
	t.Helper()
	a := &App{DB: dbtest.Open(t)}
	server := httptest.NewUnstartedServer(nil)
	logger := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	config := Config{
		Config: app.Config{Logger: logger, Access: access.Config{CheapPasswords: true}},
		Web:    web.Config{Logger: logger, Addr: server.Listener.Addr().String()},
	}
	for _, option := range options {
		option(&config)
	}

	var err error
	if a.App, err = app.New(a.DB, config.Config); err != nil {
		t.Fatal(err)
	}
	if server.Config.Handler, err = web.New(a.App, config.Web); err != nil {
		t.Fatal(err)
	}
	if !config.NoWorkers {
		a.StartWorkers(t)
	}
	server.Start()
	t.Cleanup(server.Close)
	a.Client = NewClient(t, server.URL)
	return a
}

// StartWorkers runs jobs until the test ends.
func (a *App) StartWorkers(t testing.TB) {
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- a.Jobs.Work(ctx) }()
	t.Cleanup(func() {
		stop()
		if err := <-stopped; err != nil {
			t.Error(err)
		}
	})
}

// Eventually waits until done returns true. Its patience is far beyond need, so that a slow machine does not fail a test.
func Eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(90 * time.Second); !done(); time.Sleep(40 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
