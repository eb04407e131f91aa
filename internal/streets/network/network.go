// Package network finds the quickest legal way for a delivery van through the streets of an OpenStreetMap extract.
//
// Streets are cut into segments from one junction to the next. A segment in one direction is an edge. Searches run in a graph
// whose nodes are edges and whose arcs are the turns between them, since both the law and the cost depend on the turn.
package network

import (
	"math"
	"sync"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets/flat"
	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// Network is the streets of one map, ready for searches. It is safe for concurrent use.
type Network struct {
	// segments lie along a space-filling curve, so neighbours on the ground are neighbours in memory.
	segments []segment
	points   []point
	// Name i is nameText[nameStart[i]:nameStart[i+1]]. Name 0 is empty.
	nameStart []uint32
	nameText  []byte
	// turns has a node for each edge, and then one for each of copies. An arc costs its first edge and the turn.
	turns hierarchy.Graph
	// copies are the edges, in rising order, that have further nodes: one for each way of being inside a turn restriction.
	copies    []edge
	hierarchy hierarchy.Hierarchy

	index      index
	joinableMu sync.Mutex
	joinable   map[hierarchy.Size]bitset
}

type segment struct {
	firstPoint, points uint32
	name               uint32
	decimetres         uint32
	deciseconds        [2]uint32
	access             [2]access
	limit              hierarchy.Size
	class              Class
	aloof              bool
	_                  [2]byte
}

// An edge is a segment in one direction: twice the segment's number, plus 1 against its points.
type edge = uint32

func (n *Network) segmentOf(e edge) *segment { return &n.segments[e/2] }
func (n *Network) access(e edge) access      { return n.segments[e/2].access[e%2] }
func (n *Network) shape(s *segment) []point  { return n.points[s.firstPoint:][:s.points] }
func (n *Network) name(i uint32) string      { return string(n.nameText[n.nameStart[i]:n.nameStart[i+1]]) }

// edgeOf is the edge that a node of the graph of turns stands for.
func (n *Network) edgeOf(node uint32) edge {
	if edges := uint32(2 * len(n.segments)); node >= edges {
		return n.copies[node-edges]
	}
	return node
}

// A cost holds three counts in one number, so that one comparison ranks paths by the first, then the second, then the third:
// entries into streets closed to through traffic, tenths of a second, and decimetres.
const (
	timeShift  = 28
	entryShift = 54
	entryCost  = hierarchy.Cost(1) << entryShift
)

func timeCost(seconds float64) hierarchy.Cost {
	return hierarchy.Cost(math.Round(10*seconds)) << timeShift
}

// cost is that of driving a share of an edge.
func (n *Network) cost(e edge, share float64) hierarchy.Cost {
	s := n.segmentOf(e)
	return hierarchy.Cost(math.Round(share*float64(s.deciseconds[e%2])))<<timeShift | hierarchy.Cost(math.Round(share*float64(s.decimetres)))
}

// Kilometres is the length of all streets.
func (n *Network) Kilometres() float64 {
	var decimetres float64
	for i := range n.segments {
		if n.segments[i].class != Ferry {
			decimetres += float64(n.segments[i].decimetres)
		}
	}
	return decimetres / 10_000
}

// Bound holds all streets.
func (n *Network) Bound() orb.Bound {
	all := n.index.root()
	return orb.Bound{Min: all.min.orb(), Max: all.max.orb()}
}

// Code writes the network to a stream, or fills an empty one from it.
func (n *Network) Code(c *flat.Coder) {
	flat.Slice(c, &n.segments)
	flat.Slice(c, &n.points)
	flat.Slice(c, &n.nameStart)
	flat.Slice(c, &n.nameText)
	flat.Slice(c, &n.turns.First)
	flat.Slice(c, &n.turns.Arcs)
	flat.Slice(c, &n.copies)
	flat.Slice(c, &n.hierarchy.Rank)
	flat.Slice(c, &n.hierarchy.Upward.First)
	flat.Slice(c, &n.hierarchy.Upward.Arcs)
	flat.Slice(c, &n.index.levelStart)
	flat.Slice(c, &n.index.boxes)
}
