package web

import (
	"cmp"
	"log/slog"
	"net/http"
	"strconv"
	"time"

	"github.com/labstack/echo/v4"
	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"
)

// observe logs and counts each request under its route's pattern. The address itself is never recorded:
// its path may hold a driver's token, and its query a customer's name.
func (s *server) observe() echo.MiddlewareFunc {
	metrics := promauto.With(s.config.Metrics)
	requests := metrics.NewCounterVec(prometheus.CounterOpts{
		Name: "fleetplan_http_requests_total",
		Help: "Requests answered.",
	}, []string{"method", "route", "status"})
	durations := metrics.NewHistogramVec(prometheus.HistogramOpts{
		Name: "fleetplan_http_request_duration_seconds",
		Help: "Time taken to answer a request.",
	}, []string{"method", "route"})

	return func(next echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error {
			start := time.Now()
			defer func() {
				method, route, status := knownMethod(c.Request().Method), routeOf(c), c.Response().Status
				took := time.Since(start)
				requests.WithLabelValues(method, route, strconv.Itoa(status)).Inc()
				durations.WithLabelValues(method, route).Observe(took.Seconds())
				s.config.Logger.Log(c.Request().Context(), logLevel(method, status), "request",
					"method", method, "route", route, "status", status, "ms", took.Milliseconds(), "id", loggedID(c))
			}()
			if err := next(c); err != nil {
				c.Error(err)
			}
			return nil
		}
	}
}

func routeOf(c echo.Context) string { return cmp.Or(c.Path(), "unknown") }

// loggedID returns the record that a request names. For anything but a plain number it is empty, and left out of the log.
func loggedID(c echo.Context) slog.Value {
	id, err := pathID(c, "id")
	if err != nil {
		return slog.GroupValue()
	}
	return slog.Int64Value(id)
}

// knownMethod keeps a client from making up metric labels.
func knownMethod(method string) string {
	switch method {
	case http.MethodGet, http.MethodPost, http.MethodPut, http.MethodPatch, http.MethodDelete:
		return method
	default:
		return "OTHER"
	}
}

// logLevel keeps reads that went well out of the ordinary log, which progress polls and health checks would fill.
func logLevel(method string, status int) slog.Level {
	if method == http.MethodGet && status < http.StatusBadRequest {
		return slog.LevelDebug
	}
	return slog.LevelInfo
}

func (s *server) metrics() echo.HandlerFunc {
	return echo.WrapHandler(promhttp.HandlerFor(s.config.Metrics, promhttp.HandlerOpts{
		ErrorHandling:      promhttp.ContinueOnError,
		DisableCompression: true,
	}))
}
