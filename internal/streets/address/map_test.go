package address_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

// A spot is metres east and north of 1°N 1°E.
type spot struct{ x, y float64 }

const metresPerDegree = 111_195

func (s spot) off(p orb.Point) float64 {
	return math.Hypot((p.Lon()-1)*metresPerDegree-s.x, (p.Lat()-1)*metresPerDegree-s.y)
}

// A sketch is a map under way. Tags are written "name=High Street|highway=residential".
type sketch struct{ objects []osm.Object }

func tags(text string) osm.Tags {
	var all osm.Tags
	for tag := range strings.SplitSeq(text, "|") {
		if key, value, ok := strings.Cut(tag, "="); ok {
			all = append(all, osm.Tag{Key: key, Value: value})
		}
	}
	return all
}

func (s *sketch) node(at spot, text string) osm.NodeID {
	id := osm.NodeID(len(s.objects) + 1)
	s.objects = append(s.objects, &osm.Node{ID: id, Lon: 1 + at.x/metresPerDegree, Lat: 1 + at.y/metresPerDegree, Tags: tags(text)})
	return id
}

func (s *sketch) house(at spot, street, number, postcode, town string) osm.NodeID {
	return s.node(at, "addr:street="+street+"|addr:housenumber="+number+"|addr:postcode="+postcode+"|addr:city="+town)
}

func (s *sketch) way(text string, nodes ...osm.NodeID) osm.Member {
	way := &osm.Way{ID: osm.WayID(len(s.objects) + 1), Tags: tags(text)}
	for _, id := range nodes {
		way.Nodes = append(way.Nodes, osm.WayNode{ID: id})
	}
	s.objects = append(s.objects, way)
	return osm.Member{Type: osm.TypeWay, Ref: int64(way.ID), Role: "outer"}
}

func (s *sketch) street(name string, from, to spot) {
	s.way("highway=residential|name="+name, s.node(from, ""), s.node(to, ""))
}

func (s *sketch) box(text string, low, high spot) osm.Member {
	first := s.node(low, "")
	return s.way(text, first, s.node(spot{high.x, low.y}, ""), s.node(high, ""), s.node(spot{low.x, high.y}, ""), first)
}

func (s *sketch) relation(text string, members ...osm.Member) {
	s.objects = append(s.objects, &osm.Relation{ID: osm.RelationID(len(s.objects) + 1), Tags: tags(text), Members: members})
}

// index also stores the index and reads it back, as the application does.
func (s *sketch) index(t testing.TB) *address.Index {
	t.Helper()
	var file streetstest.PBF
	file.Add(s.objects...)
	builder := address.NewBuilder()
	if err := osmfile.Read(t.Context(), bytes.NewReader(file.Bytes()), osmfile.Options{}, builder.Visitor()); err != nil {
		t.Fatal(err)
	}
	data, err := builder.Index().MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	var index address.Index
	if err := index.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	return &index
}

func wantExact(t *testing.T, index *address.Index, at spot, addresses ...string) {
	t.Helper()
	for _, text := range addresses {
		if got := index.Find(text); got.Match != address.Exact || len(got.Candidates) != 1 || at.off(got.Candidates[0].Point) > 2 {
			t.Errorf("%q: got %+v, want exactly %v", text, got, at)
		}
	}
}

func wantDoubt(t *testing.T, index *address.Index, doubt address.Doubt, at spot, addresses ...string) {
	t.Helper()
	for _, text := range addresses {
		if got := index.Find(text); got.Match != address.Doubtful || got.Doubt != doubt || at.off(got.Candidates[0].Point) > 2 {
			t.Errorf("%q: got %+v, want the doubt %q and first %v", text, got, doubt, at)
		}
	}
}
