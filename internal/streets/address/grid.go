package address

import "iter"

// A grid files things under the cells that their boxes touch.
type grid[T any] struct {
	size  int32
	cells map[point][]T
}

func newGrid[T any](metres float64) grid[T] {
	return grid[T]{int32(metres / metresPerDegree * perDegree), map[point][]T{}}
}

func (g grid[T]) cell(p point) point { return point{p.Lon / g.size, p.Lat / g.size} }

func (g grid[T]) at(p point) []T { return g.cells[g.cell(p)] }

func (g grid[T]) add(thing T, low, high point) {
	const mostCells = 100_000 // far more than any county covers
	if low, high := g.cell(low), g.cell(high); int64(high.Lon-low.Lon)*int64(high.Lat-low.Lat) > mostCells {
		return
	}
	for cell := range g.cellsOf(low, high) {
		g.cells[cell] = append(g.cells[cell], thing)
	}
}

func (g grid[T]) within(low, high point) iter.Seq[T] {
	return func(yield func(T) bool) {
		for cell := range g.cellsOf(low, high) {
			for _, thing := range g.cells[cell] {
				if !yield(thing) {
					return
				}
			}
		}
	}
}

func (g grid[T]) cellsOf(low, high point) iter.Seq[point] {
	low, high = g.cell(low), g.cell(high)
	return func(yield func(point) bool) {
		for lat := low.Lat; lat <= high.Lat; lat++ {
			for lon := low.Lon; lon <= high.Lon; lon++ {
				if !yield(point{lon, lat}) {
					return
				}
			}
		}
	}
}
