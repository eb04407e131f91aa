package matrixfile

import (
	"fmt"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/words"
)

// dropDoubtful says which cells of OSRM's are not roads. No other service has a reason for a negative one.
func (p *reply) dropDoubtful() error {
	if p.negative != nil && !p.fromOSRM {
		return p.negative
	}
	if p.negatives.Count > 0 {
		p.note(fleet.NoteNoRoad, "OSRM gave a negative number, as it sometimes does by mistake, at %v. Such a distance was read as no road, "+
			"and such a time as missing. To use the leg, put in the figure from OSRM's route service.", &p.negatives)
	}
	var estimated words.List
	for _, cell := range p.fallbacks {
		from, to := int(cell[0]), int(cell[1])
		for _, rows := range [][][]float32{p.distances, p.durations} {
			if from < len(rows) && to < len(rows[from]) {
				rows[from][to] = noCell
			}
		}
		estimated.Add(cellName(from, to))
	}
	if estimated.Count > 0 {
		p.note(fleet.NoteNoRoad, "OSRM found no road and gave the straight line (fallback_speed_cells) at %v. "+
			"That was read as no road. Check the coordinates of those stops.", &estimated)
	}
	return nil
}

func (p *reply) readFallback() error {
	var cell [2]int16
	if err := p.decode(&cell); err != nil {
		return err
	}
	if min(cell[0], cell[1]) < 0 || len(p.fallbacks) > roads.MaxPlaces*roads.MaxPlaces {
		return errShape
	}
	p.fallbacks = append(p.fallbacks, cell)
	return nil
}

// addNegative keeps such a cell for later, since what shows that the reply is OSRM's may come last.
func (p *reply) addNegative(from, to int, value float32) {
	if p.negative == nil {
		p.negative = fleet.Invalid{{File: p.file, Row: from + 1, Column: fmt.Sprint(to + 1), Message: fmt.Sprintf(
			"%g is negative, which no distance or time is. If there is no road, write null.", value)}}
	}
	p.negatives.Add(fmt.Sprintf("%s (%g)", cellName(from, to), value))
}
