package web

import (
	"net/http"
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
)

func (s *server) comparePlans(c echo.Context) error {
	ctx, f := c.Request().Context(), readForm(c)
	ids := f.ids("plan")
	if err := f.err(); err != nil {
		return err
	}
	if f.Get("order") == "oldest" { // lists show the newest first, but differences should count from the earlier plan
		slices.Sort(ids)
	}
	chosen, err := s.Plans.Compare(ctx, ids)
	plans, unfinished := chosen.Plans, chosen.Unfinished
	switch {
	case err != nil:
		return err
	case len(plans) == 0:
		return render(c, http.StatusOK, views.CompareNothing(unfinished))
	case len(plans) > 1:
		return render(c, http.StatusOK, views.ComparePage(chosen, pageNumber(c)))
	}
	return render(c, http.StatusOK, views.ComparePicker(plans[0].Summary(), chosen.Alternatives, unfinished))
}
