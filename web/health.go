package web

import (
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/app"
)

const healthPath = "/healthz"

// healthTimeout is below the patience of common load balancers, so that they get a 503 and not silence.
const healthTimeout = 2 * time.Second

func (s *server) health(c echo.Context) error {
	ctx, cancel := context.WithTimeout(c.Request().Context(), healthTimeout)
	defer cancel()
	switch err := s.CheckHealth(ctx); {
	case app.DiskFull(err):
		return c.String(http.StatusServiceUnavailable, "the database's disk is full\n")
	case err != nil:
		return c.String(http.StatusServiceUnavailable, "the database does not answer\n")
	}
	return c.String(http.StatusOK, "ok\n")
}

func (s *server) databaseAnswers(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), healthTimeout)
	defer cancel()
	return s.Ping(ctx) == nil
}
