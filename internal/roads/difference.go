package roads

import (
	"math/bits"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A Difference gathers, row by row, the pairs of places whose cells in a matrix are not those of an earlier one.
type Difference struct {
	matrix *fleet.Matrix
	rows   []int // each place's row in the earlier matrix, or Absent
	places []int // the reverse
	shared int
	pairs  [][]uint64 // for each place, the set of those that it differs with in either direction
}

// NewDifference starts to compare a matrix with an earlier one that has these labels.
func NewDifference(m *fleet.Matrix, earlier []string) *Difference {
	before := &fleet.Matrix{Refs: earlier}
	d := &Difference{matrix: m, rows: Rows(before, Complete(m, nil)), places: Rows(m, Complete(before, nil))}
	for _, row := range d.rows {
		d.pairs = append(d.pairs, make([]uint64, len(m.Refs)/64+1))
		if row != Absent {
			d.shared++
		}
	}
	return d
}

// Compare takes a row of the earlier matrix. Driving times count only if both matrices have them.
func (d *Difference) Compare(row int, distances, durations []int32) {
	from, m := d.places[row], d.matrix
	if from == Absent {
		return
	}
	timed := durations != nil && m.Durations != nil
	for column, to := range d.places {
		if cell := from*len(m.Refs) + to; to != Absent && to != from &&
			(m.Distances[cell] != distances[column] || timed && m.Durations[cell] != durations[column]) {
			d.pairs[from][to/64] |= 1 << (to % 64)
			d.pairs[to][from/64] |= 1 << (from % 64)
		}
	}
}

func (d *Difference) count(place int) (n int) {
	for _, word := range d.pairs[place] {
		n += bits.OnesCount64(word)
	}
	return n
}

// Copied returns a place's earlier row if most of its cells are as they were, so that it was not measured anew.
// Otherwise it returns Absent.
func (d *Difference) Copied(place int) int {
	if 2*d.count(place) >= d.shared-1 {
		return Absent
	}
	return d.rows[place]
}

// Kept returns each place's earlier row, or Absent for those that are new and for enough others that no cell between
// the rest differs. Finding the fewest is a vertex cover, but a place that has moved stands out, so the greediest will do.
func (d *Difference) Kept() []int {
	kept, counts := slices.Clone(d.rows), make([]int, len(d.rows))
	for place := range counts {
		counts[place] = d.count(place)
	}
	for most := slices.Max(counts); most > 0; most = slices.Max(counts) {
		worst := slices.Index(counts, most)
		kept[worst], counts[worst] = Absent, 0
		for other := range counts {
			if kept[other] != Absent && d.pairs[worst][other/64]&(1<<(other%64)) != 0 {
				counts[other]--
			}
		}
	}
	return kept
}
