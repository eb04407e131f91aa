package compare

import "github.com/fleetplan/fleetplan/internal/fleet"

const unmatched = -1

// A link says how well a route after fits one route before.
type link struct {
	before int
	weight int
}

// matchByStops returns, for each route after, the index of its partner before. The pairs share as many stops
// as any pairing can, and of such pairings it takes one that keeps the most vehicle names.
func matchByStops(before, after []fleet.Route) []int {
	routeOf := make(map[string]int)
	for i, route := range before {
		for _, visit := range route.Visits {
			routeOf[visit.Stop.ID] = i
		}
	}
	perStop := len(after) + 1 // outweighs all names together
	links := make([][]link, len(after))
	for j, route := range after {
		place := make(map[int]int)
		for _, visit := range route.Visits {
			i, served := routeOf[visit.Stop.ID]
			if !served {
				continue
			}
			if _, linked := place[i]; !linked {
				place[i] = len(links[j])
				links[j] = append(links[j], link{before: i})
				if before[i].Vehicle.Name == route.Vehicle.Name {
					links[j][place[i]].weight = 1
				}
			}
			links[j][place[i]].weight += perStop
		}
	}
	return heaviestMatching(links, len(before))
}

// heaviestMatching adds one route at a time, along the chain of changed partners that gains most.
// There are at most as many links as stops, so it walks the links and builds no table of all pairs.
func heaviestMatching(links [][]link, befores int) []int {
	m := matching{links: links, partner: make([]int, len(links)), weight: make([]int, len(links)), owner: make([]int, befores)}
	for i := range m.owner {
		m.owner[i] = unmatched
	}
	for j := range links {
		m.partner[j] = unmatched
		m.add(j)
	}
	return m.partner
}

type matching struct {
	links   [][]link
	partner []int // of each route after
	weight  []int // of the link to that partner
	owner   []int // of each route before
}

// A claim is the best chain found so far that ends with a route after taking a route before.
type claim struct {
	by, weight, gain int
}

// add is a Bellman-Ford search. The matching so far is the heaviest, so no cycle gains and the search ends.
func (m *matching) add(first int) {
	claims := make(map[int]claim)
	var order []int
	claimFor := func(j, gain int) {
		for _, l := range m.links[j] {
			if old, ok := claims[l.before]; l.before != m.partner[j] && (!ok || gain+l.weight > old.gain) {
				claims[l.before] = claim{by: j, weight: l.weight, gain: gain + l.weight}
				order = append(order, l.before)
			}
		}
	}

	claimFor(first, 0)
	last, best := unmatched, 0
	for ; len(order) > 0; order = order[1:] { // claimFor adds to it
		i := order[0]
		gain := claims[i].gain
		if j := m.owner[i]; j != unmatched {
			gain -= m.weight[j]
			claimFor(j, gain)
		}
		if gain > best {
			last, best = i, gain
		}
	}

	if last != unmatched && m.owner[last] != unmatched {
		m.partner[m.owner[last]] = unmatched
	}
	for i := last; i != unmatched; {
		c := claims[i]
		given := m.partner[c.by]
		m.partner[c.by], m.weight[c.by], m.owner[i] = i, c.weight, c.by
		i = given
	}
}
