package sheet

import (
	"errors"
	"io"
	"strconv"
)

// sheetRows streams one sheet of a workbook.
type sheetRows struct {
	book    *workbook
	sheet   string
	content io.Closer
	tags    *tagScanner
	number  int
	release func() error // removes a spooled file
}

func (b *workbook) openSheet(sheet string) (*sheetRows, error) {
	content, err := b.open(b.paths[sheet], b.maxSheetBytes)
	if err != nil {
		return nil, err
	}
	return &sheetRows{book: b, sheet: sheet, content: content, tags: newTagScanner(content)}, nil
}

func (s *sheetRows) next(cells []Cell) (Row, error) {
	column, size := -1, 0
	for s.tags.next() {
		switch {
		case s.tags.opens("row"):
			s.number = max(s.number+1, wholeNumber(s.tags.attribute("r")))
		case s.tags.closes("row"):
			return Row{Number: s.number, Cells: cells}, nil
		case s.tags.opens("c"):
			column = max(column+1, columnOf(s.tags.attribute("r")))
			cell, ok := s.cell()
			if size += len(cell.Text); !ok || column >= MaxColumns || size > maxRowBytes {
				return Row{}, s.book.damaged()
			}
			if cell.Text != "" {
				cells = append(append(cells, make([]Cell, column-len(cells))...), cell)
			}
		}
	}
	if s.tags.err() != nil || len(cells) > 0 {
		return Row{}, s.book.damaged()
	}
	return Row{}, io.EOF
}

// cell reads the cell whose opening tag the scanner is at.
func (s *sheetRows) cell() (Cell, bool) {
	kind, style := string(s.tags.attribute("t")), s.book.style(wholeNumber(s.tags.attribute("s")))
	value, inline := s.tags.value("c")
	switch {
	case len(inline) > 0 && (len(value) == 0 || kind == "inlineStr"): // some programs write both
		return Text(unescapeText(inline)), true
	case len(value) == 0 && len(s.tags.formula) > 0 && kind != "str":
		return Text(unescapeText(s.tags.formula)), true // saved without its result, it must not pass for an empty cell
	case len(value) == 0:
		return Cell{}, true
	case kind == "s":
		i := wholeNumber(value)
		if i >= len(s.book.strings) {
			return Cell{}, false
		}
		return Text(s.book.strings[i]), true
	case kind == "b":
		return Text(strconv.FormatBool(value[0] == '1')), true
	case kind == "d":
		return s.book.isoCell(unescapeText(value), style), true
	case kind == "" || kind == "n":
		return s.book.numberCell(trim(string(value)), style), true
	}
	return Text(unescapeText(value)), true
}

func (s *sheetRows) format() Format { return Format{Sheets: s.book.sheets, Sheet: s.sheet} }

func (s *sheetRows) Close() error {
	err := s.content.Close()
	if s.release != nil {
		err = errors.Join(err, s.release())
	}
	return err
}

// columnOf returns the column of a reference such as B7, counted from 0, or -1 if there is none.
func columnOf(reference []byte) int {
	column := 0
	for _, b := range reference {
		if b < 'A' || b > 'Z' || column > MaxColumns {
			break
		}
		column = column*26 + int(b-'A') + 1
	}
	return column - 1
}

// wholeNumber reads leading digits, and stops before it could overflow.
func wholeNumber(digits []byte) int {
	n := 0
	for _, b := range digits {
		if !isDigit(b) || n > maxRows {
			break
		}
		n = n*10 + int(b-'0')
	}
	return n
}
