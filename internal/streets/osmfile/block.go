package osmfile

import (
	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// block decodes a PrimitiveBlock, and only the kinds of object that have a function. The field numbers are those of osmformat.proto.
type block struct {
	onNode     func(*osm.Node) error
	onWay      func(*osm.Way)
	onRelation func(*osm.Relation)

	wire
	hasWays                           bool
	table                             [][]byte
	texts                             []string // made from table when first needed
	granularity, latOffset, lonOffset int64

	node     osm.Node
	way      osm.Way
	relation osm.Relation
}

// An object is the fields of one message, by number.
type object [11]field

func (b *block) read(data []byte) error {
	b.hasWays, b.table, b.granularity, b.latOffset, b.lonOffset = false, b.table[:0], 100, 0, 0
	var groups [][]byte
	for f := range b.fields(data) {
		switch f.number {
		case 1:
			for text := range b.fields(f.bytes) {
				b.table = append(b.table, text.bytes)
			}
		case 2:
			groups = append(groups, f.bytes)
		case 17:
			b.granularity = int64(f.value)
		case 19:
			b.latOffset = int64(f.value)
		case 20:
			b.lonOffset = int64(f.value)
		}
	}
	b.texts = make([]string, len(b.table))
	for _, group := range groups {
		b.readGroup(group)
	}
	return b.err
}

func (b *block) readGroup(group []byte) {
	const node, denseNodes, way, relation = 1, 2, 3, 4
	for f := range b.fields(group) {
		b.hasWays = b.hasWays || f.number == way
		switch {
		case f.number == node && b.onNode != nil:
			b.readNode(b.object(f.bytes))
		case f.number == denseNodes && b.onNode != nil:
			b.readDenseNodes(b.object(f.bytes))
		case f.number == way && b.onWay != nil:
			b.readWay(b.object(f.bytes))
		case f.number == relation && b.onRelation != nil:
			b.readRelation(b.object(f.bytes))
		}
	}
}

func (b *block) object(message []byte) (o object) {
	for f := range b.fields(message) {
		if int(f.number) < len(o) {
			o[f.number] = f
		}
	}
	return o
}

func (b *block) text(index uint64) string {
	if index >= uint64(len(b.table)) {
		b.fail("a text is missing")
		return ""
	}
	if b.texts[index] == "" {
		b.texts[index] = string(b.table[index])
	}
	return b.texts[index]
}

func (b *block) tags(reuse osm.Tags, o *object) osm.Tags {
	tags := reuse[:0]
	for keys, values := o[2].bytes, o[3].bytes; len(keys) > 0; {
		tags = append(tags, osm.Tag{Key: b.text(b.next(&keys)), Value: b.text(b.next(&values))})
	}
	return tags
}

func (b *block) emitNode(id, lat, lon int64) {
	b.node.ID = osm.NodeID(id)
	b.node.Lat = float64(b.latOffset+b.granularity*lat) / 1e9
	b.node.Lon = float64(b.lonOffset+b.granularity*lon) / 1e9
	if b.err == nil {
		b.err = b.onNode(&b.node)
	}
}

func (b *block) readNode(o object) {
	b.node.Tags = b.tags(b.node.Tags, &o)
	b.emitNode(protowire.DecodeZigZag(o[1].value), protowire.DecodeZigZag(o[8].value), protowire.DecodeZigZag(o[9].value))
}

func (b *block) readDenseNodes(o object) {
	ids, lats, lons, tags := o[1].bytes, o[8].bytes, o[9].bytes, o[10].bytes
	var id, lat, lon int64
	for len(ids) > 0 && b.err == nil {
		id, lat, lon = id+b.nextSigned(&ids), lat+b.nextSigned(&lats), lon+b.nextSigned(&lons)
		b.node.Tags = b.node.Tags[:0]
		for len(tags) > 0 {
			key := b.next(&tags)
			if key == 0 {
				break
			}
			b.node.Tags = append(b.node.Tags, osm.Tag{Key: b.text(key), Value: b.text(b.next(&tags))})
		}
		b.emitNode(id, lat, lon)
	}
}

func (b *block) readWay(o object) {
	b.way.ID, b.way.Tags, b.way.Nodes = osm.WayID(o[1].value), b.tags(b.way.Tags, &o), b.way.Nodes[:0]
	var id int64
	for refs := o[8].bytes; len(refs) > 0; {
		id += b.nextSigned(&refs)
		b.way.Nodes = append(b.way.Nodes, osm.WayNode{ID: osm.NodeID(id)})
	}
	if b.err == nil {
		b.onWay(&b.way)
	}
}

var memberTypes = [...]osm.Type{osm.TypeNode, osm.TypeWay, osm.TypeRelation}

func (b *block) readRelation(o object) {
	r := &b.relation
	r.ID, r.Tags, r.Members = osm.RelationID(o[1].value), b.tags(r.Tags, &o), r.Members[:0]
	var id int64
	for roles, ids, types := o[8].bytes, o[9].bytes, o[10].bytes; len(ids) > 0; {
		id += b.nextSigned(&ids)
		kind := b.next(&types)
		if kind >= uint64(len(memberTypes)) {
			b.fail("a member is of no known type")
			return
		}
		r.Members = append(r.Members, osm.Member{Type: memberTypes[kind], Ref: id, Role: b.text(b.next(&roles))})
	}
	if b.err == nil {
		b.onRelation(r)
	}
}
