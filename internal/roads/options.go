package roads

import "github.com/fleetplan/fleetplan/internal/fleet"

// The values of fleet.Fault.Field that say which choice would settle a fault.
const (
	FieldMatrix   = "matrix"
	FieldUnit     = "unit"
	FieldTimeUnit = "time_unit"
)

// Options are what the user knows about a matrix file.
type Options struct {
	// Places are what the file's labels are matched to. A file without labels must have just these, in this order.
	Places []fleet.Place

	// Unit and TimeUnit apply where the file states none.
	Unit     fleet.Unit
	TimeUnit TimeUnit

	// Sheet names a workbook's sheet. The default is the first.
	Sheet string

	// Transposed says that a cell is from its column to its row.
	Transposed bool
}

// A TimeUnit is what a file's driving times are in.
type TimeUnit string

// The values of TimeUnit.
const (
	Second TimeUnit = "s"
	Minute TimeUnit = "min"
	Hour   TimeUnit = "h"
)
