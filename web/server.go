// Package web serves Fleetplan's pages and API. A handler parses a request, calls one use case, and answers.
//
// It is part of the application and not meant for importers: any release may change it.
package web

import (
	"cmp"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"

	"github.com/fleetplan/fleetplan/internal/app"
)

// Config holds what an operator may set.
type Config struct {
	// Addr is the address that the server listens on, as host:port.
	Addr string

	// PublicURL is the address that people use when a proxy stands in front, such as https://plan.example.com.
	PublicURL string

	// TileURL is the template of street map tiles, with {z}, {x} and {y}. Without one, maps have no streets.
	TileURL string

	// TileAttribution is the credit that the tiles' provider asks for.
	TileAttribution string

	// Logger defaults to one that discards.
	Logger *slog.Logger

	// Metrics receives the request metrics and is served at /metrics. It defaults to an empty registry.
	Metrics *prometheus.Registry
}

// Check reports what is wrong with the configuration, before anything is started.
func (c Config) Check() error {
	if _, _, err := net.SplitHostPort(c.Addr); err != nil {
		return fmt.Errorf("the address %q must look like 127.0.0.1:8080", c.Addr)
	}
	_, tileErr := tileSource(c.TileURL)
	_, publicErr := refuseCrossOriginWrites(c.PublicURL)
	return errors.Join(tileErr, publicErr)
}

// A server is what every handler may use.
type server struct {
	*app.App
	config Config
	echo   *echo.Echo

	// uploads holds the body limit of each route that takes more than a form.
	uploads map[string]int64
}

// New returns the whole application as a handler.
func New(application *app.App, config Config) (http.Handler, error) {
	s, err := newServer(application, config)
	if err != nil {
		return nil, err
	}
	mount(newRouter(s))
	return s.echo, nil
}

func newServer(application *app.App, config Config) (*server, error) {
	config.Logger = cmp.Or(config.Logger, slog.New(slog.DiscardHandler))
	config.Metrics = cmp.Or(config.Metrics, prometheus.NewRegistry())
	s := &server{App: application, config: config, echo: echo.New(), uploads: map[string]int64{}}

	headers, err := securityHeaders(config.TileURL)
	if err != nil {
		return nil, err
	}
	sameOrigin, err := refuseCrossOriginWrites(config.PublicURL)
	if err != nil {
		return nil, err
	}
	s.echo.HTTPErrorHandler = s.answerError
	s.echo.Pre(s.introduce, headAsGet)
	s.echo.Use(s.observe(), compress(), recoverPanic, headers, sameOrigin, s.limit)
	return s, nil
}

const serverKey = "server"

// introduce lets render reach the server, so that handlers need not pass it along.
func (s *server) introduce(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		c.Set(serverKey, s)
		return next(c)
	}
}

func serverOf(c echo.Context) *server {
	s, _ := c.Get(serverKey).(*server)
	return s
}
