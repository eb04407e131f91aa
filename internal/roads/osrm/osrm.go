// Package osrm is the roads.Router that asks an OSRM server.
package osrm

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

const (
	// maxReply is far above a full tile or a day's route, and only stops a server that never ends.
	maxReply = 32 << 20

	// parallelRequests keeps a router busy without taking all of a small one's threads.
	parallelRequests = 4
)

// A Router is a client of an OSRM server.
type Router struct {
	// Address is the server's base URL, without the service.
	Address string

	// Timeout bounds one request.
	Timeout time.Duration

	// Pauses are the waits before each further try of a request that failed for a reason that may pass.
	Pauses []time.Duration

	// Retrying, if set, is told why a request is about to be tried again. Several goroutines may call it at once.
	Retrying func(reason string)
}

// New returns a client with the usual patience.
func New(address string) *Router {
	return &Router{
		Address: address,
		Timeout: 30 * time.Second,
		Pauses:  []time.Duration{250 * time.Millisecond, time.Second, 4 * time.Second},
	}
}

// A failure is a request that failed. Its text is fit to show, and holds no address.
type failure struct {
	code    string // OSRM's, if it gave one
	message string
	passing bool // worth another try
}

func (f *failure) Error() string { return f.message }
func (f *failure) Unwrap() error { return fleet.Busy(f.message) }

func hasCode(err error, code string) bool {
	failed, ok := errors.AsType[*failure](err)
	return ok && failed.code == code
}

// get asks one of OSRM's services about some points and decodes its reply.
func (r *Router) get(ctx context.Context, service string, points []fleet.Place, query string, reply any) error {
	coordinates := make([]string, len(points))
	for i, p := range points {
		coordinates[i] = strconv.FormatFloat(p.Position.Lon, 'f', 6, 64) + "," + strconv.FormatFloat(p.Position.Lat, 'f', 6, 64)
	}
	address := fmt.Sprintf("%s/%s/v1/driving/%s?%s",
		strings.TrimRight(r.Address, "/"), service, strings.Join(coordinates, ";"), query)

	for try := 0; ; try++ {
		failed := r.try(ctx, address, reply)
		switch {
		case failed == nil:
			return nil
		case ctx.Err() != nil:
			return ctx.Err()
		case !failed.passing:
			return failed
		case try == len(r.Pauses):
			failed.message += fmt.Sprintf(" It was tried %s. Ask the operator whether it is running.", words.Plural(try+1, "time"))
			return failed
		}
		if r.Retrying != nil {
			r.Retrying(failed.message)
		}
		select {
		case <-time.After(r.Pauses[try]):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// client follows no redirect: customers' positions go to the address that the operator set, and nowhere else.
var client = &http.Client{CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}

func (r *Router) try(ctx context.Context, address string, reply any) *failure {
	ctx, cancel := context.WithTimeout(ctx, r.Timeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil {
		return &failure{message: "The road router's address is not a URL. Ask the operator to correct it."}
	}
	request.Header.Set("User-Agent", "Fleetplan")
	response, err := client.Do(request)
	if err != nil {
		return r.unanswered(err)
	}
	defer func() { _ = response.Body.Close() }()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxReply))
	if err != nil {
		return r.unanswered(err)
	}
	return decodeReply(response.StatusCode, body, reply)
}

func (r *Router) unanswered(err error) *failure {
	if failed, ok := errors.AsType[*url.Error](err); ok && failed.Timeout() || errors.Is(err, context.DeadlineExceeded) {
		return &failure{message: fmt.Sprintf("The road router did not answer within %v.", r.Timeout), passing: true}
	}
	return &failure{message: "The road router could not be reached.", passing: true}
}

func decodeReply(status int, body []byte, reply any) *failure {
	var verdict struct{ Code, Message string }
	switch {
	case status == http.StatusRequestURITooLong:
		return &failure{code: "TooBig", message: "The road router refuses requests as too long."}
	case status == http.StatusTooManyRequests || status >= http.StatusInternalServerError:
		return &failure{message: fmt.Sprintf("The road router answered with HTTP status %d.", status), passing: true}
	case json.Unmarshal(body, &verdict) != nil || verdict.Code == "":
	case verdict.Code != "Ok":
		return &failure{code: verdict.Code, message: fmt.Sprintf(
			"The road router refused with %.40s: %.200q. Check the coordinates, and that its map covers this area.",
			verdict.Code, verdict.Message)}
	case json.Unmarshal(body, reply) == nil:
		return nil
	}
	return &failure{message: fmt.Sprintf(
		"The road router's reply (HTTP status %d) is not OSRM's. Ask the operator to check its address.", status)}
}
