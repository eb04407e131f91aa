package web

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"mime"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
)

// A testServer is the application with further routes, to test what surrounds every handler.
type testServer struct {
	router
	log bytes.Buffer
}

func newTestServer(t *testing.T) *testServer {
	t.Helper()
	service, err := app.New(dbtest.Open(t), app.Config{})
	if err != nil {
		t.Fatal(err)
	}
	ts := &testServer{}
	logger := slog.New(slog.NewTextHandler(&ts.log, &slog.HandlerOptions{Level: slog.LevelDebug}))
	s, err := newServer(service, Config{Addr: "127.0.0.1:8080", Logger: logger})
	if err != nil {
		t.Fatal(err)
	}
	ts.router = newRouter(s)
	mount(ts.router)
	return ts
}

func (ts *testServer) send(method, path string, body io.Reader) *httptest.ResponseRecorder {
	request := httptest.NewRequest(method, "http://127.0.0.1:8080"+path, body)
	request.RemoteAddr = "127.0.0.1:50000"
	request.Header.Set(echo.HeaderContentType, echo.MIMEApplicationForm)
	response := httptest.NewRecorder()
	ts.echo.ServeHTTP(response, request)
	return response
}

func TestEachKindOfErrorHasItsStatusAndOnlyUsersErrorsShowTheirText(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	var fail func() error
	for _, path := range []string{"/fail", "/api/fail"} {
		ts.viewer.GET(path, func(echo.Context) error { return fail() })
	}
	for _, test := range []struct {
		err    error
		status int
		shows  string
	}{
		{fmt.Errorf("secret: %w", fleet.ErrNotFound), 404, "nothing at this address"},
		{fmt.Errorf("secret: %w", fleet.Conflict("It was changed meanwhile")), 409, "It was changed meanwhile"},
		{fleet.Invalid{{File: "stops.csv", Row: 3, Message: "no id"}}, 422, "stops.csv row 3: no id"},
		{fleet.Busy("The queue is full"), 429, "The queue is full"},
		{errors.New("secret"), 500, "log says why"},
		{nil, 500, "log says why"},
	} {
		fail = func() error {
			if test.err == nil {
				panic("secret")
			}
			return test.err
		}
		for path, contentType := range map[string]string{"/fail": "text/html", "/api/fail": "application/problem+json"} {
			answer := ts.send("GET", path, nil)
			body := answer.Body.String()
			if answer.Code != test.status || !strings.Contains(body, test.shows) || strings.Contains(body, "secret") ||
				!strings.HasPrefix(answer.Header().Get(echo.HeaderContentType), contentType) {
				t.Errorf("%v at %s: got %d %v %s", test.err, path, answer.Code, answer.Header(), body)
			}
		}
	}
	if !strings.Contains(ts.log.String(), "panic: secret") {
		t.Errorf("the log lacks the panic:\n%s", &ts.log)
	}
}

func TestARequestThatRunsOutOfTimeSaysSo(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	for path, finish := range map[string]func(echo.Context) error{
		"/waits":     func(c echo.Context) error { return c.Request().Context().Err() },
		"/api/waits": func(c echo.Context) error { return c.Request().Context().Err() },
		"/draws":     func(c echo.Context) error { return render(c, http.StatusOK, ui.Badge("", "Too late")) },
	} {
		ts.viewer.GET(path, func(c echo.Context) error {
			c.Get(watchdogKey).(*time.Timer).Reset(0)
			<-c.Request().Context().Done()
			return finish(c)
		})
		if answer := ts.send("GET", path, nil); answer.Code != http.StatusServiceUnavailable || !strings.Contains(answer.Body.String(), "Fleetplan is busy") {
			t.Errorf("%s answered %d %q", path, answer.Code, answer.Body)
		}
	}
}

