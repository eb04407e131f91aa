package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h recordPages) listDepots(c echo.Context) error {
	depots, err := h.Records.AllDepots(c.Request().Context())
	if err != nil {
		return err
	}
	list := archivableList(c, depots,
		func(d fleet.Depot) bool { return d.Archived },
		func(s fleet.Search, d fleet.Depot) bool { return s.FindsPlace(d.Place) })
	return render(c, http.StatusOK, views.DepotsPage(list))
}

// depotForm shows a depot's form, or that of a new one if the depot is zero.
func (h recordPages) depotForm(c echo.Context, status int, depot fleet.Depot, form ui.Form) error {
	places, err := h.placeMap(c, depot, form)
	if err != nil {
		return err
	}
	if depot.ID == 0 {
		return render(c, status, views.NewDepotPage(form, places))
	}
	return render(c, status, views.DepotPage(depot, form, places))
}

func (h recordPages) newDepot(c echo.Context) error {
	return h.depotForm(c, http.StatusOK, fleet.Depot{}, ui.NewForm("ref", "depot", "unit", string(fleet.Kilometre), "opens", "08:00"))
}

func (h recordPages) createDepot(c echo.Context) error {
	f := readForm(c)
	if f.locating() {
		return h.depotForm(c, http.StatusOK, fleet.Depot{}, f.Form)
	}
	depot := f.depot("")
	err := f.save(func() (err error) {
		depot.ID, err = h.Records.CreateDepot(c.Request().Context(), depot)
		return err
	})
	if status := f.statusOfRefusal(err, ui.Form{}); status != 0 {
		return h.depotForm(c, status, fleet.Depot{}, f.Form)
	}
	if err != nil {
		return err
	}
	return h.afterPlacing(c, depot.ID, locate.Subject{}, urls.Customers(depot.ID), depot.Label()+" is added. Next, give it customers.")
}

func (h recordPages) showDepot(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return h.depotForm(c, http.StatusOK, depot, views.DepotForm(depot))
}

func (h recordPages) updateDepot(c echo.Context) error {
	saved, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	if f.locating() {
		return h.depotForm(c, http.StatusOK, saved, f.Form)
	}
	depot := f.depot(saved.Unit)
	depot.ID = saved.ID
	err = f.save(func() error { return h.Records.UpdateDepot(c.Request().Context(), depot) })
	if status := f.statusOfRefusal(err, views.DepotForm(saved)); status != 0 {
		return h.depotForm(c, status, saved, f.Form)
	}
	if err != nil {
		return err
	}
	return h.afterPlacing(c, depot.ID, locate.Subject{}, urls.Depot(depot.ID), "The depot is saved.")
}
