package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Options override what Open would detect. The zero value detects everything.
type Options struct {
	Sheet    string // a workbook's sheet; by default the first visible one with any rows
	Encoding string // one of Encodings, for text that is not Unicode
	MaxBytes int64  // by default MaxFileBytes
	Spaces   bool   // spaces may part the cells of a text that is mostly numbers
}

func (o Options) limit() int64 { return cmp.Or(o.MaxBytes, MaxFileBytes) }

// A Format is what a file turned out to be.
type Format struct {
	Sheets []string // of a workbook, the visible ones first; nil for text
	Sheet  string   // the one that is read

	Delimiter byte   // of text
	Encoding  string // of text; it is final once the last row has been read
}

// A Reader streams the rows of a CSV, TSV or XLSX file, and skips the empty ones.
type Reader struct {
	name   string
	source rowSource
	row    Row
	cells  int
	err    error
}

type rowSource interface {
	// next appends the cells of the next row, empty or not, to cells. After the last row it returns io.EOF.
	next(cells []Cell) (Row, error)
	format() Format
	Close() error
}

// sampleBytes is how much of a file's start decides its format.
const sampleBytes = 256 << 10

// Open starts to read a file, whose format it takes from the content: the name is only for messages.
// The errors of Open and Err are a [fleet.Invalid] where the file is at fault.
func Open(name string, file io.Reader, options Options) (*Reader, error) {
	limit := options.limit()
	size, seekable := sizeOf(file)
	if size > limit {
		return nil, tooLarge(name, limit)
	}
	buffered := bufio.NewReaderSize(&cappedReader{file, limit, tooLarge(name, limit)}, sampleBytes)
	start, err := buffered.Peek(sampleBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if advice := foreignFormat(start); advice != "" {
		return nil, refuse(name, 0, "%s", advice)
	}

	var source rowSource
	at, random := file.(io.ReaderAt)
	switch {
	case !bytes.HasPrefix(start, []byte("PK\x03\x04")):
		source, err = openText(name, buffered, start, options)
	case seekable && random:
		source, err = openWorkbook(name, at, size, options)
	default:
		source, err = spoolWorkbook(name, buffered, options)
	}
	if err != nil {
		return nil, err
	}
	return &Reader{name: name, source: source}, nil
}

// sizeOf measures a file that can seek and stands at its start.
func sizeOf(file io.Reader) (size int64, ok bool) {
	seeker, ok := file.(io.Seeker)
	if !ok {
		return 0, false
	}
	if at, err := seeker.Seek(0, io.SeekCurrent); err != nil || at != 0 {
		return 0, false
	}
	size, endErr := seeker.Seek(0, io.SeekEnd)
	_, startErr := seeker.Seek(0, io.SeekStart)
	return size, endErr == nil && startErr == nil
}

// foreignFormat says what to do with a file that users mistake for one we read.
func foreignFormat(start []byte) string {
	switch {
	case bytes.HasPrefix(start, []byte("\xd0\xcf\x11\xe0")):
		return "this is an old Excel file (.xls) or a workbook with a password. Save it as .xlsx without a password, or as CSV."
	case bytes.HasPrefix(start, []byte("%PDF-")):
		return "this is a PDF, not a table. Export the list as CSV or XLSX."
	case bytes.HasPrefix(start, []byte("\x1f\x8b")):
		return "this file is compressed. Unpack it first."
	}
	return ""
}

// Next moves to the next row. It returns false at the end of the file or at an error.
func (r *Reader) Next() bool {
	for r.err == nil {
		if r.row, r.err = r.source.next(r.row.Cells[:0]); r.err != nil {
			break
		}
		r.row.width = len(r.row.Cells)
		for n := len(r.row.Cells); n > 0 && r.row.Cells[n-1].Text == ""; n-- {
			r.row.Cells = r.row.Cells[:n-1]
		}
		r.cells += len(r.row.Cells)
		if r.err = r.checkLimits(); r.err == nil && len(r.row.Cells) > 0 {
			return true
		}
	}
	return false
}

func (r *Reader) checkLimits() error {
	switch {
	case r.row.Number > maxRows:
		return refuse(r.name, 0, "the file has more than the limit of %d rows.", maxRows)
	case len(r.row.Cells) > MaxColumns:
		return refuse(r.name, r.row.Number, "the row has more than the limit of %d columns.", MaxColumns)
	case r.cells > maxCells:
		return refuse(r.name, 0, "the file has more than the limit of %d cells.", maxCells)
	}
	return nil
}

// Row returns the current row. The next call of Next reuses its Cells, but not their strings.
func (r *Reader) Row() Row { return r.row }

// Err returns what stopped Next, or nil at the end of the file. A file without any rows is an error.
func (r *Reader) Err() error {
	if !errors.Is(r.err, io.EOF) {
		return r.err
	}
	if r.cells == 0 {
		return refuse(r.name, 0, "the file is empty. Check that it was saved with its rows.")
	}
	return nil
}

// Format returns what the file turned out to be.
func (r *Reader) Format() Format { return r.source.format() }

// Notes says what had to be guessed about the rows read so far.
func (r *Reader) Notes() []fleet.Note {
	if text, ok := r.source.(*textRows); ok {
		return text.decoder.notes(r.name)
	}
	return nil
}

// Close releases what the Reader holds, but not the file given to Open.
func (r *Reader) Close() error { return r.source.Close() }
