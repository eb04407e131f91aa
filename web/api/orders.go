package api

import (
	"net/http"
	"net/url"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
)

// mountOrders registers the operations that read orders, and that change single ones.
func (h handlers) mountOrders(read, write routes) {
	const order = "/depots/{id}/orders/{number}"
	operate(read, get("/depots/{id}/orders", "list-orders", "List a day's orders"), h.listOrders)
	operate(read, get(order, "get-order", "Get an order by its number"), h.getOrder)
	operate(write, patch(order, "edit-order", "Change an order"), h.editOrder)
	operate(write, huma.Operation{
		Method: http.MethodDelete, Path: prefix + order, OperationID: "delete-order", Summary: "Remove an order", DefaultStatus: http.StatusOK,
	}, h.deleteOrder)
}

type ordersQuery struct {
	api.ByID
	api.Paged
	Date string `query:"date" format:"date" required:"true"`
}

func (h handlers) listOrders(c echo.Context, in *ordersQuery) (api.Orders, error) {
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return api.Orders{}, err
	}
	all, err := h.Records.OrdersOn(c.Request().Context(), in.ID, date)
	list, page := newestOf(c, all, in.Paged, func(o fleet.Order) api.Order { return api.NewOrder(date, o) }, func(o fleet.Order) int64 { return o.ID })
	return api.Orders{Orders: list, Page: page}, err
}

func orderNumber(c echo.Context, in api.ByNumber) (number records.OrderNumber, err error) {
	number = records.OrderNumber{DepotID: in.ID, Number: in.Number}
	// The router leaves a path as it was sent if that has the likes of %2F.
	if plain, err := url.PathUnescape(in.Number); err == nil && c.Request().URL.RawPath != "" {
		number.Number = plain
	}
	number.Number = fleet.Storable(number.Number)
	number.Date, err = api.ParseDate("date", in.Date)
	return number, err
}

func (h handlers) getOrder(c echo.Context, in *api.ByNumber) (api.Order, error) {
	number, err := orderNumber(c, *in)
	if err != nil {
		return api.Order{}, err
	}
	date, order, err := h.Records.NumberedOrder(c.Request().Context(), number)
	return api.NewOrder(date, order), err
}

type orderEdit struct {
	api.ByNumber
	Body api.OrderEditRequest
}

func (h handlers) editOrder(c echo.Context, in *orderEdit) (api.Order, error) {
	number, err := orderNumber(c, in.ByNumber)
	if err != nil {
		return api.Order{}, err
	}
	date, order, err := h.Records.ChangeNumberedOrder(c.Request().Context(), number, in.Body.Over)
	return api.NewOrder(date, order), err
}

func (h handlers) deleteOrder(c echo.Context, in *api.ByNumber) (api.Order, error) {
	number, err := orderNumber(c, *in)
	if err != nil {
		return api.Order{}, err
	}
	date, order, err := h.Records.RemoveNumberedOrder(c.Request().Context(), number)
	return api.NewOrder(date, order), err
}
