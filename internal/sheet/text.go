package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"
)

// textRows reads delimited text. It stands in for encoding/csv, which drops empty rows from its count, knows
// no bare CR, bounds no row, and in its lenient mode lets an unclosed quote swallow the rest of the file.
type textRows struct {
	name      string
	rows      *bufio.Scanner
	decoder   decoder
	delimiter byte
	number    int
}

var errOpenQuote = errors.New("open quote")

const byteOrderMark = "\ufeff"

func openText(name string, file *bufio.Reader, start []byte, options Options) (*textRows, error) {
	t := &textRows{name: name, decoder: decoder{name: "UTF-8", page: pageNamed(options.Encoding)}}
	if options.Encoding != "" && t.decoder.page == nil && !strings.HasPrefix(Normalise(options.Encoding), "utf") {
		return nil, refuse(name, 0, "%q is not a known encoding. Use one of %s.", options.Encoding, strings.Join(Encodings(), ", "))
	}
	if wideName, wide := wideEncoding(start); wide != nil {
		t.decoder.name = wideName
		file = bufio.NewReaderSize(wide.NewDecoder().Reader(file), sampleBytes)
		var err error
		if start, err = file.Peek(sampleBytes); err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
	}
	body := bytes.TrimPrefix(start, []byte(byteOrderMark))
	if t.delimiter, body = declaredDelimiter(body); t.delimiter == 0 {
		if t.delimiter = likeliestDelimiter(body); options.Spaces && isSpaced(body) {
			t.delimiter = ' '
		}
	}
	t.decoder.sample = bytes.Clone(body)
	if _, err := file.Discard(len(start) - len(body)); err != nil {
		return nil, err
	}
	t.rows = bufio.NewScanner(file)
	t.rows.Buffer(make([]byte, min(len(body)+1, sampleBytes)), maxRowBytes)
	t.rows.Split(func(data []byte, atEOF bool) (int, []byte, error) { return cutRow(data, t.delimiter, atEOF) })
	return t, nil
}

func (t *textRows) next(cells []Cell) (Row, error) {
	t.number++
	if !t.rows.Scan() {
		return Row{}, t.stopped()
	}
	if bytes.IndexByte(t.rows.Bytes(), 0) >= 0 {
		return Row{}, refuse(t.name, t.number, "this is not a table of text. Save the file as CSV or XLSX.")
	}
	row := t.decoder.decode(t.number, t.rows.Bytes())
	if t.delimiter == ' ' {
		return Row{Number: t.number, Cells: splitAtSpaces(cells, row)}, nil
	}
	return Row{Number: t.number, Cells: splitRow(cells, row, t.delimiter)}, nil
}

func (t *textRows) stopped() error {
	switch err := t.rows.Err(); {
	case err == nil:
		return io.EOF
	case errors.Is(err, errOpenQuote):
		return refuse(t.name, t.number, `a cell starts with a quotation mark (") that is never closed. Close it or remove it.`)
	case errors.Is(err, bufio.ErrTooLong):
		return refuse(t.name, t.number, `the row is longer than the limit of %d MB. Is a quotation mark (") not closed?`, maxRowBytes>>20)
	default:
		return err
	}
}

func (t *textRows) format() Format { return Format{Delimiter: t.delimiter, Encoding: t.decoder.name} }

func (t *textRows) Close() error { return nil }

// cutRow is a bufio.SplitFunc that ends a row at a CR, LF or CRLF outside quotes.
func cutRow(data []byte, delimiter byte, atEOF bool) (advance int, row []byte, err error) {
	quoted, canOpen := false, true
	for i, b := range data {
		switch {
		case b == '"' && (quoted || canOpen):
			quoted, canOpen = !quoted, true // so that a doubled quote closes and opens again
		case quoted:
		case b == '\n':
			return i + 1, data[:i], nil
		case b == '\r' && i+1 == len(data) && !atEOF:
			return 0, nil, nil
		case b == '\r' && i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case b == '\r':
			return i + 1, data[:i], nil
		case b != ' ' || b == delimiter:
			canOpen = b == delimiter
		}
	}
	switch {
	case !atEOF || len(data) == 0:
		return 0, nil, nil
	case quoted:
		return 0, nil, errOpenQuote
	}
	return len(data), data, nil
}

// splitRow appends the cells of a row. Unless they are quoted they share the row's memory.
func splitRow(cells []Cell, row string, delimiter byte) []Cell {
	start, quoted, canOpen := 0, false, true
	for i := range len(row) {
		switch b := row[i]; {
		case b == '"' && (quoted || canOpen):
			quoted, canOpen = !quoted, true
		case quoted:
		case b == delimiter:
			cells = append(cells, Cell{Text: cellText(row[start:i])})
			start, canOpen = i+1, true
		case b != ' ':
			canOpen = false
		}
	}
	return append(cells, Cell{Text: cellText(row[start:])})
}

var unquote = strings.NewReplacer(`""`, `"`, "\r\n", "\n", "\r", "\n")

// cellText takes off the quotes, and the disguises that keep Excel from changing a text.
func cellText(field string) string {
	text := trim(field)
	if len(text) < 2 || text[0] != '"' && text[0] != '=' && text[0] != '\'' {
		return text
	}
	if text[0] == '"' && text[len(text)-1] == '"' {
		text = trim(unquote.Replace(text[1 : len(text)-1]))
	}
	if inner, ok := strings.CutPrefix(text, `="`); ok && inner != "" && strings.Index(inner, `"`) == len(inner)-1 {
		return trim(inner[:len(inner)-1])
	}
	if guarded, ok := strings.CutPrefix(text, "'"); ok && needsGuard(guarded) {
		return guarded
	}
	return text
}

// trim removes the space around a text, the invisible kinds included.
func trim(text string) string {
	if n := len(text); n == 0 || text[0] > ' ' && text[0] < utf8.RuneSelf && text[n-1] > ' ' && text[n-1] < utf8.RuneSelf {
		return text
	}
	return strings.TrimFunc(text, func(r rune) bool {
		const endOfDOSFile = '\x1a'
		return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == endOfDOSFile
	})
}
