package web

import (
	"context"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// daysPerPage is short for a list, because each day's state may take a comparison with its plan.
const daysPerPage = 15

func (h recordPages) pathDay(c echo.Context) (fleet.Day, fleet.Depot, error) {
	return withDepot(h.server, c, h.Records.Day, func(day fleet.Day) int64 { return day.DepotID })
}

func (h recordPages) listDays(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	page := pageNumber(c)
	days, total, err := h.Standings.Days(c.Request().Context(), depot, (page-1)*daysPerPage, daysPerPage)
	if err != nil {
		return err
	}
	standing, err := h.Records.CountStandingOrders(c.Request().Context(), depot.ID)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.DaysPage(depot, depot.DateAt(time.Now()), days, standing, ui.Paging{Page: page, Size: daysPerPage, Total: total}))
}

func (h recordPages) newDay(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return h.dayForm(c, http.StatusOK, depot, readForm(c))
}

// dayForm shows the form that opens a day. Its date defaults to the first from today that has no orders.
func (h recordPages) dayForm(c echo.Context, status int, depot fleet.Depot, f *form) error {
	sources, err := h.Records.DaysToCopy(c.Request().Context(), depot.ID, f.id("from"))
	if err != nil {
		return err
	}
	if !f.Values.Has("date") {
		date := depot.DateAt(time.Now())
		for slices.ContainsFunc(sources, func(day fleet.DaySummary) bool { return day.Date == date }) {
			date = date.AddDays(1)
		}
		f.Values.Set("date", date.String())
	}
	return render(c, status, views.NewDayPage(depot, sources, f.Form))
}

func (h recordPages) openDay(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	date, fromID := f.date("date"), f.id("from")
	var id int64
	var message string
	err = f.save(func() (err error) {
		id, message, err = h.openOrCopyDay(c.Request().Context(), depot.ID, fromID, date, f.checked("routes"))
		return err
	})
	if f.rejected(err) {
		return h.dayForm(c, http.StatusUnprocessableEntity, depot, f)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Day(id), message)
}

func (h recordPages) openOrCopyDay(ctx context.Context, depotID, fromID int64, date fleet.Date, withRoutes bool) (id int64, message string, err error) {
	if fromID == 0 {
		id, err = h.Records.OpenDay(ctx, depotID, date)
		return id, "", err
	}
	copyDay, what := h.Records.CopyDay, "The orders are copied"
	if withRoutes {
		copyDay, what = h.Plans.CopyDay, "The orders and routes are copied"
	}
	id, leftOut, err := copyDay(ctx, fromID, date)
	if leftOut > 0 {
		return id, fmt.Sprintf("%s, except for %s of archived customers.", what, words.Plural(leftOut, "order")), err
	}
	return id, what + ".", err
}

func (h recordPages) showDay(c echo.Context) error {
	day, depot, err := h.pathDay(c)
	if err != nil {
		return err
	}
	rememberDepot(c, depot.ID)
	return h.dayPage(c, http.StatusOK, depot, day, views.DayForm(day))
}

func (h recordPages) dayPage(c echo.Context, status int, depot fleet.Depot, day fleet.Day, form ui.Form) error {
	details, err := h.Standings.Day(c.Request().Context(), depot, day)
	if err != nil {
		return err
	}
	listed := searchedList(c, details.Orders, func(s fleet.Search, o fleet.DayOrder) bool { return s.FindsPlace(o.Customer.Place, o.Number, o.Note) })
	return render(c, status, views.DayPage(views.DayView{DayDetails: details, Day: day, Listed: listed, Form: form}))
}

// changeDay takes the forms of a day's page. They post to the page's own address, so that its search and pager survive.
func (h recordPages) changeDay(c echo.Context) error {
	day, depot, err := h.pathDay(c)
	if err != nil {
		return err
	}
	ctx, f, saved := c.Request().Context(), readForm(c), views.DayForm(day)
	var message string
	switch f.Get("change") {
	case "vehicles":
		ids := f.ids("unavailable")
		message = "The day's vehicles are saved."
		err = f.save(func() error { return h.Records.SetUnavailable(ctx, day.ID, f.version(), ids) })
	case "repair":
		message = f.Get("vehicle") + " can drive again."
		err = f.save(func() error { return h.Records.Repair(ctx, day.ID, f.version(), f.Get("vehicle")) })
		f.Values["unavailable"] = saved.Values["unavailable"]
	default:
		ids := f.ids("order")
		message = "Removed " + words.Plural(len(ids), "order") + "."
		err = f.save(func() error { return h.Records.RemoveOrders(ctx, day.ID, f.version(), ids) })
		f.Values["unavailable"] = saved.Values["unavailable"]
	}
	if status := f.statusOfRefusal(err, saved); status != 0 {
		return h.dayPage(c, status, depot, day, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.WithQuery(urls.Day(day.ID), "page", c.QueryParam("page")), message)
}

func (h recordPages) confirmDayDeletion(c echo.Context) error {
	day, depot, err := h.pathDay(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.DeleteDayPage(depot, day))
}

func (h recordPages) deleteDay(c echo.Context) error {
	day, err := fromPath(c, h.Records.Day)
	if err != nil {
		return err
	}
	if err := h.Records.DeleteDay(c.Request().Context(), day.ID, readForm(c).version()); err != nil {
		return err
	}
	return redirect(c, urls.Days(day.DepotID), words.LongDate(day.Date)+" is deleted.")
}