func TestOnlyUploadRoutesTakeALargeBody(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	read := func(c echo.Context) error {
		_, err := io.Copy(io.Discard, c.Request().Body)
		return err
	}
	ts.dispatcher.POST("/form", read)
	ts.dispatcher.POST("/upload", read)
	ts.allowUpload("/upload", 2*maxBodyBytes)

	for _, test := range []struct {
		path         string
		size, status int
	}{
		{"/form", maxBodyBytes, 200},
		{"/form", maxBodyBytes + 1, 413},
		{"/upload", 2 * maxBodyBytes, 200},
		{"/upload", 2*maxBodyBytes + 1, 413},
	} {
		body := strings.Repeat("x", test.size)
		for length, reader := range map[string]io.Reader{"stated": strings.NewReader(body), "unstated": io.MultiReader(strings.NewReader(body))} {
			if got := ts.send("POST", test.path, reader).Code; got != test.status {
				t.Errorf("%d bytes of %s length to %s: got %d, want %d", test.size, length, test.path, got, test.status)
			}
		}
	}
	if got := ts.send("POST", "/form", strings.NewReader("name=%zz")).Code; got != 400 {
		t.Errorf("a broken form got %d, want 400", got)
	}
}

func TestTheLogAndTheMetricsNameRoutesButNotWhatIsInAnAddress(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	ts.viewer.GET("/link/:token", func(echo.Context) error { return errors.New("broken") })

	ts.send("GET", "/link/sesame?name=sesame", nil)
	ts.send("GET", "/sesame", nil)
	ts.send("SESAME", "/link/1", nil)

	for name, text := range map[string]string{"log": ts.log.String(), "metrics": ts.send("GET", "/metrics", nil).Body.String()} {
		if strings.Contains(strings.ToLower(text), "sesame") || !strings.Contains(text, "/link/:token") {
			t.Errorf("the %s should have the route and not the token:\n%s", name, text)
		}
	}
}

func TestADownloadThatFailsIsNeverTakenForAWholeFile(t *testing.T) {
	t.Parallel()
	ts := newTestServer(t)
	for path, size := range map[string]int{"/at-once": 0, "/early": 10, "/late": 1 << 20} {
		ts.viewer.GET(path, func(c echo.Context) error {
			return download(c, "routes.csv", "text/csv", func(w io.Writer) error {
				_, _ = io.Copy(w, bytes.NewReader(make([]byte, size)))
				return errors.New("broken")
			})
		})
	}
	server := httptest.NewServer(ts.echo)
	defer server.Close()

	for _, path := range []string{"/at-once", "/early", "/late"} {
		response, err := server.Client().Get(server.URL + path)
		if err != nil {
			continue
		}
		_, err = io.ReadAll(response.Body)
		_ = response.Body.Close()
		if err == nil && (response.StatusCode != http.StatusInternalServerError || response.Header.Get(echo.HeaderContentDisposition) != "") {
			t.Errorf("%s ended well, with %d %v", path, response.StatusCode, response.Header)
		}
	}
}

func TestADownloadsNameIsSafeWhateverWasTyped(t *testing.T) {
	t.Parallel()
	for typed, want := range map[string]string{
		"routes-2026-03-02.csv":           "routes-2026-03-02.csv",
		"Bäckerei \"Süd\".xlsx":           "Bäckerei-Süd.xlsx",
		"a\r\nSet-Cookie: b.csv":          "a-Set-Cookie-b.csv",
		`../..\<b>=1+1.gpx`:               "b-1-1.gpx",
		"???.csv":                         "fleetplan.csv",
		strings.Repeat("é", 300) + ".csv": strings.Repeat("é", 80) + ".csv",
	} {
		response := httptest.NewRecorder()
		c := echo.New().NewContext(httptest.NewRequest(http.MethodGet, "/", nil), response)
		if err := download(c, typed, "text/csv", func(io.Writer) error { return nil }); err != nil {
			t.Fatal(err)
		}
		_, parameters, err := mime.ParseMediaType(response.Header().Get(echo.HeaderContentDisposition))
		if err != nil || parameters["filename"] != want {
			t.Errorf("%q is saved as %q (%v), want %q", typed, parameters["filename"], err, want)
		}
	}
}
