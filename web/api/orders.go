package api

import (
	"net/http"
	"net/url"
	"slices"

	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/records"
)

// mountRecords registers the operations that read orders and vehicles, and that change single orders.
func (h handlers) mountRecords(read, write routes) {
	const order = "/depots/{id}/orders/{number}"
	operate(read, get("/depots/{id}/vehicles", "list-vehicles", "List a depot's vehicles"), h.listVehicles)
	operate(read, get("/depots/{id}/orders", "list-orders", "List a day's orders"), h.listOrders)
	operate(read, get(order, "get-order", "Get an order by its number"), h.getOrder)
	operate(write, patch(order, "edit-order", "Change an order"), h.editOrder)
	operate(write, huma.Operation{
		Method: http.MethodDelete, Path: prefix + order, OperationID: "delete-order", Summary: "Remove an order", DefaultStatus: http.StatusOK,
	}, h.deleteOrder)
}

// newestPage returns a page of records that are held whole, the oldest first, and whether more follow.
func newestPage[R any](all []R, in api.Paged, id func(R) int64) (page []R, more bool) {
	all = slices.DeleteFunc(all, func(record R) bool { return in.Before != 0 && id(record) >= in.Before })
	slices.Reverse(all)
	return all[:min(len(all), in.Limit)], len(all) > in.Limit
}

func (h handlers) listVehicles(c echo.Context, in *customerQuery) (api.Vehicles, error) {
	depot, err := h.Records.Depot(c.Request().Context(), in.ID)
	if err != nil {
		return api.Vehicles{}, err
	}
	all, err := h.Records.Vehicles(c.Request().Context(), depot.ID)
	id := func(v fleet.Vehicle) int64 { return v.ID }
	vehicles, more := newestPage(all, in.Paged, id)
	list, page := listOf(c, vehicles, more, func(v fleet.Vehicle) api.Vehicle { return api.NewVehicle(v, depot.Unit) }, id)
	return api.Vehicles{Vehicles: list, Page: page}, err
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
	id := func(o fleet.Order) int64 { return o.ID }
	orders, more := newestPage(all, in.Paged, id)
	list, page := listOf(c, orders, more, func(o fleet.Order) api.Order { return api.NewOrder(date, o) }, id)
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
