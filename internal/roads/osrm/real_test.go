package osrm_test

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/osrmtest"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/osrm"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

// The stand-in follows OSRM's documentation. This holds the client against the program itself.
func TestTheClientUnderstandsARealServer(t *testing.T) {
	osrmtest.NeedReal(t)
	town := streetstest.Draw(
		"aP Qb    xIy",
		"            ",
		"d R c       ",
		"", "", "",
		"  F         ",
	).Way("ab", "oneway=yes").Way("bcda", "oneway=yes").Way("xy", "")
	folder := t.TempDir()
	profile := filepath.Join(folder, "plain.lua")
	if err := os.WriteFile(profile, []byte(osrmtest.PlainProfile), 0o600); err != nil {
		t.Fatal(err)
	}
	osrmtest.PrepareReal(t, folder, town.PBF(), profile)
	url, _ := osrmtest.StartReal(t, folder, "--max-table-size", "3") // so that it answers TooBig
	router := osrm.New(url)

	var places []fleet.Place
	for _, letter := range "PQRFI" {
		places = append(places, fleet.Place{Ref: string(letter), Position: &fleet.Position{Lat: town.At(letter).Lat(), Lon: town.At(letter).Lon()}})
	}
	s := survey(t, router, places, roads.Survey{})
	near := func(got, want int32) bool { return max(got-want, want-got) <= 1+want/100 }
	metres, seconds := s.Matrix.Distances, s.Matrix.Durations
	if !near(metres[1], 200) || !near(metres[5], 1000) || !near(seconds[1], 20) {
		t.Errorf("P to Q is %d m in %d s, and back %d m; want 200 in 20, and 1000", metres[1], seconds[1], metres[5])
	}
	if metres[4] != fleet.NoRoad || !near(int32(s.Waypoints[3].Snap), 400) {
		t.Errorf("the island is %d m away and F %d m from a road; want no road, and 400", metres[4], s.Waypoints[3].Snap)
	}

	lines, err := router.Lines(t.Context(), [][]fleet.Place{{places[1], places[0]}, {places[0], places[4]}})
	if err != nil {
		t.Fatal(err)
	}
	corner := fleet.Position{Lat: town.At('c').Lat(), Lon: town.At('c').Lon()}
	if !slices.ContainsFunc(lines[0], func(p fleet.Position) bool { return p.StraightLine(corner) < 3 }) || lines[1] != nil {
		t.Errorf("the lines are %v, want one round the block and none to the island", lines)
	}
}
