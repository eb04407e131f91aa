package sheet

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A measure is what a unit of load measures, and its size in kilograms or litres if it has one.
type measure struct {
	of   fleet.LoadUnit // the vague unit of its kind
	size float64
}

const someWeight, someVolume, someQuantity = fleet.SomeWeight, fleet.SomeVolume, fleet.SomeQuantity

var (
	measures = map[fleet.LoadUnit]measure{
		someWeight: {someWeight, 0}, "g": {someWeight, 0.001}, "kg": {someWeight, 1}, "t": {someWeight, 1000},
		"oz": {someWeight, 0.028349523125}, "lb": {someWeight, 0.45359237}, "tons": {someWeight, 0}, // short, long or metric
		someVolume: {someVolume, 0}, "l": {someVolume, 1}, "hl": {someVolume, 100}, "m³": {someVolume, 1000},
		"ft³": {someVolume, 28.316846592}, "gallons": {someVolume, 0}, // American or imperial
	}
	loadUnits = byWord(map[fleet.LoadUnit]string{
		someWeight: "weight weights gewicht poids peso payload nutzlast zuladung laadvermogen portata", "tons": "ton tons",
		"g": "g gram grams gramm grammes gramos grammi", "kg": "kg kgs kilo kilos kilogram kilograms kilogramm kilogrammes",
		"t": "t tonne tonnes tonnen tonelada toneladas tonnellate", "oz": "oz ounce ounces", "lb": "lb lbs pound pounds",
		someVolume: "volume volumen ladevolumen cube", "l": "l ltr litre litres liter liters litro litros litri", "hl": "hl",
		"m³": "m3 cbm", "ft³": "ft3 cuft cft", "gallons": "gal gallon gallons",
		someQuantity: "quantity qty menge liefermenge quantite qte cantidad hoeveelheid quantita quantidade qtd qtde anzahl aantal",
		"pieces":     "piece pieces pcs unit units item items stuck stuckzahl stk unidades pezzi stuks",
		"pallets":    "pallet pallets palette paletten palettes palets europaletten stellplatze",
		"crates":     "crate crates tote totes kiste kisten kratten caisses casse",
		"boxes":      "box boxes case cases carton cartons karton kartons cajas dozen caixas",
		"parcels":    "parcel parcels packages paket pakete colis colli bultos paquetes pakketten volumes",
		"trays":      "tray trays",
		"ldm":        "ldm lademeter ladungsmeter laadmeter",
		fleet.Seats:  "seat seats passengers pupils students children sitzplatze",
	})
)

// ParseLoadUnit reads the name of a unit of load. One that is not known stays as it is written.
func ParseLoadUnit(text string) fleet.LoadUnit {
	return cmp.Or(loadUnits[Normalise(text)], fleet.LoadUnit(strings.ToLower(oneLine(text))))
}

// headerLoadUnit returns the most exact unit that a header names: kg of "Package Weight (kg)".
func headerLoadUnit(header string) (unit fleet.LoadUnit) {
	words := Words(header)
	if n := len(words); n > 1 && loadUnits[words[n-2]+words[n-1]] != "" { // m3, cu ft
		return loadUnits[words[n-2]+words[n-1]]
	}
	for i, word := range words {
		named, last := loadUnits[word], i == len(words)-1
		measured := measures[unit].of != "" && measures[named].of == "" // "Weight of pallets" is a weight
		if named != "" && (len(word) > 1 || last) && !measured && (unit.IsVague() || !named.IsVague() || measures[unit].of == "" && named != someQuantity) {
			unit = named
		}
	}
	return unit
}

// An agreement is how well two units of load go together, the best first.
type agreement int

const (
	convertible agreement = iota
	alike                 // one of them is vague, and they are taken to be the same
	unstated              // one of them is not stated at all
	doubtful
	clashing
)

func agree(a, b fleet.LoadUnit) agreement {
	x, y := measures[a], measures[b]
	either := func(unit fleet.LoadUnit) bool { return a == unit || b == unit }
	switch {
	case a == "" || b == "":
		return unstated
	case a == b, x.of == y.of && x.size*y.size > 0:
		return convertible
	case x.of == y.of && (either(x.of) || x.of == "" && (either(someQuantity) || either("pieces"))):
		return alike
	case either(someQuantity), either(someVolume), x.of == "" && y.of == "" && !either("pallets"):
		return doubtful
	}
	return clashing
}

