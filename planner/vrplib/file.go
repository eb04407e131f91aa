package vrplib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

const maxWarnings = 10

// A file is what has been read so far, in the file's own terms.
type file struct {
	scanner

	name, kind, unit           string
	weightType, weightFormat   string
	dimension, vehicles        int
	distance, service, release float64
	loadKinds                  int
	solomon                    bool

	tables   map[string]*table // by section
	weights  *weights
	fleet    map[string]*property // by keyword
	depots   []node
	warnings []string
}

// read takes one keyword after another.
func (f *file) read() error {
	if !f.more() {
		return fault(0, "the file is empty")
	}
	for first := true; f.more(); first = false {
		line, data := f.line, f.moreData()
		text := f.restOfLine()
		key, value := splitKeyword(uncommented(text))
		if key == "NAME" {
			key, value = splitKeyword(text)
		}
		var err error
		switch {
		case key == "EOF":
			return nil
		case key == "VEHICLE" && value == "":
			return f.readSolomon()
		case strings.HasSuffix(key, "_SECTION"):
			err = f.readSection(line, key, value)
		case first && value == "":
			f.name = text // a Solomon file starts with its name alone
		case data && f.dimension == 0:
			return ErrFormat
		case data:
			err = fault(line, "%.40q is in no section; is the section's name missing?", text)
		default:
			err = f.readKeyword(line, key, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// ErrFormat is the *Error for a file of another kind altogether.
var ErrFormat = fault(0, "this is not a VRPLIB, TSPLIB or Solomon file: it has no DIMENSION before its data")

// splitKeyword splits "KEY : value", with or without the colon.
func splitKeyword(text string) (key, value string) {
	end := strings.IndexAny(text, ": \t")
	if end < 0 {
		return strings.ToUpper(text), ""
	}
	return strings.ToUpper(text[:end]), strings.Trim(text[end:], ": \t\"")
}

func (f *file) readKeyword(line int, key, value string) (err error) {
	switch key {
	case "NAME":
		f.name = value
	case "TYPE":
		f.kind, _ = splitKeyword(value)
		if slices.Contains([]string{"TOUR", "HCP", "SOP", "VRPB", "VRPBTW"}, f.kind) || strings.HasPrefix(f.kind, "PDP") {
			return fault(line, "TYPE %.40s is not a problem that can be planned here", f.kind)
		}
	case "DIMENSION":
		err = f.readDimension(line, value)
	case "VEHICLES":
		f.vehicles, err = vehicleCount(line, value)
	case "RELEASE_TIME":
		f.release, err = quantity(line, key, value)
	case "DISTANCE":
		f.distance, err = quantity(line, key, value)
	case "SERVICE_TIME":
		f.service, err = quantity(line, key, value)
	case "EDGE_WEIGHT_TYPE":
		f.weightType = strings.ToUpper(value)
		if _, known := metrics[f.weightType]; !known && f.weightType != "EXPLICIT" {
			return fault(line, "EDGE_WEIGHT_TYPE %.40q is not known; use EXPLICIT or one of %s", value, names(metrics))
		}
	case "EDGE_WEIGHT_FORMAT":
		f.weightFormat = strings.ToUpper(value)
	case "EDGE_WEIGHT_UNIT_OF_MEASUREMENT":
		f.unit = value
	case "COMMENT", "DISPLAY_DATA_TYPE", "NODE_COORD_TYPE":
	default:
		if _, ofFleet := shapes[key]; ofFleet {
			return f.readFleetKeyword(line, key, value)
		}
		return f.skipKeyword(line, key)
	}
	return err
}

func (f *file) readDimension(line int, value string) error {
	n, err := strconv.Atoi(value)
	switch {
	case f.dimension != 0:
		return fault(line, "DIMENSION is stated twice")
	case err != nil || n < 2:
		return fault(line, "DIMENSION %.40q is not a number of nodes; it counts the depot and at least one stop", value)
	case n > planner.MaxStops+1:
		return fault(line, "DIMENSION %d means %d stops, and the limit is %d", n, n-1, planner.MaxStops)
	}
	f.dimension = n
	return nil
}

func (f *file) readSection(line int, name, rest string) error {
	switch _, isTable := tableColumns[name]; {
	case f.dimension == 0:
		return fault(line, "%.40s comes before DIMENSION; state the number of nodes first", name)
	case rest != "":
		return fault(line, "%.40q follows %.40s; start the section's data on the next line", rest, name)
	case f.tables[name] != nil, name == "EDGE_WEIGHT_SECTION" && f.weights != nil:
		return fault(line, "%s comes twice", name)
	case name == backhauls:
		return f.readBackhauls(line)
	case isTable:
		return f.readTable(line, name)
	case name == "EDGE_WEIGHT_SECTION":
		return f.readWeights(line)
	case name == "DEPOT_SECTION":
		return f.readDepots()
	}
	keyword := strings.TrimSuffix(name, "_SECTION")
	if _, ofFleet := shapes[keyword]; ofFleet {
		return f.readFleetSection(line, keyword)
	}
	return f.skipSection(line, name)
}

func (f *file) readDepots() error {
	for f.moreData() {
		word := string(f.word())
		switch id, err := strconv.Atoi(word); {
		case err != nil:
			return fault(f.line, "the depot %.40q is not a node number", word)
		case id == -1:
		case f.isDepot(id):
			return fault(f.line, "the depot %d is listed twice", id)
		case len(f.depots) == f.dimension-1:
			return fault(f.line, "every node is a depot, so there is nothing to plan")
		default:
			f.depots = append(f.depots, node{id: id, line: f.line})
		}
	}
	return nil
}

func (f *file) isDepot(id int) bool {
	return slices.ContainsFunc(f.depots, func(depot node) bool { return depot.id == id })
}

func (f *file) warn(format string, args ...any) {
	if len(f.warnings) < maxWarnings {
		f.warnings = append(f.warnings, fmt.Sprintf(format, args...))
	}
}

func vehicleCount(line int, text string) (int, error) {
	n, err := strconv.Atoi(text)
	if err != nil || n < 1 || n > planner.MaxStops {
		return 0, fault(line, "%.40q is not a number of vehicles from 1 to %d", text, planner.MaxStops)
	}
	return n, nil
}

// quantity reads a number that cannot be negative.
func quantity(line int, what, text string) (float64, error) {
	value, ok := number([]byte(text))
	if !ok || value < 0 || value > maxQuantity {
		return 0, fault(line, "%s %.40q is not a number from 0 to %g", what, text, maxQuantity)
	}
	return value, nil
}
