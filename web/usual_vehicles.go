package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h recordPages) makeUsual(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	customers, err := h.Plans.MakeUsual(c.Request().Context(), id)
	if err != nil {
		return err
	}
	return redirect(c, urls.Plan(id), "These are now the usual vehicles of "+words.Plural(customers, "customer")+". Later plans keep them where that costs little. They are listed under Customers.")
}

func (h recordPages) showUsualVehicles(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	customers, err := h.Records.Customers(c.Request().Context(), depot.ID)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.UsualVehiclesPage(depot, customers))
}

func (h recordPages) forgetUsualVehicles(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	if err := h.Records.ForgetUsualVehicles(c.Request().Context(), depot); err != nil {
		return err
	}
	return redirect(c, urls.Customers(depot.ID), "The usual vehicles are forgotten. Saved plans are unchanged.")
}
