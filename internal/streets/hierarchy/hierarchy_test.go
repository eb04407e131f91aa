package hierarchy

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// randomGraph has few distinct costs, since ties are where a contraction goes wrong.
func randomGraph(random *rand.Rand) *Graph {
	nodes, dearest := 2+random.IntN(60), 1+random.IntN(5)
	g := &Graph{First: []uint32{0}}
	for range nodes {
		for range random.IntN(5) {
			arc := Arc{To: uint32(random.IntN(nodes)), Cost: Cost(1 + random.IntN(dearest)), Limit: Unlimited}
			if random.IntN(4) == 0 {
				arc.Limit = Size{uint8(random.IntN(3)), uint8(random.IntN(3))}
			}
			g.Arcs = append(g.Arcs, arc)
		}
		g.First = append(g.First, uint32(len(g.Arcs)))
	}
	return g
}

// bellmanFord shares no code with the searches under test.
func bellmanFord(g *Graph, source uint32, vehicle Size) []Cost {
	costs := slices.Repeat([]Cost{Unreachable}, g.Nodes())
	costs[source] = 0
	for changed := true; changed; {
		changed = false
		for v := range uint32(g.Nodes()) {
			for _, arc := range g.From(v) {
				if arc.Limit.Height >= vehicle.Height && arc.Limit.Weight >= vehicle.Weight && costs[v]+arc.Cost < costs[arc.To] {
					costs[arc.To], changed = costs[v]+arc.Cost, true
				}
			}
		}
	}
	return costs
}

func TestOneHierarchyIsExactForEveryVehicle(t *testing.T) {
	for seed := range uint64(150) {
		g := randomGraph(rand.New(rand.NewPCG(seed, 0)))
		h, err := Build(t.Context(), g, func(float64) {})
		if err != nil {
			t.Fatal(err)
		}
		var all [][]End
		for v := range uint32(g.Nodes()) {
			all = append(all, []End{{Node: v}})
		}
		for _, vehicle := range []Size{{0, 0}, {1, 0}, {0, 2}, {1, 1}, {2, 1}, {3, 3}} {
			err := h.Table(t.Context(), all, all, vehicle, func(source int, got []Cost) {
				want := bellmanFord(g, uint32(source), vehicle)
				if !slices.Equal(got, want) {
					t.Errorf("seed %d, vehicle %v, from %d: got %v, want %v", seed, vehicle, source, got, want)
				}
				path, cost := h.Path(g, all[source], all[0], vehicle)
				if cost != want[0] || (path == nil) != (cost == Unreachable) || path != nil && (path[0] != uint32(source) || path[len(path)-1] != 0) {
					t.Errorf("seed %d, vehicle %v, from %d: path %v costs %d, want %d", seed, vehicle, source, path, cost, want[0])
				}
			})
			if err != nil || t.Failed() {
				t.Fatal(err)
			}
		}
	}
}

func TestBuildingCanBeStopped(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	if _, err := Build(ctx, randomGraph(rand.New(rand.NewPCG(1, 0))), func(float64) { stop() }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want it cancelled", err)
	}
}
