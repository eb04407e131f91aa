package network

import (
	"math"
	"slices"
)

const fanOut = 8

type box struct{ min, max point }

func (b box) with(other box) box {
	return box{
		point{min(b.min.lon, other.min.lon), min(b.min.lat, other.min.lat)},
		point{max(b.max.lon, other.max.lon), max(b.max.lat, other.max.lat)},
	}
}

func (b box) meets(other box) bool {
	return b.min.lon <= other.max.lon && other.min.lon <= b.max.lon && b.min.lat <= other.max.lat && other.min.lat <= b.max.lat
}

func (b box) metresFrom(pl plane) float64 {
	return math.Hypot(pl.place(point{min(max(pl.origin.lon, b.min.lon), b.max.lon), min(max(pl.origin.lat, b.min.lat), b.max.lat)}))
}

func boxOf(shape []point) box {
	b := box{shape[0], shape[0]}
	for _, p := range shape[1:] {
		b = b.with(box{p, p})
	}
	return b
}

// index finds segments by where they are. Level 0 has a box around each segment, and each further level one around every
// fanOut boxes of the level below.
type index struct {
	levelStart []uint32
	boxes      []box
}

func newIndex(n *Network) index {
	ix := index{levelStart: []uint32{0}, boxes: make([]box, 0, len(n.segments)*fanOut/(fanOut-1)+32)}
	for i := range n.segments {
		ix.boxes = append(ix.boxes, boxOf(n.shape(&n.segments[i])))
	}
	for {
		below := ix.boxes[ix.levelStart[len(ix.levelStart)-1]:]
		if ix.levelStart = append(ix.levelStart, uint32(len(ix.boxes))); len(below) == 1 {
			return ix
		}
		for group := range slices.Chunk(below, fanOut) {
			around := group[0]
			for _, b := range group[1:] {
				around = around.with(b)
			}
			ix.boxes = append(ix.boxes, around)
		}
	}
}

func (ix *index) root() box { return ix.boxes[len(ix.boxes)-1] }

// search visits every segment whose box is wanted, as are all boxes around it.
func (ix *index) search(wanted func(box) bool, visit func(segment uint32)) {
	var descend func(level int, i uint32)
	descend = func(level int, i uint32) {
		switch at := ix.levelStart[level] + i; {
		case at >= ix.levelStart[level+1] || !wanted(ix.boxes[at]):
		case level == 0:
			visit(i)
		default:
			for child := range uint32(fanOut) {
				descend(level-1, i*fanOut+child)
			}
		}
	}
	descend(len(ix.levelStart)-2, 0)
}
