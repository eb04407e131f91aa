package api

import (
	"context"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func (h handlers) listDepots(c echo.Context, in *api.Paged) (api.Depots, error) {
	depots, err := h.Records.Depots(c.Request().Context())
	list, page := newestOf(c, depots, *in, api.NewDepot, func(d fleet.Depot) int64 { return d.ID })
	return api.Depots{Depots: list, Page: page}, err
}

func (h handlers) getDepot(c echo.Context, in *api.ByID) (api.Depot, error) {
	depot, err := h.Records.Depot(c.Request().Context(), in.ID)
	return api.NewDepot(depot), err
}

func (h handlers) createDepot(c echo.Context, in *creation[api.DepotRequest]) (api.Depot, error) {
	depot, err := in.Body.Depot()
	if err != nil {
		return api.Depot{}, err
	}
	created, err := atMostOnce(c, h.Keys, in.Key, in, func(ctx context.Context) (api.Depot, error) {
		id, err := h.Records.CreateDepot(ctx, depot)
		if err != nil {
			return api.Depot{}, err
		}
		saved, err := h.Records.Depot(ctx, id)
		return api.NewDepot(saved), err
	})
	locate(c, created.ID, err)
	return created, err
}

type depotEdit struct {
	api.ByID
	Body api.DepotEditRequest
}

func (h handlers) editDepot(c echo.Context, in *depotEdit) (api.Depot, error) {
	ctx := c.Request().Context()
	depot, err := h.Records.Depot(ctx, in.ID)
	if err != nil {
		return api.Depot{}, err
	}
	if depot, err = in.Body.Over(depot); err != nil {
		return api.Depot{}, err
	}
	if err := h.Records.UpdateDepot(ctx, depot); err != nil {
		return api.Depot{}, err
	}
	return h.getDepot(c, &in.ByID)
}

type depotRecordsQuery struct {
	api.ByID
	api.Paged
}

func (h handlers) listCustomers(c echo.Context, in *depotRecordsQuery) (api.Customers, error) {
	customers, more, err := h.Records.NewestCustomers(c.Request().Context(), in.ID, in.Before, in.Limit)
	list, page := listOf(c, customers, more, api.NewCustomer, func(customer fleet.Customer) int64 { return customer.ID })
	return api.Customers{Customers: list, Page: page}, err
}

func (h handlers) listPlaces(c echo.Context, in *depotRecordsQuery) (api.Places, error) {
	if _, err := h.Records.Depot(c.Request().Context(), in.ID); err != nil {
		return api.Places{}, err
	}
	all, err := h.Records.Bases(c.Request().Context(), in.ID)
	list, page := newestOf(c, all, in.Paged, api.NewPlace, func(b fleet.Base) int64 { return b.ID })
	return api.Places{Places: list, Page: page}, err
}

type placing struct {
	api.ByID
	Body api.PlaceRequest
}

func (h handlers) putPlace(c echo.Context, in *placing) (api.Place, error) {
	base, err := in.Body.Base(in.ID)
	if err == nil {
		base, err = h.Records.PutBase(c.Request().Context(), base)
	}
	return api.NewPlace(base), api.PlaceFaults(err)
}

func (h handlers) listVehicles(c echo.Context, in *depotRecordsQuery) (api.Vehicles, error) {
	depot, err := h.Records.Depot(c.Request().Context(), in.ID)
	if err != nil {
		return api.Vehicles{}, err
	}
	all, err := h.Records.Vehicles(c.Request().Context(), depot.ID)
	list, page := newestOf(c, all, in.Paged, func(v fleet.Vehicle) api.Vehicle { return api.NewVehicle(v, depot.Unit) }, func(v fleet.Vehicle) int64 { return v.ID })
	return api.Vehicles{Vehicles: list, Page: page}, err
}
