package sheet

import (
	"bytes"
	"regexp"
)

var sepLine = regexp.MustCompile(`^(?i)"?sep=([\t!#-/:-@|~^])"?[,;\t ]*(\r\n|\r|\n)`)

// declaredDelimiter reads Excel's first line "sep=;", which Excel does not count as a row.
func declaredDelimiter(start []byte) (delimiter byte, rest []byte) {
	match := sepLine.FindSubmatch(start)
	if match == nil {
		return 0, start
	}
	return match[1][0], start[len(match[0]):]
}

var quotedCell = regexp.MustCompile(`(^|[\t;|,\r\n]) *"(?:[^"]|"")*"`)

// likeliestDelimiter picks the delimiter that splits the most rows into the same number of cells.
// The comma comes last and so loses a tie: it is also found in decimals and addresses.
func likeliestDelimiter(start []byte) byte {
	if bytes.IndexByte(start, '"') >= 0 {
		start = quotedCell.ReplaceAll(start, []byte("${1}x"))
	}
	best, bestScore := byte(','), 0
	for _, delimiter := range []byte("\t;|,") {
		if score := delimiterScore(start, delimiter); score > bestScore {
			best, bestScore = delimiter, score
		}
	}
	return best
}

func delimiterScore(data []byte, delimiter byte) int {
	const sampleRows = 50
	rowsOfWidth := map[int]int{}
	split, commonest := 0, 0
	for seen := 0; seen < sampleRows; {
		advance, row, _ := cutRow(data, delimiter, true)
		if advance == 0 {
			break
		}
		data = data[advance:]
		if len(bytes.TrimSpace(row)) > 0 {
			seen++
		}
		if width := len(splitRow(nil, string(row), delimiter)); width > 1 {
			split++
			rowsOfWidth[width]++
			commonest = max(commonest, rowsOfWidth[width])
		}
	}
	// Some programs leave out the empty cells at the end of a row, so a row that splits at all counts for more.
	return 4*split + commonest
}
