package web

import (
	"cmp"
	"errors"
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
	view := views.LinksView{
		Made: made, Now: time.Now(), Local: !h.config.shared(),
		Origin: cmp.Or(strings.TrimSuffix(h.config.PublicURL, "/"), c.Scheme()+"://"+c.Request().Host),
	}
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

// drive is public, and its address is the secret: so no Referer carries it, and no cache or search engine keeps the page.
func (h handover) drive(c echo.Context) error {
	header := c.Response().Header()
	header.Set(echo.HeaderReferrerPolicy, "no-referrer")
	header.Set(echo.HeaderCacheControl, "no-store")
	header.Set("X-Robots-Tag", "noindex, nofollow")

	drive, err := h.Handover.Drive(c.Request().Context(), c.Param("token"))
	switch {
	case errors.Is(err, fleet.ErrNotFound):
		return render(c, http.StatusNotFound, views.DeadLinkPage())
	case err != nil:
		return err
	case drive.Changed:
		return render(c, http.StatusGone, views.ReplacedRoutePage(drive))
	}
	return render(c, http.StatusOK, views.DrivePage(drive))
}
