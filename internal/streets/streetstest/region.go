package streetstest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// Region generates an .osm.pbf file with about so many junctions.
//
// It is a square lattice with 100 m between junctions, each a little out of line. Every 8th street is tertiary, every 32nd
// primary and every 128th a trunk road. Of the other streets' blocks a third are missing and a tenth are one-way, which gives the
// three streets a junction of a real town. One block in 200 is closed to through traffic, one in 200 has a limit of height or
// weight, and one junction in 100 has a banned turn.
func Region(junctions int, seed uint64) []byte {
	r := region{side: int(math.Ceil(math.Sqrt(float64(junctions)))), random: rand.New(rand.NewPCG(seed, 0))}
	for i := range r.side * r.side {
		jog := func() float64 { return 0.4 * (r.random.Float64() - 0.5) }
		place := orb.Point{10 + (float64(i%r.side)+jog())*0.00127, 45 + (float64(i/r.side)+jog())*0.0009}
		r.file.Add(&osm.Node{ID: osm.NodeID(i + 1), Lon: place.Lon(), Lat: place.Lat()})
	}
	for i := range r.side * r.side {
		if i%r.side+1 < r.side {
			r.block(osm.WayID(2*i+1), i, i+1, i/r.side, "Street")
		}
		if i/r.side+1 < r.side {
			r.block(osm.WayID(2*i+2), i, i+r.side, i%r.side, "Avenue")
		}
	}
	for id := range r.side * r.side / 100 {
		at := int64(1 + r.random.IntN(r.side*r.side-1))
		r.file.Add(&osm.Relation{
			ID:   osm.RelationID(id + 1),
			Tags: osm.Tags{{Key: "type", Value: "restriction"}, {Key: "restriction", Value: "no_left_turn"}},
			Members: osm.Members{
				{Type: osm.TypeWay, Ref: 2*at - 1, Role: "from"}, {Type: osm.TypeNode, Ref: at + 1, Role: "via"}, {Type: osm.TypeWay, Ref: 2*at + 2, Role: "to"},
			},
		})
	}
	return r.file.Bytes()
}

type region struct {
	side   int
	random *rand.Rand
	file   PBF
}

func (r *region) block(id osm.WayID, from, to, street int, kind string) {
	tags := osm.Tags{{Key: "highway", Value: "residential"}, {Key: "name", Value: fmt.Sprint(kind, " ", street+1)}}
	switch lot := r.random.IntN(600); {
	case street%128 == 64:
		tags[0].Value = "trunk"
	case street%32 == 0:
		tags[0].Value = "primary"
	case street%8 == 0:
		tags[0].Value = "tertiary"
	case lot < 200:
		return
	case lot < 260:
		tags = append(tags, osm.Tag{Key: "oneway", Value: []string{"yes", "-1"}[lot%2]})
	case lot < 263:
		tags = append(tags, osm.Tag{Key: "motor_vehicle", Value: "destination"})
	case lot < 266:
		tags = append(tags, []osm.Tag{{Key: "maxheight", Value: "2.2"}, {Key: "maxheight", Value: "3.5"}, {Key: "maxweight", Value: "7.5"}}[lot%3])
	}
	r.file.Add(&osm.Way{ID: id, Tags: tags, Nodes: osm.WayNodes{{ID: osm.NodeID(from + 1)}, {ID: osm.NodeID(to + 1)}}})
}
