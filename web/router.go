package web

import (
	"net/http"
	"strings"

	"github.com/danielgtaylor/huma/v2"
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
	needing := func(role fleet.Role) group { return group{echo: s.echo, guard: g, role: role} }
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
	echo  *echo.Echo
	guard *guard
	role  fleet.Role
}

func (g group) GET(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.Add(http.MethodGet, path, h, m...)
}

func (g group) POST(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.Add(http.MethodPost, path, h, m...)
}

func (g group) Add(method, path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.declare(method, path)
	g.echo.Add(method, path, h, m...)
}

// declare gives the group's role to a route that a library registers with echo itself.
func (g group) declare(method, path string) { g.guard.needs[routeKey{method, path}] = g.role }

// operations returns a view of the API in which every operation needs the group's role:
//
//	huma.Get(r.viewer.operations(api), "/api/v1/plans/{id}", getPlan)
//
// Paths are given in full. A huma group with a prefix goes around the view, not inside it.
func (g group) operations(api huma.API) huma.API {
	view := huma.NewGroup(api)
	view.UseSimpleModifier(func(op *huma.Operation) {
		g.declare(op.Method, strings.NewReplacer("{", ":", "}", "").Replace(op.Path))
	})
	return view
}
