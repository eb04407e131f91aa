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

func (h recordPages) pathCustomer(c echo.Context) (fleet.Customer, fleet.Depot, error) {
	return withDepot(h.server, c, h.Records.Customer, func(customer fleet.Customer) int64 { return customer.DepotID })
}

func findsCustomer(s fleet.Search, customer fleet.Customer) bool { return s.FindsPlace(customer.Place) }

func (h recordPages) listCustomers(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	customers, err := h.Records.AllCustomers(c.Request().Context(), depot.ID)
	if err != nil {
		return err
	}
	list := archivableList(c, customers, func(customer fleet.Customer) bool { return customer.Archived }, findsCustomer)
	return render(c, http.StatusOK, views.CustomersPage(depot, list, customers))
}

func (h recordPages) showCustomer(c echo.Context) error {
	customer, depot, err := h.pathCustomer(c)
	if err != nil {
		return err
	}
	view := views.CustomerView{Customer: customer, Page: pageNumber(c)}
	view.Visits, view.More, err = h.Plans.CustomerVisits(c.Request().Context(), customer.ID, (view.Page-1)*recordsPerPage, recordsPerPage)
	if err != nil {
		return err
	}
	if view.Map, err = h.placeMap(c, depot, ui.Form{}); err != nil {
		return err
	}
	return render(c, http.StatusOK, views.CustomerPage(view))
}

func (h recordPages) customerForm(c echo.Context, status int, depot fleet.Depot, customer fleet.Customer, form ui.Form) error {
	places, err := h.placeMap(c, depot, form)
	if err != nil {
		return err
	}
	reached, err := h.Records.DaysReached(c.Request().Context(), depot, customer.ID)
	if err != nil {
		return err
	}
	rules, err := h.Records.Rules(c.Request().Context(), depot)
	if err != nil {
		return err
	}
	return render(c, status, views.CustomerFormPage(customer, form, places, reached, rules))
}

func (h recordPages) newCustomer(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	return h.customerForm(c, http.StatusOK, depot, fleet.Customer{}, readForm(c).Form)
}

func (h recordPages) createCustomer(c echo.Context) error {
	depot, err := h.pathDepot(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	if f.locating() {
		return h.customerForm(c, http.StatusOK, depot, fleet.Customer{}, f.Form)
	}
	customer := f.customer(depot)
	err = f.save(func() (err error) {
		customer.ID, err = h.Records.CreateCustomer(c.Request().Context(), customer)
		return err
	})
	if f.rejected(err) {
		return h.customerForm(c, http.StatusUnprocessableEntity, depot, fleet.Customer{}, f.Form)
	}
	if err != nil {
		return err
	}
	next := urls.Customer(customer.ID)
	if back := localPath(f.Get("next"), ""); back != "" { // to a list, in which the new customer should be in sight
		next = urls.WithQuery(back, "q", customer.Ref)
	}
	return h.afterPlacing(c, depot.ID, locate.Subject{CustomerID: customer.ID}, next, customer.Label()+" is added.")
}

func (h recordPages) editCustomer(c echo.Context) error {
	customer, depot, err := h.pathCustomer(c)
	if err != nil {
		return err
	}
	return h.customerForm(c, http.StatusOK, depot, customer, views.CustomerForm(customer, depot))
}

func (h recordPages) updateCustomer(c echo.Context) error {
	saved, depot, err := h.pathCustomer(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	if f.locating() {
		return h.customerForm(c, http.StatusOK, depot, saved, f.Form)
	}
	customer := f.customer(depot)
	customer.ID = saved.ID
	err = f.save(func() error { return h.Records.UpdateCustomer(c.Request().Context(), customer) })
	if status := f.statusOfRefusal(err, views.CustomerForm(saved, depot)); status != 0 {
		return h.customerForm(c, status, depot, saved, f.Form)
	}
	if err != nil {
		return err
	}
	return h.afterPlacing(c, depot.ID, locate.Subject{CustomerID: saved.ID}, urls.Customer(saved.ID), "The customer is saved.")
}

func (h recordPages) confirmErasure(c echo.Context) error {
	customer, depot, err := h.pathCustomer(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.EraseCustomerPage(depot, customer, ui.Form{}))
}

func (h recordPages) eraseCustomer(c echo.Context) error {
	customer, depot, err := h.pathCustomer(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	err = h.Records.EraseCustomer(c.Request().Context(), customer.ID, f.text("confirm"))
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.EraseCustomerPage(depot, customer, f.Form))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Customer(customer.ID), "The customer's personal details are erased.")
}
