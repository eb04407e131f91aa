package matrixfile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/words"
)

// readGoogleRow reads a row of the Distance Matrix service.
func (p *reply) readGoogleRow() error {
	type quantity struct{ Value *float32 }
	var row struct {
		Elements []struct {
			Status             string
			Distance, Duration quantity
			InTraffic          quantity `json:"duration_in_traffic"`
		}
	}
	if err := p.decode(&row); err != nil {
		return err
	}
	return p.addRows(len(row.Elements), func(i int) (distance, duration *float32) {
		if element := row.Elements[i]; element.Status == "OK" || element.Status == "" {
			p.inTraffic = p.inTraffic || element.InTraffic.Value != nil
			return element.Distance.Value, cmp.Or(element.InTraffic.Value, element.Duration.Value)
		}
		return nil, nil
	})
}

// An element is one cell of a reply of computeRouteMatrix. They come in any order, and Google leaves out what is zero.
type element struct {
	OriginIndex, DestinationIndex int
	Status                        struct{ Code int }
	Condition                     string
	DistanceMeters                *float32
	Duration, StaticDuration      string
	Error                         any // in place of all else, if the request failed
}

// elements is what is known of those read so far.
type elements struct {
	count, size     int
	measured, timed bool // some have a distance; a time
	failed          words.List
}

// unread marks a cell whose element has not come.
const unread = -1

func (p *reply) addElement(item json.RawMessage) error {
	var e element
	if err := json.Unmarshal(item, &e); err != nil {
		return err
	}
	from, to := e.OriginIndex, e.DestinationIndex
	switch {
	case e.Error != nil:
		p.heed("error", e.Error)
		return nil
	case min(from, to) < 0 || e == element{} && !bytes.Contains(item, []byte(`"status"`)) && !bytes.Contains(item, []byte(`Index"`)):
		return errShape
	case max(from, to) >= roads.MaxPlaces:
		return p.tooManyPlaces(0)
	}
	distance, duration := cellAt(&p.distances, from, to), cellAt(&p.durations, from, to)
	if *distance != unread {
		return p.fault(0, "the element from origin %d to destination %d comes twice. Use one reply, "+
			"with originIndex and destinationIndex in its field mask.", from, to)
	}
	p.unit, p.elements.count, p.elements.size = fleet.Metre, p.elements.count+1, max(p.elements.size, from+1, to+1)
	*distance, *duration = noCell, noCell
	if e.Status.Code != 0 {
		p.elements.failed.Add(cellName(from, to))
	}
	if e.Status.Code != 0 || e.Condition == "ROUTE_NOT_FOUND" {
		return nil
	}
	return p.measureElement(e, distance, duration)
}

func (p *reply) measureElement(e element, distance, duration *float32) error {
	var span time.Duration
	if text := cmp.Or(e.Duration, e.StaticDuration); text != "" {
		var err error
		if span, err = time.ParseDuration(text); err != nil || span < 0 {
			return p.fault(0, "from origin %d to destination %d the duration is %.40q, and not like \"160s\".", e.OriginIndex, e.DestinationIndex, text)
		}
		*duration, p.elements.timed = float32(span.Seconds()), true
	}
	switch {
	case e.DistanceMeters == nil && e.Condition == "ROUTE_EXISTS" && span == 0:
		*distance = 0
	case e.DistanceMeters == nil:
	case *e.DistanceMeters < 0:
		p.addNegative(e.OriginIndex, e.DestinationIndex, *e.DistanceMeters)
	default:
		*distance, p.elements.measured = *e.DistanceMeters, true
	}
	return nil
}

// cellAt grows the rows as far as a cell.
func cellAt(rows *[][]float32, from, to int) *float32 {
	for len(*rows) <= from {
		*rows = append(*rows, nil)
	}
	row := &(*rows)[from]
	for len(*row) <= to {
		*row = append(*row, unread)
	}
	return &(*row)[to]
}

// completeElements checks that the elements, if the reply has any, make a whole square.
func (p *reply) completeElements() error {
	switch e := &p.elements; {
	case e.count == 0:
		return nil
	case e.count != e.size*e.size:
		return p.fault(0, "the reply has %s, and %d places need %d. Ask for all stops as both origins and destinations, and save the whole reply.",
			words.Plural(e.count, "element"), e.size, e.size*e.size)
	case !e.measured && !p.timesOnly:
		return p.fault(0, "the reply has no distances. Ask again with distanceMeters in the field mask.")
	case e.failed.Count > 0:
		p.note(fleet.NoteNoRoad, "Google answered with an error at %v. That was read as no road.", &e.failed)
	}
	if !p.elements.timed {
		p.durations = nil
	}
	return nil
}
