package web

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func mountBases(r router) {
	h := recordPages{r.server}
	r.dispatcher.GET("/depots/:id/places/new", h.newBase)
	r.dispatcher.POST("/depots/:id/places", h.createBase)
	r.dispatcher.GET("/places/:id", h.editBase)
	r.dispatcher.POST("/places/:id", h.updateBase)
	r.admin.GET("/places/:id/erase", h.confirmBaseErasure)
	r.admin.POST("/places/:id/erase", h.eraseBase)
	mountArchive(r, "/places/:id", "The place", r.Records.ArchiveBase)
}

func (h recordPages) pathBase(c echo.Context) (fleet.Base, fleet.Depot, error) {
	return withDepot(h.server, c, h.Records.Base, func(b fleet.Base) int64 { return b.DepotID })
}

func (h recordPages) baseForm(c echo.Context, status int, depot fleet.Depot, view views.BaseView) (err error) {
	if view.Map, err = h.placeMap(c, depot, view.Form); err != nil {
		return err
	}
	if view.Vehicles, err = h.Records.Vehicles(c.Request().Context(), depot.ID); err != nil {
		return err
	}
	return render(c, status, views.BasePage(view))
}

func (h recordPages) newBase(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	others, err := h.Records.Depots(c.Request().Context())
	if err != nil {
		return err
	}
	view := views.BaseView{Others: slices.DeleteFunc(others, func(d fleet.Depot) bool { return d.ID == depot.ID })}
	like := readForm(c).id("like")
	if i := slices.IndexFunc(view.Others, func(d fleet.Depot) bool { return d.ID == like }); i >= 0 {
		view.Form = views.BaseForm(view.Others[i].AsBaseOf(depot), depot)
	}
	return h.baseForm(c, http.StatusOK, depot, view)
}

func (h recordPages) createBase(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return h.saveBase(c, depot, fleet.Base{})
}

func (h recordPages) editBase(c echo.Context) error {
	base, depot, err := h.pathBase(c)
	if err != nil {
		return err
	}
	return h.baseForm(c, http.StatusOK, depot, views.BaseView{Base: base, Form: views.BaseForm(base, depot)})
}

func (h recordPages) updateBase(c echo.Context) error {
	saved, depot, err := h.pathBase(c)
	if err != nil {
		return err
	}
	return h.saveBase(c, depot, saved)
}

// saveBase answers the form of a saved base, or of a new one if that is zero.
func (h recordPages) saveBase(c echo.Context, depot fleet.Depot, saved fleet.Base) error {
	f := readForm(c)
	if f.locating() {
		return h.baseForm(c, http.StatusOK, depot, views.BaseView{Base: saved, Form: f.Form})
	}
	base := fleet.Base{ID: saved.ID, DepotID: depot.ID, Version: f.version(), Place: f.place(), Hours: readFields(f, sheet.HoursFields, depot)}
	err := f.save(func() (err error) {
		base.ID, err = h.Records.SaveBase(c.Request().Context(), base)
		return err
	})
	if status := f.statusOfRefusal(err, views.BaseForm(saved, depot)); status != 0 {
		return h.baseForm(c, status, depot, views.BaseView{Base: saved, Form: f.Form})
	}
	if err != nil {
		return err
	}
	return h.afterPlacing(c, depot.ID, locate.Subject{BaseID: base.ID}, urls.Vehicles(depot.ID), base.Label()+" is saved.")
}

func (h recordPages) confirmBaseErasure(c echo.Context) error {
	base, depot, err := h.pathBase(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.EraseBasePage(depot, base, ui.Form{}))
}

func (h recordPages) eraseBase(c echo.Context) error {
	base, depot, err := h.pathBase(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	err = h.Records.EraseBase(c.Request().Context(), base.ID, f.text("confirm"))
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.EraseBasePage(depot, base, f.Form))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Vehicles(depot.ID), "The place's name, address and position are erased.")
}
