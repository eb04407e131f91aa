package web

import (
	"context"
	"errors"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/web/api"
)

const (
	// maxBodyBytes is enough for a form that lists 5,000 stops.
	maxBodyBytes = 2 << 20

	requestTimeout = time.Minute

	// slowTimeout lets the largest matrix travel over a slow line.
	slowTimeout = 20 * time.Minute

	watchdogKey = "watchdog"
)

var errTimeout = errors.New("the request took too long")

// allowUpload lets the route with this pattern take a body of up to maxBytes, and the time to send it.
func (s *server) allowUpload(pattern string, maxBytes int64) { s.uploads[pattern] = maxBytes }

// limit bounds the size of a request and the time spent on it.
func (s *server) limit(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		defer s.watch(c.Request().Context(), c)()
		request := c.Request()

		maxBytes, upload := s.uploads[c.Path()]
		if !upload {
			maxBytes = maxBodyBytes
		}
		if request.ContentLength > maxBytes {
			return &http.MaxBytesError{Limit: maxBytes}
		}
		request.Body = http.MaxBytesReader(c.Response().Writer, request.Body, maxBytes)
		defer removeUploadedFiles(c)

		if !upload && !api.Serves(c) {
			if err := parseForm(request); err != nil {
				return err
			}
		}
		return next(c)
	}
}

// watch gives the request a context under parent that ends when its time is up, until stop is called.
func (s *server) watch(parent context.Context, c echo.Context) (stop func() bool) {
	// The context outlives the handler, since an error page is rendered later.
	ctx, cancel := context.WithCancelCause(parent)
	watchdog := time.AfterFunc(requestTimeout, func() { cancel(errTimeout) })
	c.Set(watchdogKey, watchdog)
	c.SetRequest(c.Request().WithContext(ctx))
	if _, upload := s.uploads[c.Path()]; upload {
		allowSlow(c)
	}
	return watchdog.Stop
}

// allowSlow gives a large upload or download more time than other requests get.
func allowSlow(c echo.Context) {
	if watchdog, ok := c.Get(watchdogKey).(*time.Timer); ok {
		watchdog.Reset(slowTimeout)
	}
	// A writer without deadlines, as in a test, has none to move.
	controller := http.NewResponseController(c.Response())
	_ = controller.SetReadDeadline(time.Now().Add(slowTimeout))
	_ = controller.SetWriteDeadline(time.Now().Add(slowTimeout))
}

// parseForm reads a form before the handler does, because FormValue would take a broken one for an empty one.
func parseForm(request *http.Request) error {
	if !strings.HasPrefix(request.Header.Get(echo.HeaderContentType), echo.MIMEApplicationForm) {
		return nil
	}
	err := request.ParseForm()
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); err == nil || tooLarge {
		return err
	}
	return echo.NewHTTPError(http.StatusBadRequest, "The form could not be read, so nothing was changed. Go back and send it again.")
}

// removeUploadedFiles does what the server does only for the request it made itself, not for a copy with another context.
func removeUploadedFiles(c echo.Context) {
	if form := c.Request().MultipartForm; form != nil {
		_ = form.RemoveAll()
	}
}
