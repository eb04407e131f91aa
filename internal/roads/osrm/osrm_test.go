package osrm_test

import (
	"context"
	"errors"
	"io"
	"math"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/osrm"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

func startRouter(t *testing.T, config osrmtest.Config) (*osrm.Router, *osrmtest.Server) {
	t.Helper()
	server := osrmtest.Start(t, config)
	router := osrm.New(server.URL + "/")
	router.Pauses = []time.Duration{0, 0}
	return router, server
}

func survey(t *testing.T, router *osrm.Router, places []fleet.Place, previous roads.Survey) roads.Survey {
	t.Helper()
	s, err := previous.Renew(t.Context(), router, places, func(int, int) {})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func wantRoadsOfStandIn(t *testing.T, m fleet.Matrix, places []fleet.Place) {
	t.Helper()
	var distances, durations []int32
	for _, from := range places {
		for _, to := range places {
			road := osrmtest.Road(*from.Position, *to.Position)
			distances = append(distances, int32(math.Round(road)))
			durations = append(durations, int32(math.Round(road/osrmtest.MetresPerSecond)))
		}
	}
	if !slices.Equal(m.Refs, roads.Refs(places)) || !slices.Equal(m.Distances, distances) || !slices.Equal(m.Durations, durations) {
		t.Error("the matrix is not the stand-in's")
	}
}

func TestASurveyIsTiledWithinTheDefaultLimitAndReportsProgress(t *testing.T) {
	router, server := startRouter(t, osrmtest.Config{})
	places := roadstest.Town(130)
	var progress [][2]int
	s, err := new(roads.Survey).Renew(t.Context(), router, places, func(done, total int) { progress = append(progress, [2]int{done, total}) })
	if err != nil {
		t.Fatal(err)
	}
	wantRoadsOfStandIn(t, s.Matrix, places)
	roadstest.WantEqual(t, server.Requests(), 4)
	roadstest.WantEqual(t, progress, [][2]int{{0, 4}, {1, 4}, {2, 4}, {3, 4}, {4, 4}})
}

func TestTilesShrinkForAServerWithALowerLimit(t *testing.T) {
	router, _ := startRouter(t, osrmtest.Config{MaxCells: 25})
	places := roadstest.Town(13)
	wantRoadsOfStandIn(t, survey(t, router, places, roads.Survey{}).Matrix, places)
}

func TestOnlyAddedAndMovedPlacesAreAskedAboutAgain(t *testing.T) {
	router, server := startRouter(t, osrmtest.Config{})
	all := roadstest.Town(32)
	first := survey(t, router, all[:30], roads.Survey{})
	before := server.Cells()

	places := slices.Delete(slices.Clone(all[:31]), 5, 6) // one is gone, one is added
	places[2].Position = all[31].Position                 // and one has moved
	wantRoadsOfStandIn(t, survey(t, router, places, first).Matrix, places)
	roadstest.WantEqual(t, server.Cells()-before, 30*30-28*28)
}

func TestNullIsNoRoadAndAFarSnapIsReported(t *testing.T) {
	places := roadstest.Town(3)
	router, _ := startRouter(t, osrmtest.Config{Island: *places[1].Position, Snaps: map[fleet.Position]float64{*places[2].Position: 2400}})
	s := survey(t, router, places, roads.Survey{})
	roadstest.WantEqual(t, s.Matrix.Distances[3:6], []int32{fleet.NoRoad, 0, fleet.NoRoad})
	roadstest.WantEqual(t, s.Matrix.Durations[3:6], []int32{fleet.NoRoad, 0, fleet.NoRoad})
	roadstest.WantWords(t, roadstest.Messages(s.FarSnaps(places, fleet.Kilometre)), "moved S2 by 2.4 km.")

	unchanged := survey(t, router, places, s)
	roadstest.WantEqual(t, unchanged.FarSnaps(places, fleet.Kilometre), s.FarSnaps(places, fleet.Kilometre))
}

func TestANegativeCellIsAskedOfTheRouteService(t *testing.T) {
	places := roadstest.Town(3)
	config := osrmtest.Config{Negative: *places[1].Position}
	router, _ := startRouter(t, config)
	s := survey(t, router, places, roads.Survey{})
	wantRoadsOfStandIn(t, s.Matrix, places)
	roadstest.WantWords(t, roadstest.Messages(s.Notes), "S1 to S0, S1 to S2", "asked instead")

	config.Intercept = func(n int, w http.ResponseWriter, r *http.Request) bool {
		return strings.HasPrefix(r.URL.Path, "/route") && answer(http.StatusBadRequest, `{"code":"NoRoute"}`)(n, w, r)
	}
	router, _ = startRouter(t, config)
	s = survey(t, router, places, roads.Survey{})
	roadstest.WantEqual(t, s.Matrix.Distances[3:6], []int32{fleet.NoRoad, 0, fleet.NoRoad})
	roadstest.WantWords(t, roadstest.Messages(s.Notes), "S1 to S0, S1 to S2", "no road")
}

func answer(status int, body string) func(int, http.ResponseWriter, *http.Request) bool {
	return func(_ int, w http.ResponseWriter, _ *http.Request) bool {
		w.Header().Set("Location", "/elsewhere")
		w.WriteHeader(status)
		_, _ = io.WriteString(w, body)
		return true
	}
}

func TestAPassingFailureIsTriedAgain(t *testing.T) {
	router, _ := startRouter(t, osrmtest.Config{Intercept: func(n int, w http.ResponseWriter, r *http.Request) bool {
		return n <= 2 && answer(http.StatusServiceUnavailable, "")(n, w, r)
	}})
	places := roadstest.Town(3)
	wantRoadsOfStandIn(t, survey(t, router, places, roads.Survey{}).Matrix, places)
}

func TestFailuresAreBoundedAndExplained(t *testing.T) {
	for _, c := range []struct {
		name      string
		intercept func(int, http.ResponseWriter, *http.Request) bool
		requests  int
		word      string
	}{
		{"down", answer(http.StatusBadGateway, ""), 3, "tried 3 times"},
		{"a refusal", answer(http.StatusBadRequest, `{"code":"NoSegment","message":"no match"}`), 1, "NoSegment"},
		{"another kind of server", answer(http.StatusOK, "<html>"), 1, "not OSRM's"},
		{"a redirect", answer(http.StatusFound, ""), 1, "not OSRM's"},
		{"no distances", answer(http.StatusOK, `{"code":"Ok","durations":[[0,1],[1,0]]}`), 1, "lacks distances"},
	} {
		t.Run(c.name, func(t *testing.T) {
			router, server := startRouter(t, osrmtest.Config{Intercept: c.intercept})
			_, err := new(roads.Survey).Renew(t.Context(), router, roadstest.Town(2), func(int, int) {})
			if _, ok := errors.AsType[fleet.Busy](err); !ok || strings.Contains(err.Error(), "127.0.0.1") {
				t.Fatalf("got %v, want a fleet.Busy without the address", err)
			}
			roadstest.WantWords(t, err.Error(), c.word)
			roadstest.WantEqual(t, server.Requests(), c.requests)
		})
	}
}

func TestASilentRouterTimesOutAndCanBeCancelled(t *testing.T) {
	router, _ := startRouter(t, osrmtest.Config{Intercept: func(_ int, _ http.ResponseWriter, r *http.Request) bool {
		<-r.Context().Done()
		return true
	}})
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := new(roads.Survey).Renew(ctx, router, roadstest.Town(2), func(int, int) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want it cancelled", err)
	}

	router.Timeout = 20 * time.Millisecond
	_, err := new(roads.Survey).Renew(t.Context(), router, roadstest.Town(2), func(int, int) {})
	if err == nil || !strings.Contains(err.Error(), "did not answer") {
		t.Errorf("got %v, want a timeout", err)
	}
}

func TestLinesPassEveryStopOfALongRouteAndSkipOneWithoutRoads(t *testing.T) {
	places := roadstest.Town(251)
	var long []fleet.Position
	for _, place := range places[:250] {
		long = append(long, *place.Position)
	}
	router, _ := startRouter(t, osrmtest.Config{Island: *places[250].Position, MaxPoints: 40})
	lines, err := router.Lines(t.Context(), [][]fleet.Place{places[:250], {places[0], places[250]}})
	if err != nil {
		t.Fatal(err)
	}
	roadstest.WantEqual(t, lines[1], nil)
	corner := fleet.Position{Lat: long[0].Lat, Lon: long[1].Lon}
	roadstest.WantEqual(t, lines[0][:3], []fleet.Position{long[0], corner, long[1]})
	stops := slices.DeleteFunc(slices.Compact(lines[0]), func(p fleet.Position) bool { return !slices.Contains(long, p) })
	roadstest.WantEqual(t, stops, long)
}
