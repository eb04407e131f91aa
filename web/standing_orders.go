package web

import (
	"math"
	"net/http"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h recordPages) standingOrderView(c echo.Context) (v views.StandingOrderView, err error) {
	if v.Customer, v.Depot, err = h.pathCustomer(c); err != nil {
		return v, err
	}
	v.Uses, err = h.Records.Uses(c.Request().Context(), v.Depot)
	return v, err
}

func (h recordPages) editStandingOrder(c echo.Context) error {
	view, err := h.standingOrderView(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.StandingOrderPage(view, views.StandingOrderForm(view.Customer)))
}

func (h recordPages) setStandingOrder(c echo.Context) error {
	view, err := h.standingOrderView(c)
	if err != nil {
		return err
	}
	f, customer := readForm(c), view.Customer
	order := f.standingOrder(customer.Standing.Days)
	if err := f.save(func() error {
		return h.Records.SetStandingOrder(c.Request().Context(), customer.ID, f.version(), order)
	}); err != nil {
		return f.again(c, err, views.StandingOrderForm(customer), func(form ui.Form) templ.Component { return views.StandingOrderPage(view, form) })
	}
	message := "The standing order is saved. “Fill this week”, under Days, makes orders of it."
	if order.Days == 0 {
		message = customer.Label() + " has no standing order now. Orders that exist stay."
	}
	return redirect(c, urls.Customer(customer.ID), message)
}

// standingOrder takes a quantity on a new weekday as its tick. One that was unticked goes, whatever stands beside it.
func (f *form) standingOrder(before fleet.Weekdays) (order fleet.StandingOrder) {
	for day := range fleet.DaysInWeek {
		ticked := f.checked(views.WeekdayTick(day))
		if !ticked && before.Has(day) {
			continue
		}
		var loads fleet.Loads
		for kind := range loads {
			loads[kind] = f.standingLoad(fleet.StandingField(day, kind), day)
		}
		if ticked || loads != (fleet.Loads{}) {
			order.Set(day, loads)
		}
	}
	return order
}

func (f *form) standingLoad(name string, day fleet.Weekday) fleet.Load {
	load, err := fleet.NewLoad(f.number(name, 0, math.MaxFloat64))
	switch {
	case err != nil:
		f.Faults.Add(name, "%s does not fit: %s.", f.text(name), err)
	case load == 0 && f.text(name) != "" && f.Faults.For(name) == "":
		f.Faults.Add(name, "Enter more than zero, or leave it empty for the usual load. To deliver nothing, untick %s.", day)
	}
	return load
}

func (h recordPages) fillWeek(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	date := f.date("date")
	if err := f.err(); err != nil {
		return err
	}
	filled, err := h.Records.FillWeek(c.Request().Context(), depot, date)
	if err != nil {
		return err
	}
	return redirect(c, localPath(f.Get("next"), urls.Days(depot.ID)), views.FilledWords(filled))
}
