package offline

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"slices"

	"github.com/fleetplan/fleetplan/internal/export"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// A point is a place on a plane, with y running north.
type point struct{ x, y float64 }

// The picture's measures, in pixels.
const (
	pictureWidth = 1040
	margin       = 32
	headerHeight = 104
	mapSize      = 640
	rowHeight    = 44

	// Beside a map there is one column of bars, and below it there are three.
	barColumns = 3
	barWidth   = (pictureWidth-margin)/barColumns - margin
	barsBeside = mapSize / rowHeight
)

const (
	ink   = "#1f2933"
	muted = "#52606d"
	track = "#e4e7eb"
	alarm = "#b42318"
)

// routeColours are those of the application's light theme.
var routeColours = []string{
	"#2563eb", "#c8480a", "#0a8050", "#9333ea", "#d61f69", "#0b7c99", "#946c00", "#3730a3", "#557d0c", "#8a3a1c", "#a21caf", "#475569",
}

func routeColour(index int) string { return routeColours[index%len(routeColours)] }

// A canvas writes SVG elements. It has its own colours and no style sheet, so that any viewer shows it.
type canvas struct{ *bytes.Buffer }

func (c canvas) printf(format string, args ...any) { fmt.Fprintf(c, format+"\n", args...) }

func (c canvas) text(at point, attributes, text string) {
	c.printf(`<text x="%.1f" y="%.1f" %s>%s</text>`, at.x, at.y, attributes, escape(text))
}

func (c canvas) open(height int, title, subtitle string, estimated bool) {
	c.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" `+
		`font-family="system-ui, sans-serif" font-size="13" fill="%s">`, pictureWidth, height, ink)
	c.printf(`<title>%s</title><desc>%s</desc><rect width="100%%" height="100%%" fill="#fff"/>`, escape(title), escape(subtitle))
	c.text(point{margin, 42}, `font-size="20" font-weight="600"`, title)
	c.text(point{margin, 66}, `font-size="14" fill="`+muted+`"`, subtitle)
	if estimated {
		c.text(point{margin, 86}, `fill="`+alarm+`"`, export.EstimateWarning)
	}
}

func (c canvas) close() { c.printf("</svg>") }

func escape(text string) string {
	var out bytes.Buffer
	_ = xml.EscapeText(&out, []byte(text)) // a buffer takes everything
	return out.String()
}

// draw writes a picture of the plan: a map beside the routes' bars or, without coordinates, just the bars.
func (r report) draw(out *bytes.Buffer) {
	c := canvas{out}
	title := fmt.Sprintf("%s: %s, %s", cmp.Or(r.title, "Plan"), quantity(r.Distance, r.Unit), fleet.Counted(len(r.Routes), "vehicle"))
	subtitle := r.verdict()
	if r.Dmax != nil {
		subtitle += " Dmax is " + quantity(*r.Dmax, r.Unit) + "."
	}
	if len(r.Unserved) > 0 {
		subtitle += " Not served: " + fleet.Counted(len(r.Unserved), "stop") + "."
	}

	hasMap, width, bottom := len(r.points) == len(r.numbers), float64(pictureWidth-2*margin), 0.0
	if hasMap {
		width, bottom = barWidth, headerHeight+mapSize
	}
	bottom = max(bottom, barCorner(max(len(r.Routes)-1, 0), hasMap).y+rowHeight)
	c.open(int(bottom)+margin, title, subtitle, r.Estimated)
	if hasMap {
		r.drawMap(c)
	}
	for i := range r.Routes {
		r.drawBar(c, i, barCorner(i, hasMap), width)
	}
	c.close()
}

// barCorner returns the top left corner of a route's bar.
func barCorner(index int, hasMap bool) point {
	switch below := index - barsBeside; {
	case !hasMap:
		return point{margin, float64(headerHeight + index*rowHeight)}
	case below < 0:
		return point{pictureWidth - margin - barWidth, float64(headerHeight + index*rowHeight)}
	default:
		return point{float64(margin + below%barColumns*(barWidth+margin)), float64(headerHeight + mapSize + margin + below/barColumns*rowHeight)}
	}
}

