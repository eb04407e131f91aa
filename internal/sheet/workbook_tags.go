package sheet

import (
	"bufio"
	"bytes"
	"html"
	"io"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A tagScanner walks the tags of a worksheet without allocating. A matrix of 5,000 stops has a hundred
// million of them, and encoding/xml allocates for each.
type tagScanner struct {
	tokens  *bufio.Scanner
	before  []byte // the text before the tag
	name    []byte // without its namespace
	rest    []byte // the attributes
	closing bool

	stored, text []byte // of the last call of value
	formula      []byte // the formula that this call met, if any
}

var cdataStart, cdataEnd = []byte("<![CDATA["), []byte("]]>")

func newTagScanner(part io.Reader) *tagScanner {
	tokens := bufio.NewScanner(part)
	tokens.Buffer(make([]byte, 32<<10), maxRowBytes)
	tokens.Split(cutTag)
	return &tagScanner{tokens: tokens}
}

// cutTag is a bufio.SplitFunc whose tokens are a tag with the text before it.
func cutTag(data []byte, _ bool) (int, []byte, error) {
	start := bytes.IndexByte(data, '<')
	if start < 0 {
		return 0, nil, nil
	}
	length := bytes.IndexByte(data[start:], '>')
	if length > 1 && data[start+1] == '!' && bytes.HasPrefix(data[start:], cdataStart) {
		if length = bytes.Index(data[start:], cdataEnd); length >= 0 {
			length += len(cdataEnd) - 1
		}
	}
	if length < 0 {
		return 0, nil, nil
	}
	return start + length + 1, data[:start+length], nil
}

func (s *tagScanner) next() bool {
	if !s.tokens.Scan() {
		return false
	}
	token := s.tokens.Bytes()
	at := bytes.IndexByte(token, '<')
	tag := token[at+1:]
	s.before, s.closing = token[:at], len(tag) > 0 && tag[0] == '/'
	start, end := 0, 0
	for ; end < len(tag) && tag[end] > ' ' && (tag[end] != '/' || end == 0); end++ {
		if tag[end] == ':' || tag[end] == '/' {
			start = end + 1
		}
	}
	s.name, s.rest = tag[start:end], tag[end:]
	return true
}

func (s *tagScanner) err() error { return s.tokens.Err() }

func (s *tagScanner) opens(name string) bool { return !s.closing && string(s.name) == name }

func (s *tagScanner) closes(name string) bool { return s.closing && string(s.name) == name }

func (s *tagScanner) selfClosed() bool { return len(s.rest) > 0 && s.rest[len(s.rest)-1] == '/' }

// attribute returns the value of an attribute with a one-letter name, which is all that rows and cells need.
func (s *tagScanner) attribute(name string) []byte {
	for i := 1; i+3 < len(s.rest); i++ {
		if s.rest[i] == name[0] && s.rest[i+1] == '=' && s.rest[i-1] <= ' ' {
			value := s.rest[i+3:]
			return value[:max(bytes.IndexByte(value, s.rest[i+2]), 0)]
		}
	}
	return nil
}

// value returns the stored value and the joined texts within the element just opened, without phonetic guides.
func (s *tagScanner) value(element string) (stored, text []byte) {
	s.stored, s.text, s.formula = s.stored[:0], s.text[:0], s.formula[:0]
	if s.selfClosed() {
		return nil, nil
	}
	phonetic, content := false, &s.text
	for s.next() && !s.closes(element) && len(s.stored)+len(s.text) <= maxRowBytes {
		token := s.tokens.Bytes()[len(s.before):]
		switch {
		case phonetic:
			phonetic = !s.closes("rPh")
		case s.opens("v"):
			content = &s.stored
		case s.opens("t"):
			content = &s.text
		case s.closes("v"), s.closes("t"):
			*content = append(*content, s.before...)
		case s.opens("f"):
			s.formula = append(s.formula[:0], '=')
		case s.closes("f"):
			s.formula = append(append(s.formula[:0], '='), s.before...)
		case s.opens("rPh"):
			phonetic = !s.selfClosed()
		case bytes.HasPrefix(token, cdataStart):
			literal := bytes.TrimSuffix(token[len(cdataStart):], []byte("]]"))
			*content = append(append(*content, s.before...), html.EscapeString(string(literal))...)
		}
	}
	return s.stored, s.text
}

var escapedRune = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

// unescapeText undoes XML's entities and XLSX's own escapes, such as _x000D_.
func unescapeText(raw []byte) string {
	text := html.UnescapeString(string(raw))
	if strings.Contains(text, "_x") {
		text = escapedRune.ReplaceAllStringFunc(text, func(escape string) string {
			code, _ := strconv.ParseUint(escape[2:6], 16, 16) // the pattern has checked it
			return string(rune(code))
		})
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\x00", "")
	return trim(norm.NFC.String(strings.ToValidUTF8(text, "\ufffd")))
}
