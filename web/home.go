package web

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h recordPages) home(c echo.Context) error {
	const recentPlans = 8
	ctx := c.Request().Context()
	today, err := h.Standings.Today(ctx, time.Now())
	if err != nil {
		return err
	}
	if len(today) == 0 {
		return render(c, http.StatusOK, views.WelcomePage())
	}
	recent, _, err := h.Plans.List(ctx, fleet.PlanFilter{Newest: true, NotSwept: true, Limit: recentPlans})
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.HomePage(today, recent))
}

func (h recordPages) loadDemo(c echo.Context) error {
	planID, err := h.Demo.Load(c.Request().Context())
	if err != nil {
		return err
	}
	if planID == 0 {
		return redirect(c, urls.Depots, "The demo was loaded earlier. Its depot may be archived.")
	}
	return redirect(c, urls.Plan(planID), "This is Riverton, a made-up town with one-way streets and three bridges. Plan it again with another Dmax to see what changes.")
}
