// Package apptest runs the whole application for a test: its own database, its workers, and a server on loopback.
package apptest

import (
	"context"
	"log/slog"
	"net/http/httptest"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/web"
)

// An App is a running application, and a first visitor of it.
type App struct {
	*Client
	DB      *db.DB
	Service *dispatch.Service
}

// Config is what an Option may change before the application starts.
type Config struct {
	Dispatch dispatch.Config
	Web      web.Config

	// NoWorkers leaves jobs in the queue.
	NoWorkers bool
}

// An Option changes the configuration.
type Option func(*Config)

// Start runs an application on an empty database until the test ends.
func Start(t testing.TB, options ...Option) *App {
	t.Helper()
	app := &App{DB: dbtest.Open(t)}
	server := httptest.NewUnstartedServer(nil)
	logger := slog.New(slog.NewTextHandler(t.Output(), &slog.HandlerOptions{Level: slog.LevelWarn}))
	config := Config{
		Dispatch: dispatch.Config{Logger: logger, CheapPasswords: true},
		Web:      web.Config{Logger: logger, Addr: server.Listener.Addr().String()},
	}
	for _, option := range options {
		option(&config)
	}

	var err error
	if app.Service, err = dispatch.New(app.DB, config.Dispatch); err != nil {
		t.Fatal(err)
	}
	if server.Config.Handler, err = web.New(app.Service, config.Web); err != nil {
		t.Fatal(err)
	}
	if !config.NoWorkers {
		work(t, app.Service)
	}
	server.Start()
	t.Cleanup(server.Close)
	app.Client = NewClient(t, server.URL)
	return app
}

func work(t testing.TB, service *dispatch.Service) {
	ctx, stop := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- service.Work(ctx) }()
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
