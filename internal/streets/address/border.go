package address

import (
	"cmp"
	"slices"
)

// The values of admin_level that matter. Smaller ones are states and countries, and larger ones parts of towns.
const (
	countyLevel = 6
	townLevel   = 8
)

// A border encloses a town, a district or a postcode's area.
type border struct {
	town      int32
	level     int
	postcode  int32
	low, high point
	bands     [][][2]point // its edges by latitude, so that a test of a point meets few of them
}

// newBorder returns nil for an outline that is not closed, as those at the edge of an extract are not.
func newBorder(edges [][2]point) *border {
	const edgesPerBand = 8
	open := map[point]bool{}
	for _, edge := range edges {
		for _, end := range edge {
			if open[end] = !open[end]; !open[end] {
				delete(open, end)
			}
		}
	}
	if len(edges) == 0 || len(open) > 0 {
		return nil
	}
	b := &border{bands: make([][][2]point, 1+len(edges)/edgesPerBand)}
	b.low, b.high = boxOf(edges)
	for _, edge := range edges {
		for i := b.band(min(edge[0].Lat, edge[1].Lat)); i <= b.band(max(edge[0].Lat, edge[1].Lat)); i++ {
			b.bands[i] = append(b.bands[i], edge)
		}
	}
	return b
}

func (b *border) band(lat int32) int {
	return int(int64(lat-b.low.Lat) * int64(len(b.bands)) / (int64(b.high.Lat-b.low.Lat) + 1))
}

// holds counts the edges that lie east of a point. That needs no rings to be put together, and gets holes and exclaves right.
func (b *border) holds(p point) bool {
	if p.max(b.low) != p || p.min(b.high) != p {
		return false
	}
	inside := false
	for _, edge := range b.bands[b.band(p.Lat)] {
		if a, z := edge[0], edge[1]; (a.Lat > p.Lat) != (z.Lat > p.Lat) {
			share := float64(p.Lat-a.Lat) / float64(z.Lat-a.Lat)
			inside = inside != (float64(p.Lon) < float64(a.Lon)+share*(float64(z.Lon)-float64(a.Lon)))
		}
	}
	return inside
}

// readOutlines adds the houses among the outlines, and returns the borders, those of the smallest parts first.
func (b *Builder) readOutlines() []*border {
	var borders []*border
	for _, o := range b.outlines {
		if o.tags.HasTag("addr:housenumber") && len(o.edges) > 0 {
			b.addHouse(o.tags, mark{at: middleOf(o.edges)})
		} else if border := newBorder(o.edges); border != nil {
			if o.tags.Find("boundary") == "postal_code" {
				border.postcode = b.postcodes.id(o.tags.Find("postal_code"))
			} else {
				border.town, border.level = b.towns.id(o.tags.Find("name")), adminLevel(o.tags)
			}
			borders = append(borders, border)
		}
	}
	slices.SortStableFunc(borders, func(a, b *border) int { return cmp.Compare(b.level, a.level) })
	return borders
}
