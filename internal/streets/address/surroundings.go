package address

import (
	"cmp"
	"slices"
)

// How far the places of each kind reach, in metres. A settlement lends its name to houses that have no town.
// A district's name may be typed in place of the town's.
var (
	settlementReach = map[string]float64{"city": 15_000, "town": 6_000, "village": 4_500}
	districtReach   = map[string]float64{"borough": 4_000, "suburb": 2_500, "quarter": 1_500, "neighbourhood": 1_200, "hamlet": 1_200}
)

// neighbourhood is how far away a house may be that lends its town or postcode, in metres.
const neighbourhood = 250

// surroundings know which town and postcode a spot has, where its own tags do not say.
type surroundings struct {
	borders     grid[*border]
	settlements grid[settlement]
	neighbours  grid[neighbour]
	settled     map[*border]bool // the municipalities with a settlement in them
}

type settlement struct {
	at           point
	town         int32
	reach        float64
	municipality *border
}

type neighbour struct {
	at             point
	town, postcode int32
	municipality   *border
}

func (b *Builder) surroundings(borders []*border) *surroundings {
	s := &surroundings{
		borders: newGrid[*border](10_000), settlements: newGrid[settlement](10_000), neighbours: newGrid[neighbour](neighbourhood),
		settled: map[*border]bool{},
	}
	for _, border := range borders {
		s.borders.add(border, border.low, border.high)
	}
	for _, place := range b.places {
		if reach := settlementReach[place.Kind]; reach > 0 {
			low, high := place.At.around(reach)
			municipality := s.municipality(place.At)
			s.settlements.add(settlement{place.At, b.towns.id(place.Names[0]), reach, municipality}, low, high)
			s.settled[municipality] = true
		}
	}
	// One house in every few stands for those around it that say the same.
	const sparse = 40
	for _, m := range b.marks {
		alike := func(n neighbour) bool {
			return n.town == m.town && n.postcode == m.postcode && n.at.metres(m.at) < sparse
		}
		if (m.town != 0 || m.postcode != 0) && !slices.ContainsFunc(s.neighbours.at(m.at), alike) {
			s.neighbours.add(neighbour{m.at, m.town, m.postcode, s.municipality(m.at)}, m.at, m.at)
		}
	}
	return s
}

// municipality returns the border of the town around a point, or nil.
func (s *surroundings) municipality(p point) *border {
	for _, border := range s.borders.at(p) {
		if border.level > countyLevel && border.level <= townLevel && border.holds(p) {
			return border
		}
	}
	return nil
}

// A setting is a locality before it is stored.
type setting struct {
	town, postcode int32
	borrowed       bool
	areas          [6]int32
}

func (s *surroundings) settingOf(m mark) setting {
	set := setting{town: m.town, postcode: m.postcode}
	areas := set.areas[:0]
	for _, border := range s.borders.at(m.at) {
		if border.holds(m.at) {
			set.postcode = cmp.Or(set.postcode, border.postcode)
			if border.town != 0 && len(areas) < len(set.areas)-1 {
				areas = append(areas, border.town)
			}
		}
	}
	municipality := s.municipality(m.at)
	if set.town == 0 || set.postcode == 0 {
		town, postcode := s.lent(m.at, municipality)
		set.borrowed = set.postcode == 0 && postcode != 0
		set.town, set.postcode = cmp.Or(set.town, town), cmp.Or(set.postcode, postcode)
	}
	if municipality != nil && !s.settled[municipality] {
		set.town = cmp.Or(set.town, municipality.town)
	}
	// Without a border, the nearest settlement may well be the next town, so it does not add to a town that is known.
	if set.town == 0 || municipality != nil {
		nearest := s.nearestSettlement(m.at, municipality)
		set.areas[len(areas)], set.town = nearest, cmp.Or(set.town, nearest)
	}
	if municipality != nil {
		set.town = cmp.Or(set.town, municipality.town)
	}
	return set
}

// lent returns the town and the postcode of the nearest houses that state them.
func (s *surroundings) lent(p point, municipality *border) (town, postcode int32) {
	townMetres, postcodeMetres := float64(neighbourhood), float64(neighbourhood)
	for n := range s.neighbours.within(p.around(neighbourhood)) {
		if n.municipality != municipality {
			continue
		}
		metres := p.metres(n.at)
		if n.town != 0 && metres < townMetres {
			town, townMetres = n.town, metres
		}
		if n.postcode != 0 && metres < postcodeMetres {
			postcode, postcodeMetres = n.postcode, metres
		}
	}
	return town, postcode
}

// nearestSettlement weighs each by its reach, and keeps within a municipality that has one.
func (s *surroundings) nearestSettlement(p point, municipality *border) (town int32) {
	least := 1.0
	for _, settlement := range s.settlements.at(p) {
		share := p.metres(settlement.at) / settlement.reach
		if share < least && (settlement.municipality == municipality || municipality != nil && !s.settled[municipality]) {
			town, least = settlement.town, share
		}
	}
	return town
}
