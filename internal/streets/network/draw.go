package network

import (
	"math"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/simplify"
)

// A Street is a stretch of street to draw.
type Street struct {
	Class Class
	Name  string
	Line  orb.LineString
}

// shownBelow is, for each class, the metres to a pixel from which it would only blur a map.
var shownBelow = [Lane + 1]float64{Motorway: math.Inf(1), Main: 2000, Ferry: 2000, Through: 300, Local: 70, Lane: 12}

// Streets lists the streets in a view that is so many pixels wide, with no more detail than that can show.
// Lesser classes are left out, whole, as far as needed to list at most so many stretches.
func (n *Network) Streets(view orb.Bound, pixels float64, most int) []Street {
	clamp := func(p orb.Point) point { return pointAt(orb.Point{min(max(p[0], -180), 180), min(max(p[1], -90), 90)}) }
	window := box{clamp(view.Min), clamp(view.Max)}
	scale := (view.Right() - view.Left()) * perDegree * planeAt(clamp(view.Center())).east / pixels
	var byClass [Lane + 1][]uint32
	n.index.search(window.meets, func(i uint32) {
		if class := n.segments[i].class; scale < shownBelow[class] && len(byClass[class]) <= most {
			byClass[class] = append(byClass[class], i)
		}
	})
	simplifier := simplify.DouglasPeucker((view.Right() - view.Left()) / pixels / 2)
	var streets []Street
	for _, segments := range byClass {
		if len(streets)+len(segments) > most {
			break
		}
		for _, i := range segments {
			s := &n.segments[i]
			line := make(orb.LineString, s.points)
			for k, p := range n.shape(s) {
				line[k] = p.orb()
			}
			streets = append(streets, Street{s.class, n.name(s.name), simplifier.LineString(line)})
		}
	}
	return streets
}
