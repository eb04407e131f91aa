// Package draw draws maps, strips and charts as SVG, for pages and the command line alike.
package draw

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// A Map is a set of routes to draw.
type Map struct {
	Title    string // what a screen reader calls it
	Depot    fleet.Place
	Routes   []fleet.Route // each takes its colour and number from its Index
	Unserved []fleet.Unserved
	Unit     fleet.Unit // without one, the map has no scale

	// Bases are where the vehicles load, which no route visits if they start already loaded.
	Bases []fleet.Place

	// Unplanned are stops that wait for a route, drawn as plain dots.
	Unplanned []fleet.Stop

	// Frame, if not zero, is shown instead of the frame that just holds these routes.
	Frame MapFrame

	// Small leaves out what cannot be read on a thumbnail.
	Small bool

	// Numbers maps the Index of a route to the number that it is labelled with, where that is not its own.
	Numbers map[int]int

	// Marked holds the IDs of stops to draw a ring around.
	Marked map[string]bool

	// Atlas, if not nil, makes the routes follow the streets. On a page it comes from WithStreets, for vehicles that
	// drive so, unless the routes are Straight because their distances are.
	Atlas    fleet.Atlas
	Driving  fleet.Driving
	Straight bool
	tiles    string
	credit   string
}

// MapOf returns the map of a plan's routes, or of its stops while it has none.
func MapOf(plan fleet.Plan) Map {
	m := Map{Title: "Map of the plan " + words.Plan(plan.Name), Depot: plan.Input.Depot.Place, Unit: plan.Input.Depot.Unit}
	m.Driving = plan.Input.Depot.Driving
	if plan.Result == nil {
		m.Unplanned = plan.Input.Stops
	} else {
		m.Routes, m.Unserved, m.Straight = plan.Result.Routes, plan.Result.Unserved, plan.Result.Estimated
		for _, route := range m.Routes {
			m.Bases = append(m.Bases, plan.Input.PlacesOf(route.Vehicle).Depot)
		}
	}
	return m
}

// MapLayers are what a browser may add to a map that pans and zooms. Any of them may be missing.
type MapLayers struct {
	Leaflet            bool // the binary was built with it
	Tiles, Attribution string
	RoadsURL           string
}

const routeColours = 12

func (m Map) number(index int) int { return cmp.Or(m.Numbers[index], index+1) }

// RouteClass names the class that sets --route to the colour of the route with this Index.
func RouteClass(index int) string { return "route-" + strconv.Itoa(index%routeColours) }

// Mappable reports whether enough of an input's stops have coordinates for a map to be true to its plans.
func Mappable(in fleet.Input) bool { return mappable(in.Stops) }

func mappable(stops []fleet.Stop) bool { return 2*unplaced(stops) < len(stops) }

func unplaced(stops []fleet.Stop) (count int) {
	for _, stop := range stops {
		if stop.Position == nil {
			count++
		}
	}
	return count
}

func (m Map) stops() []fleet.Stop {
	stops := slices.Clone(m.Unplanned)
	for _, route := range m.Routes {
		for _, visit := range route.Visits {
			stops = append(stops, visit.Stop)
		}
	}
	for _, left := range m.Unserved {
		stops = append(stops, left.Stop)
	}
	return stops
}

// A drawing is a Map laid out.
type drawing struct {
	frame    MapFrame
	density  string // a class that thins lines and dots as stops grow many
	numbered bool   // a lit route shows its stops' numbers
	unplaced int

	depot     *point
	unplanned []dot
	routes    []routeDrawing
	unserved  []dot
	marked    []point
}

type routeDrawing struct {
	index           int
	vehicle         string
	line, depotLegs string // path data
	dots            []dot
	arrows          []string // transforms
	label           mapLabel
}

// A mapLabel stands at an offset from a stop. The offset is in pixels, so it holds at any zoom.
type mapLabel struct{ stop, offset point }

func (l mapLabel) at() point { return point{l.stop.x + l.offset.x, l.stop.y + l.offset.y} }

type dot struct {
	point
	sequence int
	title    string
}

func (m Map) draw() drawing {
	stops := m.stops()
	d := drawing{frame: m.Frame, density: density(len(stops)), numbered: !m.Small && len(stops) <= 1000, unplaced: unplaced(stops)}
	tracks := make([]track, len(m.Routes))
	for i, route := range m.Routes {
		tracks[i] = m.track(route)
	}
	if d.frame == (MapFrame{}) {
		d.frame = m.frameOf(stops, tracks)
	}
	if m.Depot.Position != nil {
		d.depot = new(d.frame.place(*m.Depot.Position))
	}
	for i, route := range m.Routes {
		d.addRoute(m, route, tracks[i])
	}
	for _, left := range m.Unserved {
		if left.Stop.Position != nil {
			d.unserved = append(d.unserved, dot{point: d.frame.place(*left.Stop.Position), title: left.Stop.Label() + ": left out"})
		}
	}
	for _, stop := range m.Unplanned {
		if stop.Position != nil {
			d.unplanned = append(d.unplanned, dot{point: d.frame.place(*stop.Position), title: stop.Label()})
		}
	}
	for _, stop := range stops {
		if m.Marked[stop.ID] && stop.Position != nil {
			d.marked = append(d.marked, d.frame.place(*stop.Position))
		}
	}
	d.placeLabels()
	return d
}

const crowded, crowdedAbove = "map-crowded", 1000

