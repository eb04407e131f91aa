package roads

import (
	"context"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Router finds the roads between places that all have a position.
// A failure that is fit to show is a fleet.Busy.
type Router interface {
	// Measure sets each cell of the blocks that has a road, in a survey of the places, and the Snap of each place
	// that is on both sides of a block. It reports progress in steps of its own choosing, one call at a time.
	Measure(ctx context.Context, s *Survey, places []fleet.Place, blocks []Block, progress func(done, total int)) error
}

// A Block is the cells from some places to others, by their indexes. Either side may be empty.
type Block struct{ From, To []int }

// farSnap is how far from a road a place can be before its position is in doubt.
const farSnap = 300

// A Survey is a matrix from a router, with where each of its places was taken to be.
type Survey struct {
	Matrix    fleet.Matrix
	Waypoints []fleet.Waypoint // one for each of Matrix.Refs
	Notes     []fleet.Note     // what the router has to say about the cells that it has just measured
}

// Stale returns the indexes of the places that the survey lacks or has elsewhere. All must have a position.
func (s *Survey) Stale(places []fleet.Place) []int {
	var stale []int
	for i, row := range Rows(&s.Matrix, places) {
		if row == Absent || s.Waypoints[row].Position != *places[i].Position {
			stale = append(stale, i)
		}
	}
	return stale
}

// FarSnaps reports the places that are off the router's map, and those that it had to move far to reach a road.
func (s *Survey) FarSnaps(places []fleet.Place, unit fleet.Unit) (notes []fleet.Note) {
	var off, far words.List
	for i, row := range Rows(&s.Matrix, places) {
		switch {
		case row == Absent:
		case s.Waypoints[row].Snap == fleet.OffMap:
			off.Add(places[i].Mention())
		case s.Waypoints[row].Snap > farSnap:
			far.Add(places[i].Mention() + " by " + length(float64(s.Waypoints[row].Snap), unit))
		}
	}
	if off.Count > 0 {
		notes = append(notes, note(fleet.NoteOffMap, "The map has no street near %v, so no road leads there. "+
			"Check that latitude and longitude are right and not swapped, or take a map that reaches farther.", &off))
	}
	if far.Count > 0 {
		notes = append(notes, note(fleet.NoteFarSnap, "To reach a road, the router moved %v. Their distances are measured from there. "+
			"Check that latitude and longitude are right and not swapped, and that the router's map covers them.", &far))
	}
	return notes
}

// Set records the road from one place to another. Goroutines may set different cells at once.
func (s *Survey) Set(from, to int, metres, seconds int32) {
	if cell := from*len(s.Waypoints) + to; from != to {
		s.Matrix.Distances[cell], s.Matrix.Durations[cell] = metres, seconds
	}
}

// Renew returns a survey of the places. It asks the router only for the rows and columns of those that are stale in s,
// which may be empty. Progress may be nil.
func (s *Survey) Renew(ctx context.Context, router Router, places []fleet.Place, progress func(done, total int)) (Survey, error) {
	rows, size, stale := Rows(&s.Matrix, places), len(s.Matrix.Refs), s.Stale(places)
	next := Survey{Waypoints: make([]fleet.Waypoint, len(places))}
	var all, kept []int
	for i, row := range rows {
		all = append(all, i)
		if _, isStale := slices.BinarySearch(stale, i); isStale {
			rows[i], next.Waypoints[i].Position = Absent, *places[i].Position
		} else {
			kept, next.Waypoints[i] = append(kept, i), s.Waypoints[row]
		}
	}
	next.Matrix = fleet.Matrix{Refs: Refs(places), Distances: Pick(s.Matrix.Distances, size, rows), Durations: Pick(s.Matrix.Durations, size, rows)}
	if progress == nil {
		progress = func(int, int) {}
	}
	err := router.Measure(ctx, &next, places, []Block{{stale, all}, {kept, stale}}, progress)
	return next, err
}
