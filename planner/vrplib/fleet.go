package vrplib

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

// What PyVRP's dialect says of vehicles. As a keyword each holds for all, and as a section it has a row for each.
const (
	capacities     = "CAPACITY"
	homeDepots     = "VEHICLES_DEPOT"
	reloadDepots   = "VEHICLES_RELOAD_DEPOT"
	maxReloads     = "VEHICLES_MAX_RELOADS"
	allowedClients = "VEHICLES_ALLOWED_CLIENTS"
	fixedCosts     = "VEHICLES_FIXED_COST"
	unitCosts      = "VEHICLES_UNIT_DISTANCE_COST"
	maxDurations   = "VEHICLES_MAX_DURATION"
	maxDistances   = "VEHICLES_MAX_DISTANCE"
)

// A shape says what one vehicle's values of a property may be.
type shape struct {
	least, most int
	isLimit     bool // zero would leave no room, and the planner would read it as no limit
	isWhole     bool
}

var shapes = map[string]shape{
	capacities:     {least: 1, most: planner.LoadKinds, isLimit: true},
	homeDepots:     {least: 1, most: 1, isWhole: true},
	reloadDepots:   {most: 1, isWhole: true},
	maxReloads:     {least: 1, most: 1, isWhole: true},
	allowedClients: {most: planner.MaxStops + 1, isWhole: true},
	fixedCosts:     {least: 1, most: 1},
	unitCosts:      {least: 1, most: 1},
	maxDurations:   {least: 1, most: 1, isLimit: true},
	maxDistances:   {least: 1, most: 1, isLimit: true},
}

// A property is one thing that the file says of its vehicles.
type property struct {
	line int
	all  *entry        // from a keyword
	each map[int]entry // from a section, by the vehicle's number
}

// An entry is one vehicle's values of a property.
type entry struct {
	line   int
	values []float64
}

// of returns the entry of the vehicle at an index. It is empty if the file lacks the property.
func (p *property) of(vehicle int) entry {
	switch {
	case p == nil:
		return entry{}
	case p.all != nil:
		return *p.all
	}
	return p.each[vehicle+1]
}

// value returns one of an entry's values, or zero.
func (e entry) value(i int) float64 {
	if i < len(e.values) {
		return e.values[i]
	}
	return 0
}

func (f *file) readFleetKeyword(line int, name, text string) error {
	if earlier := f.fleet[name]; earlier != nil && earlier.all == nil {
		return fault(line, "%s is stated twice, first on line %d", name, earlier.line)
	}
	if len(text) > maxText/2 {
		return fault(line, "%s is too long for a keyword; use %[1]s_SECTION", name)
	}
	e := entry{line: line}
	for word := range strings.FieldsSeq(text) {
		if err := e.add(name, word); err != nil {
			return err
		}
	}
	if name == capacities && slices.Equal(e.values, []float64{0}) { // files without loads say so
		return nil
	}
	f.fleet[name] = &property{line: line, all: &e}
	return e.check(name)
}

func (f *file) readFleetSection(line int, name string) error {
	if earlier := f.fleet[name]; earlier != nil {
		return fault(line, "%s is stated twice, first on line %d", name, earlier.line)
	}
	p := &property{line: line, each: make(map[int]entry)}
	f.fleet[name] = p
	for f.moreData() {
		e := entry{line: f.line}
		vehicle, err := vehicleCount(e.line, string(f.word()))
		for err == nil && f.more() && f.line == e.line {
			err = e.add(name, string(f.word()))
		}
		if earlier, twice := p.each[vehicle]; twice {
			return fault(e.line, "vehicle %d is listed twice, first on line %d", vehicle, earlier.line)
		}
		if err = cmp.Or(err, e.check(name)); err != nil {
			return err
		}
		p.each[vehicle] = e
	}
	return nil
}

func (e *entry) add(name, word string) error {
	value, err := quantity(e.line, name, word)
	switch s := shapes[name]; {
	case err != nil:
		return err
	case len(e.values) == s.most:
		return fault(e.line, "%s has too many values for one vehicle; it can have %d here", name, s.most)
	case s.isWhole && value != math.Trunc(value):
		return fault(e.line, "%s %.40q is not a whole number", name, word)
	}
	e.values = append(e.values, value)
	return nil
}

func (e *entry) check(name string) error {
	switch s := shapes[name]; {
	case len(e.values) < s.least:
		return fault(e.line, "%s has no value", name)
	case s.isLimit && slices.Contains(e.values, 0):
		return fault(e.line, "%s is 0, and a limit must be above that", name)
	}
	return nil
}

// countVehicles settles the number of vehicles, which is zero if nothing states it. Every section must list them all.
func (f *file) countVehicles(asked int) error {
	for _, name := range slices.Sorted(maps.Keys(f.fleet)) {
		p := f.fleet[name]
		if p.all != nil {
			continue
		}
		f.vehicles = cmp.Or(f.vehicles, len(p.each), 1)
		if len(p.each) > f.vehicles {
			return fault(p.line, "%s_SECTION has %d rows, and there are %d vehicles", name, len(p.each), f.vehicles)
		}
		for vehicle := 1; vehicle <= f.vehicles; vehicle++ {
			if _, ok := p.each[vehicle]; !ok {
				return fault(p.line, "%s_SECTION has no row for vehicle %d", name, vehicle)
			}
		}
		if asked > f.vehicles {
			return fault(p.line, "%s_SECTION describes %d vehicles, and %d are asked for", name, f.vehicles, asked)
		}
	}
	f.vehicles = cmp.Or(asked, f.vehicles)
	if f.kind == "TSP" || f.kind == "ATSP" || f.kind == "TSPTW" {
		f.vehicles = max(f.vehicles, 1)
	}
	return nil
}

// limits lists what stands in for each limit of a property when a scale is chosen.
func (p *property) limits() []float64 {
	var values []float64
	for vehicle := 0; p != nil && vehicle < max(len(p.each), 1); vehicle++ {
		for _, limit := range p.of(vehicle).values {
			values = append(values, decimalsOf(limit))
		}
	}
	return values
}
