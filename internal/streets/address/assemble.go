package address

import (
	"cmp"
	"slices"
)

// Index puts together what the builder has seen. The builder is of no use afterwards.
func (b *Builder) Index() *Index {
	borders := b.readOutlines()
	for i, m := range b.marks {
		if m.street == 0 && m.node > 0 {
			b.marks[i].street = b.streetOf[m.node.FeatureID()]
		}
	}
	b.interpolate()
	a := assembly{Builder: b, surroundings: b.surroundings(borders), known: map[setting]int32{}}

	slices.SortFunc(b.marks, func(a, b mark) int {
		return cmp.Or(cmp.Compare(a.street, b.street), cmp.Compare(a.at.Lat, b.at.Lat), cmp.Compare(a.at.Lon, b.at.Lon), cmp.Compare(a.number, b.number))
	})
	var streets []street
	for marks := b.marks; len(marks) > 0; {
		id, n := marks[0].street, 1
		for n < len(marks) && marks[n].street == id {
			n++
		}
		if id != 0 {
			streets = append(streets, street{append([]string{b.streets.values[id]}, b.otherNames[id]...), a.stretches(marks[:n])})
		}
		marks = marks[n:]
	}
	return newIndex(contents{
		Version: version, Streets: streets, Localities: a.localities,
		Places: b.places, Towns: b.towns.all(), Numbers: b.numbers.all(), Regions: b.regions,
	})
}

type assembly struct {
	*Builder
	surroundings *surroundings
	localities   []locality
	known        map[setting]int32
}

// stretches parts the marks of one street's name by their locality. Namesakes of a town make stretches of their own.
func (a *assembly) stretches(marks []mark) []stretch {
	var stretches []stretch
	var spots [][]point
	in := map[int32][]int{}
	for _, m := range marks {
		here := stretch{Locality: a.locality(m), Low: m.at, High: m.at}
		near := slices.IndexFunc(in[here.Locality], func(i int) bool { return stretches[i].gap(&here) <= oneTown })
		if near < 0 {
			near = len(in[here.Locality])
			in[here.Locality], stretches, spots = append(in[here.Locality], len(stretches)), append(stretches, here), append(spots, nil)
		}
		i := in[here.Locality][near]
		s := &stretches[i]
		s.Low, s.High, spots[i] = s.Low.min(m.at), s.High.max(m.at), append(spots[i], m.at)
		if m.number != 0 {
			s.Houses = append(s.Houses, house{m.number, m.at, m.source})
		}
	}
	for i, s := range stretches {
		middle := s.Low.towards(s.High, 0.5)
		stretches[i].Middle = slices.MinFunc(spots[i], func(a, b point) int { return cmp.Compare(middle.metres(a), middle.metres(b)) })
	}
	return stretches
}

func (a *assembly) locality(m mark) int32 {
	set := a.surroundings.settingOf(m)
	id, ok := a.known[set]
	if !ok {
		id = int32(len(a.localities))
		a.known[set] = id
		areas := slices.DeleteFunc(slices.Clone(set.areas[:]), func(town int32) bool { return town == 0 })
		a.localities = append(a.localities, locality{set.town, areas, a.postcodes.all()[set.postcode], set.borrowed})
	}
	return id
}
