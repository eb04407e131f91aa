package roads_test

import (
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

const townSize = 20

// roadsOf gives each direction of each pair its own detour, from 1.15 to 1.45.
func roadsOf(places []fleet.Place) *fleet.Matrix {
	random := rand.New(rand.NewPCG(3, 4))
	m := &fleet.Matrix{Refs: roads.Refs(places)}
	for _, from := range places {
		for _, to := range places {
			road := float64(from.Position.StraightLine(*to.Position)) * (1.15 + 0.3*random.Float64())
			m.Distances = append(m.Distances, int32(math.Round(road)))
		}
	}
	return m
}

// A patient is a sound town and its matrix, for a test to make ill.
type patient struct {
	*fleet.Matrix
	places []fleet.Place
}

func (p patient) set(from, to int, value int32) { p.Distances[from*townSize+to] = value }

func (p patient) change(change func(int32) int32) {
	for i, d := range p.Distances {
		p.Distances[i] = change(d)
	}
}

func (p patient) scale(factor float64) {
	p.change(func(d int32) int32 { return int32(float64(d)*factor + 0.5) })
}

func (p patient) swap(i int) {
	at := p.places[i].Position
	at.Lat, at.Lon = at.Lon, at.Lat
}

func (p patient) each(do func(i int)) {
	for i := range townSize {
		do(i)
	}
}

func warnings(notes []fleet.Note) (kinds []string) {
	for _, note := range (fleet.MatrixVersion{Health: notes}).Warnings() {
		kinds = append(kinds, note.Kind)
	}
	return kinds
}

func TestEachIllnessGivesItsOwnFindingAndNoOther(t *testing.T) {
	for _, c := range []struct {
		name   string
		infect func(patient)
		kinds  []string
		words  []string
	}{
		{"sound", func(patient) {}, nil, []string{"asymmetric", "of 190 pairs", "widest gap"}},
		{"a missing road", func(p patient) { p.set(3, 5, fleet.NoRoad) }, []string{fleet.NoteNoRoad}, []string{"1 pair: S3 to S5"}},
		{"no way in", func(p patient) { p.each(func(i int) { p.set(i, 4, fleet.NoRoad) }) },
			[]string{fleet.NoteCutOff, fleet.NoteNoRoad}, []string{"from the depot S0 to S4", "and 11 more"}},
		{"two stops that only reach each other", func(p patient) {
			p.each(func(i int) { p.set(4, i, fleet.NoRoad); p.set(5, i, fleet.NoRoad) })
			p.set(4, 5, 30_000)
			p.set(5, 4, 30_000)
		}, []string{fleet.NoteCutOff, fleet.NoteNoRoad}, []string{"back to the depot S0 from S4, S5"}},
		{"half a table", func(p patient) {
			p.each(func(i int) {
				for j := range i {
					p.set(i, j, fleet.NoRoad)
				}
			})
		}, []string{fleet.NoteCutOff, fleet.NoteNoRoad}, []string{"other half"}},
		{"null read as zero", func(p patient) { p.set(2, 7, 0) }, []string{fleet.NoteZero}, []string{"S2 to S7"}},
		{"a road too short", func(p patient) { p.set(2, 7, 50) }, []string{fleet.NoteTooShort}, []string{"S2 to S7 is 50 m"}},
		{"metres read as km", func(p patient) { p.scale(1000) }, []string{fleet.NoteWrongUnit}, []string{"unit", "in metres"}},
		{"km read as metres", func(p patient) { p.scale(0.001) }, []string{fleet.NoteWrongUnit}, []string{"read as metres"}},
		{"miles read as km", func(p patient) { p.scale(1 / 1.609) }, []string{fleet.NoteWrongUnit}, []string{"in miles"}},
		{"km read as miles", func(p patient) { p.scale(1.609) }, []string{fleet.NoteWrongUnit}, []string{"read as miles"}},
		{"metres read as km, without coordinates", func(p patient) {
			p.scale(1000)
			p.each(func(i int) { p.places[i].Position = nil })
		}, []string{fleet.NoteWrongUnit}, []string{"in metres"}},
		{"one stop swapped", func(p patient) { p.swap(6) }, []string{fleet.NoteSwapped}, []string{"swapped for S6"}},
		{"all swapped", func(p patient) { p.each(p.swap) }, []string{fleet.NoteSwapped}, []string{"all stops"}},
		{"a mistyped latitude", func(p patient) { p.places[8].Position.Lat++ }, []string{fleet.NoteMisplaced}, []string{"roads of S8"}},
		{"decimals cut off", func(p patient) { p.change(func(d int32) int32 { return (d + 999) / 1000 * 1000 }) },
			[]string{fleet.NoteTruncated}, []string{"whole number of kilometres"}},
		{"times that agree", func(p patient) { p.Durations = p.Distances }, nil, nil},
		{"times transposed", func(p patient) { p.Durations = roadstest.Transposed(p.Distances, townSize) }, []string{fleet.NoteTransposed}, nil},
		{"a stop it lacks", func(p patient) { p.Refs[9] = "other" }, []string{fleet.NoteLacking}, []string{"lacks S9"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			places := roadstest.Town(townSize)
			p := patient{roadsOf(places), places}
			c.infect(p)
			notes := roads.Check(p.Matrix, p.places, fleet.Kilometre)
			roadstest.WantEqual(t, warnings(notes), c.kinds)
			roadstest.WantWords(t, roadstest.Messages(notes), c.words...)
		})
	}
}

func TestTwoCustomersInOneBuildingMayBeZeroApart(t *testing.T) {
	places := roadstest.Town(townSize)
	places[2].Position = places[1].Position
	roadstest.WantEqual(t, warnings(roads.Check(roadsOf(places), places, fleet.Kilometre)), nil)
}

func TestARemoteStopIsNotCalledSwappedIfItsRoadsBearItOut(t *testing.T) {
	places := roadstest.Town(townSize)
	patient{places: places}.swap(6)
	roadstest.WantEqual(t, warnings(roads.Check(roadsOf(places), places, fleet.Kilometre)), nil)
}

func TestEstimatesAreJudgedByPositionsAlone(t *testing.T) {
	places := roadstest.Town(townSize)
	estimated := mustSelect(t, nil, 1.3, places...)
	roadstest.WantEqual(t, roads.Check(&estimated, places, fleet.Kilometre), nil)

	patient{places: places}.swap(6)
	roadstest.WantEqual(t, warnings(roads.Check(nil, places, fleet.Kilometre)), []string{fleet.NoteSwapped})
}

func TestATransposedMatrixShowsAgainstTheVersionBefore(t *testing.T) {
	before := roadsOf(roadstest.Town(townSize))
	roadstest.WantEqual(t, roads.CheckAgainst(before, before), nil)
	turned := &fleet.Matrix{Refs: before.Refs, Distances: roadstest.Transposed(before.Distances, townSize)}
	roadstest.WantEqual(t, warnings(roads.CheckAgainst(turned, before)), []string{fleet.NoteTransposed})
}

func TestRealRoadsRaiseNoAlarm(t *testing.T) {
	folder := os.Getenv("FLEETPLAN_SHARED")
	if folder == "" {
		t.Skip("FLEETPLAN_SHARED names no folder of public data")
	}
	open := func(name string) *os.File {
		file, err := os.Open(filepath.Join(folder, "belgium", name))
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = file.Close() })
		return file
	}
	list, err := sheet.ReadStops("stops.csv", open("stops.csv"), sheet.ListOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var places []fleet.Place
	for _, stop := range list.Stops {
		places = append(places, stop.Place)
	}
	m, notes, err := matrixfile.Read("matrix-km.csv", open("matrix-km.csv"), matrixfile.Options{Places: places, Unit: fleet.Kilometre})
	if err != nil {
		t.Fatal(err)
	}
	roadstest.WantEqual(t, notes, nil)
	for size := 2; size <= len(places); size++ {
		if notes := roads.Check(&m, places[:size], fleet.Kilometre); warnings(notes) != nil {
			t.Errorf("the first %d places: %s", size, roadstest.Messages(notes))
		}
	}
}

func TestCutOffNamesPlacesOnTheMapThatHaveNoWayThereAndBack(t *testing.T) {
	const x = fleet.NoRoad
	places := []fleet.Place{{Ref: "Yard"}, {Ref: "Abroad"}, {Ref: "Island"}, {Ref: "Bakery"}}
	s := roads.Survey{
		Matrix:    fleet.Matrix{Refs: roads.Refs(places), Distances: []int32{0, x, x, 5, x, 0, x, x, x, x, 0, x, 5, x, x, 0}},
		Waypoints: []fleet.Waypoint{{}, {Snap: fleet.OffMap}, {}, {}},
	}
	roadstest.WantWords(t, roadstest.Messages(s.CutOff(&s.Matrix, places)), "from the depot to Island and back.")
}