// drawBar shows a route as a strip of its legs, against Dmax.
func (r report) drawBar(c canvas, index int, corner point, width float64) {
	const leastGap = 5 // between the marks of stops, which would otherwise wipe out the bar
	route, left, top, dmax := r.Routes[index], corner.x, corner.y, 0.0
	if r.Dmax != nil {
		dmax = *r.Dmax
	}
	scale := width / cmp.Or(max(r.Longest, dmax), 1)
	label, style := fmt.Sprintf("%d  %s", index+1, shorten(route.Vehicle)), `font-weight="600"`
	if slices.ContainsFunc(r.Violations, func(v export.Violation) bool { return v.Vehicle == route.Vehicle }) {
		label, style = label+" (violation)", style+` fill="`+alarm+`"`
	}
	c.text(point{left, top + 12}, style+` xml:space="preserve"`, label)
	c.text(point{left + width, top + 12}, `text-anchor="end" fill="`+muted+`"`, quantity(route.Distance, r.Unit))
	c.printf(`<path d="M%.1f %.1fh%.1f" stroke="%s" stroke-width="8"/>`, left, top+24, cmp.Or(dmax*scale, width), track)
	c.printf(`<path d="M%.1f %.1fh%.1f" stroke="%s" stroke-width="8"/>`, left, top+24, route.Distance*scale, routeColour(index))
	x, marked := left, left
	for _, visit := range route.Visits {
		if x += visit.Leg * scale; x-marked >= leastGap {
			c.printf(`<path d="M%.1f %.1fv8" stroke="#fff"><title>%s</title></path>`, x, top+20, escape(visit.ID))
			marked = x
		}
	}
	if dmax != 0 {
		c.printf(`<path d="M%.1f %.1fv14" stroke="%s" stroke-width="1.5"/>`, left+dmax*scale, top+17, ink)
	}
}

func shorten(name string) string {
	const room = 18
	if runes := []rune(name); len(runes) > room {
		return string(runes[:room-1]) + "…"
	}
	return name
}

func (r report) drawMap(c canvas) {
	c.printf(`<rect x="%d" y="%d" width="%d" height="%[3]d" rx="8" fill="#f5f7fa"/>`, margin, headerHeight, mapSize)
	place := r.projection()
	radius := max(1.2, min(5, 40/math.Sqrt(float64(len(r.points)))))
	depot := place(r.depot)
	for i, route := range r.Routes {
		c.printf(`<g stroke="%s" fill="%[1]s" stroke-width="%.1f"><title>%s</title>`, routeColour(i), max(0.8, radius/2.5), escape(route.Vehicle))
		path := []point{depot}
		for _, id := range route.Stops {
			path = append(path, place(id))
		}
		if r.day == nil || !r.day.Result.Routes[i].Vehicle.Type.OneWay {
			path = append(path, depot)
		}
		c.route(path)
		for j, visit := range route.Visits {
			c.printf(`<circle cx="%.1f" cy="%.1f" r="%.1f" stroke="none"><title>%s</title></circle>`,
				path[j+1].x, path[j+1].y, radius, escape(cmp.Or(visit.Name, visit.ID)))
		}
		c.printf("</g>")
	}
	for _, stop := range r.Unserved {
		at := place(stop.ID)
		c.printf(`<path d="M%.1f %.1fl10 10m0 -10l-10 10" stroke="%s" stroke-width="2"><title>%s</title></path>`, at.x-5, at.y-5, alarm, escape(stop.ID))
	}
	for i, route := range r.Routes {
		at := place(route.Stops[len(route.Stops)/2])
		c.printf(`<circle cx="%.1f" cy="%.1f" r="9" fill="%s" stroke="#fff" stroke-width="1.5"/>`, at.x, at.y, routeColour(i))
		c.text(point{at.x, at.y + 3.5}, `text-anchor="middle" font-size="10" font-weight="600" fill="#fff"`, fmt.Sprint(i+1))
	}
	c.printf(`<rect x="%.1f" y="%.1f" width="14" height="14" rx="2" stroke="#fff" stroke-width="2"><title>Depot</title></rect>`, depot.x-7, depot.y-7)
}

// route draws a line, with an arrowhead on each leg that has room for one.
func (c canvas) route(path []point) {
	const roomForArrow = 40
	var points bytes.Buffer
	for i, to := range path {
		fmt.Fprintf(&points, "%.1f,%.1f ", to.x, to.y)
		from := path[max(i-1, 0)]
		if dx, dy := to.x-from.x, to.y-from.y; math.Hypot(dx, dy) > roomForArrow {
			c.printf(`<path d="M-4 -4L5 0L-4 4z" stroke="none" transform="translate(%.1f %.1f) rotate(%.0f)"/>`,
				from.x+dx*0.6, from.y+dy*0.6, math.Atan2(dy, dx)*180/math.Pi)
		}
	}
	c.printf(`<polyline points="%s" fill="none" stroke-linejoin="round"/>`, bytes.TrimSpace(points.Bytes()))
}

// projection fits the places into the map, on one scale for both axes.
func (r report) projection() func(id string) point {
	low, high := r.points[r.depot], r.points[r.depot]
	for _, p := range r.points {
		low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
	}
	scale := (mapSize - 2*margin) / cmp.Or(max(high.x-low.x, high.y-low.y), 1)
	return func(id string) point {
		p := r.points[id]
		return point{
			margin + mapSize/2 + (p.x-(low.x+high.x)/2)*scale,
			headerHeight + mapSize/2 - (p.y-(low.y+high.y)/2)*scale,
		}
	}
}
