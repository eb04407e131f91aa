package web

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
)

// addDepots gives the navigation its depots.
func (s *server) addDepots(echo.Context, *views.Frame) {}
