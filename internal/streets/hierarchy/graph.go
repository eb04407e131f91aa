// Package hierarchy finds cheapest paths in a large directed graph with a contraction hierarchy.
//
// Nodes are removed one by one, and a shortcut stands in for every cheapest path through a removed node. A search then
// only ever climbs to nodes that were removed later, and so visits a few hundred of millions.
//
// Arcs and shortcuts carry the limits of height and weight along them, so that one hierarchy serves every vehicle.
package hierarchy

// Cost adds up along a path. Every arc costs more than nothing.
type Cost uint64

// Unreachable is the cost where there is no path. Two of it can be added without overflow.
const Unreachable Cost = 1 << 62

// Size is a vehicle's height and weight, or the most that an arc allows, on any rising scale.
type Size struct{ Height, Weight uint8 }

// Unlimited allows every vehicle.
var Unlimited = Size{255, 255}

// Allows says whether a vehicle of that size keeps this limit.
func (s Size) Allows(vehicle Size) bool {
	return s.Height >= vehicle.Height && s.Weight >= vehicle.Weight
}

// And is the limit of two arcs in a row.
func (s Size) And(other Size) Size {
	return Size{min(s.Height, other.Height), min(s.Weight, other.Weight)}
}

// An Arc leads to a node.
type Arc struct {
	Cost  Cost
	To    uint32
	Limit Size
	hops  uint16 // how many of the graph's arcs a shortcut stands for
}

// Graph lists the arcs of each node, one node after another. Node v has Arcs[First[v]:First[v+1]].
type Graph struct {
	First []uint32
	Arcs  []Arc
}

// Nodes is how many there are.
func (g *Graph) Nodes() int { return max(len(g.First)-1, 0) }

// From lists the arcs that leave a node.
func (g *Graph) From(node uint32) []Arc { return g.Arcs[g.First[node]:g.First[node+1]] }

// Hierarchy is a graph made ready for searches. It is safe for concurrent use. Its fields are exported to be stored.
type Hierarchy struct {
	// Rank is each node's place in the order of removal.
	Rank []uint32
	// Upward has two lists for each rank: the arcs to higher ranks, and the arcs from them.
	Upward Graph

	searches searchPool
}

// An End is a node at which a path may begin or finish, and what that costs on top.
type End struct {
	Node uint32
	Cost Cost
}
