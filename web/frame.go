package web

import (
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
)

const depotCookie = "fleetplan_depot"

// addDepots gives the navigation its depots. A page is still worth showing without them.
func (s *server) addDepots(c echo.Context, frame *ui.Frame) {
	if !frame.User.Role.Allows(fleet.Viewer) {
		return
	}
	ctx := c.Request().Context()
	depots, err := s.Records.Depots(ctx)
	if err != nil {
		s.config.Logger.WarnContext(ctx, "the navigation's depots could not be read", "error", err)
	}
	frame.Depots, frame.Webhooks = depots, s.Webhooks.On()
	if cookie, err := c.Cookie(depotCookie); err == nil {
		frame.DepotID, _ = strconv.ParseInt(cookie.Value, 10, 64)
	}
}

// rememberDepot keeps the navigation on a depot while the user visits pages that belong to none.
func rememberDepot(c echo.Context, id int64) {
	const year = 365 * 24 * 3600
	if !isRefresh(c) {
		setCookie(c, depotCookie, strconv.FormatInt(id, 10), year)
	}
}
