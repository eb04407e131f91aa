package sheet

import (
	"cmp"
	"fmt"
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

// The vague units, which a header such as "Weight" states.
const (
	someWeight   fleet.LoadUnit = "weight"
	someVolume   fleet.LoadUnit = "volume"
	someQuantity fleet.LoadUnit = "quantity"
)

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
		"ldm":        "ldm lademeter ladungsmeter laadmeter",
		"seats":      "seat seats passengers pupils students sitzplatze",
	})
)

// ParseLoadUnit reads the name of a unit of load. One that is not known stays as it is written.
func ParseLoadUnit(text string) fleet.LoadUnit {
	return cmp.Or(loadUnits[Normalise(text)], fleet.LoadUnit(strings.ToLower(oneLine(text))))
}

// IsVague reports whether a unit says no more than "Weight", "Volume" or "Quantity" does.
func IsVague(unit fleet.LoadUnit) bool {
	return unit == "" || unit == someWeight || unit == someVolume || unit == someQuantity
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
		if named != "" && (len(word) > 1 || last) && !measured && (IsVague(unit) || !IsVague(named) || measures[unit].of == "" && named != someQuantity) {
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
	if !IsVague(unit) {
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

// maxKinds is how many kinds of load a plan can have.
const maxKinds = 4

// ofKind returns the field for one kind of load, counted from 0: load, load_2 and so on.
func ofKind(field Field, kind int) Field {
	if kind == 0 {
		return field
	}
	return Field(fmt.Sprintf("%s_%d", field, kind+1))
}

func kindOf(field Field) int {
	if last := field[len(field)-1]; isDigit(last) {
		return int(last - '1')
	}
	return 0
}

// LoadUnits hold a unit for each kind of load.
type LoadUnits [maxKinds]fleet.LoadUnit

// pairLoads decides between the columns that could be the load, or the capacity, by the units that the other side counts in.
func (l *list) pairLoads(field Field) {
	var rivals []*Column
	for i := range l.Columns {
		column := &l.Columns[i]
		if column.Field != Ignored && l.terms[column.Field].Shape == Figure {
			if i+1 < len(l.Columns) {
				l.findUnitsBeside(column, &l.Columns[i+1])
			}
			column.unit = l.loadUnitOf(column)
		}
		if column.Field == field && len(column.Samples) > 0 {
			column.agreement, rivals = agree(column.unit, l.options.LoadUnits[0]), append(rivals, column)
		}
	}
	slices.SortStableFunc(rivals, func(a, b *Column) int { return slices.Compare(a.standing(), b.standing()) })
	for _, column := range rivals {
		l.offers = append(l.offers, *column)
	}
	for kind := 1; kind < maxKinds && len(rivals) > 1; kind++ {
		further := ofKind(field, kind)
		at := slices.IndexFunc(rivals[1:], func(c *Column) bool { return !c.chosen && agree(c.unit, l.options.LoadUnits[kind]) <= alike })
		if at >= 0 && slices.Contains(l.Fields, further) && !l.Has(further) {
			rivals[1+at].Field = further
			if field == Load {
				l.note("kinds", "column %s is load %d, and has its own capacity.", quote(rivals[1+at].Header), kind+1)
			}
			rivals = slices.Delete(rivals, 1+at, 2+at)
		}
	}
}

// CommonUnits pairs the columns of load in a list of stops with those of capacity in a list of vehicles, and returns the
// units of the stops. Reading both lists with them takes the columns that belong together, and converts the capacities.
func CommonUnits(stops, vehicles Reading) (units LoadUnits) {
	loads, capacities := slices.Clone(stops.offers), slices.Clone(vehicles.offers)
	for kind := range maxKinds {
		own := slices.IndexFunc(stops.Columns, func(c Column) bool { return c.Field == ofKind(Load, kind) })
		if kind > 0 && own >= 0 {
			units[kind] = stops.Columns[own].unit
			continue
		}
		best, i, j := clashing+1, 0, 0
		for a, load := range loads {
			for b, capacity := range capacities {
				passedOver := kind == 0 && (loads[0].chosen && a > 0 || capacities[0].chosen && b > 0)
				if fit := max(agree(load.unit, capacity.unit), alike); fit < best && !passedOver {
					best, i, j = fit, a, b
				}
			}
		}
		if best == alike || kind == 0 && best <= clashing {
			units[kind] = loads[i].unit
			loads, capacities = slices.Delete(loads, i, i+1), slices.Delete(capacities, j, j+1)
		}
	}
	return units
}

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
	case l.typed && unit != "" && IsVague(wanted):
		l.fault(row, field, "%s names a unit, and the depot has none for its loads. Write the number alone.", quote(text))
	case unit != wanted && fit == convertible:
		const places = 1e6
		converted := math.Round(value*measures[unit].size/measures[wanted].size*places) / places
		l.noteAt(row, field, "unit", "%s %s was read as %s %s.", Float(value).Text, unit, Float(converted).Text, wanted)
		value = converted
	case fit > unstated && strings.TrimSuffix(string(unit), "s") != strings.TrimSuffix(string(column.unit), "s"):
		l.fault(row, field, "%s is in another unit, %s, than the other loads, which count in %s. Use one unit.", quote(text), unit, cmp.Or(column.unit, wanted))
	}
	load, err := fleet.NewLoad(value)
	if err != nil {
		l.fault(row, field, "%s: %v.", text, err)
	}
	return load
}

// wantedUnit returns the unit to read a column of loads in: that of the options, or else the first that the file has for its kind.
func (l *list) wantedUnit(field Field) fleet.LoadUnit {
	kind, column := kindOf(field), l.columns[field][0]
	wanted := cmp.Or(l.LoadUnits[kind], l.options.LoadUnits[kind])
	if IsVague(wanted) && (wanted == "" || !IsVague(column.unit)) {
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
