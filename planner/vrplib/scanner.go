package vrplib

import (
	"bytes"
	"errors"
	"io"
	"math"
	"strconv"
	"strings"
)

// maxText is the longest word or line that is kept whole. A matrix is read by words, so its lines can be any length.
const maxText = 4096

// A scanner reads words and lines through one fixed buffer.
type scanner struct {
	r      io.Reader
	buffer []byte
	rest   []byte // the unread part of buffer
	line   int
	ended  bool
	err    error // why reading failed, if it did
}

func newScanner(r io.Reader) scanner {
	s := scanner{r: r, buffer: make([]byte, 16*maxText), line: 1}
	s.fill()
	s.rest = bytes.TrimPrefix(s.rest, []byte("\uFEFF"))
	return s
}

// fill makes sure that a whole word or line is in the buffer.
func (s *scanner) fill() {
	if len(s.rest) > maxText || s.ended {
		return
	}
	kept := copy(s.buffer, s.rest)
	n, err := io.ReadFull(s.r, s.buffer[kept:])
	s.rest, s.ended = s.buffer[:kept+n], err != nil
	if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
		s.err = err
	}
}

// more skips blank space and comments, and reports whether anything follows.
func (s *scanner) more() bool {
	for s.fill(); len(s.rest) > 0; s.fill() {
		switch c := s.rest[0]; {
		case c == '#':
			s.restOfLine()
			continue
		case c > ' ':
			return true
		case c == '\n', c == '\r' && (len(s.rest) == 1 || s.rest[1] != '\n'):
			s.line++
		}
		s.rest = s.rest[1:]
	}
	return false
}

// moreData reports whether a section goes on: a keyword or the end of the file ends it.
func (s *scanner) moreData() bool {
	if !s.more() {
		return false
	}
	letter := s.rest[0] | 0x20
	return letter < 'a' || letter > 'z'
}

// word returns the next word. It is valid until the scanner is used again.
func (s *scanner) word() []byte {
	n := 0
	for n < len(s.rest) && s.rest[n] > ' ' {
		n++
	}
	word := s.rest[:n]
	s.rest = s.rest[n:]
	return word
}

// restOfLine returns the start of what is left of the line, and moves to its end.
func (s *scanner) restOfLine() string {
	var text []byte
	for s.fill(); len(s.rest) > 0; s.fill() {
		n := bytes.IndexAny(s.rest, "\r\n")
		if n < 0 {
			n = len(s.rest)
		}
		text = append(text, s.rest[:min(n, maxText-len(text))]...)
		if s.rest = s.rest[n:]; len(s.rest) > 0 {
			break
		}
	}
	return string(bytes.TrimSpace(text))
}

// fields returns the words that are left of the line, up to a comment.
func (s *scanner) fields() []string { return strings.Fields(uncommented(s.restOfLine())) }

func uncommented(text string) string {
	text, _, _ = strings.Cut(text, "#")
	return strings.TrimSpace(text)
}

// number reads a finite number. Plain decimals, of which a matrix has millions, take a short cut.
func number(word []byte) (float64, bool) {
	const exactDigits = 15
	digits, divisor, point := int64(0), 1.0, false
	plain := len(word) > 0 && len(word) <= exactDigits && word[0] != '.'
	for i := 0; plain && i < len(word); i++ {
		switch c := word[i]; {
		case c >= '0' && c <= '9':
			digits = digits*10 + int64(c-'0')
			if point {
				divisor *= 10
			}
		case c == '.' && !point:
			point = true
		default:
			plain = false
		}
	}
	if plain {
		return float64(digits) / divisor, true
	}
	value, err := strconv.ParseFloat(string(word), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}