// loadUnitOf returns the unit in a column's header, or else in its first cell that has one.
func (l *list) loadUnitOf(column *Column) fleet.LoadUnit {
	unit := headerLoadUnit(column.Header)
	if own := l.ownUnitIn(column.Header); own != "" {
		return own
	}
	if !unit.IsVague() {
		return unit
	}
	for _, row := range l.rows {
		if _, own := splitUnit(row.Cell(column.index).Text); own != "" && !hasCurrencySign(own) {
			return ParseLoadUnit(own)
		}
		if own := column.unitBeside(row); own != "" {
			return ParseLoadUnit(own)
		}
	}
	return unit
}

// findUnitsBeside spots a column such as "Unit" that follows a column of loads, and holds the likes of kg and t.
func (l *list) findUnitsBeside(column, next *Column) {
	isUnit := func(text string) bool { return loadUnits[Normalise(text)] != "" }
	isMeasured := func(text string) bool { return measures[ParseLoadUnit(text)].of != "" }
	if next.unread() && l.mostly(next, isUnit) && slices.ContainsFunc(l.values(next), isMeasured) {
		column.unitsAt, next.givesUnits = next.index, true
	}
}

func (c *Column) unitBeside(row Row) string { return textIf(c.unitsAt > 0, row.Cell(c.unitsAt).Text) }

// load reads a load or a capacity, in the unit that its kind counts in.
func (l *list) load(row Row, field Field) fleet.Load {
	value, unitName, ok := l.number(row, field)
	if !ok {
		return 0
	}
	text, column := l.value(row, field), l.columns[field][0]
	unit, wanted := cmp.Or(ParseLoadUnit(cmp.Or(unitName, column.unitBeside(row))), column.unit), l.wantedUnit(field)
	switch fit := agree(unit, wanted); {
	case namesCurrency(unitName):
		l.fault(row, field, "%s is a price, not a load.", quote(text))
	case l.typed && unit != "" && wanted.IsVague():
		l.fault(row, field, "%s names a unit, and the depot has none for its loads. Write the number alone.", quote(text))
	case unit != wanted && fit == convertible:
		value = l.converted(row, field, value, unit, wanted)
	case fit > unstated && strings.TrimSuffix(string(unit), "s") != strings.TrimSuffix(string(column.unit), "s"):
		l.fault(row, field, "%s is in another unit, %s, than the other loads, which count in %s. Use one unit.", quote(text), unit, cmp.Or(column.unit, wanted))
	}
	load, err := fleet.NewLoad(value)
	if err != nil {
		l.fault(row, field, "%s: %v.", text, err)
	}
	return load
}

// converted returns a load in another unit of the same measure, and notes that.
func (l *list) converted(row Row, field Field, value float64, from, to fleet.LoadUnit) float64 {
	const places = 1e6
	converted := math.Round(value*measures[from].size/measures[to].size*places) / places
	l.noteAt(row, field, "unit", "%s %s was read as %s %s.", Float(value).Text, from, Float(converted).Text, to)
	return converted
}

// wantedUnit returns the unit to read a column of loads in: that of the options, or else the first that the file has for its kind.
func (l *list) wantedUnit(field Field) fleet.LoadUnit {
	kind, column := kindOf(field), l.columns[field][0]
	wanted := cmp.Or(l.LoadUnits[kind], l.options.LoadUnits[kind])
	if wanted.IsVague() && (wanted == "" || !column.unit.IsVague()) {
		l.LoadUnits[kind] = column.unit
	} else {
		l.LoadUnits[kind] = wanted
	}
	if key := "units" + string(field); !l.noted[key] && !l.typed {
		l.noted[key] = true
		l.doubtUnits(column, wanted)
	}
	if agree(column.unit, l.LoadUnits[kind]) > unstated {
		return column.unit // its cells must still agree with each other
	}
	return l.LoadUnits[kind]
}
