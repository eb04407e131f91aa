package osmfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"
	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

// Both samples have their objects in the worst order, and a way that leaves the extract.
const sampleXML = `<?xml version="1.0" encoding="UTF-8"?>
<osm version="0.6">
<relation id="9"><member type="way" ref="7" role="from"/><tag k="type" v="restriction"/></relation>
<way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="name" v="Städtle"/></way>
<way id="8" action="delete"><nd ref="1"/><nd ref="2"/></way>
<node id="2" lat="47.2" lon="-9.5"><tag k="barrier" v="gate"/></node>
<node id="1" lat="47.1" lon="9.5"/>
</osm>`

func samplePBF() []byte {
	var file streetstest.PBF
	file.Add(
		&osm.Relation{ID: 9, Members: osm.Members{{Type: osm.TypeWay, Ref: 7, Role: "from"}}, Tags: osm.Tags{{Key: "type", Value: "restriction"}}},
		&osm.Way{ID: 7, Nodes: osm.WayNodes{{ID: 1}, {ID: 2}, {ID: 3}}, Tags: osm.Tags{{Key: "name", Value: "Städtle"}}},
		&osm.Node{ID: 2, Lat: 47.2, Lon: -9.5, Tags: osm.Tags{{Key: "barrier", Value: "gate"}}},
		&osm.Node{ID: 1, Lat: 47.1, Lon: 9.5},
	)
	return file.Bytes()
}

func describe(ctx context.Context, file []byte, options Options) (seen []string, err error) {
	err = Read(ctx, bytes.NewReader(file), options, Visitor{
		Node: func(n *osm.Node) { seen = append(seen, fmt.Sprint("node ", n.ID, n.Point(), n.Tags)) },
		Relation: func(r *osm.Relation) {
			for _, m := range r.Members {
				seen = append(seen, fmt.Sprintf("relation %d %s %s %d %v", r.ID, m.Role, m.Type, m.Ref, r.Tags))
			}
		},
		Way: func(w *osm.Way) {
			located := slices.DeleteFunc(w.Nodes, func(n osm.WayNode) bool { return !Located(n) })
			seen = append(seen, fmt.Sprint("way ", w.ID, (&osm.Way{Nodes: located}).LineString(), w.Tags))
		},
	})
	return seen, err
}

func TestBothFormatsAreReadInAnyOrder(t *testing.T) {
	for name, file := range map[string][]byte{"xml": []byte(sampleXML), "pbf": samplePBF()} {
		got, err := describe(t.Context(), file, Options{})
		want := []string{
			"relation 9 from way 7 [{type restriction}]",
			"node 2 [-9.5 47.2] [{barrier gate}]",
			"way 7 [[9.5 47.1] [-9.5 47.2]] [{name Städtle}]",
		}
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, want)
		}
		got, err = describe(t.Context(), file, Options{Keep: func(p orb.Point) bool { return p.Lon() > 0 }})
		if want := []string{want[0], "way 7 [[9.5 47.1]] [{name Städtle}]"}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%s, the east only: got %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestABadFileIsExplained(t *testing.T) {
	pbf, flipped := samplePBF(), samplePBF()
	flipped[len(flipped)-9] ^= 0xff
	for name, c := range map[string]struct{ file, want string }{
		"empty":          {"", "empty"},
		"a list":         {"id,lat,lon\n", "not an OpenStreetMap extract"},
		"a web page":     {"<!DOCTYPE html><html></html>", "not an OpenStreetMap extract"},
		"an archive":     {"BZh91AY", "Unpack it"},
		"changes":        {"<osmChange></osmChange>", "history or changes"},
		"history":        {`<osm><node id="1" lat="1" lon="1"/><node id="1" lat="2" lon="1"/></osm>`, "history"},
		"cut-off pbf":    {string(pbf[:len(pbf)-5]), "cut off"},
		"cut-off xml":    {sampleXML[:200], "cut off"},
		"damaged pbf":    {string(flipped), "damaged at byte"},
		"damaged xml":    {strings.Replace(sampleXML, "47.1", "north", 1), "damaged in line 7"},
		"off the planet": {strings.Replace(sampleXML, "47.1", "147.1", 1), "node 1"},
		"not UTF-8":      {strings.Replace(sampleXML, "UTF-8", "ISO-8859-1", 1), "Save it as UTF-8"},
	} {
		_, err := describe(t.Context(), []byte(c.file), Options{})
		if _, known := errors.AsType[Error](err); !known || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want an Error with %q", name, err, c.want)
		}
	}
}

func TestReadingCanBeStopped(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	for _, file := range [][]byte{[]byte(sampleXML), samplePBF()} {
		if _, err := describe(ctx, file, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v, want it cancelled", err)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(sampleXML))
	f.Add(samplePBF())
	f.Add([]byte("\x0a\x02\x0a\x00\x12\x0b\x12\x09\x0a\x01\x02\x42\x01\x02\x4a\x01\x02"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if _, err := describe(t.Context(), data, Options{}); err != nil && !errors.As(err, new(Error)) {
			t.Errorf("%v is not explained", err)
		}
		// Random bytes seldom get past zlib's checksum, so they are also taken as an unpacked block, which must not panic.
		b := block{onNode: func(*osm.Node) error { return nil }, onWay: func(*osm.Way) {}, onRelation: func(*osm.Relation) {}}
		_ = b.read(data)
	})
}
