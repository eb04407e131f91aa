package web

import (
	"cmp"
	"errors"
	"io"
	"math"
	"net/http"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/draw"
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
	body := &matrixBody{form: &form{ui.NewForm()}}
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

func readExtract(request *http.Request, body *matrixBody) (extract streetmaps.Extract, err error) {
	if body.parts, err = request.MultipartReader(); err != nil {
		return extract, errBrokenUpload
	}
	field, file, err := body.nextFile()
	if err != nil {
		return extract, err
	}
	if field != streetmaps.FieldMap {
		return extract, fleet.Invalid{{Field: streetmaps.FieldMap, Message: "Choose the file of the map."}}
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
	return redirect(c, cmp.Or(nextAfterMatrix(c), urls.Matrices(id, "")), "Saved. New plans on the street map go by it.")
}

func (h streetMap) tile(c echo.Context) error {
	z, errZ := strconv.Atoi(c.Param("z"))
	x, errX := strconv.Atoi(c.Param("x"))
	y, errY := strconv.Atoi(c.Param("y"))
	tile := draw.Tile{Zoom: z, X: x, Y: y}
	if errors.Join(errZ, errX, errY) != nil || !tile.Exists() {
		return fleet.ErrNotFound
	}
	m, err := h.Maps.Load(c.Request().Context())
	if m == nil {
		return cmp.Or(err, fleet.ErrNotFound)
	}
	header := c.Response().Header()
	header.Set(echo.HeaderContentType, "image/svg+xml")
	header.Set(echo.HeaderContentSecurityPolicy, "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'")
	if c.QueryParam("map") == urls.ID(m.ID) {
		header.Set(echo.HeaderCacheControl, "private, max-age=86400")
	}
	return tile.SVG(m.Router(fleet.Driving{})).Render(c.Request().Context(), c.Response())
}

// streetsFor gives a page's maps their streets. A map is still worth showing without them.
func streetsFor(c echo.Context) draw.StreetSource {
	return func(depot fleet.Depot) draw.Streets {
		s, ctx := serverOf(c), c.Request().Context()
		m, err := s.Maps.Around(ctx, depot)
		if err != nil {
			s.config.Logger.WarnContext(ctx, "the street map could not be read", "error", err)
		}
		if m == nil {
			return draw.Streets{}
		}
		return draw.Streets{Atlas: m.Router(depot.Driving), Tiles: urls.StreetTiles(m.ID), Credit: m.Credit()}
	}
}
