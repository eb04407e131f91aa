// Package streetstest makes OpenStreetMap files for tests.
package streetstest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"math"

	"github.com/paulmach/osm"
	"google.golang.org/protobuf/encoding/protowire"
)

// PBF writes an .osm.pbf file in memory, with the objects in the order that they are given. The zero value is ready.
type PBF struct {
	file    []byte
	pending []osm.Object
	texts   map[string]uint64
	table   message
}

// Add appends nodes, ways and relations.
func (p *PBF) Add(objects ...osm.Object) {
	for _, object := range objects {
		if len(p.pending) == 8000 || len(p.pending) > 0 && p.pending[0].ObjectID().Type() != object.ObjectID().Type() {
			p.flush()
		}
		p.pending = append(p.pending, object)
	}
}

// Bytes is the whole file.
func (p *PBF) Bytes() []byte {
	p.flush()
	return p.file
}

func (p *PBF) flush() {
	if p.file == nil {
		p.frame("OSMHeader", message{}.bytes(4, []byte("OsmSchema-V0.6")).bytes(4, []byte("DenseNodes")))
	}
	p.texts, p.table = map[string]uint64{}, nil
	p.text("")
	var group message
	var nodes []*osm.Node
	for _, object := range p.pending {
		switch o := object.(type) {
		case *osm.Node:
			nodes = append(nodes, o)
		case *osm.Way:
			group = group.bytes(3, p.way(o))
		case *osm.Relation:
			group = group.bytes(4, p.relation(o))
		}
	}
	if nodes != nil {
		group = group.bytes(2, p.denseNodes(nodes))
	}
	p.frame("OSMData", message{}.bytes(1, p.table).bytes(2, group))
	p.pending = p.pending[:0]
}

func (p *PBF) frame(kind string, block message) {
	var packed bytes.Buffer
	deflater := zlib.NewWriter(&packed)
	_, _ = deflater.Write(block) // a buffer takes everything
	_ = deflater.Close()
	blob := message{}.number(2, uint64(len(block))).bytes(3, packed.Bytes())
	header := message{}.bytes(1, []byte(kind)).number(3, uint64(len(blob)))
	p.file = append(append(binary.BigEndian.AppendUint32(p.file, uint32(len(header))), header...), blob...)
}

func (p *PBF) text(s string) uint64 {
	if _, known := p.texts[s]; !known {
		p.texts[s], p.table = uint64(len(p.texts)), p.table.bytes(1, []byte(s))
	}
	return p.texts[s]
}

func (p *PBF) denseNodes(nodes []*osm.Node) message {
	var ids, lats, lons deltas
	var tags []byte
	for _, node := range nodes {
		ids.add(int64(node.ID))
		lats.add(int64(math.Round(node.Lat * 1e7)))
		lons.add(int64(math.Round(node.Lon * 1e7)))
		for _, tag := range node.Tags {
			tags = protowire.AppendVarint(protowire.AppendVarint(tags, p.text(tag.Key)), p.text(tag.Value))
		}
		tags = append(tags, 0)
	}
	return message{}.bytes(1, ids.list).bytes(8, lats.list).bytes(9, lons.list).bytes(10, tags)
}

func (p *PBF) tagged(id int64, tags osm.Tags) message {
	var keys, values []byte
	for _, tag := range tags {
		keys, values = protowire.AppendVarint(keys, p.text(tag.Key)), protowire.AppendVarint(values, p.text(tag.Value))
	}
	return message{}.number(1, uint64(id)).bytes(2, keys).bytes(3, values)
}

func (p *PBF) way(way *osm.Way) message {
	var refs deltas
	for _, node := range way.Nodes {
		refs.add(int64(node.ID))
	}
	return p.tagged(int64(way.ID), way.Tags).bytes(8, refs.list)
}

func (p *PBF) relation(relation *osm.Relation) message {
	var roles, types []byte
	var refs deltas
	for _, member := range relation.Members {
		roles = protowire.AppendVarint(roles, p.text(member.Role))
		types = append(types, map[osm.Type]byte{osm.TypeWay: 1, osm.TypeRelation: 2}[member.Type])
		refs.add(member.Ref)
	}
	return p.tagged(int64(relation.ID), relation.Tags).bytes(8, roles).bytes(9, refs.list).bytes(10, types)
}

type message []byte

func (m message) number(field protowire.Number, value uint64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), value)
}

func (m message) bytes(field protowire.Number, value []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), value)
}

type deltas struct {
	list []byte
	last int64
}

func (d *deltas) add(value int64) {
	d.list, d.last = protowire.AppendVarint(d.list, protowire.EncodeZigZag(value-d.last)), value
}
