package roads_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

// north returns a place on the meridian, where a hundredth of a degree is 1,112 m.
func north(ref string, hundredths float64) fleet.Place {
	return fleet.Place{Ref: ref, Position: &fleet.Position{Lat: hundredths / 100}}
}

func mustSelect(t *testing.T, m *fleet.Matrix, detour float64, places ...fleet.Place) fleet.Matrix {
	t.Helper()
	selected, err := roads.Select(m, places, detour)
	if err != nil {
		t.Fatal(err)
	}
	return selected
}

func TestSelectTakesAnySubsetInAnyOrderWithRepeats(t *testing.T) {
	m := &fleet.Matrix{
		Refs:      []string{"D", "0012", "K"},
		Distances: []int32{0, 4655, 7160, 5044, 0, fleet.NoRoad, 10_460, 978, 0},
		Durations: []int32{0, 540, 900, 720, 0, fleet.NoRoad, 1260, 180, 0},
	}
	roadstest.WantEqual(t, mustSelect(t, m, 0, roadstest.PlacesOf("K", "0012", "K")...), fleet.Matrix{
		Refs:      []string{"K", "0012", "K"},
		Distances: []int32{0, 978, 0, fleet.NoRoad, 0, fleet.NoRoad, 0, 978, 0},
		Durations: []int32{0, 180, 0, fleet.NoRoad, 0, fleet.NoRoad, 0, 180, 0},
	})
}

func TestWithoutAMatrixEverythingIsEstimated(t *testing.T) {
	roadstest.WantEqual(t, mustSelect(t, nil, 1.5, north("D", 0), north("A", 1)), fleet.Matrix{
		Refs: []string{"D", "A"}, Distances: []int32{0, 1668, 1668, 0}, Estimated: []string{"D", "A"},
	})
}

func TestANewCustomerIsEstimatedBesideTheRoadsOfTheRest(t *testing.T) {
	m := &fleet.Matrix{Refs: []string{"D", "Unplaced"}, Distances: []int32{0, 5000, 7000, 0}, Durations: []int32{0, 500, 700, 0}}
	roadstest.WantEqual(t, mustSelect(t, m, 1, north("D", 0), fleet.Place{Ref: "Unplaced"}, north("New", 1)), fleet.Matrix{
		Refs:      []string{"D", "Unplaced", "New"},
		Distances: []int32{0, 5000, 1112, 7000, 0, 7000 + 1112, 1112, 1112 + 5000, 0},
		Durations: []int32{0, 500, 111, 700, 0, 811, 111, 611, 0},
		Estimated: []string{"New"},
	})
}

func TestSelectNamesWhatItCannotEstimate(t *testing.T) {
	m := &fleet.Matrix{Refs: []string{"D"}, Distances: []int32{0}}
	clinic := fleet.Place{Ref: "K7", Name: "Clinic"}

	_, err := roads.Select(m, []fleet.Place{north("D", 0), clinic}, 0)
	roadstest.WantFault(t, err, "lacks Clinic (K7)")
	_, err = roads.Select(m, []fleet.Place{north("D", 0), clinic}, 1.3)
	roadstest.WantFault(t, err, "coordinates for Clinic (K7)")
	_, err = roads.Select(m, []fleet.Place{{Ref: "D"}, north("A", 1)}, 1.3)
	roadstest.WantFault(t, err, "lacks A", "coordinates for D")
	_, err = roads.Select(nil, []fleet.Place{clinic}, 0)
	roadstest.WantFault(t, err, "no matrix")
}
