package roads

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func pair(from, to *site) string { return from.Mention() + " to " + to.Mention() }

func (c *check) lacking() {
	if len(c.matrix.Refs) == 0 || len(c.matrix.Estimated) > 0 {
		return
	}
	var lacking words.List
	for _, s := range c.all {
		if s.row == Absent {
			lacking.Add(s.Mention())
		}
	}
	if lacking.Count > 0 {
		c.report(fleet.NoteLacking, "The matrix lacks %v. Check that the ids are spelled alike. "+
			"A plan that includes them needs a newer matrix, or straight-line estimates.", &lacking)
	}
}

func (c *check) cutOff() {
	if len(c.sites) < 2 || c.sites[0] != c.all[0] {
		return
	}
	depot := c.sites[0].Mention()
	if lost := c.unreached(c.distance); lost.Count > 0 {
		c.report(fleet.NoteCutOff, "No roads lead from the depot %s to %v, not even by way of other stops. "+
			"Fill in their columns of the matrix, check their coordinates, or leave them out.", depot, lost)
	}
	if lost := c.unreached(func(from, to *site) int32 { return c.distance(to, from) }); lost.Count > 0 {
		c.report(fleet.NoteCutOff, "No roads lead back to the depot %s from %v, not even by way of other stops. "+
			"Fill in their rows of the matrix, check that the file is complete, or leave them out.", depot, lost)
	}
}

// CutOff is Check for cells m that a survey took from the street map, which has no file to be wrong or to fill in.
// It reports the places that no road connects with the depot, which comes first. Those off the map are left to FarSnaps.
func (s *Survey) CutOff(m *fleet.Matrix, places []fleet.Place) []fleet.Note {
	c, rows := newCheck(m, places), s.Matrix.Index()
	c.sites = slices.DeleteFunc(c.sites, func(at *site) bool {
		row, surveyed := rows[at.Ref]
		return !surveyed || s.Waypoints[row].Snap == fleet.OffMap
	})
	if len(c.sites) < 2 || c.sites[0] != c.all[0] {
		return nil
	}
	var lost words.List
	for _, at := range c.sites[1:] {
		if c.distance(c.sites[0], at) == fleet.NoRoad || c.distance(at, c.sites[0]) == fleet.NoRoad {
			lost.Add(at.Mention())
		}
	}
	if lost.Count > 0 {
		c.report(fleet.NoteCutOff, "The map has no way from the depot to %v and back. "+
			"Check the positions and the vehicles' height and weight, or take a map that reaches farther.", &lost)
	}
	return c.notes
}

// unreached lists the sites that no chain of roads from the depot gets to.
func (c *check) unreached(distance func(from, to *site) int32) *words.List {
	reached, left := []*site{c.sites[0]}, append([]*site(nil), c.sites[1:]...)
	for i := 0; i < len(reached) && len(left) > 0; i++ {
		still := left[:0]
		for _, s := range left {
			if distance(reached[i], s) == fleet.NoRoad {
				still = append(still, s)
			} else {
				reached = append(reached, s)
			}
		}
		left = still
	}
	lost := &words.List{}
	for _, s := range left {
		lost.Add(s.Mention())
	}
	return lost
}

func (c *check) missingRoads() {
	var missing words.List
	twoWay := false
	c.eachPair(func(from, to *site, distance int32) {
		if distance == fleet.NoRoad {
			missing.AddLazily(func() string { return pair(from, to) })
		} else if !twoWay {
			twoWay = c.distance(to, from) != fleet.NoRoad
		}
	})
	advice := "Routes avoid such legs. If the roads exist, fill in those cells."
	if !twoWay {
		advice = "No pair has both directions, as in half a table. Fill in the other half: it is not mirrored."
	}
	if missing.Count > 0 {
		c.report(fleet.NoteNoRoad, "There is no road for %s: %v. %s", words.Plural(missing.Count, "pair"), &missing, advice)
	}
}

// sameSpot is how near two places can be and still share the point where a router lets them onto the road.
const sameSpot = 100

func (c *check) zeros() {
	var zeros words.List
	c.eachPair(func(from, to *site, distance int32) {
		if distance == 0 && !c.together(from, to) {
			zeros.AddLazily(func() string { return pair(from, to) })
		}
	})
	if zeros.Count > 0 {
		c.report(fleet.NoteZero, "The distance is zero for %s of different places: %v. Routes will take such a leg as a free "+
			"shortcut. If zero stands for no road, leave the cell empty instead.", words.Plural(zeros.Count, "pair"), &zeros)
	}
}

// together reports whether two sites are one spot, by their positions or else by having the same roads.
func (c *check) together(a, b *site) bool {
	if a.Position != nil && b.Position != nil {
		return a.Position.StraightLine(*b.Position) <= sameSpot
	}
	for _, other := range c.sites[:min(len(c.sites), 8)] {
		if other != a && other != b && c.distance(a, other) != c.distance(b, other) {
			return false
		}
	}
	return c.distance(b, a) == 0
}

// truncated finds distances that lost their decimals, where the legs are short enough for that to matter.
func (c *check) truncated() {
	const enoughRoads, shortLeg = 12, 20_000
	sample := spread(c.sites, sampleSize)
	var roads []float64
	var example string
	wholeKm, wholeMiles := true, true
	for _, from := range sample {
		for _, to := range sample {
			d := c.distance(from, to)
			if from == to || d == fleet.NoRoad || d == 0 {
				continue
			}
			wholeKm = wholeKm && isWhole(fleet.Metres(d), fleet.Kilometre)
			wholeMiles = wholeMiles && isWhole(fleet.Metres(d), fleet.Mile)
			if !wholeKm && !wholeMiles {
				return
			}
			if roads = append(roads, float64(d)); example == "" {
				example = pair(from, to)
			}
		}
	}
	if len(roads) < enoughRoads || median(roads) > shortLeg {
		return
	}
	unit := "kilometres"
	if wholeMiles {
		unit = "miles"
	}
	c.report(fleet.NoteTruncated, "Every distance, such as %s, is a whole number of %s, though the stops are close together. "+
		"Were the decimals truncated? Routes would then be longer than planned. Export the matrix again with decimals.",
		example, unit)
}

func isWhole(d fleet.Metres, unit fleet.Unit) bool {
	return unit.Metres(float64(int64(unit.Of(d)+0.5))) == d
}
