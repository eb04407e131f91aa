package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

const (
	sharpTurnSeconds = 7.5
	turnRoundSeconds = 25
)

// junctions knows which edges meet, while the network is built.
type junctions struct {
	network   *Network
	ids       []osm.NodeID
	obstacles map[osm.NodeID]obstacle
	start     []uint32    // for each edge, the junction that it leaves
	way       []osm.WayID // for each segment
	// Junction j is left by edges[first[j]:first[j+1]], closed ones included.
	first   []uint32
	edges   []edge
	heading []float32
}

func (j *junctions) number(id osm.NodeID) uint32 {
	i, _ := slices.BinarySearch(j.ids, id)
	return uint32(i)
}

func (j *junctions) link() {
	j.first, j.edges, j.heading = make([]uint32, len(j.ids)+1), make([]edge, len(j.start)), make([]float32, len(j.start))
	for _, at := range j.start {
		j.first[at+1]++
	}
	for i := range j.ids {
		j.first[i+1] += j.first[i]
	}
	next := slices.Clone(j.first)
	for e := range edge(len(j.start)) {
		j.edges[next[j.start[e]]] = e
		next[j.start[e]]++
		j.heading[e] = heading(j.network.shape(j.network.segmentOf(e)), e%2)
	}
}

func (j *junctions) end(e edge) uint32 { return j.start[e^1] }

// after lists the edges that leave the end of e. One of them is its reverse, e^1.
func (j *junctions) after(e edge) []edge { return j.edges[j.first[j.end(e)]:j.first[j.end(e)+1]] }

// turns makes the graph of turns, and lists the edges that its further nodes are copies of.
func (j *junctions) turns(law *law) (hierarchy.Graph, []edge) {
	edges := uint32(len(j.start))
	inside := law.histories()
	slices.SortFunc(inside, func(a, b *history) int {
		return cmp.Or(cmp.Compare(a.last(), b.last()), slices.Compare(a.edges, b.edges))
	})
	copies := make([]edge, len(inside))
	for i, h := range inside {
		h.node, copies[i] = edges+uint32(i), h.last()
	}
	arcs := 0
	for e := range edges {
		if j.network.access(e) != closed {
			arcs += max(len(j.after(e))-1, 1)
		}
	}
	g := hierarchy.Graph{First: make([]uint32, 1, int(edges)+len(inside)+1), Arcs: make([]hierarchy.Arc, 0, arcs+4*len(inside))}
	for node := range edges + uint32(len(inside)) {
		driven := []edge{node}
		if node >= edges {
			driven = inside[node-edges].edges
		}
		g.Arcs = j.appendTurns(g.Arcs, driven, law)
		g.First = append(g.First, uint32(len(g.Arcs)))
	}
	return g, copies
}

// appendTurns adds the turns that are legal after the edges just driven.
func (j *junctions) appendTurns(arcs []hierarchy.Arc, driven []edge, law *law) []hierarchy.Arc {
	n, from := j.network, driven[len(driven)-1]
	if n.access(from) == closed {
		return arcs
	}
	here, found := j.obstacles[j.ids[j.end(from)]]
	if !found {
		here = noObstacle
	}
	cost, limit := n.cost(from, 1), n.segmentOf(from).limit
	deadEnd := true
	for _, to := range j.after(from) {
		if to == from^1 || n.access(to) == closed || here.access == closed {
			continue
		}
		node, lawLimit, legal := law.turn(driven, to)
		if !legal {
			continue
		}
		arc := hierarchy.Arc{To: node, Cost: cost + j.turnCost(from, to, here), Limit: limit.And(n.segmentOf(to).limit).And(here.limit).And(lawLimit)}
		if n.access(from) == open && (n.access(to) == destinationOnly || here.access == destinationOnly) {
			arc.Cost += entryCost
		} else if arc.Limit == limit && n.segmentOf(to).class != Ferry {
			deadEnd = false
		}
		arcs = append(arcs, arc)
	}
	// A van turns round only where some vehicle that got here may not drive on, or where the law prescribes it.
	if back := from ^ 1; n.access(back) != closed && n.segmentOf(from).class != Ferry && (deadEnd || law.prescribes(driven, back)) {
		if node, lawLimit, legal := law.turn(driven, back); legal {
			if n.access(from) == open && n.access(back) == destinationOnly {
				cost += entryCost
			}
			arcs = append(arcs, hierarchy.Arc{To: node, Cost: cost + timeCost(turnRoundSeconds), Limit: limit.And(lawLimit)})
		}
	}
	return arcs
}

// turnCost grows with the angle: nothing straight on, half the most at a right angle. Left and right cost the same, since an
// extract does not say on which side its country drives.
func (j *junctions) turnCost(from, to edge, here obstacle) hierarchy.Cost {
	seconds := 0.0
	if here.signals {
		seconds = signalSeconds
	}
	if len(j.after(from)) > 2 {
		angle := math.Abs(math.Remainder(float64(j.heading[to]-j.heading[from^1])+180, 360))
		share := min(max((angle-30)/120, 0), 1)
		seconds += sharpTurnSeconds * share * share * (3 - 2*share)
	}
	return timeCost(seconds)
}
