package streetstest

import (
	"strings"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"
)

// A Sketch is a small map drawn in text. Each letter is a node, and a column or a line is 100 m.
type Sketch struct {
	places    map[rune]orb.Point
	nodes     []*osm.Node
	ways      []*osm.Way
	relations []*osm.Relation
	wayIDs    map[string]osm.WayID
}

// Step is 100 m near the equator, where sketches lie, in degrees.
const Step = 100 / 111_195.0

// Draw starts a sketch.
func Draw(lines ...string) *Sketch {
	s := &Sketch{places: map[rune]orb.Point{}, wayIDs: map[string]osm.WayID{}}
	for row, line := range lines {
		for column, letter := range []rune(line) {
			if letter != ' ' {
				place := orb.Point{1 + float64(column)*Step, 1 - float64(row)*Step}
				s.places[letter] = place
				s.nodes = append(s.nodes, &osm.Node{ID: osm.NodeID(letter), Lon: place.Lon(), Lat: place.Lat()})
			}
		}
	}
	return s
}

// At is where a letter stands.
func (s *Sketch) At(letter rune) orb.Point { return s.places[letter] }

// Way adds a residential street through some letters. Tags are written as "oneway=yes name=High_Street", and may change its kind.
func (s *Sketch) Way(letters, tags string) *Sketch {
	way := &osm.Way{ID: osm.WayID(len(s.ways) + 1), Tags: parseTags(tags)}
	if way.Tags.Find("highway") == "" && way.Tags.Find("route") == "" {
		way.Tags = append(way.Tags, osm.Tag{Key: "highway", Value: "residential"})
	}
	for _, letter := range letters {
		way.Nodes = append(way.Nodes, osm.WayNode{ID: osm.NodeID(letter)})
	}
	s.ways, s.wayIDs[letters] = append(s.ways, way), way.ID
	return s
}

// Tag sets the tags of a node.
func (s *Sketch) Tag(letter rune, tags string) *Sketch {
	for _, node := range s.nodes {
		if node.ID == osm.NodeID(letter) {
			node.Tags = parseTags(tags)
		}
	}
	return s
}

// Restrict adds a turn restriction from the first member, by way of those between, to the last. A member is a way's letters or a node's.
func (s *Sketch) Restrict(tags string, members ...string) *Sketch {
	relation := &osm.Relation{ID: osm.RelationID(len(s.relations) + 1), Tags: parseTags("type=restriction " + tags)}
	for _, name := range members {
		member := osm.Member{Type: osm.TypeNode, Ref: int64([]rune(name)[0]), Role: "via"}
		if id, isWay := s.wayIDs[name]; isWay {
			member.Type, member.Ref = osm.TypeWay, int64(id)
		}
		relation.Members = append(relation.Members, member)
	}
	relation.Members[0].Role, relation.Members[len(members)-1].Role = "from", "to"
	s.relations = append(s.relations, relation)
	return s
}

// PBF is the sketch as an .osm.pbf file.
func (s *Sketch) PBF() []byte {
	var file PBF
	for _, node := range s.nodes {
		file.Add(node)
	}
	for _, way := range s.ways {
		file.Add(way)
	}
	for _, relation := range s.relations {
		file.Add(relation)
	}
	return file.Bytes()
}

func parseTags(text string) (tags osm.Tags) {
	for tag := range strings.FieldsSeq(text) {
		key, value, _ := strings.Cut(tag, "=")
		if key == "name" || key == "addr:street" {
			value = strings.ReplaceAll(value, "_", " ")
		}
		tags = append(tags, osm.Tag{Key: key, Value: value})
	}
	return tags
}
