package fleet

import "math"

// NoRoad marks a cell of a Matrix that has no road.
const NoRoad = math.MaxInt32

// A Matrix holds the roads between places. Cells run row by row, from the row's place to the column's.
type Matrix struct {
	Refs      []string
	Distances []int32 // metres, or NoRoad
	Durations []int32 // seconds, or NoRoad; nil if there are no driving times

	// Estimated lists the refs whose cells come from the straight line and not from a road.
	Estimated []string
}
