package roads

import (
	"math"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// asymmetry describes how much direction matters, which a dispatcher can hold against what they know of the area.
func (c *check) asymmetry() {
	var pairs, differing int
	var total, difference, worst float64
	var worstFrom, worstTo *site
	for i, a := range c.sites {
		for _, b := range c.sites[i+1:] {
			there, back := c.distance(a, b), c.distance(b, a)
			if there == fleet.NoRoad || back == fleet.NoRoad {
				continue
			}
			gap := math.Abs(float64(there - back))
			pairs++
			total += (float64(there) + float64(back)) / 2
			difference += gap
			if gap > 0 {
				differing++
			}
			if gap > worst {
				worst, worstFrom, worstTo = gap, a, b
			}
		}
	}
	switch {
	case pairs == 0:
	case differing == 0:
		c.report(fleet.NoteAsymmetry, "The matrix is symmetric: each distance equals the way back. "+
			"If one-way streets matter in this area, use distances that have a direction.")
	default:
		c.report(fleet.NoteAsymmetry, "The matrix is asymmetric: the way back differs for %s of %s, by %.1f%% on average. "+
			"The widest gap is %s: %s there and %s back. If that is the wrong way round, rows and columns are exchanged.",
			words.Count(differing), words.Plural(pairs, "pair"), 100*difference/total, pair(worstFrom, worstTo),
			c.length(float64(c.distance(worstFrom, worstTo))), c.length(float64(c.distance(worstTo, worstFrom))))
	}
}

// transposedTimes finds distances and times that disagree on direction, as when one of two files is transposed.
func (c *check) transposedTimes() {
	if c.matrix.Durations == nil {
		return
	}
	duration := func(from, to *site) int32 { return c.matrix.Durations[from.row*len(c.matrix.Refs)+to.row] }
	if example, ok := opposed(c.sites, c.distance, duration); ok {
		c.report(fleet.NoteTransposed, "The longer direction of a pair is nearly always the quicker one, as for %s. "+
			"The distances or the driving times are probably transposed. In both, a row must be where a leg starts.", example)
	}
}

// CheckAgainst compares a matrix with the version before it. Nothing in one matrix alone shows that it is
// transposed, but one-way streets do not all turn round between two versions.
func CheckAgainst(m, previous *fleet.Matrix) []fleet.Note {
	before := previous.Index()
	var shared []*site
	for row, ref := range m.Refs {
		if _, ok := before[ref]; ok {
			shared = append(shared, &site{fleet.Place{Ref: ref}, row})
		}
	}
	now := func(from, to *site) int32 { return m.Distances[from.row*len(m.Refs)+to.row] }
	then := func(from, to *site) int32 {
		return previous.Distances[before[from.Ref]*len(previous.Refs)+before[to.Ref]]
	}
	example, ok := opposed(shared, now, then)
	if !ok {
		return nil
	}
	return []fleet.Note{note(fleet.NoteTransposed, "The longer direction of a pair was nearly always the shorter one in the "+
		"version before, as for %s. One of the two is probably transposed. If it is this one, upload it again and say "+
		"that its rows are destinations.", example)}
}

// opposed reports whether two measures nearly always disagree on which direction of a pair is the greater.
func opposed(sites []*site, first, second func(from, to *site) int32) (example string, ok bool) {
	const enoughPairs, nearlyAlways = 8, 0.85
	sample := spread(sites, sampleSize)
	var compared, against int
	for i, a := range sample {
		for _, b := range sample[i+1:] {
			agreement := lean(first(a, b), first(b, a)) * lean(second(a, b), second(b, a))
			if agreement == 0 {
				continue
			}
			compared++
			if agreement < 0 {
				if against++; example == "" {
					example = pair(a, b)
				}
			}
		}
	}
	return example, compared >= enoughPairs && float64(against) >= nearlyAlways*float64(compared)
}

// lean is 1 if there is clearly greater than back, -1 if it is clearly less, and otherwise 0.
func lean(there, back int32) int {
	const clearly = 1.03
	switch {
	case there == fleet.NoRoad || back == fleet.NoRoad:
		return 0
	case float64(there) > clearly*float64(back):
		return 1
	case float64(back) > clearly*float64(there):
		return -1
	}
	return 0
}
