// Package matrixfile reads matrices from tables, lists of pairs and routers' replies, and writes them as CSV.
package matrixfile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// absent is the index of a place or a column that is not there.
const absent = roads.Absent

// The kinds of note on how a file was understood.
const (
	kindLabels  = "matrix_labels"
	kindNumbers = "matrix_numbers"
	kindSheet   = "matrix_sheet"
	kindTimes   = "matrix_times"
)

// Read streams a matrix file of any known shape, with its driving times if it has them. The name is only for
// messages. The notes say what had to be concluded. Where the file is at fault the error is a fleet.Invalid.
func Read(name string, file io.Reader, options Options) (fleet.Matrix, []fleet.Note, error) {
	r := &reading{file: name, Options: options}
	m, err := r.read(file)
	if err != nil {
		return fleet.Matrix{}, nil, err
	}
	r.completeTimes(&m)
	return m, r.notes, nil
}

// ReadTimes gives a matrix the driving times of a second file, in any shape that Read takes.
// A file without labels must be in the matrix's order. After an error m is unchanged.
func ReadTimes(m *fleet.Matrix, name string, file io.Reader, options Options) ([]fleet.Note, error) {
	options.Places, options.OnlyLabelled = roads.InOrderOf(m, options.Places), 0
	r := &reading{file: name, Options: options, timesOnly: true}
	times, err := r.read(file)
	if err != nil {
		return nil, err
	}
	rows := roads.Rows(&times, options.Places)
	var lacking words.List
	for i, row := range rows {
		if row == absent {
			lacking.Add(options.Places[i].Mention())
		}
	}
	if lacking.Count > 0 {
		return nil, r.fault(0, "the driving times lack %v. Use a file with the same stops as the distances.", &lacking)
	}
	m.Durations = times.Durations
	if !slices.Equal(times.Refs, m.Refs) {
		m.Durations = roads.Pick(times.Durations, len(times.Refs), rows)
	}
	r.completeTimes(m)
	return r.notes, nil
}

// A reading is one file on its way to a matrix.
type reading struct {
	file string
	Options
	timesOnly bool // the file is wanted for its driving times alone
	notes     []fleet.Note
}

// A square is a file's cells, row by row in metres and seconds, before its labels are matched to places.
type square struct {
	size                 int
	labels               []string // nil if the file has none
	distances, durations []int32  // either may be nil
}

func (r *reading) read(file io.Reader) (fleet.Matrix, error) {
	if err := r.checkUnits(); err != nil {
		return fleet.Matrix{}, err
	}
	start, file, err := peek(file)
	if err != nil {
		return fleet.Matrix{}, err
	}
	readShape := r.readTable
	if isJSON(start) {
		readShape = r.readJSON
	}
	s, err := readShape(file)
	if err != nil {
		return fleet.Matrix{}, err
	}
	refs, err := r.refsOf(s)
	if err != nil {
		return fleet.Matrix{}, err
	}
	if r.Transposed {
		transpose(s.distances, s.size)
		transpose(s.durations, s.size)
	}
	return fleet.Matrix{Refs: refs, Distances: s.distances, Durations: s.durations}, nil
}

func (r *reading) checkUnits() error {
	var faults fleet.Invalid
	if !slices.Contains([]fleet.Unit{"", fleet.Metre, fleet.Kilometre, fleet.Mile}, r.Unit) {
		faults.Add(FieldUnit, "%q is not a unit of distance. Use m, km or mi.", r.Unit)
	}
	if !slices.Contains([]TimeUnit{"", Second, Minute, Hour}, r.TimeUnit) {
		faults.Add(FieldTimeUnit, "%q is not a unit of time. Use s, min or h.", r.TimeUnit)
	}
	return faults.Err()
}

