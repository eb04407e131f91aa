package draw

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A track is a route's lines: from the depot, through its stops, and back. Each may be empty.
type track struct{ out, line, back []fleet.Position }

func (m Map) track(route fleet.Route) (t track) {
	var stops []fleet.Place // with the reloads between them
	calls := route.Calls(m.Depot)
	from, to := calls[0].Stop.Place, calls[len(calls)-1].Stop.Place
	if !route.Vehicle.Type.OneWay {
		calls = calls[:len(calls)-1]
	}
	for _, call := range calls[1:] {
		if call.Stop.Position != nil {
			stops = append(stops, call.Stop.Place)
		}
	}
	t.line = fleet.Trace(m.Atlas, stops...)
	if from.Position != nil && len(stops) > 0 {
		t.out = fleet.Trace(m.Atlas, from, stops[0])
	}
	if to.Position != nil && len(stops) > 0 && !route.Vehicle.Type.OneWay {
		t.back = fleet.Trace(m.Atlas, stops[len(stops)-1], to)
	}
	return t
}

// bases returns the places other than the depot where routes start, load or end, if they have a position.
func (m Map) bases() (bases []fleet.Place) {
	places := slices.Clone(m.Bases)
	for _, route := range m.Routes {
		places = append(places, route.From, route.To)
		for _, reload := range route.Reloads {
			places = append(places, reload.Stop.Place)
		}
	}
	for _, place := range places {
		known := func(base fleet.Place) bool { return base.Ref == place.Ref }
		if place.Position != nil && !known(m.Depot) && !slices.ContainsFunc(bases, known) {
			bases = append(bases, place)
		}
	}
	return bases
}

// placeLine leaves out the points that are less than a step from the one before.
func (f MapFrame) placeLine(line []fleet.Position, step float64) (points []point) {
	for i, position := range line {
		if p := f.place(position); i == 0 || i == len(line)-1 || p.distance(points[len(points)-1]) >= step {
			points = append(points, p)
		}
	}
	return points
}

// arrowsEvenly spaces arrows along a winding line, whose own steps are too short for one.
func arrowsEvenly(points []point) (arrows []string) {
	const spacing = 110
	ahead := spacing / 3.0
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		step := from.distance(to)
		for ; ahead < step; ahead += spacing {
			arrows = append(arrows, arrow(from, to, ahead/step))
		}
		ahead -= step
	}
	return arrows
}

// position is the inverse of mercator.
func (p point) position() fleet.Position {
	return fleet.Position{Lat: math.Atan(math.Sinh((0.5-p.y)*2*math.Pi)) * 180 / math.Pi, Lon: (p.x - 0.5) * 360}
}

// A streetLayer is all streets of one kind.
type streetLayer struct {
	kind fleet.StreetKind
	path string
}

type streetName struct{ name, transform string }

// streetsIn lays out the streets of a frame that is so wide, and of a margin around it. The least important come first.
func streetsIn(atlas fleet.Atlas, f MapFrame, width, margin float64) (layers []streetLayer, names []streetName) {
	left, top := f.centre.x-mapWidth/2/f.scale, f.centre.y-f.height/2/f.scale
	southWest := point{left - margin/f.scale, top + (f.height+margin)/f.scale}.position()
	northEast := point{left + (width+margin)/f.scale, top - margin/f.scale}.position()
	paths := map[fleet.StreetKind][]string{}
	for _, street := range atlas.Streets(southWest, northEast, width+2*margin) {
		points := f.placeLine(street.Line, 0.5)
		if name, fits := nameAlong(street.Name, points); fits {
			names = append(names, name)
		}
		for i, p := range points {
			points[i] = point{math.Round(10*p.x) / 10, math.Round(10*p.y) / 10}
		}
		paths[street.Kind] = append(paths[street.Kind], pathThrough(points...))
	}
	for _, kind := range []fleet.StreetKind{fleet.FerryRoute, fleet.LocalStreet, fleet.ThroughRoad, fleet.MainRoad} {
		if len(paths[kind]) > 0 {
			layers = append(layers, streetLayer{kind, strings.Join(paths[kind], "")})
		}
	}
	return layers, names
}

// nameAlong sets a name on the first step of a street that is long enough for it.
func nameAlong(name string, points []point) (streetName, bool) {
	const letterWidth = 5.5
	for i := 1; i < len(points) && name != ""; i++ {
		if from, to := points[i-1], points[i]; from.distance(to) >= letterWidth*float64(utf8.RuneCountInString(name)+1) {
			if to.x < from.x {
				from, to = to, from
			}
			return streetName{name, arrow(from, to, 0.5)}, true
		}
	}
	return streetName{}, false
}

const tileSize, maxZoom = 256, 19

// A Tile is one square of the world, numbered as street tiles usually are.
type Tile struct{ Zoom, X, Y int }

// Exists reports whether the world has such a square.
func (t Tile) Exists() bool {
	return t.Zoom >= 0 && t.Zoom <= maxZoom && min(t.X, t.Y) >= 0 && max(t.X, t.Y) < 1<<t.Zoom
}

// frame has the tile in its top left corner.
func (t Tile) frame() MapFrame {
	scale := float64(int(tileSize) << t.Zoom)
	return MapFrame{point{(float64(t.X)*tileSize + mapWidth/2) / scale, (float64(t.Y) + 0.5) * tileSize / scale}, scale, tileSize}
}

type placedTile struct {
	url        string
	x, y, size string
}

// tiles cover a frame. The template has {z}, {x} and {y}.
func (f MapFrame) tiles(template string) (placed []placedTile) {
	zoom := min(max(int(math.Round(math.Log2(f.scale/tileSize))), 0), maxZoom)
	size := f.scale / float64(int(1)<<zoom)
	left, top := f.centre.x*f.scale-mapWidth/2, f.centre.y*f.scale-f.height/2
	for y := int(math.Floor(top / size)); float64(y)*size < top+f.height; y++ {
		for x := int(math.Floor(left / size)); float64(x)*size < left+mapWidth; x++ {
			if (Tile{zoom, x, y}).Exists() {
				url := strings.NewReplacer("{z}", strconv.Itoa(zoom), "{x}", strconv.Itoa(x), "{y}", strconv.Itoa(y)).Replace(template)
				placed = append(placed, placedTile{url, coordinate(float64(x)*size - left), coordinate(float64(y)*size - top), coordinate(size)})
			}
		}
	}
	return placed
}

// streetStyle is in a grey that shows on light and dark pages alike. Streets widen as the zoom rises.
func streetStyle(zoom int) string {
	width := 1.1 * math.Pow(1.35, float64(max(zoom-13, 0)))
	return fmt.Sprintf(`<style>.streets path{fill:none;stroke:#8792a2;stroke-linecap:round;stroke-linejoin:round}
.streets .local{stroke-width:%.1f;opacity:.4}.streets .through{stroke-width:%.1f;opacity:.5}.streets .main{stroke-width:%.1f;opacity:.6}
.streets .ferry{stroke-dasharray:4 4;opacity:.5}
.streets text{fill:#6f7a8a;font:10px system-ui,sans-serif;text-anchor:middle}</style>`, width, width+0.6, width+1.2)
}

// frameOf holds the depot, the bases, the stops and the ways between them.
func (m Map) frameOf(stops []fleet.Stop, tracks []track) MapFrame {
	var between []fleet.Position
	for _, t := range tracks {
		between = append(between, slices.Concat(t.out, t.line, t.back)...)
	}
	return frameAround(append(fleet.Input{Depot: fleet.Depot{Place: m.Depot}, Stops: stops}.Places(), m.bases()...), between...)
}
