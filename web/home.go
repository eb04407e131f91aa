package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h recordPages) home(c echo.Context) error {
	today, recent, err := h.Standings.Home(c.Request().Context())
	if err != nil {
		return err
	}
	if len(today) == 0 {
		return render(c, http.StatusOK, views.WelcomePage())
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
