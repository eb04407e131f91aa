package demo

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	townName = "Riverton"

	housesPerBlock = 4
	blockMetres    = 400
	avenueEvery    = 6 // every so many streets, one is wide and runs both ways

	streetSpeed fleet.Speed = 25
	avenueSpeed fleet.Speed = 40
)

// streets is a warped grid. Its junctions are numbered row by row from the south-west,
// and the river runs between the row southBank and the next.
type streets struct {
	columns, rows int
	southBank     int
	positions     []fleet.Position
	exits         [][]road
}

type road struct {
	to       int
	distance fleet.Metres
	time     fleet.Seconds
}

func layStreets(stops int, random *rand.Rand) *streets {
	const leastAvenues, junctionsPerStop = 4, 3
	avenues := max(leastAvenues, int(math.Ceil(math.Sqrt(float64(junctionsPerStop*stops))/avenueEvery)))
	s := &streets{columns: avenues*avenueEvery + 1, rows: (avenues-1)*avenueEvery + 1}
	s.southBank = s.rows/2 - 1
	s.exits = make([][]road, s.columns*s.rows)
	for junction := range s.exits {
		s.positions = append(s.positions, s.survey(junction, random))
	}
	for junction := range s.exits {
		s.joinEast(junction)
		s.joinNorth(junction)
	}
	return s
}

// survey places a junction. The whole grid follows the bends of the river.
func (s *streets) survey(junction int, random *rand.Rand) fleet.Position {
	const centreLat, centreLon, metresPerDegree, riverBlocks, bendBlocks, jitterBlocks = 47.896, 1.905, 111_195, 1, 0.9, 0.4
	row, column := junction/s.columns, junction%s.columns
	east := float64(column-s.columns/2) + jitterBlocks*(random.Float64()-0.5)
	north := float64(row-s.southBank-1) + jitterBlocks*(random.Float64()-0.5) + bendBlocks*math.Sin(east/4)
	if row > s.southBank {
		north += riverBlocks
	}
	degrees := func(v float64) float64 { return math.Round(v*1e5) / 1e5 }
	return fleet.Position{
		Lat: degrees(centreLat + north*blockMetres/metresPerDegree),
		Lon: degrees(centreLon + east*blockMetres/metresPerDegree/math.Cos(centreLat*math.Pi/180)),
	}
}

// Both banks and all edges of the town are avenues, so that no one-way street is a dead end.
func (s *streets) joinEast(junction int) {
	row, column := junction/s.columns, junction%s.columns
	if column+1 < s.columns {
		s.join(junction, junction+1, row, row%avenueEvery == 0 || row == s.southBank || row == s.southBank+1)
	}
}

func (s *streets) joinNorth(junction int) {
	row, column := junction/s.columns, junction%s.columns
	switch {
	case row == s.southBank && s.hasBridge(column):
		s.join(junction, junction+s.columns, column, true)
	case row != s.southBank && row+1 < s.rows:
		s.join(junction, junction+s.columns, column, column%avenueEvery == 0)
	}
}

func (s *streets) hasBridge(column int) bool {
	return column == s.columns/8 || column == s.columns/2 || column == s.columns*7/8
}

// join lays an avenue, or a one-way street whose direction alternates with its number.
func (s *streets) join(a, b, number int, avenue bool) {
	lay := func(from, to int, speed fleet.Speed) {
		// A metre more keeps every road longer than the straight line, whatever the rounding.
		distance := s.positions[from].StraightLine(s.positions[to]) + 1
		s.exits[from] = append(s.exits[from], road{to, distance, speed.Time(distance)})
	}
	switch {
	case avenue:
		lay(a, b, avenueSpeed)
		lay(b, a, avenueSpeed)
	case number%2 == 0:
		lay(a, b, streetSpeed)
	default:
		lay(b, a, streetSpeed)
	}
}

// chooseSites returns different junctions: the depot's, a little north of the middle bridge, and one for each stop.
func (s *streets) chooseSites(stops int, random *rand.Rand) []int {
	depot := (s.southBank+3)*s.columns + s.columns/2
	sites := []int{depot}
	for _, junction := range random.Perm(len(s.exits)) {
		if junction != depot && len(sites) <= stops {
			sites = append(sites, junction)
		}
	}
	return sites
}

var streetNames = []string{
	"Tannery", "Chestnut", "Vineyard", "Barracks", "Ropewalk", "Garden", "Chapel", "Brewery", "Ferry", "Wharf",
	"Castle", "College", "Theatre", "Fountain", "Poplar", "Windmill", "Kiln", "Heath", "Rampart",
}

// streetName names a row of the grid. A town with more rows than there are names has roads and lanes too.
func streetName(row int) string {
	kinds := []string{"Street", "Road", "Lane", "Drive", "Terrace", "Crescent", "Way", "Parkway"}
	return streetNames[row%len(streetNames)] + " " + kinds[row/len(streetNames)%len(kinds)]
}

// houseNumber is that of the house on a junction's corner.
func (s *streets) houseNumber(junction int) int {
	return housesPerBlock*(junction%s.columns) + 1 + junction/s.columns%2
}

func (s *streets) place(junction int) fleet.Place {
	position := s.positions[junction]
	return fleet.Place{
		Address:  fmt.Sprintf("%d %s, %s", s.houseNumber(junction), streetName(junction/s.columns), townName),
		Position: &position,
	}
}
