package sheet

import (
	"bytes"
	"io"
	"regexp"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A table is the rows of a list, held in memory.
type table struct {
	format Format
	rows   []Row
	notes  []fleet.Note

	// rivals are the sheets that look equally like the list, if there are several and none was chosen.
	rivals []string
}

// loadTable reads a file's rows. Of a workbook it takes the sheet that looks most like the list.
func loadTable(name string, file io.Reader, options Options, known vocabulary) (table, error) {
	options.MaxBytes = MaxListBytes
	data, err := io.ReadAll(&cappedReader{file, MaxListBytes, tooLarge(name, MaxListBytes)})
	if err != nil {
		return table{}, err
	}
	if IsJSON(data) {
		return table{}, refuse(name, 0, "this is JSON. %s", JSONAdvice)
	}
	reader, err := Open(name, bytes.NewReader(data), options)
	if err != nil {
		return table{}, err
	}
	defer reader.Close()

	var t table
	if first, ok := reader.source.(*sheetRows); ok && options.Sheet == "" {
		if t.rivals = likeliestSheets(first.book, known); len(t.rivals) > 0 {
			if reader.source, err = first.book.openSheet(t.rivals[0]); err != nil {
				return table{}, err
			}
			_ = first.Close() // it is in memory, and was not read
		}
	}
	t.rows, err = listRows(reader, MaxListRows+headerSearch)
	t.format, t.notes = reader.Format(), reader.Notes()
	if err == nil && reader.Next() {
		err = tooManyRows(name)
	}
	return t, err
}

// JSONAdvice says what to do with a problem or a list that comes as JSON.
const JSONAdvice = "A problem or a list in JSON, such as another planner's, is not read. Save its stops, and its vehicles, each as a table in CSV or XLSX."

var jsonStart = regexp.MustCompile(`^\x{feff}?\s*(?:\[\s*)?\{\s*"|^\x{feff}?\s*\[\s*\[`)

// IsJSON reports whether a file begins as JSON does.
func IsJSON(start []byte) bool { return jsonStart.Match(start[:min(len(start), 1024)]) }

func tooManyRows(name string) error {
	return refuse(name, 0, "the list has more than the limit of %d rows. Split it into several files.", MaxListRows)
}

// listRows copies the first rows of a file.
func listRows(reader *Reader, limit int) ([]Row, error) {
	var rows []Row
	size := 0
	for len(rows) < limit && reader.Next() {
		row := reader.Row()
		if len(row.Cells) > MaxListColumns {
			return nil, refuse(reader.name, row.Number, "the row has more than the limit of %d columns. Is this a matrix and not a list?", MaxListColumns)
		}
		for _, cell := range row.Cells {
			size += len(cell.Text)
		}
		if size > MaxListBytes {
			return nil, tooLarge(reader.name, MaxListBytes)
		}
		row.Cells = slices.Clone(row.Cells)
		rows = append(rows, row)
	}
	return rows, reader.Err()
}

// likeliestSheets returns the visible sheets whose headers name the most fields.
func likeliestSheets(book *workbook, known vocabulary) []string {
	var best []string
	bestScore := 1
	for _, sheet := range book.sheets[:book.visible] {
		source, err := book.openSheet(sheet)
		if err != nil {
			continue
		}
		rows, _ := listRows(&Reader{source: source}, headerSearch) // a sheet that cannot be read is no candidate
		_ = source.Close()
		switch at, score := known.bestHeader(rows); {
		case at == len(rows)-1:
		case score > bestScore:
			best, bestScore = []string{sheet}, score
		case score == bestScore:
			best = append(best, sheet)
		}
	}
	return best
}

// filled returns the texts of a row that are not empty.
func filled(row Row) []string {
	var texts []string
	for _, cell := range row.Cells {
		if cell.Text != "" {
			texts = append(texts, cell.Text)
		}
	}
	return texts
}
