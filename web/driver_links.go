package web

import (
	"cmp"
	"net/http"
	"strings"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h handover) links(c echo.Context) error { return h.showLinks(c, nil) }

// addLinks answers with a page and not a redirect, which would have to carry the tokens.
func (h handover) addLinks(c echo.Context) error {
	id, number, err := chosenRoutes(c)
	if err != nil {
		return err
	}
	made, err := h.Handover.AddDriverLinks(c.Request().Context(), id, number)
	if err != nil {
		return err
	}
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return h.showLinks(c, made)
}

func (h handover) showLinks(c echo.Context, made []fleet.DriverLink) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	view := views.LinksView{Made: made, Now: time.Now(), Local: !h.config.shared(), Origin: h.origin(c)}
	if view.PlanDetails, view.Links, err = h.Handover.DriverLinks(c.Request().Context(), id); err != nil {
		return err
	}
	return render(c, http.StatusOK, views.LinksPage(view))
}

func (h handover) revokeLink(c echo.Context) error {
	planID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	id, err := pathID(c, "link")
	if err != nil {
		return err
	}
	if err := h.Handover.RevokeDriverLink(c.Request().Context(), planID, id); err != nil {
		return err
	}
	return redirect(c, localPath(c.FormValue("next"), urls.DriverLinks(planID)), "The link is revoked.")
}

// origin is the scheme and host by which others reach this server.
func (s *server) origin(c echo.Context) string {
	return cmp.Or(strings.TrimSuffix(s.config.PublicURL, "/"), c.Scheme()+"://"+c.Request().Host)
}

func (s *server) driveURL(c echo.Context, token string) string {
	return s.origin(c) + urls.DrivePath(token)
}

// sheetCodes returns the addresses to print on a plan's sheets, by the routes' Index. A link can mark stops,
// so a viewer gets none.
func (h handover) sheetCodes(c echo.Context, plan fleet.Plan, routes []fleet.Route) (map[int]string, error) {
	if !currentUser(c).Role.Allows(fleet.Dispatcher) {
		return map[int]string{}, nil
	}
	links, err := h.Handover.SheetLinks(c.Request().Context(), plan, routes, h.config.shared())
	codes := make(map[int]string, len(links))
	for _, link := range links {
		codes[link.Route] = h.driveURL(c, link.Token)
		c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	}
	return codes, err
}
