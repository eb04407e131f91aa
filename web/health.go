package web

import (
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"
)

const healthPath = "/healthz"

// healthTimeout is below the patience of common load balancers, so that they get a 503 and not silence.
const healthTimeout = 2 * time.Second

func (s *server) health(c echo.Context) error {
	if !s.databaseAnswers(c.Request().Context()) {
		return c.String(http.StatusServiceUnavailable, "the database does not answer\n")
	}
	return c.String(http.StatusOK, "ok\n")
}

func (s *server) databaseAnswers(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), healthTimeout)
	defer cancel()
	return s.Ping(ctx) == nil
}
