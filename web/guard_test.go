package web_test

import (
	"net/http"
	"net/http/httptest"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/web"
)

// publicRoutes are all that anyone may use. Each holds no data, or asks for a secret of its own.
var publicRoutes = []string{
	"GET /healthz", "GET /static/*", "GET /api/v1/openapi.json",
	"GET /sign-in", "POST /sign-in", "GET /setup", "POST /setup",
	"GET /drive/worker.js", "GET /drive/:token", "POST /drive/:token/marks", "POST /drive/:token/distance", "POST /drive/:token/noted",
}

// viewersWrites are all that a viewer may change: their own account.
var viewersWrites = []string{"POST /sign-out", "POST /account/password", "POST /tokens", "POST /tokens/:id/revoke"}

// A walk requests every route of a server whose handlers are replaced, so that only the guard decides.
type walk struct {
	t    *testing.T
	echo *echo.Echo
}

func newWalk(t *testing.T, app *apptest.App, config web.Config) walk {
	t.Helper()
	handler, err := web.New(app.App, config)
	if err != nil {
		t.Fatal(err)
	}
	w := walk{t, handler.(*echo.Echo)}
	w.echo.Use(func(echo.HandlerFunc) echo.HandlerFunc {
		return func(c echo.Context) error { return c.String(http.StatusOK, c.Request().Method+" "+c.Path()) }
	})
	return w
}

func (w walk) routes() (routes []string) {
	for _, route := range w.echo.Routes() {
		routes = append(routes, route.Method+" "+route.Path)
	}
	return routes
}

var pathParameter = regexp.MustCompile(`:[^/]+|\*`)

func (w walk) request(route, host string, header http.Header) *httptest.ResponseRecorder {
	method, path, _ := strings.Cut(route, " ")
	request := httptest.NewRequestWithContext(w.t.Context(), method, pathParameter.ReplaceAllString(path, "1"), nil)
	request.Host, request.Header = host, header
	answer := httptest.NewRecorder()
	w.echo.ServeHTTP(answer, request)
	return answer
}

// admits reports whether a request reaches the route's handler, and checks the form of a refusal.
func (w walk) admits(route, host string, header http.Header) bool {
	w.t.Helper()
	answer := w.request(route, host, header)
	switch {
	case answer.Code == http.StatusOK && answer.Body.String() == route:
		return true
	case !slices.Contains([]int{http.StatusSeeOther, http.StatusUnauthorized, http.StatusForbidden}, answer.Code):
		w.t.Errorf("%s answered %d. Register it through r.public, r.viewer, r.dispatcher or r.admin", route, answer.Code)
	case strings.Contains(route, " /api/") && answer.Header().Get("Content-Type") != "application/problem+json":
		w.t.Errorf("%s was refused with a %d that is not an RFC 9457 problem", route, answer.Code)
	}
	return false
}

// leastRole returns the least role that the route admits, and checks that it admits just the roles from there up.
func (w walk) leastRole(route string, headers map[fleet.Role]http.Header) fleet.Role {
	w.t.Helper()
	least := fleet.Administrator + 1
	for role := fleet.Nobody; role <= fleet.Administrator; role++ {
		if w.admits(route, "localhost", headers[role]) {
			least = min(least, role)
		} else if role > least || role == fleet.Administrator {
			w.t.Errorf("%s refuses the role %s", route, role)
		}
	}
	return least
}

func cookiesOf(visitor *apptest.Client) http.Header {
	request := http.Request{Header: http.Header{}}
	address, _ := url.Parse(visitor.URL)
	for _, cookie := range visitor.HTTP.Jar.Cookies(address) {
		request.AddCookie(cookie)
	}
	return request.Header
}

func onlyPages(c *apptest.Config) { c.NoWorkers = true }

func TestEveryRouteIsGuarded(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	cookies := map[fleet.Role]http.Header{fleet.Nobody: {}}
	tokens := map[fleet.Role]http.Header{fleet.Nobody: {"Authorization": {"Bearer fleetplan_UNKNOWN"}}}
	for _, role := range slices.Backward(fleet.Roles()) {
		user := app.AddUser(role.String(), role)
		cookies[role], tokens[role] = cookiesOf(app.SignIn(user.Name)), app.WithToken(user).Header
	}

	w := newWalk(t, app, web.Config{Addr: "127.0.0.1:8080"})
	for _, route := range w.routes() {
		least := w.leastRole(route, cookies)
		switch {
		case (least == fleet.Nobody) != slices.Contains(publicRoutes, route):
			t.Errorf("%s admits from %s up, which the list of public routes does not agree with", route, least)
		case least == fleet.Viewer && !strings.HasPrefix(route, "GET ") && !slices.Contains(viewersWrites, route):
			t.Errorf("%s lets a viewer write", route)
		case strings.Contains(route, " /users") && least != fleet.Administrator:
			t.Errorf("%s lets a %s manage users", route, least)
		}
		if byToken := w.leastRole(route, tokens); byToken != least {
			t.Errorf("%s needs a sign-in as %s, but a token as %s", route, least, byToken)
		}
	}
}

func TestWithoutAccountsOnlyThisMachineIsServed(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	loopback := web.Config{Addr: "127.0.0.1:8080"}
	for _, tc := range []struct {
		name   string
		config web.Config
		host   string
		header http.Header
		served bool
	}{
		{"loopback", loopback, "127.0.0.1:8080", nil, true},
		{"localhost", loopback, "LocalHost:8080", nil, true},
		{"IPv6 loopback", web.Config{Addr: "[::1]:80"}, "[::1]", nil, true},
		{"a rebound name", loopback, "rebound.example:8080", nil, false},
		{"a name that starts like loopback", loopback, "127.0.0.1.rebound.example", nil, false},
		{"a name that ends like localhost", loopback, "notlocalhost", nil, false},
		{"no name", loopback, "", nil, false},
		{"X-Forwarded-For", loopback, "localhost", http.Header{"X-Forwarded-For": {"192.0.2.1"}}, false},
		{"Forwarded", loopback, "localhost", http.Header{"Forwarded": {"for=192.0.2.1"}}, false},
		{"a declared proxy", web.Config{Addr: loopback.Addr, PublicURL: "https://fleet.example"}, "localhost", nil, false},
		{"every address", web.Config{Addr: ":8080"}, "localhost", nil, false},
		{"every IPv4 address", web.Config{Addr: "0.0.0.0:8080"}, "localhost", nil, false},
		{"an address on the network", web.Config{Addr: "192.0.2.1:8080"}, "localhost", nil, false},
		{"an unknown address", web.Config{}, "localhost", nil, false},
	} {
		t.Run(tc.name, func(t *testing.T) {
			w := newWalk(t, app, tc.config)
			for _, route := range w.routes() {
				if got, want := w.admits(route, tc.host, tc.header), tc.served || slices.Contains(publicRoutes, route); got != want {
					t.Errorf("%s: served = %v, want %v", route, got, want)
				}
			}
		})
	}
}

func TestARouteOutsideTheRoleGroupsIsClosed(t *testing.T) {
	t.Parallel()
	w := newWalk(t, apptest.Start(t, onlyPages), web.Config{Addr: "127.0.0.1:8080"})
	w.echo.GET("/forgotten/:id", func(echo.Context) error { return nil })

	if answer := w.request("GET /forgotten/:id", "localhost", nil); answer.Code != http.StatusInternalServerError {
		t.Errorf("it answered %d, want 500", answer.Code)
	}
}
