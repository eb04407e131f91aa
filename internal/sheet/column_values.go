package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// values returns the texts of a column that say something.
func (l *list) values(column *Column) (texts []string) {
	for _, row := range l.rows {
		if text := row.Cell(column.index).Text; text != "" && !blankWords[strings.ToLower(text)] {
			texts = append(texts, text)
		}
	}
	return texts
}

// mostly reports whether a column has values, and at least half of its first ones pass a test.
func (l *list) mostly(column *Column, test func(text string) bool) bool {
	const enough = 200
	texts, passed := l.values(column), 0
	texts = texts[:min(len(texts), enough)]
	for _, text := range texts {
		if test(text) {
			passed++
		}
	}
	return passed > 0 && 2*passed >= len(texts)
}

// fits reports whether a text can be read as a value of this shape.
func (s Shape) fits(text string) bool {
	number, unit := splitUnit(text)
	_, err := ParseNumber(number, Point)
	switch s {
	case Figure:
		return err == nil && !namesCurrency(unit)
	case Amount:
		return err == nil
	case Span:
		_, ok := parseSpan(text, false)
		return ok || err == nil && (unit == "" || timeUnits[unit] != 0)
	case Time:
		from, to, isWindow := splitWindow(text)
		return err == nil && unit == "" || isMoment(text) || isWindow && (from == "" || to == "")
	case Period:
		_, _, ok := splitWindow(listedWindows(text)[0])
		return ok
	case Day:
		return isDate(text)
	case Tick:
		return yesWords[Normalise(text)] || noWords[Normalise(text)]
	default:
		return true
	}
}

func hasCurrencySign(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
}

var (
	pricePattern       = regexp.MustCompile(`^\d+[.,]\d\d$`)
	shopOrderPattern   = regexp.MustCompile(`^#[A-Za-z-]*\d+\S*$`)
	houseNumberPattern = regexp.MustCompile(`^\d{1,4} ?(?:[A-Za-z]|bis|ter)?(?: ?[-/] ?\w{1,4}){0,2}$`)
)

// suits checks the values under a header that has other meanings too. "Type" may not be about depots, "Depot" may name
// the one that serves each row, "From" may hold an address and "Delivery" a price. Under a header that leaves no doubt,
// bad values are faults.
func (l *list) suits(m meaning, column *Column) bool {
	header, texts, shape := Normalise(column.Header), l.values(column), l.terms[m.field].Shape
	switch {
	case l.terms[m.field].goods && hasWord(column.Header, spanWords): // "Pickup (minutes)" is how long that takes
		return false
	case m.field == DepotMark && !strings.Contains(header, "depot") && !depotWords[header]:
		return slices.ContainsFunc(texts, func(text string) bool { return depotWords[Normalise(text)] })
	case m.field == DepotMark && depotWords[header]:
		others := slices.ContainsFunc(texts, func(text string) bool { return !marksDepot(text) && !Tick.fits(text) })
		marked := len(slices.DeleteFunc(texts, func(text string) bool { return !marksDepot(text) }))
		return marked == 1 || marked > 1 && 2*marked <= len(l.rows) && !others
	case len(texts) == 0 || !vagueHeaders[m.core]:
		return true
	case soleHeaders[m.core] && headerLoadUnit(column.Header) == "" && slices.ContainsFunc(texts, pricePattern.MatchString):
		return false
	case m.field == Shift && l.mostly(column, isHours):
		return true
	case shape == Time && !slices.ContainsFunc(texts, func(text string) bool { return !Tick.fits(text) }):
		return false // "Open" says yes or no
	}
	return l.mostly(column, shape.fits)
}

// judgeByValues corrects the meanings that only the other columns and the values can settle.
func (l *list) judgeByValues(known vocabulary) {
	for i := range l.Columns {
		column := &l.Columns[i]
		switch bareNumber := column.Field == ID && numberWords[column.core]; {
		case column.Field == Ignored && l.isFleet() && column.Key == string(Reload) && l.mostly(column, Tick.fits):
			column.mean(known.lookUp("may reload"))
		case column.Field == Name && l.mostly(column, shopOrderPattern.MatchString): // a shop calls an order's number its name
			column.mean(known.lookUp("order number"))
		case column.Field == Reloads && l.mostly(column, isReloadTime):
			column.mean(known.lookUp("reload time"))
		case bareNumber && l.holdsHouseNumbers(column):
			column.mean(known.lookUp("house number"))
		case bareNumber && l.options.LastingIDs && l.countsRows(column) && l.Has(Name, Address, Latitude, Position):
			column.mean(nil)
			column.countsRows = true
		}
	}
}

// isReloadTime tells the likes of "20 min" from a number of reloads.
func isReloadTime(text string) bool { return Span.fits(text) && !allDigits(text) }

// holdsHouseNumbers reports whether a column such as "Nr" completes streets that have no numbers.
func (l *list) holdsHouseNumbers(column *Column) bool {
	street := slices.IndexFunc(l.Columns, func(c Column) bool { return c.Field == Address && streetHeaders[c.core] })
	if street < 0 || slices.ContainsFunc(l.Columns, func(c Column) bool { return houseNumberHeaders[c.core] }) || !l.mostly(column, houseNumberPattern.MatchString) {
		return false
	}
	if column.index == l.Columns[street].index+1 {
		return true
	}
	const longestLikely = 4
	numbered := l.mostly(&l.Columns[street], func(text string) bool { return strings.ContainsAny(text, "0123456789") })
	return !numbered && !l.countsRows(column) && l.mostly(column, func(text string) bool { return len(text) < longestLikely && text[0] != '0' })
}

// countsRows reports whether a column's numbers run 1, 2, 3, or from 0.
func (l *list) countsRows(column *Column) bool {
	last, count := 0, 0
	for _, text := range l.values(column) {
		n, err := strconv.Atoi(strings.TrimSuffix(text, "."))
		switch {
		case err != nil: // the depot, or a total
			continue
		case len(text) > 1 && text[0] == '0', count == 0 && n > 1, count > 0 && n != last+1:
			return false
		}
		last, count = n, count+1
	}
	return count > 0 && 2*count >= len(l.rows)
}
