package demo

import (
	"container/heap"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// matrix returns the length of the shortest way between each two sites, and how long that way takes.
func (s *streets) matrix(refs []string, sites []int) fleet.Matrix {
	cells := len(sites) * len(sites)
	m := fleet.Matrix{Refs: refs, Distances: make([]int32, 0, cells), Durations: make([]int32, 0, cells)}
	for _, from := range sites {
		ways := s.shortestFrom(from)
		for _, to := range sites {
			m.Distances = append(m.Distances, int32(ways[to].distance))
			m.Durations = append(m.Durations, int32(ways[to].time))
		}
	}
	return m
}

// shortestFrom is Dijkstra's algorithm. It returns the whole way to each junction as one road.
func (s *streets) shortestFrom(start int) []road {
	ways := make([]road, len(s.exits))
	for i := range ways {
		ways[i].distance = fleet.NoRoad
	}
	ways[start] = road{to: start}
	for open := (&nearestFirst{ways[start]}); open.Len() > 0; {
		way := heap.Pop(open).(road)
		if way.distance > ways[way.to].distance {
			continue
		}
		for _, exit := range s.exits[way.to] {
			if longer := (road{exit.to, way.distance + exit.distance, way.time + exit.time}); longer.distance < ways[exit.to].distance {
				ways[exit.to] = longer
				heap.Push(open, longer)
			}
		}
	}
	return ways
}

type nearestFirst []road

func (h *nearestFirst) Len() int           { return len(*h) }
func (h *nearestFirst) Less(i, j int) bool { return (*h)[i].distance < (*h)[j].distance }
func (h *nearestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *nearestFirst) Push(way any)       { *h = append(*h, way.(road)) }

func (h *nearestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
