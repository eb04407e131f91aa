package web

import (
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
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

func (h recordPages) newDepot(c echo.Context) error {
	return render(c, http.StatusOK, views.NewDepotPage(ui.NewForm("ref", "depot", "unit", string(fleet.Kilometre), "opens", "08:00")))
}

func (h recordPages) createDepot(c echo.Context) error {
	f := readForm(c)
	depot := f.depot("")
	err := f.save(func() (err error) {
		depot.ID, err = h.Records.CreateDepot(c.Request().Context(), depot)
		return err
	})
	if err != nil {
		return f.again(c, err, ui.Form{}, views.NewDepotPage)
	}
	return redirect(c, urls.Customers(depot.ID), depot.Label()+" is added. Next, give it customers.")
}

func (h recordPages) showDepot(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.DepotPage(depot, views.DepotForm(depot)))
}

func (h recordPages) updateDepot(c echo.Context) error {
	saved, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	depot := f.depot(saved.Unit)
	depot.ID = saved.ID
	if err := f.save(func() error { return h.Records.UpdateDepot(c.Request().Context(), depot) }); err != nil {
		return f.again(c, err, views.DepotForm(saved), func(form ui.Form) templ.Component { return views.DepotPage(saved, form) })
	}
	return redirect(c, urls.Depot(depot.ID), "The depot is saved.")
}
