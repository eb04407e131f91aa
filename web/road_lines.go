package web

import (
	"net/http"

	"github.com/labstack/echo/v4"
)

type roadLineJSON struct {
	Vehicle string       `json:"vehicle"`
	Line    [][2]float64 `json:"line"` // latitude first, as Leaflet takes it
}

func (s *server) showRoadLines(c echo.Context) error {
	lines, err := fromPath(c, s.Distances.RoadLines)
	if err != nil {
		return err
	}
	routes := make([]roadLineJSON, len(lines))
	for i, route := range lines {
		routes[i].Vehicle = route.Vehicle
		for _, point := range route.Line {
			routes[i].Line = append(routes[i].Line, [2]float64{point.Lat, point.Lon})
		}
	}
	// A plan's routes never change, so looking again need not trouble the router.
	c.Response().Header().Set(echo.HeaderCacheControl, "private, max-age=3600")
	return c.JSON(http.StatusOK, map[string]any{"routes": routes})
}
