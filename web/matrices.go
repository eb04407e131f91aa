package web

import (
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// nextAfterMatrix returns the page that sent the user for a matrix, or nothing.
func nextAfterMatrix(c echo.Context) string { return localPath(c.QueryParam("next"), "") }

func (s *server) listMatrices(c echo.Context) error {
	return s.renderMatrices(c, http.StatusOK, views.MatricesPage{})
}

// renderMatrices completes a page that has only the form that was refused, if any.
func (s *server) renderMatrices(c echo.Context, status int, page views.MatricesPage) (err error) {
	page.Next, page.Page = nextAfterMatrix(c), pageNumber(c)
	if page.Depot, err = fromPath(c, s.Records.Depot); err != nil {
		return err
	}
	if page.Upload.Values == nil {
		page.Upload = ui.NewForm("unit", "")
	}
	if page.Driving.Values == nil {
		page.Driving = views.DrivingForm(page.Depot.Driving)
	}
	if page.History, err = s.Distances.History(c.Request().Context(), page.Depot, (page.Page-1)*views.MatricesPerPage, views.MatricesPerPage); err != nil {
		return err
	}
	return render(c, status, views.Matrices(page))
}

// leadOn ends the making of a matrix. It goes straight back to where the user came from, unless there is something to read.
func leadOn(c echo.Context, v fleet.MatrixVersion) error {
	message := fmt.Sprintf("Saved version %d of the distances, with %s.", v.Version, words.Plural(v.Size, "place"))
	if v.Repeated {
		message = fmt.Sprintf("Version %d already has these distances, and stays in use.", v.Version)
	}
	next := nextAfterMatrix(c)
	if next != "" && len(v.Notes) == 0 && len(v.Warnings()) == 0 {
		return redirect(c, next, message)
	}
	return redirect(c, urls.WithQuery(urls.Matrix(v.ID), "next", next), message)
}

// matrixAt returns the matrix that the path names, and its depot.
func (s *server) matrixAt(c echo.Context) (fleet.MatrixVersion, fleet.Depot, error) {
	return withDepot(s, c, s.Distances.Report, func(v fleet.MatrixVersion) int64 { return v.DepotID })
}

func (s *server) showMatrix(c echo.Context) error {
	v, depot, err := s.matrixAt(c)
	if err != nil {
		return err
	}
	f := readForm(c)
	window, err := s.Distances.MatrixWindow(c.Request().Context(), v, distances.WindowRequest{
		From: f.text("from"), To: f.text("to"), Height: views.MatrixRows, Width: views.MatrixColumns,
	})
	if err != nil {
		return err
	}
	for field, found := range map[string]int{"from": window.Row, "to": window.Column} {
		if ref := f.text(field); ref != "" && ref != window.Places[found].Ref {
			f.Faults.Add(field, "The matrix has no id %q.", ref)
		}
	}
	return render(c, http.StatusOK, views.Matrix(views.MatrixPage{
		Depot: depot, Version: v, Window: window, Jump: f.Form, Times: v.Timed && f.checked("times"), Next: nextAfterMatrix(c),
	}))
}

func (s *server) checkMatrix(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := s.Distances.CheckMatrix(c.Request().Context(), id); err != nil {
		return err
	}
	return redirect(c, urls.WithQuery(urls.Matrix(id), "next", nextAfterMatrix(c)), "Checked against the customers as they are now.")
}

func (s *server) confirmMatrix(c echo.Context) error {
	v, err := fromPath(c, s.Distances.Confirm)
	if err != nil {
		return err
	}
	return leadOn(c, v)
}

func (s *server) withdrawMatrix(c echo.Context) error {
	v, err := fromPath(c, s.Distances.Withdraw)
	if err != nil {
		return err
	}
	return redirect(c, urls.Matrices(v.DepotID, nextAfterMatrix(c)), fmt.Sprintf("Withdrew version %d. New plans will not use it.", v.Version))
}

func (s *server) reinstateMatrix(c echo.Context) error {
	v, err := fromPath(c, s.Distances.Reinstate)
	if err != nil {
		return err
	}
	return redirect(c, urls.Matrices(v.DepotID, nextAfterMatrix(c)), fmt.Sprintf("Version %d can be used again.", v.Version))
}

func (s *server) pruneMatrices(c echo.Context) error {
	depotID, err := pathID(c, "id")
	if err != nil {
		return err
	}
	deleted, err := s.Distances.Prune(c.Request().Context(), depotID)
	if err != nil {
		return err
	}
	return redirect(c, urls.Matrices(depotID, ""), "Deleted "+words.Plural(deleted, "unused version")+".")
}

func (s *server) downloadDistances(c echo.Context) error {
	v, depot, err := s.matrixAt(c)
	if err != nil {
		return err
	}
	return downloadMatrix(c, depot, v, "distances", func(w io.Writer) error {
		return s.Distances.WriteDistances(c.Request().Context(), w, v.ID, depot.Unit)
	})
}

func (s *server) downloadTimes(c echo.Context) error {
	v, depot, err := s.matrixAt(c)
	if err != nil {
		return err
	}
	if !v.Timed {
		return fleet.ErrNotFound
	}
	return downloadMatrix(c, depot, v, "times", func(w io.Writer) error {
		return s.Distances.WriteTimes(c.Request().Context(), w, v.ID)
	})
}

func downloadMatrix(c echo.Context, depot fleet.Depot, v fleet.MatrixVersion, what string, write func(io.Writer) error) error {
	name := fmt.Sprintf("%s %s v%d.csv", strings.ToLower(depot.Label()), what, v.Version)
	return download(c, name, "text/csv; charset=utf-8", write)
}
