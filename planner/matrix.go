package planner

import (
	"fmt"
	"math"
)

// MaxLeg is the largest value that a Matrix holds.
const MaxLeg = math.MaxInt32 - 1

const noRoad = math.MaxInt32

// A Matrix holds one value for each ordered pair of places. It need not be symmetric or keep the
// triangle inequality. A pair that was never set has no road, and the diagonal is ignored.
type Matrix[T Distance | Duration] struct {
	size  int
	cells []int32
	err   error
}

// NewMatrix returns a matrix of size places, the depot included, with no roads.
// It refuses more than MaxStops stops before it allocates anything.
func NewMatrix[T Distance | Duration](size int) (*Matrix[T], error) {
	if size < 1 || size > MaxStops+1 {
		return nil, fmt.Errorf("planner: %d stops asked for, and the limit is %d", size-1, MaxStops)
	}
	m := &Matrix[T]{size: size, cells: make([]int32, size*size)}
	for i := range m.cells {
		m.cells[i] = noRoad
	}
	for i := range size {
		m.cells[i*size+i] = 0
	}
	return m, nil
}

// Set records the road from one place to another. A value below zero or above MaxLeg
// is not stored, and makes every Problem that uses the matrix fail with an error that names it.
func (m *Matrix[T]) Set(from, to int, value T) {
	switch {
	case from == to:
	case value >= 0 && value <= MaxLeg:
		m.row(from)[to] = int32(value)
	case m.err == nil:
		m.err = fmt.Errorf("%d from %d to %d is outside 0 to %d", value, from, to, MaxLeg)
	}
}

// At returns the value from one place to another, and whether there is a road.
func (m *Matrix[T]) At(from, to int) (value T, ok bool) {
	cell := m.row(from)[to]
	if cell == noRoad {
		return 0, false
	}
	return T(cell), true
}

func (m *Matrix[T]) row(from int) []int32 { return m.cells[from*m.size : (from+1)*m.size] }

func (m *Matrix[T]) validate(name string, size int) error {
	switch {
	case m == nil:
		return nil
	case m.size != size:
		return fmt.Errorf("planner: %s has %d places, but Stops has %d", name, m.size, size)
	case m.err != nil:
		return fmt.Errorf("planner: %s: %w", name, m.err)
	}
	return nil
}
