package matrixfile

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/sheet"
)

// The words of a header of pairs, in the languages that lists of stops may have.
var (
	fromWords = vocabularyOf("from origin orig source src start input von quelle abfahrt de depart origine desde origen " +
		"van herkomst da partenza origem")
	toWords = vocabularyOf("to destination dest target dst end nach ziel bis a vers arrivee hasta hacia destino " +
		"naar bestemming destinazione arrivo para")
	idWords       = vocabularyOf("id vid oid fid ref reference code no nr number index idx key")
	placeWords    = vocabularyOf("stop node location loc place point site customer name zone ort kunde knoten")
	distanceWords = vocabularyOf("distance distances dist length entfernung distanz strecke lange distancia afstand distanza " +
		"longueur mileage")
	timeWords = vocabularyOf("time times duration durations traveltime drivetime dauer zeit fahrzeit fahrtzeit fahrdauer duree " +
		"temps tiempo duracion tijd reistijd rijtijd duur durata tempo duracao")
	costWords = vocabularyOf("cost costs value kosten wert impedance")

	// sideWords mark what is not the whole road: QNEAT3's way onto the network, or the length of ArcGIS's straight line.
	sideWords = vocabularyOf("entry exit shape straight euclidean air crow luftlinie rank speed")
)

// pairColumns locates the values of a list of pairs. A column that the file lacks is absent.
type pairColumns struct {
	from, to, distance, time int
	headers                  []string // nil if the file has none
}

func (c pairColumns) header(column int) string {
	if column >= 0 && column < len(c.headers) {
		return c.headers[column]
	}
	return ""
}

// findPairColumns reports whether the table is a list of pairs, and if so skips to its first pair.
func (t *table) findPairColumns() (pairColumns, bool) {
	for i, row := range t.head {
		headers := texts(row.Cells)
		c := pairColumns{
			from:     bestColumn(headers, func(header []string) int { return endScore(header, fromWords) }),
			to:       bestColumn(headers, func(header []string) int { return endScore(header, toWords) }),
			distance: bestColumn(headers, distanceScore),
			time:     bestColumn(headers, timeScore),
			headers:  headers,
		}
		if c.from == absent || c.to == absent || t.labelsRowsBelow(i) {
			continue
		}
		if others := len(filled(row.Cells)) - 2; others == 1 && c.distance == absent && c.time == absent {
			c.distance = slices.IndexFunc(headers, func(h string) bool { return h != "" && h != headers[c.from] && h != headers[c.to] })
		}
		t.skip(i)
		t.head = t.head[1:]
		return c, true
	}
	return t.findUnnamedColumns()
}

// labelsRowsBelow tells the header of a square, whose stops may be called "A" and "M", from one of pairs.
func (t *table) labelsRowsBelow(row int) bool {
	return row+1 < len(t.head) && slices.Contains(t.head[row].Cells, filled(t.head[row+1].Cells)[0])
}

// findUnnamedColumns recognises three columns that run on for longer than a square could.
func (t *table) findUnnamedColumns() (pairColumns, bool) {
	const width = 3
	t.skipTitle()
	left := t.margin()
	widest := slices.MaxFunc(t.head, func(a, b sheet.Row) int { return len(a.Cells) - len(b.Cells) })
	if len(t.head) <= width+1 || len(widest.Cells) != left+width {
		return pairColumns{}, false
	}
	c := pairColumns{from: left, to: left + 1, distance: left + 2, time: absent}
	var ends []sheet.Cell
	for _, row := range t.head {
		ends = append(ends, row.Cell(c.to))
	}
	if header := sheet.Words(ends[0].Text); hasDecimals(ends) || len(header) > 1 && distanceScore(header)+timeScore(header) > 0 {
		return pairColumns{}, false // one end is missing, and the middle column holds values
	}
	if first := t.head[0]; isWord(first.Cell(c.distance)) {
		c.headers, t.head = texts(first.Cells), t.head[1:]
	}
	return c, true
}

// bestColumn returns the first column with the highest score above zero, or absent.
func bestColumn(headers []string, score func(header []string) int) int {
	best, bestScore := absent, 0
	for column, header := range headers {
		if s := score(sheet.Words(header)); s > bestScore {
			best, bestScore = column, s
		}
	}
	return best
}

// endScore rates a header as one end of a pair. An id beats a name, and origin_lat is neither.
func endScore(header []string, end vocabulary) int {
	if !end.in(header) || slices.ContainsFunc(header, func(w string) bool { return !end[w] && !idWords[w] && !placeWords[w] }) {
		return 0
	}
	switch {
	case idWords.in(header):
		return 3
	case slices.Contains(header, "name"):
		return 1
	}
	return 2
}

func distanceScore(header []string) int {
	if timeScore(header) > 0 {
		return 0
	}
	return valueScore(header, namesUnit(sheet.DistanceUnit, header), distanceWords.in(header), costWords.in(header))
}

func timeScore(header []string) int {
	if distanceWords.in(header) {
		return 0
	}
	return valueScore(header, namesUnit(timeUnit, header), timeWords.in(header), false)
}

func namesUnit[U ~string](named func(word string) U, header []string) bool {
	return slices.ContainsFunc(header, func(word string) bool { return named(word) != "" })
}

// valueScore prefers a column that states its unit, then one that names the quantity, then a total.
func valueScore(header []string, hasUnit, isQuantity, isCost bool) int {
	if sideWords.in(header) || !hasUnit && !isQuantity && !isCost {
		return 0
	}
	score := 1
	for _, sign := range []bool{hasUnit, isQuantity, slices.Contains(header, "total") || slices.Contains(header, "agg")} {
		if score *= 2; sign {
			score++
		}
	}
	return score
}
