package main

import (
	"net/http"
	"os"
	"path/filepath"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

func TestAServerGetsTheMapThatAWorkerWasStartedWith(t *testing.T) {
	t.Parallel()
	s, folder := siteAt(t, dbtest.URL(t)), t.TempDir()
	town := streetstest.Draw("a b").Way("ab", "").PBF()
	whole, cut := filepath.Join(folder, "town.osm.pbf"), filepath.Join(folder, "cut.osm.pbf")
	s.must(os.WriteFile(whole, town, 0o600))
	s.must(os.WriteFile(cut, town[:len(town)-3], 0o600))

	s.run(genuine, "worker", "--map", cut).Expect(2, "cut.osm.pbf", "cut off")
	visitor := s.run(genuine, "serve", "--no-workers").Client()
	s.run(genuine, "worker", "--map", whole)
	apptest.Eventually(t, "the map", func() bool { return visitor.Get("/map").Text("#map-in-use h2") == "town.osm.pbf" })
	visitor.Get("/map/tiles/14/8237/8146").Expect(http.StatusOK)
}
