package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/fleetplan/fleetplan/db/local"
	"github.com/fleetplan/fleetplan/web"
)

type serveFlags struct {
	node      nodeFlags
	web       web.Config
	demo      bool
	noWorkers bool
}

func serveCommand() *cobra.Command { return new(serveFlags).command() }

func (f *serveFlags) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve",
		Short: "Run the application",
		Long: "Serve the pages and the API, and run the plans.\n\n" +
			"Data is kept in the Postgres at DATABASE_URL, or else in a private one under --data-dir.\n" + environmentHelp,
		Example: "  fleetplan serve --demo\n  fleetplan serve --public-url https://fleet.example.com --osrm-url http://127.0.0.1:5000",
		Args:    cobra.NoArgs,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return untilSignalled(cmd, f.serve)
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&f.web.Addr, "addr", "127.0.0.1:8080", "listen on this `host:port`; any but a loopback address needs accounts")
	flags.StringVar(&f.web.PublicURL, "public-url", "", "the `address` that people use when a proxy stands in front")
	flags.StringVar(&f.web.TileURL, "tile-url", "https://tile.openstreetmap.org/{z}/{x}/{y}.png", "the `template` of street map tiles; empty for none")
	flags.StringVar(&f.web.TileAttribution, "tile-attribution", "© OpenStreetMap contributors", "the `credit` shown with the tiles")
	flags.BoolVar(&f.demo, "demo", false, "add the demo depot and one plan, once")
	flags.BoolVar(&f.noWorkers, "no-workers", false, `leave all plans to "fleetplan worker" processes`)
	f.node.register(cmd)
	return cmd
}

func (f *serveFlags) serve(ctx context.Context, stdout, stderr io.Writer) (err error) {
	if err := f.web.Check(); err != nil {
		return usageError{err}
	}
	n, err := f.node.start(ctx, stderr, local.Start)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, n.close()) }()

	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.web.Addr)
	if err != nil {
		return fmt.Errorf("%w. Choose another address with --addr", err)
	}
	defer listener.Close()
	handler, err := f.application(ctx, n, listener.Addr())
	if err != nil {
		return err
	}
	fmt.Fprintf(stdout, "Fleetplan is running at %s\n", cmp.Or(f.web.PublicURL, browserURL(listener.Addr())))

	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return serveHTTP(ctx, listener, handler, n.logger) })
	group.Go(func() error {
		// A large map takes seconds to read, which the first page should not wait for.
		if _, err := n.app.Maps.Load(ctx); err != nil && ctx.Err() == nil {
			n.logger.Warn("the street map could not be read", "error", err)
		}
		return nil
	})
	if !f.noWorkers {
		group.Go(func() error { return n.app.Jobs.Work(ctx) })
	}
	return group.Wait()
}

func (f *serveFlags) application(ctx context.Context, n *node, addr net.Addr) (http.Handler, error) {
	config := f.web
	config.Addr, config.Logger, config.Metrics = addr.String(), n.logger, n.metrics
	handler, err := web.New(n.app, config)
	if err != nil {
		return nil, err
	}
	if f.demo {
		if _, err := n.app.Demo.Load(ctx); err != nil {
			return nil, err
		}
	}
	return handler, web.AnnounceSetup(ctx, n.app.Access, config)
}
