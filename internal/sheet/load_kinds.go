package sheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// ofKind is short for fleet.OfKind, by which further windows are numbered too.
func ofKind(field Field, kind int) Field { return fleet.OfKind(field, kind) }

// kindOf is the reverse of ofKind.
func kindOf(field Field) int {
	if last := field[len(field)-1]; isDigit(last) {
		return int(last - '1')
	}
	return 0
}

// findKinds gives each column of loads, pickups or capacities its kind, by the units that the other side counts in.
func (l *list) findKinds() {
	main := Load
	if l.isFleet() {
		main = Capacity
	}
	for i := range l.Columns {
		column := &l.Columns[i]
		if column.unread() && l.isOwnUnit(column.Header) && l.mostly(column, Figure.fits) {
			column.Field, column.rank = main, looserMatch
		}
		if l.terms[column.Field].goods {
			if i+1 < len(l.Columns) {
				l.findUnitsBeside(column, &l.Columns[i+1])
			}
			column.unit = l.loadUnitOf(column)
		}
	}
	l.LoadUnits = l.options.LoadUnits
	rivals := l.pair(main, l.LoadUnits)
	if l.options.Infer {
		l.addKinds(main, rivals)
		l.doubtKind(main, rivals)
	}
	for _, column := range rivals {
		l.offers = append(l.offers, *column)
	}
	units := l.LoadUnits
	for _, column := range slices.Concat(l.offers[:min(len(l.offers), 1)], l.Columns) {
		if kind := kindOf(column.Field); column.Field == ofKind(main, kind) {
			units[kind] = cmp.Or(units[kind], column.unit)
		}
	}
	l.pair(Pickup, units)
}

// ownUnitIn returns the unit of the options that a header names, if Fleetplan would not know it otherwise: the likes of "chilled kg".
func (l *list) ownUnitIn(header string) fleet.LoadUnit {
	spaced := func(text string) string { return " " + strings.Join(Words(text), " ") + " " }
	for _, unit := range l.options.LoadUnits {
		if name := Normalise(string(unit)); name != "" && loadUnits[name] == "" && strings.Contains(spaced(header), spaced(string(unit))) {
			return unit
		}
	}
	return ""
}

func (l *list) isOwnUnit(header string) bool {
	unit := l.ownUnitIn(header)
	return unit != "" && Normalise(string(unit)) == Normalise(header)
}

// pair moves the columns of a field to the kinds whose units they have. It returns those that remain rivals for the
// first kind, the likeliest first.
func (l *list) pair(field Field, units fleet.LoadUnits) (rivals []*Column) {
	for i := range l.Columns {
		column := &l.Columns[i]
		kind := kindOf(column.Field)
		if column.Field != ofKind(field, kind) || len(column.Samples) == 0 {
			continue
		}
		isIts := func(unit fleet.LoadUnit) bool { return agree(column.unit, unit) == convertible }
		if agree(column.unit, units[kind]) > unstated && slices.ContainsFunc(units[:], isIts) {
			column.Field, column.chosen = field, false // its number, or a remembered correction, is from another order of the kinds
		}
		if column.Field == field {
			column.agreement, rivals = agree(column.unit, units[0]), append(rivals, column)
		}
	}
	slices.SortStableFunc(rivals, func(a, b *Column) int { return slices.Compare(a.standing(), b.standing()) })
	for fit := convertible; fit <= alike; fit++ {
		for kind := 1; kind < fleet.LoadKinds; kind++ {
			at := slices.IndexFunc(rivals, func(c *Column) bool {
				staysFirst := c == rivals[0] && agree(c.unitForPairing(units[0]), units[0]) <= alike
				return !c.chosen && !staysFirst && agree(c.unitForPairing(units[0]), units[kind]) == fit
			})
			if at >= 0 && !l.Has(ofKind(field, kind)) {
				l.giveKind(rivals[at], kind)
				rivals = slices.Delete(rivals, at, at+1)
			}
		}
	}
	return rivals
}

