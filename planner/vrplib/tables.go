package vrplib

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/planner"
)

// The sections that have a row for each node.
const (
	coordinates  = "NODE_COORD_SECTION"
	display      = "DISPLAY_DATA_SECTION"
	demands      = "DEMAND_SECTION"
	serviceTimes = "SERVICE_TIME_SECTION"
	timeWindows  = "TIME_WINDOW_SECTION"
	releaseTimes = "RELEASE_TIME_SECTION"
	linehauls    = "LINEHAUL_SECTION" // another name for the demands
	backhauls    = "BACKHAUL_SECTION"
)

// tableColumns names the columns that follow the node's number.
var tableColumns = map[string][]string{
	coordinates:  {"x", "y"},
	display:      {"x", "y"},
	demands:      {"demand"},
	serviceTimes: {"service time"},
	timeWindows:  {"ready time", "due date"},
	releaseTimes: {"release time"},
	linehauls:    {"demand"},
	backhauls:    {"pickup"},
}

// A node is one row of a table.
type node struct {
	id, line int
	values   [planner.LoadKinds]float64
}

// A table is a section with a row for each node.
type table struct {
	order []int
	byID  map[int]node
}

// value returns one column of a node's row, or zero if the file lacks the table.
func (t *table) value(id, column int) float64 {
	if t == nil {
		return 0
	}
	return t.byID[id].values[column]
}

func (f *file) readTable(line int, name string) error {
	for rows := 0; ; rows++ {
		switch more := f.moreData(); {
		case !more && rows < f.dimension:
			return fault(line, "%s has %d rows, and DIMENSION is %d", name, rows, f.dimension)
		case !more:
			return nil
		case rows == f.dimension:
			return fault(f.line, "%s has more rows than the DIMENSION of %d", name, f.dimension)
		}
		fields := f.fields()
		if len(fields) == 0 {
			return fault(f.line, "a row of %s has no node number", name)
		}
		if err := f.addRow(f.line, name, fields[0], fields[1:]); err != nil {
			return err
		}
	}
}

// addRow adds a node to a table. Words that follow its columns, such as a town's name, are ignored.
func (f *file) addRow(line int, name, label string, fields []string) error {
	columns, isPlace := f.columns(name, fields), name == coordinates || name == display
	id, err := strconv.Atoi(label)
	if err != nil || id < 0 {
		return fault(line, "%.40q is not a node number", label)
	}
	if len(fields) < len(columns) {
		return fault(line, "node %d has no %s", id, columns[len(fields)])
	}
	if !isPlace && numbersIn(fields) > len(columns) {
		return fault(line, "node %d has more values than %s can have here", id, name)
	}
	row := node{id: id, line: line}
	for i, column := range columns {
		if !isPlace {
			row.values[i], err = quantity(line, "the "+column, fields[i])
		} else if value, ok := number([]byte(fields[i])); ok && math.Abs(value) <= maxQuantity {
			row.values[i] = value
		} else {
			err = fault(line, "%.40q is not a coordinate", fields[i])
		}
		if err != nil {
			return err
		}
	}
	if ready, due := row.values[0], row.values[1]; name == timeWindows && (due < ready || due == 0) {
		return fault(line, "node %d has a window from %g to %g, which leaves no time", id, ready, due)
	}
	return f.keep(name, row)
}

// columns names the values of a table's row. A load has one for each kind.
func (f *file) columns(name string, fields []string) []string {
	switch {
	case name == coordinates && strings.HasSuffix(f.weightType, "_3D"):
		return []string{"x", "y", "z"}
	case name == demands || name == linehauls || name == backhauls:
		kinds := min(max(numbersIn(fields), 1), planner.LoadKinds)
		f.loadKinds = max(f.loadKinds, kinds)
		return slices.Repeat(tableColumns[name], kinds)
	}
	return tableColumns[name]
}

// numbersIn counts the numbers with which a row begins.
func numbersIn(fields []string) int {
	for i, field := range fields {
		if _, ok := number([]byte(field)); !ok {
			return i
		}
	}
	return len(fields)
}

func (f *file) keep(name string, row node) error {
	t := f.tables[name]
	if t == nil {
		t = &table{byID: make(map[int]node)}
		f.tables[name] = t
	}
	if earlier, ok := t.byID[row.id]; ok {
		return fault(row.line, "node %d is listed twice, first on line %d", row.id, earlier.line)
	}
	t.order, t.byID[row.id] = append(t.order, row.id), row
	return nil
}

// nodeIDs returns the nodes' numbers in the order of the matrix's rows. That is by number,
// except in files that number their nodes with gaps, where it is as listed.
func (f *file) nodeIDs() ([]int, error) {
	var ids []int
	var first string
	for _, name := range []string{coordinates, demands, timeWindows, serviceTimes, releaseTimes, linehauls, backhauls, display} {
		t := f.tables[name]
		if t == nil {
			continue
		}
		first = cmp.Or(first, name)
		ids = f.tables[first].order
		for _, id := range t.order {
			if _, ok := f.tables[first].byID[id]; !ok {
				return nil, fault(t.byID[id].line, "node %d is in %s but not in %s", id, name, first)
			}
		}
	}
	for id := len(ids); id < f.dimension; id++ {
		ids = append(ids, id+1)
	}
	if slices.Max(ids)-slices.Min(ids) == len(ids)-1 {
		slices.Sort(ids)
	}
	return ids, nil
}

// readBackhauls reads PyVRP's table of pickups. Older files list under the same name the nodes that are served last in
// their problem with backhauls. That list means nothing in a file that calls itself a CVRP.
func (f *file) readBackhauls(line int) error {
	var rows []row
	for f.moreData() && len(rows) <= f.dimension {
		rows = append(rows, row{f.line, f.fields()})
	}
	isTable := len(rows) == f.dimension && !slices.ContainsFunc(rows, func(r row) bool { return len(r.fields) < 2 })
	switch {
	case isTable:
		for _, r := range rows {
			if err := f.addRow(r.line, backhauls, r.fields[0], r.fields[1:]); err != nil {
				return err
			}
		}
	case f.kind == "CVRP":
		f.warn("Line %d: %s is not supported, and the plan ignores it.", line, backhauls)
	default:
		return unsupported(line, backhauls)
	}
	return nil
}

type row struct {
	line   int
	fields []string
}
