package roads

import (
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

func swapped(p fleet.Position) fleet.Position { return fleet.Position{Lat: p.Lon, Lon: p.Lat} }

func placed(sites []*site) []*site {
	return slices.DeleteFunc(slices.Clone(sites), func(s *site) bool { return s.Position == nil })
}

// tooShort reports whether a road is shorter than the straight line by more than snapping and rounding explain.
func tooShort(road int32, straight float64) bool {
	const slack = 300
	return float64(road) < 0.9*straight-slack
}

// swappedStops finds the places that lie far from the rest, and among them once latitude and longitude are
// exchanged. It then forgets their positions, so that one cause gives one finding.
func (c *check) swappedStops() {
	sites := placed(c.all)
	if len(sites) < 3 {
		return
	}
	middle, radius := middleOf(sites)
	var found words.List
	for _, s := range sites {
		away, awaySwapped := float64(s.Position.StraightLine(middle)), float64(swapped(*s.Position).StraightLine(middle))
		if away > 5*radius+20_000 && awaySwapped < away/5 && !c.roadsAgree(s) {
			found.Add(fmt.Sprintf("%s at %g, %g", s.Mention(), s.Position.Lat, s.Position.Lon))
			s.Position = nil
		}
	}
	if found.Count > 0 {
		c.report(fleet.NoteSwapped, "Latitude and longitude look swapped for %v: far from the other stops as given, and among "+
			"them the other way round. Correct the coordinates.", &found)
	}
}

// middleOf returns the median position and the median distance from it, which a few strays do not move.
func middleOf(sites []*site) (middle fleet.Position, radius float64) {
	lats, lons, away := make([]float64, len(sites)), make([]float64, len(sites)), make([]float64, len(sites))
	for i, s := range sites {
		lats[i], lons[i] = s.Position.Lat, s.Position.Lon
	}
	middle = fleet.Position{Lat: median(lats), Lon: median(lons)}
	for i, s := range sites {
		away[i] = float64(s.Position.StraightLine(middle))
	}
	return middle, median(away)
}

// roadsAgree reports whether the matrix bears out that a site is as remote as its position says.
func (c *check) roadsAgree(s *site) bool {
	if s.row == Absent {
		return false
	}
	var detours []float64
	for _, other := range spread(placed(c.sites), sampleSize) {
		straight := float64(s.Position.StraightLine(*other.Position))
		if road := c.distance(s, other); road != fleet.NoRoad && straight > 0 {
			detours = append(detours, float64(road)/straight)
		}
	}
	return len(detours) > 0 && median(detours) > 0.9 && median(detours) < 2
}

// againstStraightLine holds the roads against the positions, and reports the broadest cause that explains a mismatch.
func (c *check) againstStraightLine() {
	sites := placed(c.sites)
	asGiven := c.detours(sites, func(p fleet.Position) fleet.Position { return p })
	switch {
	case len(asGiven) == 0:
		c.implausibleLengths()
	case c.allSwapped(sites, asGiven), c.wrongUnit(sites, asGiven):
		return
	}
	c.shorterThanStraight(sites)
}

// detours returns road over straight line for a sample of pairs that are far enough apart for it to mean something.
func (c *check) detours(sites []*site, at func(fleet.Position) fleet.Position) []float64 {
	const farEnough = 300
	var detours []float64
	sample := spread(sites, sampleSize)
	for _, from := range sample {
		for _, to := range sample {
			straight := at(*from.Position).StraightLine(at(*to.Position))
			if road := c.distance(from, to); straight >= farEnough && road != fleet.NoRoad && road > 0 {
				detours = append(detours, float64(road)/float64(straight))
			}
		}
	}
	return detours
}

// allSwapped finds exchanged columns of coordinates. They stretch the map one way, so that the roads fit it
// well only after swapping back.
func (c *check) allSwapped(sites []*site, asGiven []float64) bool {
	const enoughPairs = 30
	if slices.ContainsFunc(sites, func(s *site) bool { return math.Abs(s.Position.Lon) > 90 }) {
		return false
	}
	asSwapped := c.detours(sites, swapped)
	if len(asGiven) < enoughPairs || len(asSwapped) < enoughPairs {
		return false
	}
	scatter := func(detours []float64) float64 { return math.Log(quantile(detours, 0.9) / quantile(detours, 0.1)) }
	possible := func(detours []float64) bool { return quantile(detours, 0.05) >= 0.97 }
	fitsBetter := scatter(asSwapped) < 0.6*scatter(asGiven) && scatter(asGiven) > 0.1 ||
		!possible(asGiven) && median(asGiven) >= 0.97 && quantile(asSwapped, 0) >= 0.97
	if !fitsBetter || !possible(asSwapped) || median(asSwapped) > 3 {
		return false
	}
	c.report(fleet.NoteSwapped, "Latitude and longitude look swapped for all stops, such as %s at %g, %g: the roads fit the map "+
		"far better the other way round. Import the stops again with the two columns exchanged.",
		sites[0].Mention(), sites[0].Position.Lat, sites[0].Position.Lon)
	return true
}

// wrongUnit judges by the typical detour, which on real roads lies between 1.1 and 2.
func (c *check) wrongUnit(sites []*site, detours []float64) bool {
	const enoughForMiles = 12
	typical := median(detours)
	var cause string
	switch {
	case typical > 100:
		cause = "It is probably in metres."
	case typical < 0.01:
		cause = "It is probably in kilometres or miles, and was read as metres."
	case len(detours) < enoughForMiles:
		return false
	case typical > 0.62 && typical < 0.97:
		cause = "It is probably in miles, and was read as kilometres."
	case typical > 5 || typical <= 0.62:
		cause = "It may hold driving times or costs, or belong to other stops."
	case quantile(detours, 0.02) > 1.7:
		cause = "It may be in kilometres, and have been read as miles."
	default:
		return false
	}
	c.report(fleet.NoteWrongUnit, "The unit of the matrix looks wrong: its distances are typically %.4g times the straight line%s. "+
		"%s Give the matrix again with the right unit.", typical, c.exampleOf(sites, typical), cause)
	return true
}

// exampleOf words a pair whose detour is near the typical one.
func (c *check) exampleOf(sites []*site, typical float64) string {
	sample := spread(sites, sampleSize)
	for _, from := range sample {
		for _, to := range sample {
			road, straight := float64(c.distance(from, to)), float64(from.Position.StraightLine(*to.Position))
			if straight > 0 && math.Abs(road/straight/typical-1) < 0.1 {
				return fmt.Sprintf(" (%s is %s by road and %s in a straight line)", pair(from, to), c.length(road), c.length(straight))
			}
		}
	}
	return ""
}

// implausibleLengths judges the unit without positions, by legs that no delivery round has.
func (c *check) implausibleLengths() {
	const tooLong, tooSmall = 2_500_000, 100
	var roads []float64
	var example string
	sample := spread(c.sites, sampleSize)
	for _, from := range sample {
		for _, to := range sample {
			if road := c.distance(from, to); from != to && road != fleet.NoRoad && road > 0 {
				if roads = append(roads, float64(road)); example == "" {
					example = pair(from, to) + " is " + c.length(float64(road))
				}
			}
		}
	}
	if len(roads) == 0 {
		return
	}
	const finding = "The unit of the matrix looks wrong: a typical leg is %s (%s). It is probably in %s. " +
		"Give the matrix again with the right unit."
	switch typical := median(roads); {
	case typical > tooLong:
		c.report(fleet.NoteWrongUnit, finding, c.length(typical), example, "metres")
	case typical < tooSmall:
		c.report(fleet.NoteWrongUnit, finding, c.length(typical), example, "kilometres or miles")
	}
}

// shorterThanStraight blames a place if most of its roads are too short, and otherwise the pairs.
func (c *check) shorterThanStraight(sites []*site) {
	shortAt := make([]int, len(sites))
	c.eachTooShort(sites, func(i, j int, _ float64) { shortAt[i]++; shortAt[j]++ })
	if !slices.ContainsFunc(shortAt, func(n int) bool { return n > 0 }) {
		return
	}
	var misplaced, short words.List
	var rest []*site
	for i, s := range sites {
		if len(sites) > 3 && shortAt[i] > len(sites)-1 {
			misplaced.Add(s.Mention())
		} else {
			rest = append(rest, s)
		}
	}
	if misplaced.Count > 0 {
		c.report(fleet.NoteMisplaced, "Most roads of %v are shorter than the straight line. Check their coordinates, and that "+
			"their rows and columns in the matrix are really theirs.", &misplaced)
	}
	c.eachTooShort(rest, func(i, j int, straight float64) {
		const examples = 3 // each is a sentence's worth
		if short.Count >= examples {
			short.Count++
			return
		}
		short.AddLazily(func() string {
			road := float64(c.distance(rest[i], rest[j]))
			return fmt.Sprintf("%s is %s against %s", pair(rest[i], rest[j]), c.length(road), c.length(straight))
		})
	})
	if short.Count > 0 {
		c.report(fleet.NoteTooShort, "The road is shorter than the straight line for %s: %v. Check those cells, the stops' "+
			"coordinates, and that the matrix is in the stops' order.", words.Plural(short.Count, "pair"), &short)
	}
}

// eachTooShort visits the pairs whose road is too short, though not zero, which is a finding of its own.
// It measures chords through the globe: they are never longer than the arc, and need no trigonometry per pair.
func (c *check) eachTooShort(sites []*site, visit func(i, j int, straight float64)) {
	const earthRadius, radian = 6_371_008.8, math.Pi / 180
	points := make([][3]float64, len(sites))
	for i, s := range sites {
		sinLat, cosLat := math.Sincos(s.Position.Lat * radian)
		sinLon, cosLon := math.Sincos(s.Position.Lon * radian)
		points[i] = [3]float64{cosLat * cosLon, cosLat * sinLon, sinLat}
	}
	for i, p := range points {
		for j, q := range points {
			x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]
			straight := earthRadius * math.Sqrt(x*x+y*y+z*z)
			if road := c.distance(sites[i], sites[j]); road > 0 && tooShort(road, straight) {
				visit(i, j, straight)
			}
		}
	}
}
