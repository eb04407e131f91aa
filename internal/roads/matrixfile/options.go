package matrixfile

import (
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// The values of fleet.Fault.Field that say which choice would settle a fault.
const (
	FieldUnit       = "unit"
	FieldTimeUnit   = "time_unit"
	FieldDecimal    = sheet.AskDecimal
	FieldSheet      = sheet.AskSheet
	FieldTimesSheet = "times_sheet"
)

// Options are what the user knows about a matrix file.
type Options struct {
	// Places are what the file's labels are matched to. A file without labels must have just these, in this order.
	Places []fleet.Place

	// OnlyLabelled counts the last of the Places that a file without labels does not have, since nothing tells their order.
	OnlyLabelled int

	// Unit and TimeUnit apply where the file states none.
	Unit     fleet.Unit
	TimeUnit TimeUnit

	// Decimal settles the likes of 1,234 where no other cell does.
	Decimal sheet.Mark

	// Sheet names a workbook's sheet; by default the first with rows.
	Sheet string

	// Encoding names a text's code page; by default it is detected.
	Encoding string

	// Transposed says that a cell is from its column to its row.
	Transposed bool
}

// inOrder returns the places of a file without labels.
func (o Options) inOrder() []fleet.Place { return o.Places[:len(o.Places)-o.OnlyLabelled] }

// A TimeUnit is what a file's driving times are in.
type TimeUnit string

// The values of TimeUnit.
const (
	Second TimeUnit = "s"
	Minute TimeUnit = "min"
	Hour   TimeUnit = "h"
)

func (u TimeUnit) seconds() float64 {
	switch u {
	case Minute:
		return 60
	case Hour:
		return 3600
	default:
		return 1
	}
}
