package osmfile

import (
	"math"
	"sort"

	"github.com/paulmach/osm"
)

const (
	perDegree = 1e7 // OpenStreetMap's own precision
	pageSize  = 1 << 14
)

type position struct {
	id       osm.NodeID
	lat, lon int32
}

// positions holds where each node is. It grows a page at a time, since one growing slice would need twice the memory.
type positions struct {
	pages    [][]position
	count    int
	unsorted bool
	last     int // where the last look-up ended: a way's nodes often have neighbouring ids
}

func (p *positions) at(i int) *position { return &p.pages[i/pageSize][i%pageSize] }
func (p *positions) Len() int           { return p.count }
func (p *positions) Less(i, j int) bool { return p.at(i).id < p.at(j).id }
func (p *positions) Swap(i, j int)      { *p.at(i), *p.at(j) = *p.at(j), *p.at(i) }

func (p *positions) add(node *osm.Node) {
	if p.count%pageSize == 0 {
		p.pages = append(p.pages, make([]position, pageSize))
	}
	p.unsorted = p.unsorted || p.count > 0 && p.at(p.count-1).id >= node.ID
	*p.at(p.count) = position{node.ID, int32(math.Round(node.Lat * perDegree)), int32(math.Round(node.Lon * perDegree))}
	p.count++
}

// finish readies the look-up. It is false if one node has two positions.
func (p *positions) finish() bool {
	if !p.unsorted {
		return true
	}
	sort.Sort(p)
	for i := 1; i < p.count; i++ {
		if a, b := p.at(i-1), p.at(i); a.id == b.id && *a != *b {
			return false
		}
	}
	return true
}

func (p *positions) locate(node *osm.WayNode) bool {
	i := p.last + 1
	if i >= p.count || p.at(i).id != node.ID {
		i = sort.Search(p.count, func(i int) bool { return p.at(i).id >= node.ID })
	}
	if i == p.count || p.at(i).id != node.ID {
		*node = osm.WayNode{ID: node.ID}
		return false
	}
	p.last = i
	*node = osm.WayNode{ID: node.ID, Version: 1, Lat: float64(p.at(i).lat) / perDegree, Lon: float64(p.at(i).lon) / perDegree}
	return true
}
