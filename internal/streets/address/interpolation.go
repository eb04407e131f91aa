package address

import (
	"cmp"
	"strconv"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// A numberLine is a way along which house numbers are spread evenly between those of its nodes.
type numberLine struct {
	address   mark
	kind      string // odd, even, all, alphabetic, or the step as a number
	potential bool   // the numbers are those that could exist
	nodes     []osm.NodeID
	points    []point
}

func (b *Builder) addLine(way *osm.Way) {
	line := numberLine{
		address: b.withAddress(mark{}, way.Tags), kind: way.Tags.Find("addr:interpolation"),
		potential: way.Tags.Find("addr:inclusion") == "potential",
	}
	for _, node := range way.Nodes {
		if !osmfile.Located(node) {
			return
		}
		line.nodes, line.points = append(line.nodes, node.ID), append(line.points, pointAt(node.Lon, node.Lat))
	}
	b.lines = append(b.lines, line)
}

// interpolate adds the houses of the lines. Their ends take from the line what they do not say themselves.
func (b *Builder) interpolate() {
	ends := map[osm.NodeID]int{}
	for _, line := range b.lines {
		for _, node := range line.nodes {
			ends[node] = -1
		}
	}
	for i, m := range b.marks {
		if ends[m.node] < 0 {
			ends[m.node] = i
		}
	}
	for _, line := range b.lines {
		from := -1
		for i, node := range line.nodes {
			if ends[node] < 0 {
				continue
			}
			b.marks[ends[node]].complete(line.address)
			if from >= 0 {
				b.fill(line, b.marks[ends[line.nodes[from]]], b.marks[ends[node]], line.points[from:i+1])
			}
			from = i
		}
	}
}

func (m *mark) complete(from mark) {
	m.street, m.town, m.postcode = cmp.Or(m.street, from.street), cmp.Or(m.town, from.town), cmp.Or(m.postcode, from.postcode)
}

func (b *Builder) fill(line numberLine, first, last mark, points []point) {
	// On a longer line, houses may stand far from where even spacing puts them.
	const longestSure = 250
	if first.street != 0 && last.street != 0 && first.street != last.street {
		return
	}
	along := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		along[i] = along[i-1] + points[i-1].metres(points[i])
	}
	length := along[len(along)-1]

	m := mark{source: interpolated}
	m.complete(first)
	m.complete(last)
	if line.potential || length > longestSure {
		m.source = estimated
	}
	numbers, edge := between(b.numbers.values[first.number], b.numbers.values[last.number], line.kind), 1
	for i, number := range numbers {
		metres := length * float64(i+1) / float64(len(numbers)+1)
		for edge < len(along)-1 && along[edge] < metres {
			edge++
		}
		m.number, m.at = b.numbers.id(number), points[edge]
		if piece := along[edge] - along[edge-1]; piece > 0 {
			m.at = points[edge-1].towards(points[edge], (metres-along[edge-1])/piece)
		}
		b.marks = append(b.marks, m)
	}
}

// between lists the numbers from one to another, without those two.
func between(first, last number, kind string) []number {
	const most = 500
	from, to := first.value(), last.value()
	write := strconv.Itoa
	step, _ := strconv.Atoi(kind)
	switch kind {
	case "odd", "even":
		step = 2
	case "all":
		step = 1
	case "alphabetic":
		if from != to {
			return nil
		}
		letter := func(n number) int { return max(int(n[len(n)-1]), 'a'-1) }
		step, from, to = 1, letter(first), letter(last)
		write = func(letter int) string { return strconv.Itoa(first.value()) + string(rune(letter)) }
	}
	if to < from {
		step = -step
	}
	if step == 0 || (to-from)%step != 0 || (to-from)/step > most {
		return nil
	}
	var numbers []number
	for i := 1; i < (to-from)/step; i++ {
		numbers = append(numbers, number(write(from+i*step)))
	}
	return numbers
}