var emptiesWords = wordSet("empties leergut vides emballage vuoti")

// unitForPairing knows that empties are counted, which matters if the first kind is a weight or a volume.
func (c *Column) unitForPairing(first fleet.LoadUnit) fleet.LoadUnit {
	if c.unit == "" && measures[first].of != "" && hasWord(c.Header, emptiesWords) {
		return someQuantity
	}
	return c.unit
}

func (l *list) giveKind(column *Column, kind int) {
	if column.Field == Load && !l.options.Infer {
		l.note("kinds", "column %s is load %d, and has its own capacity.", quote(column.Header), kind+1)
	}
	column.Field = ofKind(column.Field, kind)
}

// addKinds makes a further kind of each rival that counts something else than all the kinds so far.
// A bare "Quantity" says too little for that.
func (l *list) addKinds(field Field, rivals []*Column) {
	telling := func(unit fleet.LoadUnit) bool { return unit != "" && unit != someQuantity }
	if len(rivals) == 0 {
		return
	}
	// If no column is in a unit that the other side has, the list needs an answer and not another kind.
	paired := slices.ContainsFunc(l.Columns, func(c Column) bool { return l.terms[c.Field].goods && kindOf(c.Field) > 0 && c.unit != "" })
	if fit := rivals[0].agreement; fit == doubtful || fit == clashing && !paired {
		return
	}
	first := cmp.Or(l.LoadUnits[0], rivals[0].unit)
	for _, column := range rivals {
		same := func(unit fleet.LoadUnit) bool { return agree(column.unit, unit) <= alike }
		if column.chosen || !telling(first) || !telling(column.unit) || same(first) || slices.ContainsFunc(l.LoadUnits[1:], same) {
			continue
		}
		for kind := 1; kind < fleet.LoadKinds; kind++ {
			if l.LoadUnits[kind] == "" && !l.Has(ofKind(field, kind)) {
				l.LoadUnits[kind] = column.unit
				l.giveKind(column, kind)
				break
			}
		}
	}
}

// doubtKind asks what a list's only column of loads counts in, if it does not say so and the other side has several kinds.
func (l *list) doubtKind(field Field, rivals []*Column) {
	if len(rivals) == 0 || rivals[0].chosen || rivals[0].unit != "" {
		return
	}
	var answers []Answer
	for kind, unit := range l.LoadUnits {
		if kind > 0 && l.Has(ofKind(field, kind)) {
			return
		}
		if unit != "" {
			answers = append(answers, Answer{"In " + inWords(unit), []Column{*rivals[0]}, ofKind(field, kind)})
		}
	}
	if len(answers) > 1 {
		l.doubt(answers, "column %s does not say what it counts in, and there are several kinds of load. It is read in %s.", quote(rivals[0].Header), inWords(l.LoadUnits[0]))
	}
}

// KindsInOrder returns the units of a list that made several kinds by itself, in the order of their columns, or else none.
func (r Reading) KindsInOrder() (units fleet.LoadUnits) {
	kinds := slices.DeleteFunc(slices.Clone(r.offers), func(c Column) bool { return kindOf(c.Field) == 0 && c.index != r.offers[0].index })
	if len(kinds) < 2 || kinds[0].chosen {
		return units
	}
	slices.SortFunc(kinds, func(a, b Column) int { return a.index - b.index })
	for kind, column := range kinds {
		units[kind] = column.unit
	}
	return units
}

// CommonUnits pairs the columns of load in a list of stops with those of capacity in a list of vehicles, and returns the
// units of the stops. Reading both lists with them takes the columns that belong together, and converts the capacities.
func CommonUnits(stops, vehicles Reading) (units fleet.LoadUnits) {
	loads, capacities := slices.Clone(stops.offers), slices.Clone(vehicles.offers)
	for kind := range fleet.LoadKinds {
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
