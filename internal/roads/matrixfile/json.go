package matrixfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/internal/words"
)

var jsonStart = regexp.MustCompile(`^\s*(\{\s*["}]|\[\s*[\[{\]])`)

// isJSON looks past a byte-order mark, and past the zero bytes of UTF-16, which PowerShell saves a reply in.
func isJSON(start []byte) bool {
	return jsonStart.Match(bytes.TrimLeft(bytes.ReplaceAll(start, []byte{0}, nil), "\xef\xbb\xbf\xff\xfe"))
}

// A reply gathers a routing service's JSON, row by row. The unit may come last, so cells stay as written until then.
type reply struct {
	*reading
	source  *budget
	decoder *json.Decoder
	depth   int

	distances, durations [][]float32 // NaN is no road
	ids                  []string    // of the rows and the columns; no routing service gives them
	unit                 fleet.Unit  // if the reply states it
	manyUnits            bool        // the service answers in the unit asked for
	anonymous            bool        // a bare array, which could hold anything
	status, message      string

	anyTimeUnit bool // the times are called just that, so only the service or the user knows their unit

	fromOSRM, fromGraphHopper bool

	negative  fleet.Invalid // the first such cell
	negatives words.List
	fallbacks [][2]int16 // the cells that OSRM estimated from the straight line
	inTraffic bool       // Google's times are those in traffic
	elements  elements
}

func (r *reading) readJSON(file io.Reader) (square, error) {
	p := &reply{reading: r, source: &budget{source: transform.NewReader(file, unicode.BOMOverride(transform.Nop))}}
	p.decoder = json.NewDecoder(p.source)
	if err := p.readTop(); err != nil {
		return square{}, p.explain(err)
	}
	if err := cmp.Or(p.checkStatus(), p.completeElements(), p.dropDoubtful()); err != nil {
		return square{}, err
	}
	if p.inTraffic {
		r.note(kindTimes, "the driving times are those in traffic (duration_in_traffic) wherever the reply has them.")
	}
	s, err := p.square()
	if s.labels = p.ids; err == nil && p.ids != nil && (len(p.ids) != s.size || s.size == 0) {
		return s, r.fault(0, "the matrix has %s for %s. Give one id for each row, in their order.", words.Plural(len(p.ids), "id"), words.Plural(s.size, "row"))
	}
	return s, err
}

func (p *reply) checkStatus() error {
	switch p.status {
	case "", "Ok", "OK", "finished":
		return nil
	case "waiting", "processing":
		return p.fault(0, "the service had not finished the matrix: its status is %q. Ask for the solution again, and save that reply.", p.status)
	}
	return p.fault(0, "this is the service's error %.40q, not a matrix: %.200q. Correct the request and save its reply again.",
		p.status, p.message)
}

func cellName(from, to int) string { return fmt.Sprintf("row %d column %d", from+1, to+1) }

var noCell = float32(math.NaN())

func (p *reply) readTop() error {
	opening, err := p.token()
	if err != nil {
		return err
	}
	if opening == json.Delim('{') {
		err = p.readMembers()
	} else {
		err = p.readRest(p.readItem)
	}
	if _, next := p.token(); err == nil && !errors.Is(next, io.EOF) {
		return p.fault(0, "more follows the end of the JSON. The file must hold one reply with the whole matrix.")
	}
	return err
}

// readItem reads the next item of a bare array: a row of numbers, or one of Google's elements.
func (p *reply) readItem() error {
	if p.anonymous {
		return p.readNumbers(&p.distances)
	}
	var item json.RawMessage
	if err := p.decode(&item); err != nil {
		return err
	}
	if item[0] == '{' || p.elements.count > 0 {
		return p.addElement(item)
	}
	var row []*float32
	if err := json.Unmarshal(item, &row); err != nil {
		return err
	}
	p.anonymous = true
	return p.addRow(&p.distances, len(row), func(i int) *float32 { return row[i] })
}

// readMembers reads the rest of an object.
func (p *reply) readMembers() error {
	return p.readRest(func() error {
		key, err := p.token()
		if err != nil {
			return err
		}
		return p.readMember(key)
	})
}

func (p *reply) readMember(key json.Token) error {
	switch key {
	case "distances":
		return p.readArray(func() error { return p.readNumbers(&p.distances) })
	case "durations", "times":
		p.anyTimeUnit = key == "times"
		return p.readArray(func() error { return p.readNumbers(&p.durations) })
	case "weights": // GraphHopper's, in no unit and as large as the matrix
		return p.readArray(func() error { return p.decode(new(json.RawMessage)) })
	case "solution":
		return p.readSolution()
	case "fallback_speed_cells":
		return p.readArray(p.readFallback)
	case "ids":
		return p.readIDs()
	case "sources_to_targets":
		return p.readValhalla()
	case "rows":
		p.unit = fleet.Metre
		return p.readArray(p.readGoogleRow)
	}
	var value any
	if err := p.decode(&value); err != nil {
		return err
	}
	p.heed(key, value)
	return nil
}

// heed takes from a small member what it says about the service, its units or its failure.
func (p *reply) heed(key json.Token, value any) {
	text, _ := value.(string)
	object, _ := value.(map[string]any)
	switch key {
	case "code":
		p.status, p.unit, p.fromOSRM = text, fleet.Metre, true
	case "sources": // OSRM's bindings give no code
		p.fromOSRM = true
	case "info":
		if strings.Contains(fmt.Sprint(object["copyrights"]), "GraphHopper") {
			p.unit, p.fromGraphHopper = fleet.Metre, true
		}
	case "status":
		p.status = text
	case "message", "error_message", "error":
		if p.message = text; object != nil {
			p.status, _ = object["status"].(string)
			p.message, _ = object["message"].(string)
		}
	case "units":
		p.unit = statedUnit(sheet.DistanceUnit, text)
	case "metadata": // openrouteservice answers in OSRM's shape, but in the unit asked for
		query, _ := object["query"].(map[string]any)
		text, _ = query["units"].(string)
		p.unit = cmp.Or(statedUnit(sheet.DistanceUnit, text), p.unit)
	}
}

