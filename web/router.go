package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A router registers routes by the least role that may use them.
type router struct {
	*server
	guard *guard

	public, viewer, dispatcher, admin group
}

func newRouter(s *server) router {
	g := newGuard(s)
	s.echo.Use(g.enforce)
	needing := func(role fleet.Role) group { return group{server: s, guard: g, role: role} }
	return router{
		server:     s,
		guard:      g,
		public:     needing(fleet.Nobody),
		viewer:     needing(fleet.Viewer),
		dispatcher: needing(fleet.Dispatcher),
		admin:      needing(fleet.Administrator),
	}
}

// A group registers the routes of one role.
type group struct {
	*server
	guard *guard
	role  fleet.Role
}

func (g group) GET(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.Add(http.MethodGet, path, h, m...)
}

// POST registers a form. Unless it is public, it acts once however often it is sent.
func (g group) POST(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	if g.role != fleet.Nobody {
		h = g.actOnce(h)
	}
	g.Add(http.MethodPost, path, h, m...)
}

func (g group) Add(method, path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.guard.require(g.role, method, path)
	g.echo.Add(method, path, h, m...)
}
