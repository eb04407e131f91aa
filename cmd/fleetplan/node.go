package main

import (
	"context"
	"errors"
	"io"
	"log/slog"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/spf13/cobra"

	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/version"
	"github.com/fleetplan/fleetplan/internal/webhooks"
)

// A node is what a server and a worker both run on.
type node struct {
	app     *app.App
	logger  *slog.Logger
	metrics *prometheus.Registry
	close   func() error
}

// nodeFlags are the flags that serve and worker share.
type nodeFlags struct {
	database     databaseFlags
	app          app.Config
	mapFile      string
	mapReach     float64
	memoryMB     int64
	nominatimURL string
	webhook      struct{ url, secret string }
	logFormat    string
	logLevel     slog.Level
}

func (f *nodeFlags) register(cmd *cobra.Command) {
	f.database.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.mapFile, "map", "", "add this OpenStreetMap `file`, .osm.pbf or .osm, as the street map, once")
	flags.Var(&positive{&f.mapReach}, "map-reach", "keep only what lies within so many `km` of a depot (default: all of --map)")
	flags.StringVar(&f.app.Distances.OSRMURL, "osrm-url", "", "the `address` of an OSRM road router")
	flags.StringVar(&f.nominatimURL, "nominatim-url", "", "the `address` of a Nominatim-compatible server, for addresses that the map lacks")
	flags.DurationVar(&f.app.Addresses.Interval, "nominatim-interval", time.Second, "leave this long a `pause` between requests to it, from all processes together")
	flags.StringVar(&f.webhook.url, "webhook-url", "", "post each publication and each stop's outcome to this `address`")
	flags.StringVar(&f.webhook.secret, "webhook-secret", "", "sign those posts with this `secret`; better set as FLEETPLAN_WEBHOOK_SECRET")
	flags.IntVar(&f.app.Dispatch.Searches, "searches", 2, "run at most `N` searches at once")
	flags.IntVar(&f.app.Jobs.Threads, "threads", 0, "give one search at most `N` cores (default all)")
	flags.Int64Var(&f.memoryMB, "search-memory", 2048, "let the searches hold at most this many `MB` together")
	flags.IntVar(&f.app.Jobs.QueueLimit, "queue-limit", 200, "refuse new plans while `N` are waiting")
	flags.DurationVar(&f.app.Jobs.RescueAfter, "rescue-after", 20*time.Second, "give a job to another worker after this long a `silence`")
	f.logFormat = "text"
	addChoice(cmd, &f.logFormat, "log-format", "how to write the log", "text", "json")
	flags.TextVar(&f.logLevel, "log-level", slog.LevelInfo, "log from this `level` up: debug, info, warn or error")
}

func (f *nodeFlags) check() error {
	var faults fleet.Invalid
	atLeast := func(flag string, value, least int64) {
		if value < least {
			faults.Add(flag, "--%s is %d, but must be at least %d", flag, value, least)
		}
	}
	atLeast("searches", int64(f.app.Dispatch.Searches), 1)
	atLeast("threads", int64(f.app.Jobs.Threads), 0)
	atLeast("search-memory", f.memoryMB, 1)
	atLeast("queue-limit", int64(f.app.Jobs.QueueLimit), 1)
	if f.app.Jobs.RescueAfter < time.Second {
		faults.Add("rescue-after", "--rescue-after is %s, but must be at least 1s", f.app.Jobs.RescueAfter)
	}
	if f.mapReach != 0 && f.mapFile == "" {
		faults.Add("map-reach", "--map-reach needs --map")
	}
	server := func(flag, address string) *url.URL {
		u, err := url.Parse(address)
		if address == "" {
			return nil
		} else if err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
			faults.Add(flag, "--%s must look like http://127.0.0.1:5000", flag)
		}
		return u
	}
	server("osrm-url", f.app.Distances.OSRMURL)
	f.app.Addresses.Server = server("nominatim-url", f.nominatimURL)
	if f.app.Addresses.Interval <= 0 {
		faults.Add("nominatim-interval", "--nominatim-interval is %s, but must be more than zero", f.app.Addresses.Interval)
	}
	if hooks := &f.app.Webhooks; f.webhook.url != "" {
		var err error
		hooks.Receiver = server("webhook-url", f.webhook.url)
		if hooks.Key, err = webhooks.ParseSecret(f.webhook.secret); err != nil {
			faults.Add("webhook-secret", "--webhook-url needs --webhook-secret, which %v", err)
		}
	}
	return faults.Err()
}

func (f *nodeFlags) start(ctx context.Context, log io.Writer, claim claim) (*node, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	n := &node{logger: f.logger(log), metrics: prometheus.NewRegistry()}
	n.metrics.MustRegister(collectors.NewGoCollector(), collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}))
	n.logger.Info("starting", "version", version.String())

	database, release, err := f.database.open(ctx, n.logger, claim)
	if err != nil {
		return nil, err
	}
	config := f.app
	config.Logger, config.Metrics, config.Jobs.SearchMemory = n.logger, n.metrics, f.memoryMB<<20
	if n.app, err = app.New(database, config); err != nil {
		return nil, errors.Join(err, release())
	}
	if err := f.addMap(ctx, n.app); err != nil {
		return nil, errors.Join(err, release())
	}
	n.close = release
	return n, nil
}

func (f *nodeFlags) addMap(ctx context.Context, a *app.App) error {
	if f.mapFile == "" {
		return nil
	}
	file, err := os.Open(f.mapFile)
	if err != nil {
		return fleet.Invalid{{Message: "--map: " + err.Error()}}
	}
	defer file.Close()
	return a.Maps.AddOnce(ctx, filepath.Base(f.mapFile), file, fleet.Kilometre.Metres(f.mapReach))
}

func (f *nodeFlags) logger(w io.Writer) *slog.Logger {
	options := &slog.HandlerOptions{Level: f.logLevel}
	if f.logFormat == "json" {
		return slog.New(slog.NewJSONHandler(w, options))
	}
	return slog.New(slog.NewTextHandler(w, options))
}
