package fleet

import (
	"math"
	"slices"
	"time"
)

// NoRoad marks a cell of a Matrix that has no road.
const NoRoad = math.MaxInt32

// A Matrix holds the roads between places. Cells run row by row, from the row's place to the column's.
type Matrix struct {
	Refs      []string
	Distances []int32 // metres, or NoRoad
	Durations []int32 // seconds, or NoRoad; nil if there are no driving times

	// Estimated lists the refs whose cells come from the straight line and not from a road.
	Estimated []string
}

// Index maps each ref to its row and column.
func (m *Matrix) Index() map[string]int {
	index := make(map[string]int, len(m.Refs))
	for i, ref := range m.Refs {
		index[ref] = i
	}
	return index
}

// A MatrixVersion describes a stored matrix, without its cells.
type MatrixVersion struct {
	ID      int64
	DepotID int64
	Version int // counts from 1 within the depot; zero for one from the street map
	Name    string
	Source  MatrixSource
	Size    int  // its number of places
	Timed   bool // it has driving times

	// InUse marks the newest version that is not Withdrawn, which new plans use.
	InUse, Withdrawn bool

	// Repeated is set in answer to an upload that equalled this version, and so added none.
	Repeated bool

	// Notes say how the source was understood, and Health what the last check found.
	Notes, Health []Note

	CreatedBy string
	CreatedAt time.Time
}

// The kinds of note on a matrix that warn. Any other kind says how its file was read.
const (
	NoteLacking     = "not_in_matrix"
	NoteMoved       = "moved"
	NoteReaddressed = "readdressed"
	NoteWrongUnit   = "wrong_unit"
	NoteSwapped     = "swapped_coordinates"
	NoteMisplaced   = "misplaced"
	NoteTooShort    = "shorter_than_straight_line"
	NoteCutOff      = "cut_off"
	NoteNoRoad      = "no_road"
	NoteZero        = "zero_distance"
	NoteTruncated   = "truncated"
	NoteTransposed  = "transposed"
	NoteFarSnap     = "far_snap"
	NoteOffMap      = "off_map"
)

// NoteAsymmetry is the kind of the one health note that describes and does not warn.
const NoteAsymmetry = "asymmetry"

// Warnings returns the notes that call for a look.
func (v MatrixVersion) Warnings() []Note {
	return slices.DeleteFunc(slices.Concat(v.Notes, v.Health), func(note Note) bool { return !warnsOfMatrix(note) })
}

// Remarks returns the other notes.
func (v MatrixVersion) Remarks() []Note {
	return slices.DeleteFunc(slices.Concat(v.Notes, v.Health), warnsOfMatrix)
}

func warnsOfMatrix(note Note) bool {
	switch note.Kind {
	case NoteLacking, NoteMoved, NoteReaddressed, NoteWrongUnit, NoteSwapped, NoteMisplaced, NoteTooShort, NoteCutOff,
		NoteNoRoad, NoteZero, NoteTruncated, NoteTransposed, NoteFarSnap, NoteOffMap:
		return true
	}
	return false
}

// A MatrixSource says where a matrix came from.
type MatrixSource string

// The values of MatrixSource.
const (
	FromFile MatrixSource = "file"
	FromOSRM MatrixSource = "osrm"
	FromMap  MatrixSource = "map"
)

// A Waypoint is a place as it was when its distances were measured. What is not known is zero.
type Waypoint struct {
	Position Position
	Address  string
	Snap     Metres // from there to the nearest road, or OffMap
}

// OffMap is the Snap of a place that has no road anywhere near.
const OffMap Metres = math.MaxInt32

// A MatrixWindow is a rectangle of a stored matrix's cells.
type MatrixWindow struct {
	Places      []Place // of the whole matrix
	Row, Column int     // of the first cell, among Places

	// Durations is nil without driving times.
	Distances, Durations [][]int32
}
