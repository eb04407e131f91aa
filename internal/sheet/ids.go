package sheet

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"strconv"
	"strings"
)

// An IDIndex finds ids that a spreadsheet may have turned into numbers, as it turns 0012 into 12.
type IDIndex struct {
	exact    map[string]int
	byNumber map[string][]int
}

// NewIDIndex indexes a list of ids.
func NewIDIndex(ids []string) IDIndex {
	index := IDIndex{make(map[string]int, len(ids)), map[string][]int{}}
	for i, id := range ids {
		index.exact[id] = i
		if number := asNumber(id); number != "" {
			index.byNumber[number] = append(index.byNumber[number], i)
		}
	}
	return index
}

// Exact returns the position of an id.
func (x IDIndex) Exact(id string) (int, bool) {
	i, ok := x.exact[id]
	return i, ok
}

// SameNumber returns the positions of the ids that a spreadsheet would take for the same number as id.
// Accept a match only if it is the only one, and say so in a note.
func (x IDIndex) SameNumber(id string) []int { return x.byNumber[asNumber(id)] }

var scientificID = regexp.MustCompile(`^\d{1,6}([.,]\d{1,6})?[eE]\+?\d{1,2}$`)

// asNumber returns what a spreadsheet makes of an id, or nothing if it leaves the id as text.
func asNumber(id string) string {
	if scientificID.MatchString(id) {
		value, _ := parseWith(strings.Replace(id, ",", ".", 1), Point)
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	id = strings.TrimSuffix(id, ".0")
	if id == "" || !allDigits(id) {
		return ""
	}
	return strings.TrimLeft(id[:len(id)-1], "0") + id[len(id)-1:]
}

// shortID cuts an id that was made from a long name or address, and keeps it apart from others by a checksum.
func shortID(id string) string {
	const longest, kept = 60, 50
	if runes := []rune(id); len(runes) > longest {
		return fmt.Sprintf("%s~%08x", string(runes[:kept]), crc32.ChecksumIEEE([]byte(id)))
	}
	return id
}
