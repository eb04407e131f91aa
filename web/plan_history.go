package web

import (
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h plans) history(c echo.Context) error {
	const pageSize = 50
	f, page := readForm(c), pageNumber(c)
	filter := fleet.PlanFilter{DepotID: f.id("depot"), From: f.date("from"), To: f.date("to"), ByDay: true, Offset: (page - 1) * pageSize, Limit: pageSize}
	filter.NotSwept = !f.checked("swept")
	history := views.History{Filter: f.Form, DepotID: filter.DepotID, Page: page}
	if f.err() != nil {
		return render(c, http.StatusUnprocessableEntity, views.HistoryPage(history))
	}
	var err error
	if history.Plans, history.More, err = h.Plans.List(c.Request().Context(), filter); err != nil {
		return err
	}
	return render(c, http.StatusOK, views.HistoryPage(history))
}

func (h plans) askPrune(c echo.Context) error {
	const usualAge = 30 // days
	ctx := c.Request().Context()
	depot, err := fromPath(c, h.Records.Depot)
	if err != nil {
		return err
	}
	f := readForm(c)
	if f.text("before") == "" {
		f.Values.Set("before", depot.DateAt(time.Now()).AddDays(-usualAge).String())
	}
	before := f.date("before")
	var plans int
	err = f.save(func() (err error) {
		plans, err = h.Plans.CountPrunable(ctx, depot.ID, before)
		return err
	})
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.PrunePage(depot, f.Form, before, 0))
	}
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.PrunePage(depot, f.Form, before, plans))
}

func (h plans) prune(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	f.require("before", "Choose the date before which unpublished plans are deleted")
	before := f.date("before")
	if err := f.err(); err != nil {
		return err
	}
	allowSlow(c)
	deleted, err := h.Plans.Prune(c.Request().Context(), id, before)
	if err != nil {
		return err
	}
	return redirect(c, urls.History(id), "Deleted "+words.Plural(deleted, "unpublished plan")+".")
}
