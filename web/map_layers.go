package web

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/draw"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (s *server) placeLayers() draw.MapLayers {
	return draw.MapLayers{Leaflet: hasLeaflet(), Tiles: s.config.TileURL, Attribution: s.config.TileAttribution}
}

func (s *server) mapLayers(plan fleet.Plan) draw.MapLayers {
	if !hasLeaflet() || !draw.Mappable(plan.Input) {
		return draw.MapLayers{}
	}
	layers := s.placeLayers()
	if s.Distances.HasRouter() {
		layers.RoadsURL = urls.PlanRoads(plan.ID)
	}
	return layers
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
