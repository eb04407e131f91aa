package sheet

import (
	"slices"
	"strings"
)

// headerSearch is how many rows may stand above the header.
const headerSearch = 30

// bestHeader returns the first of the rows that name the most fields, and how many it names.
// Beside a number, words such as "open" and "no" are more likely values.
func (v vocabulary) bestHeader(rows []Row) (at, score int) {
	for i, row := range rows[:min(len(rows), headerSearch)] {
		fields, isData := map[Field]bool{}, hasNumber(row)
		for _, cell := range row.Cells {
			if found := v.lookUp(cell.Text); len(found) > 0 && (!isData || !vagueHeaders[found[0].core] && !numberWords[found[0].core]) {
				fields[found[0].field] = true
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
