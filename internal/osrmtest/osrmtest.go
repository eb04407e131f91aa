// Package osrmtest is a stand-in for an OSRM server on loopback. It follows the replies and limits that OSRM
// documents for its table and route services, on an imaginary map whose roads tests can compute.
package osrmtest

import (
	"cmp"
	"encoding/json"
	"math"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Config describes the server and its map. The zero value has OSRM's default limits and a road between all points.
type Config struct {
	MaxCells  int // of a table; by default 10,000
	MaxPoints int // of a route; by default 500

	// Island is a point that no road leads to or from.
	Island fleet.Position

	// Negative is a point whose distances to others the table gives as negative, as OSRM's sometimes does.
	Negative fleet.Position

	// Snaps are the distances from points to their nearest road; by default 5 m.
	Snaps map[fleet.Position]float64

	// Intercept sees each request first, counted from 1, and reports whether it has answered it.
	Intercept func(n int, w http.ResponseWriter, r *http.Request) bool
}

// A Server is a running stand-in.
type Server struct {
	URL string

	config          Config
	mutex           sync.Mutex
	requests, cells int
}

// Start runs a stand-in until the test ends.
func Start(t testing.TB, config Config) *Server {
	t.Helper()
	config.MaxCells, config.MaxPoints = cmp.Or(config.MaxCells, 10_000), cmp.Or(config.MaxPoints, 500)
	s := &Server{config: config}
	server := httptest.NewServer(http.HandlerFunc(s.serve))
	t.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// Road returns the length of the road between two points. It is longer northwards, so that direction matters.
func Road(from, to fleet.Position) float64 {
	detour := 1.3
	if to.Lat > from.Lat {
		detour = 1.4
	}
	return math.Round(float64(from.StraightLine(to))*detour*10) / 10
}

// MetresPerSecond is the speed on every road.
const MetresPerSecond = 10

// Requests returns how many requests have come.
func (s *Server) Requests() int { return s.count(&s.requests, 0) }

// Cells returns how many cells of tables have been answered.
func (s *Server) Cells() int { return s.count(&s.cells, 0) }

func (s *Server) count(counter *int, more int) int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	*counter += more
	return *counter
}

type object = map[string]any

func refusal(code, message string) object { return object{"code": code, "message": message} }

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	const longestURL = 8 << 10 // a proxy's usual limit
	if n := s.count(&s.requests, 1); s.config.Intercept != nil && s.config.Intercept(n, w, r) {
		return
	}
	if len(r.RequestURI) > longestURL {
		w.WriteHeader(http.StatusRequestURITooLong)
		return
	}
	reply := s.answer(r)
	w.Header().Set("Content-Type", "application/json; charset=UTF-8")
	if reply["code"] != "Ok" {
		w.WriteHeader(http.StatusBadRequest)
	}
	_ = json.NewEncoder(w).Encode(reply) // the client may have left
}

func (s *Server) answer(r *http.Request) object {
	path := strings.Split(r.URL.Path, "/")
	if r.Method != http.MethodGet || len(path) != 5 || path[2] != "v1" {
		return refusal("InvalidUrl", "URL string malformed")
	}
	points, ok := parsePoints(path[4])
	if !ok {
		return refusal("InvalidValue", "Invalid coordinate value.")
	}
	if len(points) < 2 {
		return refusal("InvalidOptions", "Number of coordinates needs to be at least two.")
	}
	// OSRM's lists are separated by semicolons, which url.ParseQuery rejects.
	options := map[string]string{}
	for option := range strings.SplitSeq(r.URL.RawQuery, "&") {
		name, value, _ := strings.Cut(option, "=")
		options[name] = value
	}
	switch path[1] {
	case "table":
		return s.table(points, options)
	case "route":
		return s.route(points, options)
	}
	return refusal("InvalidService", "Service "+path[1]+" not found!")
}

func parsePoints(list string) (points []fleet.Position, ok bool) {
	for pair := range strings.SplitSeq(list, ";") {
		first, second, _ := strings.Cut(pair, ",")
		lon, lonErr := strconv.ParseFloat(first, 64)
		lat, latErr := strconv.ParseFloat(second, 64)
		if lonErr != nil || latErr != nil || math.Abs(lon) > 180 || math.Abs(lat) > 90 {
			return nil, false
		}
		points = append(points, fleet.Position{Lat: lat, Lon: lon})
	}
	return points, true
}

func choose(points []fleet.Position, indexes string) (chosen []fleet.Position, ok bool) {
	if indexes == "" || indexes == "all" {
		return points, true
	}
	for index := range strings.SplitSeq(indexes, ";") {
		i, err := strconv.Atoi(index)
		if err != nil || i < 0 || i >= len(points) {
			return nil, false
		}
		chosen = append(chosen, points[i])
	}
	return chosen, true
}

func (s *Server) table(points []fleet.Position, options map[string]string) object {
	sources, sourcesOK := choose(points, options["sources"])
	destinations, destinationsOK := choose(points, options["destinations"])
	switch {
	case !sourcesOK || !destinationsOK:
		return refusal("InvalidOptions", "Sources or destinations are out of range")
	case len(sources)*len(destinations) > s.config.MaxCells:
		return refusal("TooBig", "Too many table coordinates")
	}
	s.count(&s.cells, len(sources)*len(destinations))
	reply := object{"code": "Ok", "sources": s.waypoints(sources), "destinations": s.waypoints(destinations)}
	annotations := cmp.Or(options["annotations"], "duration")
	if strings.Contains(annotations, "distance") {
		reply["distances"] = s.cellsOf(sources, destinations, 1)
	}
	if strings.Contains(annotations, "duration") {
		reply["durations"] = s.cellsOf(sources, destinations, MetresPerSecond)
	}
	return reply
}

func (s *Server) cellsOf(sources, destinations []fleet.Position, divisor float64) [][]*float64 {
	rows := make([][]*float64, len(sources))
	for i, from := range sources {
		rows[i] = make([]*float64, len(destinations))
		for j, to := range destinations {
			if from == to || from != s.config.Island && to != s.config.Island {
				rows[i][j] = new(Road(from, to) / divisor)
			}
			if from == s.config.Negative && from != to && divisor == 1 {
				rows[i][j] = new(-6.4)
			}
		}
	}
	return rows
}

func (s *Server) waypoints(points []fleet.Position) []object {
	waypoints := make([]object, len(points))
	for i, p := range points {
		waypoints[i] = object{"name": "", "location": []float64{p.Lon, p.Lat}, "distance": cmp.Or(s.config.Snaps[p], 5)}
	}
	return waypoints
}

// route goes east or west and then north or south on each leg, as through a grid of streets.
func (s *Server) route(points []fleet.Position, options map[string]string) object {
	switch {
	case len(points) > s.config.MaxPoints:
		return refusal("TooBig", "Number of entries is higher than current maximum")
	case slices.Contains(points, s.config.Island):
		return refusal("NoRoute", "Impossible route between points")
	case options["geometries"] != "geojson" && options["overview"] != "false":
		return refusal("InvalidOptions", "The stand-in writes no polylines")
	}
	line := [][]float64{{points[0].Lon, points[0].Lat}}
	metres := 0.0
	for i, to := range points[1:] {
		metres += Road(points[i], to)
		line = append(line, []float64{to.Lon, points[i].Lat}, []float64{to.Lon, to.Lat})
	}
	return object{
		"code":      "Ok",
		"waypoints": s.waypoints(points),
		"routes": []object{{
			"geometry": object{"type": "LineString", "coordinates": line}, "distance": metres, "duration": metres / MetresPerSecond,
		}},
	}
}