// readSolution reads the matrix within GraphHopper's batch reply.
func (p *reply) readSolution() error {
	switch opening, err := p.token(); {
	case err != nil || opening == nil:
		return err
	case opening != json.Delim('{'):
		return errShape
	}
	p.unit, p.fromGraphHopper = fleet.Metre, true
	return p.readMembers()
}

func (p *reply) readIDs() error {
	var ids []any
	if err := p.decode(&ids); err != nil {
		return err
	}
	p.ids = make([]string, len(ids))
	seen := map[string]bool{}
	for i, id := range ids {
		text, _ := id.(string)
		if text = strings.TrimSpace(text); text == "" || seen[text] || strings.ContainsRune(text, 0) {
			return p.fault(0, "item %d of ids is %.40q. Each id must be a text in quotation marks, and differ from the others.", i+1, fmt.Sprint(id))
		}
		p.ids[i], seen[text] = text, true
	}
	return nil
}

func (p *reply) readValhalla() error {
	opening, err := p.token()
	switch {
	case err != nil:
		return err
	case opening == json.Delim('{'):
		p.manyUnits = true
		return p.readMembers()
	case opening != json.Delim('['):
		return errShape
	}
	p.manyUnits = true
	return p.readRest(func() error {
		var row []struct{ Distance, Time *float32 }
		if err := p.decode(&row); err != nil {
			return err
		}
		return p.addRows(len(row), func(i int) (distance, duration *float32) { return row[i].Distance, row[i].Time })
	})
}

func (p *reply) readNumbers(rows *[][]float32) error {
	var row []*float32
	if err := p.decode(&row); err != nil {
		return err
	}
	return p.addRow(rows, len(row), func(i int) *float32 { return row[i] })
}

func (p *reply) addRows(width int, cell func(i int) (distance, duration *float32)) error {
	return cmp.Or(
		p.addRow(&p.distances, width, func(i int) *float32 { distance, _ := cell(i); return distance }),
		p.addRow(&p.durations, width, func(i int) *float32 { _, duration := cell(i); return duration }),
	)
}

func (p *reply) addRow(rows *[][]float32, width int, cell func(i int) *float32) error {
	if width > roads.MaxPlaces || len(*rows) == roads.MaxPlaces {
		return p.tooManyPlaces(0)
	}
	row := make([]float32, width)
	for i := range row {
		switch value := cell(i); {
		case value == nil || i == len(*rows):
			row[i] = noCell
		case *value < 0:
			row[i] = noCell
			p.addNegative(len(*rows), i, *value)
		default:
			row[i] = *value
		}
	}
	*rows = append(*rows, row)
	return nil
}

func (p *reply) square() (s square, err error) {
	ofTime := Second
	if p.anyTimeUnit && !p.fromGraphHopper {
		ofTime = cmp.Or(p.TimeUnit, Second)
	}
	if p.timesOnly && p.anonymous {
		p.durations, ofTime = p.distances, ""
	}
	switch {
	case p.timesOnly && p.durations == nil:
		return s, p.fault(0, "the reply has no driving times. Ask for them: OSRM with annotations=duration, GraphHopper with out_array=times.")
	case !p.timesOnly && p.distances == nil && p.durations != nil:
		return s, p.fault(0, "the reply has driving times but no distances. "+
			"Ask again: OSRM with annotations=distance,duration, GraphHopper with out_array=distances.")
	case !p.timesOnly && p.distances == nil:
		return s, p.explain(errShape)
	}
	s.size = len(p.durations)
	if !p.timesOnly {
		s.size = len(p.distances)
		// With times beside them, and nothing said to the contrary, distances are OSRM's.
		if p.unit == "" && p.Unit == "" && !p.manyUnits && p.durations != nil {
			p.unit = fleet.Metre
		}
		scale, err := p.metresPer(p.unit, nil)
		if err != nil {
			return s, err
		}
		if s.distances, err = p.flatten(p.distances, s.size, &measure{scale: scale}); err != nil {
			return s, err
		}
	}
	if p.durations == nil {
		return s, nil
	}
	scale, err := p.secondsPer(ofTime, nil, nil)
	if err != nil {
		return s, err
	}
	s.durations, err = p.flatten(p.durations, s.size, &measure{scale: scale})
	return s, err
}

func (p *reply) flatten(rows [][]float32, size int, m *measure) ([]int32, error) {
	if i := slices.IndexFunc(rows, func(row []float32) bool { return len(row) != size }); i >= 0 || len(rows) != size {
		return nil, p.fault(i+1, "the matrix is not square: it has %s, and a row of %s. Ask for all stops as both "+
			"origins and destinations.", words.Plural(len(rows), "row"), words.Plural(len(rows[max(i, 0)]), "cell"))
	}
	cells := make([]int32, 0, size*size)
	for i, row := range rows {
		for _, value := range row {
			if math.IsNaN(float64(value)) {
				cells = append(cells, fleet.NoRoad)
			} else {
				cells = append(cells, m.scaled(float64(value)))
			}
		}
		rows[i] = nil
	}
	return cells, p.settle(m, cells, size, sheet.Format{})
}
