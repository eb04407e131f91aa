package api

import (
	"github.com/danielgtaylor/huma/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/export"
)

type routesQuery struct {
	api.ByID
	Format export.Format `query:"format" enum:"csv,csv-european,xlsx,gpx,geojson" default:"csv"`
	Route  int           `query:"route" minimum:"1" doc:"Only this route, counted from 1."`
}

// A stream is a body that writes itself.
type stream = func(huma.Context)

func offerRoutes(routes routes, op huma.Operation, handle handler[routesQuery, stream]) {
	op.Responses = map[string]*huma.Response{"200": {Content: map[string]*huma.MediaType{
		"text/csv": anyFile(), export.XLSXType: anyFile(), "application/gpx+xml": anyFile(), "application/geo+json": anyFile(),
	}}}
	operate(routes, op, handle)
}

func (h handlers) exportRoutes(c echo.Context, in *routesQuery) (stream, error) {
	file, err := h.Handover.RoutesFile(c.Request().Context(), in.ID, in.Route, in.Format)
	return h.sending(c, file), err
}

func (h handlers) sending(c echo.Context, file export.File) stream {
	return func(huma.Context) {
		if err := h.site.Download(c, file.Name, file.ContentType, file.Write); err != nil {
			c.Error(err)
		}
	}
}
