package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"

	"github.com/prometheus/client_golang/prometheus/promhttp"
	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"
)

type workerFlags struct {
	node        nodeFlags
	metricsAddr string
}

func workerCommand() *cobra.Command { return new(workerFlags).command() }

func (f *workerFlags) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Run plans from a server's queue",
		Long: "Take plans, sweeps and other jobs from the queue in the Postgres at DATABASE_URL,\n" +
			"or else from that of the server running on --data-dir.\n" + environmentHelp,
		Example: "  DATABASE_URL=postgres://fleetplan@db.example.com/fleetplan fleetplan worker --searches 4",
		Args:    cobra.NoArgs,
		PreRunE: flagsFromEnvironment,
		RunE: func(cmd *cobra.Command, _ []string) error {
			return untilSignalled(cmd, f.work)
		},
	}
	cmd.Flags().StringVar(&f.metricsAddr, "metrics-addr", "", "serve Prometheus metrics on this `host:port`, without sign-in")
	f.node.register(cmd)
	return cmd
}

func (f *workerFlags) work(ctx context.Context, stdout, stderr io.Writer) (err error) {
	n, err := f.node.start(ctx, stderr, joinPostgres)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, n.close()) }()

	group, ctx := errgroup.WithContext(ctx)
	ready := "The worker is running"
	if f.metricsAddr != "" {
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", f.metricsAddr)
		if err != nil {
			return fmt.Errorf("%w. Choose another address with --metrics-addr", err)
		}
		handler := promhttp.HandlerFor(n.metrics, promhttp.HandlerOpts{ErrorHandling: promhttp.ContinueOnError})
		group.Go(func() error { return serveHTTP(ctx, listener, handler, n.logger) })
		ready += ", with metrics at " + browserURL(listener.Addr()) + "/metrics"
	}
	fmt.Fprintln(stdout, ready)
	group.Go(func() error { return n.app.Jobs.Work(ctx) })
	return group.Wait()
}
