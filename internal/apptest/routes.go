package apptest

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/web"
)

// Routes lists the application's routes, each as in "POST /plans/:id/publish".
func (a *App) Routes() (routes []string) {
	a.t.Helper()
	handler, err := web.New(a.App, web.Config{})
	a.must(err)
	for _, route := range handler.(*echo.Echo).Routes() {
		routes = append(routes, route.Method+" "+route.Path)
	}
	return routes
}