// peek returns a file's first bytes and the whole file. One that can seek stays so, which spares a workbook a copy.
func peek(file io.Reader) ([]byte, io.Reader, error) {
	const size = 512
	if seeker, ok := file.(io.Seeker); ok {
		if at, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			start, err := io.ReadAll(io.LimitReader(file, size))
			_, seekErr := seeker.Seek(at, io.SeekStart)
			return start, file, cmp.Or(err, seekErr)
		}
	}
	buffered := bufio.NewReader(file)
	start, err := buffered.Peek(size)
	if err == io.EOF { // A wrapped EOF is a broken upload, not a short file.
		err = nil
	}
	return start, buffered, err
}

// readTable reads a CSV or XLSX file.
func (r *reading) readTable(file io.Reader) (square, error) {
	rows, err := sheet.Open(r.file, file, sheet.Options{Sheet: r.Sheet, Encoding: r.Encoding, Spaces: true})
	if err != nil {
		return square{}, err
	}
	defer func() { _ = rows.Close() }()
	s, err := r.readRows(rows)
	r.notes = append(r.notes, rows.Notes()...)
	if format := rows.Format(); r.Sheet == "" && len(format.Sheets) > 1 {
		err = r.tellSheet(format, err)
	}
	return s, err
}

// readRows tells from its first rows whether a table is a square or a list of pairs.
func (r *reading) readRows(rows *sheet.Reader) (square, error) {
	t, err := openTable(rows)
	if err != nil {
		return square{}, err
	}
	if rows.Format().Delimiter == ' ' {
		return r.readSpaced(t)
	}
	if columns, ok := t.findPairColumns(); ok {
		return r.readPairs(t, columns)
	}
	return r.readSquare(t)
}

// tellSheet says which of several sheets was read, in a note or after the faults: it may hold the stops or the times.
func (r *reading) tellSheet(format sheet.Format, err error) error {
	message := fmt.Sprintf("of the sheets %s, %q was read. If the matrix is on another, name it.", words.Some(format.Sheets), format.Sheet)
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		r.note(kindSheet, "%s", message)
		return err
	}
	field := FieldSheet
	if r.timesOnly {
		field = FieldTimesSheet
	}
	return append(faults, fleet.Fault{File: r.file, Field: field, Message: message})
}

func transpose(cells []int32, size int) {
	for i := range len(cells) / size {
		for j := range i {
			cells[i*size+j], cells[j*size+i] = cells[j*size+i], cells[i*size+j]
		}
	}
}

// completeTimes makes sure that a pair has a driving time exactly if it has a road.
func (r *reading) completeTimes(m *fleet.Matrix) {
	switch filled := roads.TimeAtMeanPace(m, m); {
	case filled > 0 && m.Durations == nil:
		r.note(kindTimes, "its driving times are all empty, so there are none.")
	case filled > 0:
		r.note(kindTimes, "the driving time of %s with a road is missing, and was taken from the mean speed of the rest.",
			words.Plural(filled, "pair"))
	}
}

func (r *reading) note(kind, format string, args ...any) {
	r.notes = append(r.notes, fleet.Note{Kind: kind, Message: r.file + ": " + fmt.Sprintf(format, args...)})
}

// fault returns an error of one row, or of the whole file if row is 0.
func (r *reading) fault(row int, format string, args ...any) error {
	return fleet.Invalid{{File: r.file, Row: row, Message: fmt.Sprintf(format, args...)}}
}

// ask returns an error that the user settles with the option named by field.
func (r *reading) ask(field, format string, args ...any) error {
	return fleet.Invalid{{File: r.file, Field: field, Message: fmt.Sprintf(format, args...)}}
}

func (r *reading) tooManyPlaces(row int) error {
	return r.fault(row, "the matrix has more than the limit of %d places. Export it for one depot's customers only.", roads.MaxPlaces)
}

// maxFaults is how many faults of one file are listed.
const maxFaults = 20

// listed returns faults as an error, cut to a length that someone will read.
func (r *reading) listed(faults fleet.Invalid) error {
	if len(faults) > maxFaults {
		faults = append(faults[:maxFaults], fleet.Fault{File: r.file, Message: "more faults follow. Correct these first."})
	}
	return faults.Err()
}
