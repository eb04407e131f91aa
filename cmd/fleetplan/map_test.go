package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

// inMappedFolder has a one-way block of 1,200 m with a low short cut across it. The depot is at a, and the stop at c.
func inMappedFolder(t *testing.T) {
	t.Helper()
	town := streetstest.Draw("a c b", "", "e f d").Way("acbdfea", "oneway=yes maxspeed=45").Way("cf", "maxheight=3 maxspeed=45")
	row := func(id string, letter rune) string {
		return fmt.Sprintf("%s,%.7f,%.7f\n", id, town.At(letter).Lat(), town.At(letter).Lon())
	}
	stops := "id,lat,lon\n" + row("DEP", 'a') + row("C", 'c')
	inFolderWith(t, map[string]string{
		"town.osm.pbf": string(town.PBF()), "cut.osm.pbf": string(town.PBF()[:150]),
		"stops.csv": stops, "far.csv": stops + "Hut,1.01,1\nAbroad,3,3\n", "blank.csv": stops + "X,,\n",
	})
}

func TestMatrixMeasuresOnAMap(t *testing.T) {
	inMappedFolder(t)
	for flags, want := range map[string]string{
		"":                               "DEP,0,200\nC,600,0\n",
		" --vehicle-height 3.2":          "DEP,0,200\nC,1000,0\n",
		" --durations":                   "DEP,0,20\n",
		" --durations --time-factor 1.5": "DEP,0,30\n",
	} {
		stdout, _ := runLine(t.Context(), t, 0, "matrix --map town.osm.pbf --stops stops.csv"+flags)
		mentions(t, strings.ReplaceAll(stdout, "\r", ""), want)
	}
	stdout, _ := runLine(t.Context(), t, 0, "matrix --map town.osm.pbf --stops far.csv --format json")
	mentions(t, stdout, `"ids":["DEP","C","Hut","Abroad"]`, "[0,200,0,null]", "no street near Abroad", "Hut by 1.1 km", "OpenStreetMap")
}

func TestSolveDrivesOnAMap(t *testing.T) {
	inMappedFolder(t)
	const day = " --map town.osm.pbf --stops stops.csv --depot DEP --iterations 5"
	if plan := jsonOf[export.Plan](t, 0, "solve"+day); plan.Estimated || plan.Distance != 0.8 {
		t.Errorf("the plan is %v km, estimated: %v; want 0.8 on roads", plan.Distance, plan.Estimated)
	}
	runLine(t.Context(), t, 3, "solve --dmax 0.7"+day)
	runLine(t.Context(), t, 0, "sweep --dmax 0.7,0.9"+day)

	const corner = "0.9982014" // the latitude of e and f, which only a line along the streets passes
	for format, want := range map[string][]string{
		"gpx":     {`<trkpt lat="` + corner, "OpenStreetMap"},
		"geojson": {corner, "OpenStreetMap"},
		"svg":     {`class="streets"`, "OpenStreetMap"},
	} {
		stdout, _ := runLine(t.Context(), t, 0, "solve --format "+format+day)
		mentions(t, stdout, want...)
	}
}

func TestAMapsFaultsAreBadInput(t *testing.T) {
	inMappedFolder(t)
	for flags, want := range map[string]string{
		"--map cut.osm.pbf --stops stops.csv":                        "cut off",
		"--map stops.csv --stops stops.csv":                          "not an OpenStreetMap extract",
		"--map town.osm.pbf --stops blank.csv":                       "X",
		"--map town.osm.pbf --stops stops.csv --vehicle-weight 3500": "--vehicle-weight: 3500 is not a weight in tonnes",
	} {
		_, stderr := runLine(t.Context(), t, 2, "matrix "+flags)
		mentions(t, stderr, want)
	}
}

func TestAPlanOnEstimatesDoesNotClaimToKeepDmax(t *testing.T) {
	inMappedFolder(t)
	stdout, _ := runLine(t.Context(), t, 0, "solve --stops stops.csv --depot DEP --dmax 0.7 --iterations 5") // 0.8 km on the map
	if mentions(t, stdout, "Dmax is not checked on real roads", "often much longer", "--map"); strings.Contains(stdout, "Valid") {
		t.Errorf("it calls the plan valid:\n%s", stdout)
	}
}
