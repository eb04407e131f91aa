package offline

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/words"
)

// Matrix measures between the places of a list on a map, in the list's order. Bad input is a fleet.Invalid.
// A table holds the distances or, if asked, the driving times. JSON holds both.
func Matrix(ctx context.Context, request Request, durations bool) (Answer, error) {
	request.reading = new(reading)
	r := &dayReader{Request: request}
	r.Day.Unit = cmp.Or(r.Day.Unit, fleet.Kilometre)
	if err := r.readPlaces(); err != nil {
		return Answer{}, err
	}
	if err := r.readMap(ctx); err != nil {
		return Answer{}, err
	}
	survey, err := r.survey(ctx, r.places)
	if err != nil {
		return Answer{}, err
	}
	var out bytes.Buffer
	answer, notes := Answer{Valid: true}, export.Notes(r.notes)
	if request.Format == JSON {
		m := survey.Matrix
		err = json.NewEncoder(&out).Encode(matrixJSON{m.Refs, rowsOf(m.Distances, len(m.Refs)), rowsOf(m.Durations, len(m.Refs)), notes, fleet.MapCredit})
	} else {
		err = writeMatrix(&out, survey.Matrix, durations)
		answer.Remarks = printables(append(messages(notes), "Map data "+fleet.MapCredit+"."))
	}
	answer.Output = out.Bytes()
	return answer, err
}

// readPlaces reads each place of the list once, whatever its dates and whether or not it has a depot.
func (r *dayReader) readPlaces() error {
	if err := r.readListFlags(); err != nil {
		return err
	}
	list, err := r.readStopsAlone()
	if err != nil {
		return err
	}
	if r.places, r.notes = placesIn(list), list.Notes; len(r.places) > roads.MaxPlaces {
		return invalid("%s has %s, and a matrix holds at most %s.", r.Day.Stops, words.Plural(len(r.places), "place"), words.Count(roads.MaxPlaces))
	}
	return nil
}

// writeMatrix writes a square that --matrix or --times reads back.
func writeMatrix(out *bytes.Buffer, m fleet.Matrix, durations bool) error {
	var table *matrixfile.Writer
	cells := m.Distances
	if durations {
		table, cells = matrixfile.NewTimeWriter(out, m.Refs), m.Durations
	} else {
		table = matrixfile.NewDistanceWriter(out, m.Refs, fleet.Metre)
	}
	for i, row := range rowsOf(cells, len(m.Refs)) {
		table.Write(m.Refs[i], row)
	}
	return table.Close()
}

type matrixJSON struct {
	IDs       []string      `json:"ids"`
	Distances []matrixRow   `json:"distances"` // metres
	Durations []matrixRow   `json:"durations"` // seconds
	Notes     []export.Note `json:"notes"`
	Credit    string        `json:"credit"`
}

// A matrixRow has null where there is no road.
type matrixRow []int32

func rowsOf(cells []int32, size int) []matrixRow {
	return slices.AppendSeq([]matrixRow{}, slices.Chunk(matrixRow(cells), max(size, 1)))
}

func (row matrixRow) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for i, cell := range row {
		if i > 0 {
			text = append(text, ',')
		}
		if cell == fleet.NoRoad {
			text = append(text, "null"...)
		} else {
			text = strconv.AppendInt(text, int64(cell), 10)
		}
	}
	return append(text, ']'), nil
}
