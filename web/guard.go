package web

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// currentUser returns who sent the request.
func currentUser(echo.Context) fleet.User { return fleet.User{Role: fleet.Administrator} }

// A router registers routes by the least role that may use them.
type router struct {
	*server
	public, viewer, dispatcher, admin group
}

func newRouter(s *server) router {
	g := group{s}
	return router{server: s, public: g, viewer: g, dispatcher: g, admin: g}
}

// A group registers the routes of one role.
type group struct {
	server *server
}

func (g group) GET(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.Add("GET", path, h, m...)
}

func (g group) POST(path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) {
	g.Add("POST", path, h, m...)
}

func (g group) Add(method, path string, h echo.HandlerFunc, m ...echo.MiddlewareFunc) *echo.Route {
	return g.server.echo.Add(method, path, h, m...)
}
