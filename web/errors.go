package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/web/api"
)

// A failure is an error as a user is told of it.
type failure struct {
	status  int
	title   string
	message string
}

func (f failure) adviseRetry(header http.Header) {
	if f.status == http.StatusServiceUnavailable || f.status == http.StatusTooManyRequests {
		header.Set(echo.HeaderRetryAfter, "10")
	}
}

// statusClientLeft is nginx's status for a request whose answer nobody waits for. Only the log and the metrics see it.
const statusClientLeft = 499

func clientLeft(c echo.Context) bool {
	return errors.Is(context.Cause(c.Request().Context()), context.Canceled)
}

// answerError is the last stop of every error that a handler returns.
func (s *server) answerError(err error, c echo.Context) {
	if clientLeft(c) {
		c.Response().Status = statusClientLeft
		return
	}
	f := s.explain(c, err)
	if c.Response().Committed {
		// Only a broken connection can tell the client that the download it has begun is incomplete.
		panic(http.ErrAbortHandler)
	}
	header := c.Response().Header()
	header.Del(echo.HeaderContentDisposition)
	header.Del(echo.HeaderContentType)
	f.adviseRetry(header)
	// A page is not drawn under a context that has ended, as that of a request that took too long has.
	c.SetRequest(c.Request().WithContext(context.WithoutCancel(c.Request().Context())))
	if err := s.show(c, f); err != nil {
		s.config.Logger.Warn("the error page could not be sent", "route", routeOf(c), "error", err)
		c.Response().WriteHeader(f.status)
	}
}

func (s *server) show(c echo.Context, f failure) error {
	if api.Serves(c) {
		return api.Refuse(c, f.status, f.message)
	}
	return renderIn(c, frameOf(c), f.status, ui.ErrorPage(f.status, f.title, f.message))
}

func (s *server) explainToProgram(c echo.Context, err error) (status int, message string) {
	if clientLeft(c) {
		return statusClientLeft, "The client went away."
	}
	f := s.explain(c, err)
	f.adviseRetry(c.Response().Header())
	return f.status, f.message
}

// explain words an error for the user. One that is not the user's doing is logged, and its text is kept from them.
func (s *server) explain(c echo.Context, err error) failure {
	if f, ok := expectedFailure(err); ok {
		return f
	}
	ctx := c.Request().Context()
	s.config.Logger.ErrorContext(ctx, "request failed", "route", routeOf(c), "id", loggedID(c), "error", err)
	switch {
	case app.DiskFull(err):
		return failure{http.StatusServiceUnavailable, "The disk is full",
			"The server has no room left, so this was not saved. What was saved before is safe, and finished searches wait to be saved. " +
				"Ask whoever runs Fleetplan to free some space, then try again."}
	case app.Unavailable(err) || !s.databaseAnswers(ctx):
		return failure{http.StatusServiceUnavailable, "The database is not answering",
			"Everything saved is safe, and plans in the queue will carry on by themselves. Try again in a moment."}
	case errors.Is(context.Cause(ctx), errTimeout):
		return failure{http.StatusServiceUnavailable, "That took too long", "Fleetplan is busy. Try again in a moment."}
	default:
		return failure{http.StatusInternalServerError, "Something went wrong",
			"The fault is Fleetplan's, not yours. Try again. If it keeps happening, the server's log says why."}
	}
}

func expectedFailure(err error) (failure, bool) {
	if missing, ok := errors.AsType[fleet.Missing](err); ok {
		return failure{http.StatusNotFound, "Not found", missing.Error()}, true
	}
	if errors.Is(err, fleet.ErrNotFound) || errors.Is(err, echo.ErrNotFound) {
		return failure{http.StatusNotFound, "Not found", "There is nothing at this address. It may have been removed, or the link is incomplete."}, true
	}
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		return failure{http.StatusRequestEntityTooLarge, "Too large",
			fmt.Sprintf("At most %d MB can be sent here, so nothing was saved. Send less at a time.", tooLarge.Limit>>20)}, true
	}
	if invalid, ok := errors.AsType[fleet.Invalid](err); ok {
		return failure{http.StatusUnprocessableEntity, "That cannot be done yet", invalid.Error()}, true
	}
	if conflict, ok := errors.AsType[fleet.Conflict](err); ok {
		return failure{http.StatusConflict, "That is not possible now", conflict.Error()}, true
	}
	if busy, ok := errors.AsType[fleet.Busy](err); ok {
		return failure{http.StatusTooManyRequests, "Please wait a moment", busy.Error()}, true
	}
	if refusal, ok := errors.AsType[*echo.HTTPError](err); ok && refusal.Code != http.StatusInternalServerError {
		return failure{refusal.Code, http.StatusText(refusal.Code), fmt.Sprint(refusal.Message)}, true
	}
	return failure{}, false
}
