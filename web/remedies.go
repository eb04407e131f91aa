package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (s *server) liveRemedies(c echo.Context) error {
	plan, err := fromPath(c, s.Plans.Get)
	if err != nil {
		return err
	}
	remedies, err := s.Remedies.Of(c.Request().Context(), plan.ID)
	if err != nil {
		return err
	}
	return renderFragment(c, http.StatusOK, views.RemedyBody(plan, remedies))
}

func (s *server) findRemedies(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := s.Remedies.Find(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, urls.Plan(id)+"#remedies", "")
}

func (s *server) applyRemedy(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	made, err := s.Remedies.Apply(c.Request().Context(), id, fleet.RemedyKind(fleet.Storable(c.Param("kind"))))
	if err != nil {
		return err
	}
	return redirect(c, urls.Plan(made), "")
}
