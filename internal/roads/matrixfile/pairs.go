package matrixfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A pairList gathers a file with one row for each pair. A pair without a row has no road.
type pairList struct {
	pairColumns
	labels []string
	index  map[string]int
	count  int
	values []*pairValues
	faults fleet.Invalid
	totals bool // a row of totals has been left out
}

// pairValues holds one column of a pairList in blocks, so that memory grows with the rows read.
type pairValues struct {
	column int
	*measure
	rows [][]*[blockSize]int32
}

const (
	blockSize = 128
	unlisted  = math.MinInt32
)

func (v *pairValues) at(from, to int) *int32 {
	for len(v.rows) <= from {
		v.rows = append(v.rows, nil)
	}
	for len(v.rows[from]) <= to/blockSize {
		v.rows[from] = append(v.rows[from], nil)
	}
	block := &v.rows[from][to/blockSize]
	if *block == nil {
		*block = new([blockSize]int32)
		for i := range *block {
			(*block)[i] = unlisted
		}
	}
	return &(*block)[to%blockSize]
}

func (v *pairValues) flatten(size int) []int32 {
	cells := slices.Repeat([]int32{fleet.NoRoad}, size*size)
	for from, blocks := range v.rows {
		for b, block := range blocks {
			for i := 0; block != nil && i < blockSize; i++ {
				if block[i] != unlisted {
					cells[from*size+b*blockSize+i] = block[i]
				}
			}
		}
		v.rows[from] = nil
	}
	return cells
}

func (r *reading) readPairs(t *table, columns pairColumns) (square, error) {
	t.takePairUnits(columns)
	p := &pairList{pairColumns: columns, index: map[string]int{}}
	if err := r.chooseValues(p, t); err != nil {
		return square{}, err
	}
	err := t.each(func(row sheet.Row) error { return r.addPair(p, row) })
	if err = cmp.Or(err, r.listed(p.faults), r.checkCoverage(len(p.labels), p.count)); err != nil {
		return square{}, err
	}
	s := square{size: len(p.labels), labels: p.labels}
	for _, values := range p.values {
		cells := values.flatten(s.size)
		if err := r.settle(values.measure, cells, s.size, t.rows.Format()); err != nil {
			return square{}, err
		}
		if values.isTime {
			s.durations = cells
		} else {
			s.distances = cells
		}
	}
	return s, nil
}

// chooseValues decides which columns to read, and in which units.
func (r *reading) chooseValues(p *pairList, t *table) error {
	evidence := &marks{}
	if !r.timesOnly {
		if err := r.chooseDistances(p, t, evidence); err != nil {
			return err
		}
	} else if p.time == absent && distanceScore(sheet.Words(p.header(p.distance))) <= valueScore([]string{"total"}, false, false, true) {
		p.time = p.distance // a bare cost, as pgRouting gives, is whatever the user says the file holds
	}
	return r.chooseTimes(p, t, evidence)
}

func (r *reading) chooseDistances(p *pairList, t *table, evidence *marks) error {
	if p.distance == absent {
		return r.fault(0, "no column holds distances. Name one distance_m, distance_km or distance_mi.")
	}
	stated, err := unitOf(r, t, sheet.DistanceUnit, p.header(p.distance), t.units.Cell(p.distance))
	if err != nil {
		return err
	}
	scale, err := r.metresPer(stated, t.title)
	m := &measure{scale: scale, marks: evidence}
	if err != nil && !m.takeUnitFrom(columnOf(t.head, p.distance)) {
		return err
	}
	p.values = append(p.values, &pairValues{column: p.distance, measure: m})
	return nil
}

func (r *reading) chooseTimes(p *pairList, t *table, evidence *marks) error {
	if p.time == absent {
		if r.timesOnly {
			return r.fault(0, "no column holds driving times. Name one duration_s, duration_min or duration_h.")
		}
		return nil
	}
	stated, err := unitOf(r, t, timeUnit, p.header(p.time), t.units.Cell(p.time))
	if err != nil {
		return err
	}
	sample := columnOf(t.head, p.time)
	scale, err := r.secondsPer(stated, nil, sample)
	m := &measure{scale: scale, isTime: true, marks: evidence}
	switch {
	case err == nil || m.takeUnitFrom(sample):
		p.values = append(p.values, &pairValues{column: p.time, measure: m})
	case r.timesOnly:
		return err
	default:
		r.note(kindTimes, "the driving times in column %q were left out, because it does not say whether they are in s, min or h. "+
			"To use them, give the file again and say which.", p.header(p.time))
	}
	return nil
}

func (r *reading) addPair(p *pairList, row sheet.Row) error {
	origin, destination := row.Cell(p.from).Text, row.Cell(p.to).Text
	if origin == "" || destination == "" {
		switch isRemark := len(filled(row.Cells)) == 1 && isWord(row.Cell(p.from)); {
		case isRemark:
		case r.isTotal(origin + destination):
			if !p.totals {
				r.note(kindLabels, "rows of totals were left out, the first in row %d.", row.Number)
			}
			p.totals = true
		default:
			r.pairFault(p, row, absent, "the pair lacks the stop that it starts or ends at. Fill it in, or remove the row.")
		}
		return r.enoughFaults(p)
	}
	from, to := p.place(origin), p.place(destination)
	if len(p.labels) > roads.MaxPlaces {
		return r.tooManyPlaces(row.Number)
	}
	if from == to {
		for _, values := range p.values {
			_, _ = values.cell(row.Cell(values.column)) // the diagonal is ignored, but 0,000 shows the decimal mark
		}
		return nil
	}
	p.count++
	for _, values := range p.values {
		value, problem := values.cell(row.Cell(values.column))
		cell := values.at(from, to)
		if problem == "" && *cell != unlisted && *cell != value {
			problem = fmt.Sprintf("%.40s to %.40s came before with another value than %.40q. Keep one row for each pair.",
				origin, destination, row.Cell(values.column).Text)
		}
		if *cell = value; problem != "" {
			r.pairFault(p, row, values.column, problem)
		}
	}
	return r.enoughFaults(p)
}

func (p *pairList) place(label string) int {
	i, ok := p.index[label]
	if !ok {
		label = strings.Clone(label)
		i, p.labels = len(p.labels), append(p.labels, label)
		p.index[label] = i
	}
	return i
}

func (r *reading) pairFault(p *pairList, row sheet.Row, column int, problem string) {
	fault := fleet.Fault{File: r.file, Row: row.Number, Message: problem}
	if column != absent {
		fault.Column = cmp.Or(p.header(column), sheet.ColumnName(column))
	}
	p.faults = append(p.faults, fault)
}

// enoughFaults ends the reading once no further fault would be listed.
func (r *reading) enoughFaults(p *pairList) error {
	if len(p.faults) > maxFaults {
		return r.listed(p.faults)
	}
	return nil
}

// checkCoverage refuses a few values among so many places that their square would be huge and all but empty.
func (r *reading) checkCoverage(places, pairs int) error {
	const cellsPerPair = 1000
	switch {
	case pairs == 0:
		return r.fault(0, "the file has a header but no pairs of different stops. Check that it was exported whole.")
	case places*places > cellsPerPair*pairs:
		return r.fault(0, "the file names %s but has hardly any distances. A matrix needs them from each stop to each other.",
			words.Plural(places, "place"))
	}
	return nil
}
