// Package offline plans from files, with no database. It is the work behind the commands solve, sweep, study,
// matrix and locate, so its messages name their flags.
package offline

import (
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner/vrplib"
)

// A Request is what the flags of a command say. A zero value means that a flag was not given.
type Request struct {
	// Benchmark is a VRPLIB, TSPLIB or Solomon file. Without one, the input is Day.
	Benchmark string
	Rounding  vrplib.Rounding
	Day       Day

	// Dmax and Capacity are in the units of the input.
	Dmax, Capacity float64
	Vehicles       int
	UseAllVehicles bool
	DropStops      bool
	Objective      fleet.Objective

	// Type names the only vehicle type that the values of a sweep or a study apply to, and Replaces one that it may replace.
	Type, Replaces string

	Algorithm  string
	Iterations int
	Seed       uint64
	Threads    int

	// Time counts from Started, so that reading the files is part of it.
	Time    time.Duration
	Started time.Time

	Format Format

	reading *reading // shared by the days of a study
}

// A Day is a dispatcher's files, and what they leave unsaid.
type Day struct {
	Stops, Sheet   string
	Depot, DepotAt string
	Columns        []string // each as HEADER=FIELD

	Encoding, Decimal, DateOrder string

	Map string // an OpenStreetMap extract

	Matrix, MatrixSheet string
	MatrixUnit          fleet.Unit
	Transposed          bool
	Times, TimesSheet   string
	TimesUnit           string
	Detour              float64

	// Driving and MapReach, in kilometres, go with Map.
	Driving        fleet.Driving
	MapReach       float64
	AcceptDoubtful bool // takes the best guess for an address that has no sure match

	Fleet, FleetSheet string
	FleetColumns      []string
	Shift             time.Duration
	OneWay            bool

	// Speed and DistanceCost are in Unit.
	Unit                      fleet.Unit
	Speed                     float64
	DistanceCost, VehicleCost float64

	Date, TimeZone string
	Start, End     string

	Rules
}
