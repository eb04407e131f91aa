package hierarchy

import (
	"context"
	"math"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
)

// Each worker needs 8 bytes a node, and more of them than this gain little.
const maxWorkers = 8

// The order of removal decides only speed and size. These did best on generated regions.
const (
	depthWeight = 0.125 // beside 1 for added arcs and 1 for their length
	roundShare  = 0.15  // of the remaining nodes, those of lowest priority may go in a round
	freshRounds = 10    // after so many rounds, every priority is worked out anew
)

// Build contracts a graph. The result does not depend on the number of cores. Progress runs from 0 to 1.
func Build(ctx context.Context, g *Graph, progress func(float64)) (*Hierarchy, error) {
	c := contraction{graph: newRemaining(g), priority: make([]float32, g.Nodes()), order: make([]uint32, 0, g.Nodes())}
	for range min(runtime.GOMAXPROCS(0), maxWorkers) {
		c.workers = append(c.workers, &worker{witnesses: witnesses{graph: c.graph, frontier: newFrontier(g.Nodes())}})
	}
	left := make([]uint32, g.Nodes())
	for v := range left {
		left[v] = uint32(v)
	}
	c.reprioritise(ctx, left)
	for round := 1; len(left) > 0 && ctx.Err() == nil; round++ {
		c.round(ctx, left)
		left = slices.DeleteFunc(left, func(v uint32) bool { return c.graph[v].removed })
		if round%freshRounds == 0 {
			c.reprioritise(ctx, left)
		}
		// The last nodes have the most arcs, and take far longer than the first.
		progress(1 - math.Cbrt(float64(len(left))/float64(g.Nodes())))
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return c.hierarchy(), nil
}

type contraction struct {
	graph remaining
	// priority is lower for nodes that should go sooner. It may be out of date, and is checked before a node goes.
	priority []float32
	order    []uint32
	workers  []*worker
}

type worker struct {
	witnesses
	found []shortcut
}

// A trial is what the removal of one node would do.
type trial struct {
	priority  float32
	shortcuts []shortcut
}

func (c *contraction) reprioritise(ctx context.Context, nodes []uint32) {
	spread(ctx, len(c.workers), len(nodes), func(w, i int) {
		c.workers[w].found = c.workers[w].found[:0]
		c.priority[nodes[i]] = c.workers[w].try(nodes[i]).priority
	})
}

// round removes nodes of low priority, no two of which are neighbours.
func (c *contraction) round(ctx context.Context, left []uint32) {
	threshold := c.threshold(left)
	var chosen []uint32
	for _, v := range left {
		if c.priority[v] <= threshold && c.precedesNeighbours(v) {
			chosen, c.graph[v].chosen = append(chosen, v), true
		}
	}
	for _, w := range c.workers {
		w.found = w.found[:0]
	}
	trials := make([]trial, len(chosen))
	spread(ctx, len(c.workers), len(chosen), func(w, i int) { trials[i] = c.workers[w].try(chosen[i]) })
	for i, v := range chosen {
		c.graph[v].chosen, c.priority[v] = false, trials[i].priority
		if trials[i].priority <= threshold {
			c.remove(v, trials[i].shortcuts)
		}
	}
}

// threshold is the priority below which a fixed share of the nodes lie, judged from a sample.
func (c *contraction) threshold(left []uint32) float32 {
	var sample []float32
	for i := 0; i < len(left); i += len(left)/1000 | 1 {
		sample = append(sample, c.priority[left[i]])
	}
	slices.Sort(sample)
	return sample[int(float32(len(sample))*roundShare)]
}

func (c *contraction) precedesNeighbours(v uint32) bool {
	// Ties are broken by a scrambled id. By the plain id, a row of like nodes would lose one node a round.
	const scramble = 2654435761
	for _, arc := range c.graph[v].arcs {
		if other := c.priority[arc.To]; other < c.priority[v] || other == c.priority[v] && arc.To*scramble < v*scramble {
			return false
		}
	}
	return true
}

// try favours nodes that add few and short shortcuts for the arcs that they take away, and spreads removals evenly.
func (w *worker) try(v uint32) trial {
	start := len(w.found)
	w.found = w.shortcuts(w.found, v)
	node, added := &w.graph[v], w.found[start:]
	hopsAdded, hopsRemoved := 0, 1
	for _, s := range added {
		hopsAdded += int(s.hops)
	}
	for _, arc := range node.arcs {
		hopsRemoved += int(arc.hops)
	}
	growth := float32(len(added))/float32(len(node.arcs)+1) + float32(hopsAdded)/float32(hopsRemoved)
	return trial{growth + depthWeight*float32(node.depth), added}
}

func (c *contraction) remove(v uint32, shortcuts []shortcut) {
	c.order = append(c.order, v)
	c.graph.detach(v)
	depth := min(c.graph[v].depth, math.MaxUint16-1) + 1
	for _, arc := range c.graph[v].arcs {
		if neighbour := &c.graph[arc.To]; neighbour.depth < depth {
			c.priority[arc.To] += depthWeight * float32(depth-neighbour.depth)
			neighbour.depth = depth
		}
	}
	for _, s := range shortcuts {
		c.graph.connect(s.from, s.Arc)
	}
}

// hierarchy numbers the nodes by rank, which keeps the few that every search visits close together in memory.
func (c *contraction) hierarchy() *Hierarchy {
	// The arcs are about to be held twice. On top of the garbage of all rounds, that would be the peak.
	if c.workers = nil; len(c.order) > 1_000_000 {
		debug.FreeOSMemory()
	}
	h := &Hierarchy{Rank: make([]uint32, len(c.order))}
	arcs := 0
	for rank, v := range c.order {
		h.Rank[v] = uint32(rank)
		arcs += len(c.graph[v].arcs)
	}
	up := Graph{First: make([]uint32, 1, 2*len(c.order)+1), Arcs: make([]Arc, 0, arcs)}
	for _, v := range c.order {
		for _, list := range [][]Arc{c.graph[v].out(), c.graph[v].in()} {
			for _, arc := range list {
				up.Arcs = append(up.Arcs, Arc{Cost: arc.Cost, To: h.Rank[arc.To], Limit: arc.Limit})
			}
			up.First = append(up.First, uint32(len(up.Arcs)))
		}
	}
	h.Upward = up
	return h
}

// spread calls do for 0 to n-1 from several goroutines, and tells it which of them calls. It stops early if ctx ends.
func spread(ctx context.Context, workers, n int, do func(worker, i int)) {
	batch := min(n/(8*workers)+1, 256)
	var next atomic.Int64
	var group sync.WaitGroup
	for worker := range workers {
		group.Go(func() {
			for ctx.Err() == nil {
				end := int(next.Add(int64(batch)))
				for i := end - batch; i < min(end, n); i++ {
					do(worker, i)
				}
				if end >= n {
					return
				}
			}
		})
	}
	group.Wait()
}
