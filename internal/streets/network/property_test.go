package network

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

var lattice = []string{"abcde", "fghij", "klmno", "pqrst", "uvwxy"}

// randomTown has streets of one block with random tags, and restrictions along random walks. It lists the banned walks.
func randomTown(random *rand.Rand) (sketch *streetstest.Sketch, banned []string) {
	tags := []string{"", "", "", "", "", "highway=primary", "oneway=yes", "oneway=-1", "access=destination", "maxheight=3", "maxweight=2"}
	sketch = streetstest.Draw(lattice...)
	ways, next := map[string]string{}, map[byte][]byte{}
	for a := byte('a'); a <= 'y'; a++ {
		for _, b := range []byte{a + 1, a + 5} {
			if way := string([]byte{a, b}); b <= 'y' && (b == a+5 || (b-'a')%5 != 0) && random.IntN(8) > 0 {
				sketch.Way(way, tags[random.IntN(len(tags))])
				ways[way], ways[string([]byte{b, a})] = way, way
				next[a], next[b] = append(next[a], b), append(next[b], a)
			}
		}
	}
	sketch.Tag(rune('a'+random.IntN(25)), "barrier=bollard")
	for range 25 {
		walk, members := []byte{byte('a' + random.IntN(25))}, []string(nil)
		for range 2 + random.IntN(3) {
			at := walk[len(walk)-1]
			if onward := slices.DeleteFunc(slices.Clone(next[at]), func(b byte) bool { return slices.Contains(walk, b) }); len(onward) > 0 {
				walk = append(walk, onward[random.IntN(len(onward))])
				members = append(members, ways[string(walk[len(walk)-2:])])
			}
		}
		if len(members) == 2 {
			members = slices.Insert(members, 1, string(walk[1]))
		}
		if len(members) > 2 && random.IntN(6) == 0 {
			sketch.Restrict("restriction=only_straight_on", members...)
		} else if len(members) > 2 {
			sketch.Restrict("restriction=no_left_turn", members...)
			banned = append(banned, string(walk))
		}
	}
	return sketch, banned
}

// dijkstra is the textbook algorithm on the graph of turns, with no hierarchy and no heap.
func dijkstra(r *Router, from Join) []hierarchy.Cost {
	g := &r.n.turns
	costs, settled := slices.Repeat([]hierarchy.Cost{hierarchy.Unreachable}, g.Nodes()), make([]bool, g.Nodes())
	for _, end := range r.departures(from) {
		costs[end.Node] = min(costs[end.Node], end.Cost)
	}
	for range costs {
		v := slices.Index(settled, false)
		for other, cost := range costs {
			if !settled[other] && cost < costs[v] {
				v = other
			}
		}
		settled[v] = true
		for _, arc := range g.From(uint32(v)) {
			if arc.Limit.Allows(r.vehicle) {
				costs[arc.To] = min(costs[arc.To], costs[v]+arc.Cost)
			}
		}
	}
	return costs
}

// passed spells out the junctions along a line.
func passed(sketch *streetstest.Sketch, line orb.LineString) string {
	var letters []rune
	for _, p := range line {
		for letter := 'a'; letter <= 'y'; letter++ {
			if planar.Distance(p, sketch.At(letter)) < 2e-7 && (letters == nil || letters[len(letters)-1] != letter) {
				letters = append(letters, letter)
			}
		}
	}
	return string(letters)
}

func TestTheRouterEqualsDijkstraAndKeepsTheLaw(t *testing.T) {
	for seed := range uint64(120) {
		random := rand.New(rand.NewPCG(seed, 0))
		sketch, banned := randomTown(random)
		r := build(t, sketch).Router([]Vehicle{Van, {Metres: 3.5}, {Tonnes: 1.5}}[seed%3])
		joins := []Join{r.Join(sketch.At('m'), nil)}
		for range 7 {
			joins = append(joins, r.Join(orb.Point{1 + 4*streetstest.Step*random.Float64(), 1 - 4*streetstest.Step*random.Float64()}, nil))
		}
		for from, legs := range table(t, r, joins) {
			costs := dijkstra(r, joins[from])
			for to, got := range legs {
				_, _, want := r.direct(joins[from], joins[to])
				for _, end := range r.arrivals(joins[to]) {
					want = min(want, costs[end.Node]+end.Cost)
				}
				if got != legOf(want) || !got.Found {
					t.Fatalf("seed %d, from %d to %d: got %v, want %v and a road", seed, from, to, got, legOf(want))
				}
				line := r.Line(joins[from], joins[to])
				if metres := planar.Length(line) / streetstest.Step * 100; math.Abs(metres-got.Metres) > 1+got.Metres/1000 {
					t.Fatalf("seed %d, from %d to %d: the line is %.1f m and the leg %.1f", seed, from, to, metres, got.Metres)
				}
				for _, walk := range banned {
					if strings.Contains(passed(sketch, line), walk) {
						t.Fatalf("seed %d, from %d to %d: %s has the banned %s", seed, from, to, passed(sketch, line), walk)
					}
				}
			}
		}
	}
}
