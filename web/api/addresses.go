package api

import (
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
)

func (h handlers) listUnsettled(c echo.Context, in *api.ByID) (api.Addresses, error) {
	questions, err := h.Addresses.Questions(c.Request().Context(), in.ID, 0)
	return api.NewAddresses(questions), err
}

type pinning struct {
	api.ByID
	Body api.PinRequest
}

func (h handlers) settleAddress(c echo.Context, in *pinning) (api.Addresses, error) {
	if err := h.Addresses.Settle(c.Request().Context(), in.ID, in.Body.Answer()); err != nil {
		return api.Addresses{}, err
	}
	return h.listUnsettled(c, &in.ByID)
}

func (h handlers) findAddress(c echo.Context, in *api.AddressQuery) (api.Match, error) {
	result, err := h.Addresses.Search(c.Request().Context(), in.Text)
	return api.NewMatch(result), err
}
