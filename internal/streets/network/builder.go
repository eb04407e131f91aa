package network

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// MaxSegments is the most stretches of street between junctions that a network may have.
const MaxSegments = 6_000_000

// ErrNoStreets is returned for a map with nothing to drive on.
const ErrNoStreets = osmfile.Error("The map has no streets that a van may use.")

// errTooLarge is returned for a map with more than [MaxSegments].
var errTooLarge = osmfile.Error(fmt.Sprintf(
	"The map has more than %d million stretches of street. Take a smaller extract, or keep less of it.", MaxSegments/1_000_000))

const signalSeconds = 4

// Builder gathers streets from a file. Use it once: give its Visitor to [osmfile.Read], and then call Build.
type Builder struct {
	obstacles    map[osm.NodeID]obstacle
	restrictions []restriction
	names        map[string]uint32

	ways []way
	// nodes and points hold the ways' nodes, one way after another.
	nodes  []osm.NodeID
	points []point
}

// A way is an OpenStreetMap way, or an unbroken part of one that leaves the extract.
type way struct {
	road
	id         osm.WayID
	name       uint32
	first, end uint32
}

// NewBuilder makes an empty Builder.
func NewBuilder() *Builder {
	return &Builder{obstacles: map[osm.NodeID]obstacle{}, names: map[string]uint32{"": 0}}
}

// Visitor takes the file's objects.
func (b *Builder) Visitor() osmfile.Visitor {
	return osmfile.Visitor{Node: b.addNode, Relation: b.addRelation, Way: b.addWay}
}

func (b *Builder) addNode(node *osm.Node) {
	if o := readObstacle(node.Tags); o != noObstacle {
		b.obstacles[node.ID] = o
	}
}

func (b *Builder) addRelation(relation *osm.Relation) {
	b.restrictions = append(b.restrictions, readRestrictions(relation)...)
}

func (b *Builder) addWay(w *osm.Way) {
	r, drivable := readRoad(w.Tags)
	if !drivable || len(b.ways) > MaxSegments {
		return
	}
	name := w.Tags.Find("name")
	if _, known := b.names[name]; !known {
		b.names[name] = uint32(len(b.names))
	}
	first, parts := len(b.nodes), len(b.ways)
	for i, node := range w.Nodes {
		if osmfile.Located(node) && (len(b.nodes) == first || b.nodes[len(b.nodes)-1] != node.ID) {
			b.nodes, b.points = append(b.nodes, node.ID), append(b.points, pointAt(node.Point()))
		}
		if !osmfile.Located(node) || i == len(w.Nodes)-1 {
			if len(b.nodes)-first >= 2 {
				b.ways = append(b.ways, way{r, w.ID, b.names[name], uint32(first), uint32(len(b.nodes))})
				first = len(b.nodes)
			}
			b.nodes, b.points = b.nodes[:first], b.points[:first]
		}
	}
	if r.class == Ferry && len(b.ways) == parts+1 {
		crossing := &b.ways[parts]
		if hours := readDuration(w.Tags.Find("duration")).Hours(); hours > 0 {
			kmh := max(length(b.points[crossing.first:crossing.end])/1000/hours, 0.01)
			crossing.kmh = [2]float64{kmh, kmh}
		}
	}
}

// Build makes the network. Progress runs from 0 to 1.
func (b *Builder) Build(ctx context.Context, progress func(float64)) (*Network, error) {
	n, err := b.connect()
	if err != nil {
		return nil, err
	}
	*b = Builder{} // the contraction needs the memory
	h, err := hierarchy.Build(ctx, &n.turns, progress)
	if err != nil {
		return nil, err
	}
	n.hierarchy.Rank, n.hierarchy.Upward = h.Rank, h.Upward
	return n, nil
}

// A piece is a segment while the network is built.
type piece struct {
	way        *way
	first, end uint32
	place      uint64
}

// connect makes everything but the hierarchy.
func (b *Builder) connect() (*Network, error) {
	ids := b.junctionIDs()
	pieces := b.cut(ids)
	switch {
	case len(pieces) == 0:
		return nil, ErrNoStreets
	case len(pieces) > MaxSegments:
		return nil, errTooLarge
	}
	n := &Network{segments: make([]segment, len(pieces)), points: make([]point, 0, len(b.points)+len(pieces)-len(b.ways))}
	j := &junctions{network: n, ids: ids, obstacles: b.obstacles, start: make([]uint32, 2*len(pieces)), way: make([]osm.WayID, len(pieces))}
	for i, p := range pieces {
		n.segments[i] = b.segment(p, uint32(len(n.points)))
		n.points = append(n.points, b.points[p.first:p.end]...)
		j.start[2*i+along], j.start[2*i+against], j.way[i] = j.number(b.nodes[p.first]), j.number(b.nodes[p.end-1]), p.way.id
	}
	j.link()
	n.turns, n.copies = j.turns(j.resolve(b.restrictions))
	n.index = newIndex(n)

	names := make([]string, len(b.names))
	for name, i := range b.names {
		names[i] = name
	}
	n.nameStart = []uint32{0}
	for _, name := range names {
		n.nameText = append(n.nameText, name...)
		n.nameStart = append(n.nameStart, uint32(len(n.nameText)))
	}
	return n, nil
}

// junctionIDs lists, in order, the nodes where ways end or meet, or where something bars the way.
func (b *Builder) junctionIDs() []osm.NodeID {
	uses := append(make([]osm.NodeID, 0, len(b.nodes)+2*len(b.ways)+len(b.obstacles)), b.nodes...)
	for _, w := range b.ways {
		uses = append(uses, b.nodes[w.first], b.nodes[w.end-1])
	}
	for id, o := range b.obstacles {
		if o.parts() {
			uses = append(uses, id)
		}
	}
	slices.Sort(uses)
	var ids []osm.NodeID
	for i := 1; i < len(uses); i++ {
		if uses[i] == uses[i-1] && (i == 1 || uses[i] != uses[i-2]) {
			ids = append(ids, uses[i])
		}
	}
	return ids
}

func (b *Builder) cut(junctions []osm.NodeID) (pieces []piece) {
	for i := range b.ways {
		w := &b.ways[i]
		for first, at := w.first, w.first+1; at < w.end; at++ {
			if _, isJunction := slices.BinarySearch(junctions, b.nodes[at]); isJunction {
				pieces = append(pieces, piece{w, first, at + 1, hilbert(between(b.points[first], b.points[at], 0.5))})
				first = at
			}
		}
	}
	slices.SortFunc(pieces, func(a, b piece) int { return cmp.Or(cmp.Compare(a.place, b.place), cmp.Compare(a.first, b.first)) })
	return pieces
}

func (b *Builder) segment(p piece, firstPoint uint32) segment {
	w, metres := p.way, length(b.points[p.first:p.end])
	s := segment{
		firstPoint: firstPoint, points: p.end - p.first, name: w.name, decimetres: uint32(max(math.Round(10*metres), 1)),
		access: w.access, limit: w.limit, class: w.class, aloof: w.aloof,
	}
	waiting := 0.0
	for _, id := range b.nodes[p.first+1 : p.end-1] {
		if b.obstacles[id].signals {
			waiting += signalSeconds
		}
	}
	for d, kmh := range w.kmh {
		s.deciseconds[d] = uint32(math.Round(10 * (metres*3.6/kmh + waiting)))
	}
	return s
}
