package roads

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// Moves are the places that are no longer where a matrix measured them.
type Moves struct {
	// Moved have coordinates elsewhere, so their cells are wrong.
	Moved []fleet.Place

	// Readdressed have another address, and no coordinates to tell a move from a corrected spelling.
	Readdressed []fleet.Place
}

// Moves compares places with the survey's waypoints. Each is listed once.
func (s *Survey) Moves(places []fleet.Place) Moves {
	var moves Moves
	seen := map[int]bool{Absent: true}
	for i, row := range Rows(&s.Matrix, places) {
		if seen[row] {
			continue
		}
		seen[row] = true
		switch place, was := places[i], s.Waypoints[row]; {
		case place.Position == nil || was.Position == fleet.Position{}:
			if place.Address != "" && was.Address != "" && sheet.Normalise(place.Address) != sheet.Normalise(was.Address) {
				moves.Readdressed = append(moves.Readdressed, place)
			}
		case place.Position.StraightLine(was.Position) <= sameSpot:
		case place.Position.StraightLine(swapped(was.Position)) <= sameSpot && was.Snap == 0: // a file's distances were right all along
		default:
			moves.Moved = append(moves.Moved, place)
		}
	}
	return moves
}

// Notes words the moves as findings.
func (m Moves) Notes() (notes []fleet.Note) {
	if len(m.Moved) > 0 {
		notes = append(notes, note(fleet.NoteMoved, "Moved since these distances were measured: %v. "+
			"A plan that includes them needs a newer matrix, or straight-line estimates.", mentions(m.Moved)))
	}
	if len(m.Readdressed) > 0 {
		notes = append(notes, note(fleet.NoteReaddressed, "Given another address since these distances were measured: %v. "+
			"If that is another place, the distances are wrong, and a newer matrix is needed.", mentions(m.Readdressed)))
	}
	return notes
}
