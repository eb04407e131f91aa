package fleet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"
	_ "time/tzdata" // Windows and small containers have no time zones of their own
)

// A Depot is where routes start. It owns its customers, vehicles, matrices and days.
type Depot struct {
	ID int64
	Place

	Unit     Unit
	TimeZone string // an IANA name
	Hours    Window // routes leave at From and are back by To
	Speed    Speed  // used where the matrix has no driving times; zero if not stated

	// LoadUnit is that of its loads and capacities, and MoreLoadUnits name its further kinds of load. A file in another unit is converted.
	LoadUnit      LoadUnit
	MoreLoadUnits [LoadKinds - 1]LoadUnit

	// Driving is for the street map. It has a form of its own, so saving the rest of a depot leaves it alone.
	Driving Driving

	Currency string // a label, such as "EUR"
	Rates    Rates  // for vehicles whose type has none

	Archived bool
	Version  int // rises with each change, so that an edit of an older state can be refused
}

// zones holds the time zones by name, because loading one reads a file.
var zones sync.Map

// Zone returns the depot's time zone, or UTC if it has none.
func (d Depot) Zone() *time.Location {
	if zone, ok := zones.Load(d.TimeZone); ok {
		return zone.(*time.Location)
	}
	zone, err := time.LoadLocation(d.TimeZone)
	if err != nil {
		return time.UTC
	}
	zones.Store(d.TimeZone, zone)
	return zone
}

// DateAt returns the date on the depot's calendar at a moment.
func (d Depot) DateAt(moment time.Time) Date { return DateOf(moment.In(d.Zone())) }

// IsPast reports whether a date is over on the depot's calendar at a moment.
func (d Depot) IsPast(date Date, moment time.Time) bool { return date.Before(d.DateAt(moment)) }

// Rates are what a vehicle costs.
type Rates struct {
	PerKm  Money
	PerDay Money
}

// IsZero reports whether no cost is stated.
func (r Rates) IsZero() bool { return r == Rates{} }

// RatesOf returns what a type of vehicle costs: its own rates, or else the depot's.
func (d Depot) RatesOf(t VehicleType) Rates { return cmp.Or(t.Rates, d.Rates) }

// FreeDepotName returns a name, with a number added if one of the depots has it in any case of letters.
func FreeDepotName(name string, depots []Depot) string {
	free := name
	for n := 2; slices.ContainsFunc(depots, func(d Depot) bool { return strings.EqualFold(d.Name, free) }); n++ {
		free = fmt.Sprintf("%s %d", name, n)
	}
	return free
}
