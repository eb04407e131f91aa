package api

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/export"
)

type visit struct {
	api.ByID
	Key  string `header:"Idempotency-Key" maxLength:"255" doc:"The same request with this key counts once, even after the stop was marked otherwise."`
	Body api.VisitRequest
}

func (h handlers) markVisit(c echo.Context, in *visit) (api.MarkedVisit, error) {
	ctx := c.Request().Context()
	plan, err := h.Plans.Summary(ctx, in.ID)
	if err != nil {
		return api.MarkedVisit{}, err
	}
	standing, err := h.Tracking.Mark(ctx, in.Body.Mark(plan.ID, in.Key))
	return api.MarkedVisit{Stop: in.Body.Stop, Outcome: export.NewOutcome(standing, plan.Zone())}, err
}

func (h handlers) listLinks(c echo.Context, in *api.ByID) (api.Links, error) {
	_, links, err := h.Handover.DriverLinks(c.Request().Context(), in.ID)
	return api.NewLinks(links, nil), err
}

type linkChoice struct {
	api.ByID
	Body *api.LinksRequest
}

// giveLinks takes no key, because the answer that a key keeps would hold the tokens. A repeat makes no second link.
func (h handlers) giveLinks(c echo.Context, in *linkChoice) (api.Links, error) {
	var vehicle string
	if in.Body != nil {
		vehicle = in.Body.Vehicle
	}
	links, err := h.Handover.AddVehicleLinks(c.Request().Context(), in.ID, vehicle)
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return api.NewLinks(links, func(token string) string { return h.site.DriveURL(c, token) }), err
}

type chosenLink struct {
	api.ByID
	Link int64 `path:"link" minimum:"1"`
}

func (h handlers) revokeLink(c echo.Context, in *chosenLink) (api.Links, error) {
	if err := h.Handover.RevokeDriverLink(c.Request().Context(), in.ID, in.Link); err != nil {
		return api.Links{}, err
	}
	return h.listLinks(c, &in.ByID)
}
