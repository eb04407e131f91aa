package web

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

type customerQuery struct {
	api.ByID
	api.Paged
}

func (h apiHandlers) listCustomers(c echo.Context, in *customerQuery) (api.Customers, error) {
	customers, more, err := h.dispatch.NewestCustomers(c.Request().Context(), in.ID, in.Before, in.Limit)
	page := api.Customers{Customers: []api.Customer{}}
	for _, customer := range customers {
		page.Customers = append(page.Customers, api.NewCustomer(customer))
	}
	if more {
		page.Page = pageAfter(c, customers[len(customers)-1].ID)
	}
	return page, err
}

type sweepQuery struct {
	api.Paged
	DepotID int64  `query:"depot_id" minimum:"1"`
	Date    string `query:"date" format:"date"`
}

func (h apiHandlers) listSweeps(c echo.Context, in *sweepQuery) (api.Sweeps, error) {
	date, err := api.ParseDate("date", in.Date)
	if err != nil {
		return api.Sweeps{}, err
	}
	sweeps, more, err := h.dispatch.Sweeps(c.Request().Context(), fleet.SweepFilter{DepotID: in.DepotID, Date: date, Before: in.Before, Limit: in.Limit})
	page := api.Sweeps{Sweeps: []api.SweepSummary{}}
	for _, sweep := range sweeps {
		page.Sweeps = append(page.Sweeps, api.NewSweepSummary(sweep))
	}
	if more {
		page.Page = pageAfter(c, sweeps[len(sweeps)-1].ID)
	}
	return page, err
}
