// Package app wires Fleetplan's services together. Pages, the API and the commands call them, and have no logic of their own.
package app

import (
	"context"
	"errors"
	"log/slog"
	"syscall"

	"github.com/prometheus/client_golang/prometheus"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/addresses"
	"github.com/fleetplan/fleetplan/internal/dispatch"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/jobs"
	"github.com/fleetplan/fleetplan/internal/once"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/internal/study"
	"github.com/fleetplan/fleetplan/internal/tracking"
	"github.com/fleetplan/fleetplan/internal/webhooks"
)

// Config holds each service's configuration, and the log and the registry that they share.
type Config struct {
	Logger  *slog.Logger
	Metrics prometheus.Registerer

	Access    access.Config
	Jobs      jobs.Config
	Addresses addresses.Config
	Distances distances.Config
	Dispatch  dispatch.Config
	Webhooks  webhooks.Config
}

// An App is every service, on one database.
type App struct {
	Jobs      *jobs.Queue
	Keys      *once.Keys
	Access    *access.Service
	Addresses *addresses.Service
	Records   *records.Service
	Imports   *records.Imports
	Maps      *streetmaps.Service
	Distances *distances.Service
	Tracking  *tracking.Service
	Drivers   *tracking.Drivers
	Leftovers *dispatch.Leftovers
	Demo      *dispatch.Demo
	Webhooks  *webhooks.Service
	Studies   *study.Service
	dispatch.Services

	db *db.DB
}

// New returns an App that can queue jobs at once, and runs them while Jobs.Work is called.
func New(database *db.DB, config Config) (*App, error) {
	config.Jobs.Logger, config.Jobs.Metrics, config.Dispatch.Metrics = config.Logger, config.Metrics, config.Metrics
	queue, err := jobs.New(database, config.Jobs)
	if err != nil {
		return nil, err
	}
	a := &App{Jobs: queue, db: database}
	a.Keys = once.New(database)
	a.Access = access.New(database, config.Access)
	a.Maps = streetmaps.New(database, queue)
	a.Addresses = addresses.New(database, queue, a.Maps.Current, config.Addresses)
	a.Maps.OnReady(a.Addresses.LookAgain)
	a.Records = records.New(database, a.Addresses)
	a.Imports = records.NewImports(database, a.Addresses)
	a.Distances = distances.New(database, queue, a.Maps, config.Distances)
	a.Tracking = tracking.New(database)
	a.Services = dispatch.New(database, queue, a.Records, a.Distances, config.Dispatch)
	a.Leftovers = dispatch.NewLeftovers(a.Proposals, a.Tracking)
	a.Drivers = tracking.NewDrivers(a.Tracking, a.Plans.RecordChanges)
	a.Studies = study.New(database, queue, a.Plans, a.Distances)
	a.Demo = dispatch.NewDemo(database, a.Maps, a.Distances)
	if a.Webhooks, err = webhooks.New(database, queue, config.Logger, config.Webhooks); err != nil {
		return nil, err
	}
	a.Handover.OnPublish(a.Webhooks.Published)
	a.Tracking.OnOutcome(a.Webhooks.OutcomeChanged)
	queue.Hourly(a.Imports.Expire, a.Keys.Expire, a.Drivers.Expire, a.Addresses.Expire, a.Webhooks.Expire, a.Addresses.LookAgain)
	return a, nil
}

// Ping reports whether the database answers.
func (a *App) Ping(ctx context.Context) error { return a.db.Ping(ctx) }

// CheckHealth reports whether the database answers and has room to write.
func (a *App) CheckHealth(ctx context.Context) error { return a.db.CheckHealth(ctx) }

// DiskFull reports whether a use case failed for lack of space, on the database's disk or on this process's.
func DiskFull(err error) bool { return db.DiskFull(err) || errors.Is(err, syscall.ENOSPC) }

// Unavailable reports whether a use case failed because the database could not be reached.
func Unavailable(err error) bool { return db.Unavailable(err) }
