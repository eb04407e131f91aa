package web

import (
	"cmp"
	"errors"
	"io"
	"math"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

type streetMap struct{ *server }

func (h streetMap) show(c echo.Context) error {
	status, err := h.Maps.Status(c.Request().Context())
	if err != nil {
		return err
	}
	if then := localPath(c.QueryParam("then"), ""); then != "" && status.Newer == nil && status.InUse != nil {
		return redirect(c, then, "The street map is ready.")
	}
	return render(c, http.StatusOK, views.StreetMap(status, ui.NewForm(), nextAfterMap(c)))
}

func nextAfterMap(c echo.Context) string {
	return localPath(cmp.Or(c.QueryParam("next"), c.QueryParam("then")), "")
}

func (h streetMap) progress(c echo.Context) error {
	status, err := h.Maps.Status(c.Request().Context())
	if err != nil {
		return err
	}
	if status.Newer == nil || !status.Newer.State.Active() {
		return c.NoContent(http.StatusNoContent)
	}
	return renderFragment(c, http.StatusOK, views.MapProgress(*status.Newer))
}

func (h streetMap) upload(c echo.Context) error {
	body := &streamedForm{form: &form{ui.NewForm()}}
	extract, err := readExtract(c.Request(), body)
	if err == nil {
		err = h.Maps.Add(c.Request().Context(), extract)
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errBrokenUpload
	}
	// A browser that is still sending shows a broken connection in place of the answer.
	_, _ = io.Copy(io.Discard, c.Request().Body)
	return h.await(c, body.form, err)
}

func readExtract(request *http.Request, body *streamedForm) (extract streetmaps.Extract, err error) {
	file, err := body.firstFile(request, streetmaps.FieldMap, "Choose the file of the map.")
	if err != nil {
		return extract, err
	}
	extract = streetmaps.Extract{Name: file.Name, Body: file.Body, Reach: readReach(body.form, "reach")}
	return extract, body.err()
}

func readReach(f *form, name string) fleet.Metres {
	const farthest = 2000
	return fleet.Kilometre.Metres(f.number(name, 1, farthest))
}

// await ends a form that starts a preparation.
func (h streetMap) await(c echo.Context, f *form, err error) error {
	if f.rejected(err) {
		status, err := h.Maps.Status(c.Request().Context())
		if err != nil {
			return err
		}
		return render(c, http.StatusUnprocessableEntity, views.StreetMap(status, f.Form, nextAfterMap(c)))
	}
	if err != nil {
		return err
	}
	return redirect(c, urls.AwaitStreetMap(nextAfterMap(c)), "")
}

func (h streetMap) prepareAgain(c echo.Context) error {
	f := readForm(c)
	id, reach := f.id("stored"), readReach(f, "new_reach")
	err := f.err()
	if err == nil {
		err = h.Maps.PrepareAgain(c.Request().Context(), id, reach)
	}
	return h.await(c, f, err)
}

func (h streetMap) stop(c echo.Context) error {
	if err := h.Maps.Stop(c.Request().Context()); err != nil {
		return err
	}
	return redirect(c, urls.AddStreetMap(nextAfterMap(c)), "No map is being prepared now.")
}

func (h streetMap) remove(c echo.Context) error {
	if err := h.Maps.Remove(c.Request().Context()); err != nil {
		return err
	}
	return redirect(c, urls.StreetMap, "Removed the street map. Saved plans keep their distances.")
}

func (h streetMap) setDriving(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	f := readForm(c)
	number := func(name string) float64 { return f.number(name, 0, math.MaxFloat64) }
	driving := fleet.Driving{Height: number("height"), Weight: number("weight"), TimeFactor: number("time_factor")}
	if err = f.err(); err == nil {
		err = h.Distances.SetDriving(c.Request().Context(), id, driving)
	}
	if f.rejected(err) {
		return h.renderMatrices(c, http.StatusUnprocessableEntity, views.MatricesPage{Driving: f.Form})
	}
	if err != nil {
		return err
	}
	return redirect(c, cmp.Or(nextAfterMatrix(c), urls.Matrices(id, "")), "Saved. New plans on the street map use these figures.")
}
