package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (s *server) startFetch(c echo.Context) error {
	depotID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	fetch, err := s.Distances.StartFetch(c.Request().Context(), depotID, readForm(c).checked("afresh"))
	if err != nil {
		return err
	}
	return redirect(c, urls.Fetch(fetch.ID, nextAfterMatrix(c)), "")
}

// showFetch shows the progress, and once that is over leads to the outcome.
func (s *server) showFetch(c echo.Context) error {
	ctx := c.Request().Context()
	fetch, err := fromPath(c, s.Distances.Fetch)
	switch {
	case err != nil:
		return err
	case fetch.State == fleet.Done:
		v, err := s.Distances.Matrix(ctx, fetch.MatrixID)
		if err != nil {
			return err
		}
		return leadOn(c, v)
	case !fetch.State.Active():
		return redirect(c, urls.Matrices(fetch.DepotID, nextAfterMatrix(c)), "")
	}
	depot, err := s.Records.Depot(ctx, fetch.DepotID)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.Fetch(depot, fetch, nextAfterMatrix(c)))
}

func (s *server) showFetchProgress(c echo.Context) error {
	fetch, err := fromPath(c, s.Distances.Fetch)
	if err != nil {
		return err
	}
	return renderFragment(c, http.StatusOK, views.FetchProgress(fetch))
}

func (s *server) stopFetch(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := s.Distances.StopFetch(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, urls.Fetch(id, nextAfterMatrix(c)), "")
}
