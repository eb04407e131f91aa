package sheet

import (
	"bytes"
	"io"
	"slices"
	"strings"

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

// headerSearch is how many rows may stand above the header.
const headerSearch = 30

// loadTable reads a file's rows. Of a workbook it takes the sheet that looks most like the list.
func loadTable(name string, file io.Reader, options Options, words vocabulary) (table, error) {
	options.MaxBytes = MaxListBytes
	data, err := io.ReadAll(&cappedReader{file, MaxListBytes, tooLarge(name, MaxListBytes)})
	if err != nil {
		return table{}, err
	}
	reader, err := Open(name, bytes.NewReader(data), options)
	if err != nil {
		return table{}, err
	}
	defer reader.Close()

	var t table
	if first, ok := reader.source.(*sheetRows); ok && options.Sheet == "" {
		if t.rivals = likeliestSheets(first.book, words); len(t.rivals) > 0 {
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
func likeliestSheets(book *workbook, words vocabulary) []string {
	var best []string
	bestScore := 1
	for _, sheet := range book.sheets[:book.visible] {
		source, err := book.openSheet(sheet)
		if err != nil {
			continue
		}
		rows, _ := listRows(&Reader{source: source}, headerSearch) // a sheet that cannot be read is no candidate
		_ = source.Close()
		switch at, score := words.bestHeader(rows); {
		case at == len(rows)-1:
		case score > bestScore:
			best, bestScore = []string{sheet}, score
		case score == bestScore:
			best = append(best, sheet)
		}
	}
	return best
}

// bestHeader returns the first of the rows that name the most fields, and how many it names.
func (v vocabulary) bestHeader(rows []Row) (at, score int) {
	for i, row := range rows[:min(len(rows), headerSearch)] {
		fields := map[Field]bool{}
		for _, cell := range row.Cells {
			if found, ok := v.lookUp(cell.Text); ok {
				fields[found.field] = true
			}
		}
		if len(fields) > score {
			at, score = i, len(fields)
		}
	}
	return at, score
}

// splitHeader drops any title, and parts the header from the rows below. A list without one gets an empty header.
func (v vocabulary) splitHeader(rows []Row) (header Row, body []Row) {
	at, score := v.bestHeader(rows)
	if score >= 2 && (score >= 3 || !hasNumber(rows[at])) {
		return withUnits(rows[at], rows[at+1:])
	}
	// The headers are in no language that we know, so go by the shape: a title is narrower than its table.
	widest := 0
	for _, row := range rows[:min(len(rows), headerSearch)] {
		widest = max(widest, len(filled(row)))
	}
	at = slices.IndexFunc(rows, func(row Row) bool { return 2*len(filled(row)) > widest })
	if hasNumber(rows[at]) || widest == 1 && score == 0 {
		return Row{}, rows[at:]
	}
	return rows[at], rows[at+1:]
}

// withUnits moves a row of units, such as "kg" and "min", from the top of the body into the header.
func withUnits(header Row, body []Row) (Row, []Row) {
	if len(body) == 0 || hasNumber(body[0]) {
		return header, body
	}
	units := slices.DeleteFunc(filled(body[0]), func(text string) bool { return Normalise(text) == "" })
	if len(units) == 0 || len(without(Words(strings.Join(units, " ")), unitWords)) > 0 || len(units) == 1 && body[0].Cell(0).Text == units[0] {
		return header, body
	}
	for i, cell := range header.Cells {
		if unit := body[0].Cell(i).Text; Normalise(unit) != "" {
			header.Cells[i].Text = cell.Text + " (" + strings.Trim(unit, "()[]") + ")"
		}
	}
	return header, body[1:]
}

func hasNumber(row Row) bool {
	return slices.ContainsFunc(row.Cells, func(cell Cell) bool {
		_, err := cell.Number(Point)
		return err == nil
	})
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

// oneLine makes single spaces of the line breaks and runs of space in a text.
func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }
