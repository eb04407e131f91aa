package web

import (
	"errors"
	"net/http"
	"slices"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// pickView lists the customers whom the request's search finds, and returns the IDs of those without an order too.
func (h recordPages) pickView(c echo.Context) (view views.PickView, rest []int64, err error) {
	day, depot, err := h.pathDay(c)
	if err != nil {
		return view, nil, err
	}
	customers, err := h.Records.Customers(c.Request().Context(), depot.ID)
	if err != nil {
		return view, nil, err
	}
	ordered := map[int64]bool{}
	for _, order := range day.Orders {
		ordered[order.Customer.ID] = true
	}
	for _, customer := range found(c, customers, findsCustomer) {
		if !ordered[customer.ID] {
			rest = append(rest, customer.ID)
		}
	}
	return views.PickView{
		Depot: depot, Day: day, Customers: searchedList(c, customers, findsCustomer), Form: views.DayForm(day), Ordered: ordered, Rest: len(rest),
	}, rest, nil
}

func (h recordPages) pickOrders(c echo.Context) error {
	view, _, err := h.pickView(c)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.PickOrdersPage(view))
}

func (h recordPages) addOrders(c echo.Context) error {
	view, rest, err := h.pickView(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	ids := f.ids("customer")
	if f.checked("rest") {
		ids = rest
	}
	if err := f.save(func() error { return h.Records.AddOrders(c.Request().Context(), view.Day.ID, f.version(), ids) }); err != nil {
		return f.again(c, err, view.Form, func(form ui.Form) templ.Component {
			view.Form = form
			return views.PickOrdersPage(view)
		})
	}
	return redirect(c, urls.Day(view.Day.ID), "Added "+words.Plural(len(ids), "order")+".")
}

func (h recordPages) pathOrder(c echo.Context) (fleet.Depot, fleet.Day, fleet.Order, error) {
	day, depot, err := h.pathDay(c)
	if err != nil {
		return depot, day, fleet.Order{}, err
	}
	id, err := pathID(c, "order")
	if err != nil {
		return depot, day, fleet.Order{}, err
	}
	i := slices.IndexFunc(day.Orders, func(order fleet.Order) bool { return order.ID == id })
	if i < 0 {
		return depot, day, fleet.Order{}, fleet.ErrNotFound
	}
	return depot, day, day.Orders[i], nil
}

func (h recordPages) editOrder(c echo.Context) error {
	depot, day, order, err := h.pathOrder(c)
	if err != nil {
		return err
	}
	return h.orderForm(c, http.StatusOK, depot, day, order, views.OrderForm(depot, day, order))
}

func (h recordPages) orderForm(c echo.Context, status int, depot fleet.Depot, day fleet.Day, order fleet.Order, form ui.Form) error {
	rules, err := h.Records.Rules(c.Request().Context(), depot)
	if err != nil {
		return err
	}
	return render(c, status, views.OrderPage(depot, day, order, rules, form))
}

func (h recordPages) updateOrder(c echo.Context) error {
	depot, day, order, err := h.pathOrder(c)
	if errors.Is(err, fleet.ErrNotFound) && day.ID != 0 {
		return h.orderGone(c, depot, day)
	}
	if err != nil {
		return err
	}
	f := readForm(c)
	delivery := readFields(f, sheet.OrderFields, depot)
	err = f.save(func() error {
		return h.Records.UpdateOrder(c.Request().Context(), day.ID, f.version(), order.ID, delivery)
	})
	if status := f.statusOfRefusal(err, views.OrderForm(depot, day, order)); status != 0 {
		return h.orderForm(c, status, depot, day, order, f.Form)
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.Day(day.ID), "The order of "+order.Customer.Label()+" is saved.")
}

// orderGone keeps what was typed for an order that no longer exists. If its customer has another, it is offered for that one.
func (h recordPages) orderGone(c echo.Context, depot fleet.Depot, day fleet.Day) error {
	f := readForm(c)
	customerID := f.id("customer")
	i := slices.IndexFunc(day.Orders, func(order fleet.Order) bool { return order.Customer.ID == customerID })
	if i < 0 {
		f.Faults.Add("", "This order was removed since you opened the page, so your change was not saved. What you entered is still here.")
		return render(c, http.StatusConflict, views.RemovedOrderPage(depot, day, f.Form))
	}
	order := day.Orders[i]
	replaced := fleet.Conflict("This order was removed or imported anew since you opened the page. This form is now for the order that the customer has.")
	status := f.statusOfRefusal(replaced, views.OrderForm(depot, day, order))
	return h.orderForm(c, status, depot, day, order, f.Form)
}
