package fleet

import "slices"

// Equal reports whether two assignments give one vehicle the same stops in the same order.
func (a Assignment) Equal(b Assignment) bool {
	return a.Vehicle == b.Vehicle && slices.Equal(a.Stops, b.Stops)
}
