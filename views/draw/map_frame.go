package draw

import (
	"fmt"
	"math"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The size of a map's drawing, and the margin that keeps labels inside it.
const (
	mapWidth                   = 800.0
	mapMinHeight, mapMaxHeight = 480.0, 760.0
	mapMargin                  = 60.0
)

const equator = 40_075_017.0 // metres

// A point is a place in a drawing, with y running down.
type point struct{ x, y float64 }

func (p point) distance(q point) float64 { return math.Hypot(q.x-p.x, q.y-p.y) }

// toward returns the point a share of the way to q.
func (p point) toward(q point, share float64) point {
	return point{p.x + (q.x-p.x)*share, p.y + (q.y-p.y)*share}
}

func (p point) String() string { return coordinate(p.x) + " " + coordinate(p.y) }

func coordinate(v float64) string { return strconv.FormatFloat(math.Round(v*100)/100, 'f', -1, 64) }

// mercator projects a position onto the unit square as street tiles do, so that they line up under the drawing.
func mercator(p fleet.Position) point {
	const lastLatitude = 85.0511
	lat := max(-lastLatitude, min(p.Lat, lastLatitude)) * math.Pi / 180
	return point{p.Lon/360 + 0.5, 0.5 - math.Asinh(math.Tan(lat))/(2*math.Pi)}
}

// A MapFrame is the part of the world that a map shows. Maps with the same frame have the same scale.
type MapFrame struct {
	centre point   // on the unit square
	scale  float64 // the width of the world, in the drawing's units
	height float64
}

// MapFrameOf returns the frame that holds every place of the inputs.
func MapFrameOf(inputs ...fleet.Input) MapFrame {
	var places []fleet.Place
	for _, in := range inputs {
		places = append(places, in.Places()...)
	}
	return frameAround(places)
}

func frameAround(places []fleet.Place, positions ...fleet.Position) MapFrame {
	var low, high point
	for _, place := range places {
		if place.Position != nil {
			positions = append(positions, *place.Position)
		}
	}
	for i, position := range positions {
		p := mercator(position)
		if i == 0 {
			low, high = p, p
		}
		p.x += math.Round(low.x - p.x) // the short way round, for places on both sides of the date line
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	const leastSpan = 500 / equator
	width, height := max(high.x-low.x, leastSpan), max(high.y-low.y, leastSpan)
	margin := mapMargin
	if len(places) > crowdedAbove { // labels then stand amid the stops
		margin /= 2
	}
	scale := min((mapWidth-2*margin)/width, (mapMaxHeight-2*margin)/height)
	return MapFrame{
		centre: low.toward(high, 0.5),
		scale:  scale,
		height: math.Round(max(height*scale+2*margin, mapMinHeight)),
	}
}

func (f MapFrame) place(position fleet.Position) point {
	p := mercator(position)
	p.x += math.Round(f.centre.x - p.x)
	return point{mapWidth/2 + (p.x-f.centre.x)*f.scale, f.height/2 + (p.y-f.centre.y)*f.scale}
}

func (f MapFrame) viewBox() string { return "0 0 " + point{mapWidth, f.height}.String() }

// world gives scripts the drawing's corner on the unit square, and its scale.
func (f MapFrame) world() string {
	return fmt.Sprint(f.centre.x-mapWidth/2/f.scale, f.centre.y-f.height/2/f.scale, f.scale)
}

// span returns the distance that one unit of the drawing stands for at its centre.
func (f MapFrame) span(unit fleet.Unit) float64 {
	return equator / f.scale / math.Cosh((0.5-f.centre.y)*2*math.Pi) / unit.Size()
}

// scaleBar returns a round distance of about a tenth of the map's width, and its length in the drawing.
func (f MapFrame) scaleBar(unit fleet.Unit) (label string, length float64) {
	name, span := string(unit), f.span(unit)
	if small := smallUnits[unit]; mapWidth/6*span < 1 {
		name, span = small.name, span*small.count
	}
	most := mapWidth / 6 * span
	round := math.Pow10(int(math.Floor(math.Log10(most))))
	switch {
	case 5*round <= most:
		round *= 5
	case 2*round <= most:
		round *= 2
	}
	return strconv.FormatFloat(round, 'f', -1, 32) + " " + name, round / span
}

// smallUnits are what a scale bar counts in below one unit of distance, and how many of them make that one.
var smallUnits = map[fleet.Unit]struct {
	name  string
	count float64
}{fleet.Kilometre: {"m", 1000}, fleet.Mile: {"ft", 5280}}
