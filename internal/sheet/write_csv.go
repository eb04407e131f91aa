package sheet

import (
	"bufio"
	"io"
	"strings"
)

// A Writer writes a table row by row. It keeps its first error for Close.
type Writer interface {
	Write(row ...Cell)

	// Close completes the file. It does not close the io.Writer beneath.
	Close() error
}

// A Dialect is a kind of CSV.
type Dialect struct {
	delimiter byte
	mark      Mark
}

// The dialects: Plain for scripts and for Excel where decimals have a point, European where they have a comma.
var (
	Plain    = Dialect{',', Point}
	European = Dialect{';', Comma}
)

type csvWriter struct {
	out *bufio.Writer
	Dialect
	line []byte
}

// NewCSV returns a Writer of UTF-8 with a byte-order mark, without which Excel garbles accents.
// A text that a spreadsheet would run as a formula gets an apostrophe in front, which a [Reader] takes off.
func NewCSV(w io.Writer, dialect Dialect) Writer {
	out := bufio.NewWriterSize(w, 64<<10)
	_, _ = out.WriteString(byteOrderMark) // a bufio.Writer keeps its error for Flush
	return &csvWriter{out: out, Dialect: dialect}
}

func (w *csvWriter) Write(row ...Cell) {
	w.line = w.line[:0]
	for i, cell := range row {
		if i > 0 {
			w.line = append(w.line, w.delimiter)
		}
		if cell.Numeric {
			w.appendNumber(cell.Text)
		} else {
			w.appendText(cell.Text)
		}
	}
	w.line = append(w.line, '\r', '\n')
	_, _ = w.out.Write(w.line)
}

func (w *csvWriter) appendNumber(text string) {
	w.line = append(w.line, text...)
	if at := strings.IndexByte(text, '.'); at >= 0 {
		w.line[len(w.line)-len(text)+at] = byte(w.mark)
	}
}

func (w *csvWriter) appendText(text string) {
	if needsGuard(text) {
		text = "'" + text
	}
	// Every delimiter is quoted, not only ours: a spreadsheet that splits at another must not find a formula after it.
	if strings.ContainsAny(text, ",;|\t\"\r\n") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	w.line = append(w.line, text...)
}

func (w *csvWriter) Close() error { return w.out.Flush() }

// needsGuard reports whether a text starts like a formula, or like a formula that has been guarded before.
// The likes of -5 are harmless, and stay plain for scripts.
func needsGuard(text string) bool {
	text = strings.TrimLeft(text, "' \t\r\n")
	if text == "" || !strings.ContainsAny(text[:1], "=+-@") {
		return false
	}
	_, _, number := parsePlain(text[1:])
	return text[0] != '-' || !number
}
