package roads

import (
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// DefaultDetour is how much longer than the straight line a road is taken to be, unless the user knows better.
const DefaultDetour = 1.3

// MaxPlaces is the most places that a matrix may have: 5,000 stops, with room for depots and former customers.
const MaxPlaces = 5_100

// FieldMatrix is the fleet.Fault.Field of a fault that another matrix would settle.
const FieldMatrix = "matrix"

// Absent is the index of a place that a matrix lacks.
const Absent = -1

// Select returns the matrix of just these places, in their order. A place may come more than once.
//
// The places that m lacks, which are all if m is nil, get detour times the straight line and are listed
// in Estimated. With a detour of zero, or without their positions, the error is a fleet.Invalid that names them.
func Select(m *fleet.Matrix, places []fleet.Place, detour float64) (fleet.Matrix, error) {
	if m == nil && detour <= 0 {
		return fleet.Matrix{}, fleet.Invalid{{Field: FieldMatrix, Message: "There is no matrix. Add one, or plan on straight-line estimates."}}
	}
	if m == nil {
		m = &fleet.Matrix{}
	}
	rows := Rows(m, places)
	if err := checkEstimable(places, rows, detour); err != nil {
		return fleet.Matrix{}, err
	}
	selected := fleet.Matrix{
		Refs:      Refs(places),
		Distances: Pick(m.Distances, len(m.Refs), rows),
	}
	if m.Durations != nil {
		selected.Durations = Pick(m.Durations, len(m.Refs), rows)
	}
	for i, place := range places {
		estimated := rows[i] == Absent || slices.Contains(m.Estimated, place.Ref)
		if estimated && !slices.Contains(selected.Estimated, place.Ref) {
			selected.Estimated = append(selected.Estimated, place.Ref)
		}
	}
	if slices.Contains(rows, Absent) {
		estimate(&selected, places, rows, detour)
		TimeAtMeanPace(&selected, m)
	}
	return selected, nil
}

// Refs returns the ref of each place.
func Refs(places []fleet.Place) []string {
	refs := make([]string, len(places))
	for i, place := range places {
		refs[i] = place.Ref
	}
	return refs
}

// InOrderOf returns a place for each of a matrix's refs: one of those given, or else a bare one.
func InOrderOf(m *fleet.Matrix, places []fleet.Place) []fleet.Place {
	ordered := Complete(m, nil)
	for i, row := range Rows(m, places) {
		if row != Absent {
			ordered[row] = places[i]
		}
	}
	return ordered
}

// Rows returns each place's row in m, or Absent.
func Rows(m *fleet.Matrix, places []fleet.Place) []int {
	index := m.Index()
	rows := make([]int, len(places))
	for i, place := range places {
		row, ok := index[place.Ref]
		if !ok {
			row = Absent
		}
		rows[i] = row
	}
	return rows
}

// Pick copies the given rows and columns out of a square of cells. Absent ones have no road.
func Pick(cells []int32, size int, rows []int) []int32 {
	picked := make([]int32, 0, len(rows)*len(rows))
	for i, from := range rows {
		for j, to := range rows {
			switch {
			case i == j || from == to && from != Absent:
				picked = append(picked, 0)
			case from == Absent || to == Absent:
				picked = append(picked, fleet.NoRoad)
			default:
				picked = append(picked, cells[from*size+to])
			}
		}
	}
	return picked
}

func checkEstimable(places []fleet.Place, rows []int, detour float64) error {
	var lacking, unplaced, unplacedInMatrix words.List
	for i, place := range places {
		if rows[i] == Absent {
			lacking.Add(place.Mention())
		}
		switch {
		case place.Position != nil:
		case rows[i] == Absent:
			unplaced.Add(place.Mention())
		default:
			unplacedInMatrix.Add(place.Mention())
		}
	}
	var message string
	switch {
	case lacking.Count == 0:
		return nil
	case detour <= 0:
		message = fmt.Sprintf("The matrix lacks %v. Check that the ids are spelled alike, use a matrix that has them, "+
			"or allow straight-line estimates for them.", &lacking)
	case unplaced.Count > 0:
		message = fmt.Sprintf("There are neither road distances nor coordinates for %v. "+
			"Give them coordinates, or use a matrix that has them.", &unplaced)
	case unplacedInMatrix.Count > 0 && unplacedInMatrix.Count+lacking.Count == len(places):
		message = fmt.Sprintf("The matrix lacks %v, and no estimate is possible without coordinates for %v. "+
			"Add the coordinates, or use a matrix that has every stop.", &lacking, &unplacedInMatrix)
	default:
		return nil
	}
	return fleet.Invalid{{Field: FieldMatrix, Message: message}}
}

// estimate fills in the distances from and to each absent place.
func estimate(m *fleet.Matrix, places []fleet.Place, rows []int, detour float64) {
	n := len(places)
	crow := func(i, j int) int32 {
		return Cell(float64(places[i].Position.StraightLine(*places[j].Position)) * detour)
	}
	for i := range places {
		if rows[i] != Absent {
			continue
		}
		nearest := Absent
		for j, other := range places {
			if other.Position == nil || rows[j] == Absent && j <= i {
				continue
			}
			d := crow(i, j)
			m.Distances[i*n+j], m.Distances[j*n+i] = d, d
			if rows[j] != Absent && (nearest == Absent || d < m.Distances[i*n+nearest]) {
				nearest = j
			}
		}
		// There is no straight line to a place without a position, so go by way of the nearest that has roads.
		for j, other := range places {
			if other.Position == nil {
				hop := float64(m.Distances[i*n+nearest])
				m.Distances[i*n+j] = Cell(hop + float64(m.Distances[nearest*n+j]))
				m.Distances[j*n+i] = Cell(hop + float64(m.Distances[j*n+nearest]))
			}
		}
	}
}

// Cell rounds metres or seconds. What is too large for a cell has no road.
func Cell(value float64) int32 {
	return int32(min(math.Round(value), fleet.NoRoad))
}

// meanPace returns the seconds per metre over all of a matrix's roads, or zero if it has no driving times.
func meanPace(m *fleet.Matrix) float64 {
	var metres, seconds float64
	for i, duration := range m.Durations {
		if duration != fleet.NoRoad && m.Distances[i] != fleet.NoRoad {
			metres += float64(m.Distances[i])
			seconds += float64(duration)
		}
	}
	if metres == 0 {
		return 0
	}
	return seconds / metres
}

// TimeAtMeanPace gives every road of m a driving time, at the pace of the known ones, and returns how many had none.
// Where no pace is known it drops the driving times, which would otherwise be zero.
func TimeAtMeanPace(m, known *fleet.Matrix) (filled int) {
	pace := meanPace(known)
	for i, duration := range m.Durations {
		switch distance := m.Distances[i]; {
		case distance == fleet.NoRoad:
			m.Durations[i] = fleet.NoRoad
		case duration == fleet.NoRoad:
			m.Durations[i] = Cell(float64(distance) * pace)
			filled++
		}
	}
	if filled > 0 && pace == 0 {
		m.Durations = nil
	}
	return filled
}
