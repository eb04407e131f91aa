package roads

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Check reports on the health of a matrix for these places, of which the first is the depot.
// The gravest finding comes first. Estimated cells are not judged, and with a nil m only positions are.
// Distances are worded in the unit.
func Check(m *fleet.Matrix, places []fleet.Place, unit fleet.Unit) []fleet.Note {
	c := newCheck(m, places)
	c.unit = unit
	c.lacking()
	c.swappedStops()
	c.againstStraightLine()
	c.cutOff()
	c.missingRoads()
	c.zeros()
	c.truncated()
	c.transposedTimes()
	c.asymmetry()
	return c.notes
}

// CheckLacking is the one finding of Check that needs no cells.
func CheckLacking(m *fleet.Matrix, places []fleet.Place) []fleet.Note {
	c := newCheck(m, places)
	c.lacking()
	return c.notes
}

// Complete returns the places, followed by a bare one for each further ref of m, so that Check covers all of m.
func Complete(m *fleet.Matrix, places []fleet.Place) []fleet.Place {
	known := make(map[string]bool, len(places))
	for _, place := range places {
		known[place.Ref] = true
	}
	places = slices.Clone(places)
	for _, ref := range m.Refs {
		if !known[ref] {
			places = append(places, fleet.Place{Ref: ref})
		}
	}
	return places
}

// A site is a place and its row of the matrix under check, or absent.
type site struct {
	fleet.Place
	row int
}

type check struct {
	matrix *fleet.Matrix
	all    []*site // each place once, the depot first
	sites  []*site // those of all that have roads
	unit   fleet.Unit
	notes  []fleet.Note
}

func newCheck(m *fleet.Matrix, places []fleet.Place) *check {
	if m == nil {
		m = &fleet.Matrix{}
	}
	c := &check{matrix: m}
	index := m.Index()
	for _, ref := range m.Estimated {
		delete(index, ref)
	}
	seen := make(map[string]bool, len(places))
	for _, place := range places {
		if seen[place.Ref] {
			continue
		}
		seen[place.Ref] = true
		s := &site{place, Absent}
		c.all = append(c.all, s)
		if row, ok := index[place.Ref]; ok {
			s.row = row
			c.sites = append(c.sites, s)
		}
	}
	return c
}

func (c *check) report(kind, format string, args ...any) {
	c.notes = append(c.notes, note(kind, format, args...))
}

func (c *check) length(metres float64) string { return length(metres, c.unit) }

func (c *check) distance(from, to *site) int32 {
	return c.matrix.Distances[from.row*len(c.matrix.Refs)+to.row]
}

// eachPair visits every ordered pair of different sites, row by row.
func (c *check) eachPair(visit func(from, to *site, distance int32)) {
	for _, from := range c.sites {
		for _, to := range c.sites {
			if from != to {
				visit(from, to, c.distance(from, to))
			}
		}
	}
}

// spread returns at most limit sites from all over the list, for statistics that need no more.
func spread(sites []*site, limit int) []*site {
	if len(sites) <= limit {
		return sites
	}
	sample := make([]*site, limit)
	for i := range sample {
		sample[i] = sites[i*len(sites)/limit]
	}
	return sample
}

// sampleSize keeps the statistics of the largest matrix to some 40,000 pairs.
const sampleSize = 200

// quantile sorts the values, which must not be empty, and returns the one that a share of them lies below.
func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)-1)+0.5)]
}

func median(values []float64) float64 { return quantile(values, 0.5) }