func density(stops int) string {
	switch {
	case stops > crowdedAbove:
		return crowded
	case stops > 200:
		return "map-busy"
	}
	return "map-sparse"
}

func (d *drawing) addRoute(m Map, route fleet.Route, t track) {
	r := routeDrawing{index: route.Index, vehicle: route.Vehicle.Name}
	for i, visit := range route.Visits {
		if visit.Stop.Position == nil {
			continue
		}
		p := d.frame.place(*visit.Stop.Position)
		r.dots = append(r.dots, dot{p, i + 1, fmt.Sprintf("%s: %s, stop %d", visit.Stop.Label(), route.Vehicle.Name, i+1)})
	}
	if len(r.dots) == 0 {
		return
	}
	step, arrows := 0.0, arrowsAlong
	if m.Atlas != nil {
		step, arrows = 0.1, arrowsEvenly // fine enough to zoom in on
		if m.Small {
			step = 2
		}
	}
	out, line, back := d.frame.placeLine(t.out, step), d.frame.placeLine(t.line, step), d.frame.placeLine(t.back, step)
	r.line, r.depotLegs = pathThrough(line...), pathThrough(out...)+pathThrough(back...)
	if r.arrows = arrows(line); len(r.arrows) == 0 {
		r.arrows = arrows(out)
	}
	d.routes = append(d.routes, r)
}

func pathThrough(points ...point) string {
	var path strings.Builder
	command := "M"
	for _, p := range points {
		path.WriteString(command + p.String())
		command = "L"
	}
	return path.String()
}

// arrowsAlong puts an arrow on the legs that have room for one, and not so often that they clutter the line.
func arrowsAlong(points []point) []string {
	const shortestLeg, spacing = 22, 110
	var arrows []string
	since := float64(spacing)
	for i := 1; i < len(points); i++ {
		from, to := points[i-1], points[i]
		since += from.distance(to)
		if from.distance(to) >= shortestLeg && since >= spacing {
			arrows = append(arrows, arrow(from, to, 0.5))
			since = 0
		}
	}
	return arrows
}

// arrow is the transform that sets a mark a share of the way along a step, facing its end.
func arrow(from, to point, share float64) string {
	return fmt.Sprintf("%s rotate(%.0f)", translate(from.toward(to, share)), math.Atan2(to.y-from.y, to.x-from.x)*180/math.Pi)
}

func translate(p point) string { return "translate(" + p.String() + ")" }

// placeLabels gives each route's number the best of its spots at which it covers no other number.
func (d *drawing) placeLabels() {
	const room = 28
	centre := point{mapWidth / 2, d.frame.height / 2}
	if d.depot != nil {
		centre = *d.depot
	}
	taken := []point{centre}
	for i := range d.routes {
		route := &d.routes[i]
		spots := spotsBeyond(route.dots, centre)
		if d.density == crowded {
			spots = spotsAmid(route.dots)
		}
		free := slices.IndexFunc(spots, func(spot mapLabel) bool {
			return !d.underControls(spot) && !slices.ContainsFunc(taken, func(other point) bool { return spot.at().distance(other) < room })
		})
		route.label = spots[max(free, 0)]
		taken = append(taken, route.label.at())
	}
}

// underControls reports whether the zoom buttons or the scale would cover a label on a phone, where they are largest.
func (d *drawing) underControls(label mapLabel) bool {
	const phone, zoomRight, zoomBottom, scaleRight, scaleHeight = 1.8, 125, 190, 250, 90
	at := point{label.stop.x + phone*label.offset.x, label.stop.y + phone*label.offset.y}
	return at.x < zoomRight && at.y < zoomBottom || at.x < scaleRight && at.y > d.frame.height-scaleHeight
}

// spotsBeyond are just outside a route's stops as seen from the centre, the farthest first. There they hide no stop.
func spotsBeyond(stops []dot, centre point) []mapLabel {
	const offset = 22
	spots := make([]mapLabel, len(stops))
	for i, stop := range stops {
		sin, cos := math.Sincos(math.Atan2(stop.y-centre.y, stop.x-centre.x))
		spots[i] = mapLabel{stop.point, point{offset * cos, offset * sin}}
	}
	slices.SortStableFunc(spots, func(a, b mapLabel) int { return cmp.Compare(centre.distance(b.stop), centre.distance(a.stop)) })
	return spots
}

// spotsAmid are on a route's stops, the most central first. On a crowded map, beyond one route is another.
func spotsAmid(stops []dot) []mapLabel {
	var middle point
	spots := make([]mapLabel, len(stops))
	for i, stop := range stops {
		spots[i].stop, middle = stop.point, middle.toward(stop.point, 1/float64(i+1))
	}
	slices.SortStableFunc(spots, func(a, b mapLabel) int { return cmp.Compare(middle.distance(a.stop), middle.distance(b.stop)) })
	return spots
}

func (m Map) description() string {
	if len(m.Routes) == 0 {
		return fmt.Sprintf("%s: %s", m.Title, words.Plural(len(m.stops()), "stop"))
	}
	return fmt.Sprintf("%s: %s from %s", m.Title, words.Plural(len(m.Routes), "route"), m.Depot.Label())
}

// Styles returns the stylesheets that a page with these layers needs.
func (l MapLayers) Styles() []string {
	if !l.Leaflet {
		return nil
	}
	return []string{"/static/leaflet/leaflet.css"}
}
