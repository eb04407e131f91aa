package network

import (
	"math"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// islandEdges is the least that streets with no link to the rest must have to count as an island, and not as a scrap that the
// extract's border or a mapper's slip has cut off.
const islandEdges = 1000

type bitset []uint64

func (b bitset) set(i uint32)      { b[i/64] |= 1 << (i % 64) }
func (b bitset) has(i uint32) bool { return b[i/64]&(1<<(i%64)) != 0 }

// joinableEdges marks the edges that a vehicle can both reach and leave. It is worked out once for each size.
func (n *Network) joinableEdges(vehicle hierarchy.Size) bitset {
	n.joinableMu.Lock()
	defer n.joinableMu.Unlock()
	if known, ok := n.joinable[vehicle]; ok {
		return known
	}
	component, sizes := strongComponents(&n.turns, vehicle)
	main := n.mainComponents(vehicle, component, sizes)
	joinable := make(bitset, len(n.segments)/32+1)
	for node, c := range component {
		if e := n.edgeOf(uint32(node)); main.has(c) && n.access(e) != closed && n.segmentOf(e).limit.Allows(vehicle) {
			joinable.set(e)
		}
	}
	if n.joinable == nil {
		n.joinable = map[hierarchy.Size]bitset{}
	}
	n.joinable[vehicle] = joinable
	return joinable
}

// mainComponents marks the largest component of the map, and the largest of each island.
// Where no street leads back to itself, as on a lone one-way street, it marks them all.
func (n *Network) mainComponents(vehicle hierarchy.Size, component, sizes []uint32) bitset {
	// Linked components are merged under the largest of them.
	leader := make([]uint32, len(sizes))
	largest := uint32(0)
	for c := range uint32(len(sizes)) {
		if leader[c] = c; sizes[c] > sizes[largest] {
			largest = c
		}
	}
	find := func(c uint32) uint32 {
		for leader[c] != c {
			leader[c], c = leader[leader[c]], leader[c]
		}
		return c
	}
	for node, c := range component {
		for _, arc := range n.turns.From(uint32(node)) {
			if component[arc.To] != c && arc.Limit.Allows(vehicle) {
				if a, b := find(c), find(component[arc.To]); sizes[a] < sizes[b] {
					leader[a] = b
				} else {
					leader[b] = a
				}
			}
		}
	}
	main := make(bitset, len(sizes)/64+1)
	for c := range uint32(len(sizes)) {
		if c == largest || leader[c] == c && sizes[c] >= islandEdges || sizes[largest] == 1 {
			main.set(c)
		}
	}
	return main
}

// strongComponents numbers the sets of nodes that can all reach each other. It is Tarjan's algorithm, with its own stack.
func strongComponents(g *hierarchy.Graph, vehicle hierarchy.Size) (component, sizes []uint32) {
	const done = math.MaxUint32
	type call struct{ node, nextArc, number uint32 }
	component = make([]uint32, g.Nodes())
	low := make([]uint32, g.Nodes()) // 0 until a node is visited
	var calls []call
	var pending []uint32
	visited := uint32(0)
	visit := func(node uint32) {
		visited++
		low[node], pending, calls = visited, append(pending, node), append(calls, call{node, g.First[node], visited})
	}
	for root := range uint32(g.Nodes()) {
		if low[root] == 0 {
			visit(root)
		}
		for len(calls) > 0 {
			c := &calls[len(calls)-1]
			if c.nextArc < g.First[c.node+1] {
				switch arc := g.Arcs[c.nextArc]; {
				case !arc.Limit.Allows(vehicle):
					c.nextArc++
				case low[arc.To] == 0:
					visit(arc.To) // the arc is looked at again afterwards
				default:
					low[c.node] = min(low[c.node], low[arc.To])
					c.nextArc++
				}
				continue
			}
			if calls = calls[:len(calls)-1]; low[c.node] == c.number {
				size := uint32(0)
				for ; low[c.node] != done; size++ {
					member := pending[len(pending)-1]
					pending, low[member], component[member] = pending[:len(pending)-1], done, uint32(len(sizes))
				}
				sizes = append(sizes, size)
			}
		}
	}
	return component, sizes
}
