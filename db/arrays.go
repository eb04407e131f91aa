package db

import (
	"fmt"

	"github.com/jackc/pgx/v5/pgtype"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// loadArray and windowArray store an array of a record in one column. They leave out its trailing zeros,
// so that a record without the rule holds a null, and reads as fast as it would without the column.
type (
	loadArray   struct{ of []fleet.Load }
	windowArray struct{ of []fleet.Window } // the start and the end of each
)

func (a loadArray) Dimensions() []pgtype.ArrayDimension { return dimensions(a.of, 1) }
func (a loadArray) Index(i int) any                     { return int64(a.of[i]) }
func (a loadArray) IndexType() any                      { return int64(0) }

func (a loadArray) SetDimensions(d []pgtype.ArrayDimension) error { return makeRoom(a.of, 1, d) }
func (a loadArray) ScanIndex(i int) any                           { return (*int64)(&a.of[i]) }
func (a loadArray) ScanIndexType() any                            { return new(int64) }

func (a windowArray) Dimensions() []pgtype.ArrayDimension { return dimensions(a.of, 2) }
func (a windowArray) Index(i int) any                     { return *a.end(i) }
func (a windowArray) IndexType() any                      { return int32(0) }

func (a windowArray) SetDimensions(d []pgtype.ArrayDimension) error { return makeRoom(a.of, 2, d) }
func (a windowArray) ScanIndex(i int) any                           { return a.end(i) }
func (a windowArray) ScanIndexType() any                            { return new(int32) }

func (a windowArray) end(i int) *int32 {
	if i%2 == 0 {
		return (*int32)(&a.of[i/2].From)
	}
	return (*int32)(&a.of[i/2].To)
}

// dimensions returns the size of the array for some values, of which each takes so many elements. Nil stands for null.
func dimensions[T comparable](values []T, each int32) []pgtype.ArrayDimension {
	var zero T
	var length, end int32
	for _, value := range values {
		if end += each; value != zero {
			length = end
		}
	}
	if length == 0 {
		return nil
	}
	return []pgtype.ArrayDimension{{Length: length, LowerBound: 1}}
}

// makeRoom empties some values before an array is scanned into them.
func makeRoom[T any](values []T, each int, d []pgtype.ArrayDimension) error {
	clear(values)
	if len(d) > 1 || len(d) == 1 && int(d[0].Length) > each*len(values) {
		return fmt.Errorf("an array of the size %v does not fit %d values", d, len(values))
	}
	return nil
}
