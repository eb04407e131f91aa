// Package vrplib reads the benchmark files of VRPLIB, TSPLIB and Solomon as planner problems.
// That includes PyVRP's dialect, with several depots, mixed fleets, reloads and allowed clients.
//
// A stop's ID is its node number in the file, and driving takes as long as the distance is.
// Service time counts toward the file's DISTANCE, and not toward VEHICLES_MAX_DISTANCE. The planner works
// in whole numbers, so a file with decimals is scaled by a power of ten, which [Instance] states.
// A file with a limit that the problem cannot hold is refused.
package vrplib

import (
	"fmt"
	"io"

	"github.com/fleetplan/fleetplan/planner"
)

// An Instance is a benchmark file as a problem.
type Instance struct {
	Name string

	// Problem lists the first depot, then the other nodes in order. Without a stated number of vehicles
	// it has one for a TSP or ATSP, and otherwise one for each stop.
	Problem planner.Problem

	// FleetStated reports that the file or the options limit the number of vehicles.
	FleetStated bool

	// Priced reports that the file gives its vehicles costs. A plan's Cost is then in the file's own unit.
	Priced bool

	// Scale is how many of the problem's units of distance and time make one of the file's,
	// and LoadScale is the same for loads. Each is a power of ten, and 1 where the file has whole numbers.
	Scale, LoadScale float64

	// Unit is the file's EDGE_WEIGHT_UNIT_OF_MEASUREMENT, if it has one.
	Unit string

	// Points holds the coordinates of each of the problem's stops, or is nil if the file has none.
	Points []Point

	// Warnings name what the file says and the problem does not.
	Warnings []string
}

// A Point is a node's place in the file's own coordinates.
type Point struct{ X, Y, Z float64 }

// Options override what a file says. The zero value overrides nothing.
type Options struct {
	Rounding Rounding

	// Vehicles, Capacity and Dmax replace VEHICLES, CAPACITY and DISTANCE or the keyword VEHICLES_MAX_DISTANCE,
	// in the file's units. Of vehicles that the file describes one by one, the first are kept.
	Vehicles       int
	Capacity, Dmax float64
}

// A Rounding says how Euclidean distances are rounded.
type Rounding string

const (
	// Nearest rounds to whole numbers. It is the default for EUC_2D and EUC_3D.
	Nearest Rounding = "nearest"
	// None keeps six decimals, or as many as fit below planner.MaxLeg. It is the default for Solomon files and EXACT_2D.
	None Rounding = "none"
	// DIMACS cuts to one decimal.
	DIMACS Rounding = "dimacs"
)

// An Error is a fault in a file.
type Error struct {
	Line  int // from 1; zero if the fault has no single place
	Cause string
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Cause
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Cause)
}

func fault(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Sprintf(format, args...)}
}

// Read reads a file of any of the three families, which it tells by the content. A fault in the file is an *Error.
// Memory grows with what the file holds, not with what it claims, and more than planner.MaxStops stops
// are refused before a matrix is allocated.
func Read(r io.Reader, options Options) (*Instance, error) {
	if err := options.validate(); err != nil {
		return nil, err
	}
	f := file{scanner: newScanner(r), tables: make(map[string]*table), fleet: make(map[string]*property)}
	err := f.read()
	if f.err != nil {
		return nil, fmt.Errorf("vrplib: %w", f.err)
	}
	if err != nil {
		return nil, err
	}
	return f.instance(options)
}

func (o Options) validate() error {
	switch {
	case o.Rounding != "" && o.Rounding != Nearest && o.Rounding != None && o.Rounding != DIMACS:
		return fmt.Errorf("vrplib: unknown Rounding %q", o.Rounding)
	case o.Vehicles < 0 || o.Vehicles > planner.MaxStops:
		return fmt.Errorf("vrplib: Vehicles %d is outside 0 to %d", o.Vehicles, planner.MaxStops)
	case !(o.Capacity >= 0 && o.Dmax >= 0):
		return fmt.Errorf("vrplib: Capacity %g and Dmax %g cannot be negative", o.Capacity, o.Dmax)
	}
	return nil
}
