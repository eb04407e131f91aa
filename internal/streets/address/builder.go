package address

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paulmach/osm"

	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// A Builder gathers what a map says of addresses, to make an [Index] of it.
type Builder struct {
	streets   table[string]
	towns     table[string]
	postcodes table[string]
	numbers   table[number]

	otherNames map[int32][]string // of the streets
	marks      []mark
	lines      []numberLine
	places     []place
	regions    []string

	// What relations say waits for their members.
	outlines   []*outline
	outlinesOf map[osm.WayID][]*outline
	streetOf   map[osm.FeatureID]int32
}

// A mark is a house, or with no number a spot on a street. Zero stands for whatever the map leaves out.
type mark struct {
	node                           osm.NodeID
	at                             point
	street, number, town, postcode int32
	source                         source
}

// An outline is a relation that is made of ways: a border, or a building with an address.
type outline struct {
	tags  osm.Tags
	edges [][2]point
}

// NewBuilder returns a builder that has seen nothing.
func NewBuilder() *Builder {
	return &Builder{otherNames: map[int32][]string{}, outlinesOf: map[osm.WayID][]*outline{}, streetOf: map[osm.FeatureID]int32{}}
}

// Visitor is how the builder is shown a map.
func (b *Builder) Visitor() osmfile.Visitor {
	return osmfile.Visitor{Node: b.addNode, Relation: b.addRelation, Way: b.addWay}
}

func (b *Builder) addNode(node *osm.Node) {
	at := pointAt(node.Lon, node.Lat)
	b.addHouse(node.Tags, mark{node: node.ID, at: at})
	b.addPlace(node.Tags, at)
}

func (b *Builder) addRelation(r *osm.Relation) {
	kind, boundary := r.Tags.Find("type"), r.Tags.Find("boundary")
	level := adminLevel(r.Tags)
	switch {
	case kind == "associatedStreet" || kind == "street":
		for _, member := range r.Members {
			if name := cmp.Or(r.Tags.Find("name"), r.Tags.Find("addr:street")); name != "" && member.Role == "house" && member.Ref > 0 {
				b.streetOf[featureID(member)] = b.streets.id(name)
			}
		}
	case boundary == "administrative" && level < countyLevel:
		b.regions = append(b.regions, namesIn(r.Tags)...)
	case boundary == "administrative", boundary == "postal_code", kind == "multipolygon" && r.Tags.HasTag("addr:housenumber"):
		o := &outline{tags: slices.Clone(r.Tags)}
		b.outlines = append(b.outlines, o)
		for _, member := range r.Members {
			if id := osm.WayID(member.Ref); member.Type == osm.TypeWay && member.Role != "subarea" && !slices.Contains(b.outlinesOf[id], o) {
				b.outlinesOf[id] = append(b.outlinesOf[id], o)
			}
		}
	}
}

func featureID(member osm.Member) osm.FeatureID {
	id, _ := member.Type.FeatureID(member.Ref) // zero, for a type that does not exist
	return id
}

func (b *Builder) addWay(way *osm.Way) {
	for _, o := range b.outlinesOf[way.ID] {
		o.edges = append(o.edges, edgesOf(way)...)
	}
	switch tags := way.Tags; {
	case tags.HasTag("addr:interpolation") && !tags.HasTag("addr:housenumber"):
		b.addLine(way)
	case tags.HasTag("addr:housenumber"):
		if edges := edgesOf(way); len(edges) > 0 {
			b.addHouse(tags, mark{at: middleOf(edges), street: b.streetOf[way.ID.FeatureID()]})
		}
	case tags.HasTag("name") && (isStreet(tags.Find("highway")) || tags.Find("place") == "square"):
		b.addStreet(tags, edgesOf(way))
	}
}

func isStreet(highway string) bool {
	return highway != "" && !slices.Contains([]string{"proposed", "platform", "bus_stop", "motorway", "motorway_link", "abandoned"}, highway)
}

// edgesOf returns the straight pieces of a way, as far as the extract has both their ends.
func edgesOf(way *osm.Way) [][2]point {
	var edges [][2]point
	for i := 1; i < len(way.Nodes); i++ {
		if a, b := way.Nodes[i-1], way.Nodes[i]; osmfile.Located(a) && osmfile.Located(b) {
			edges = append(edges, [2]point{pointAt(a.Lon, a.Lat), pointAt(b.Lon, b.Lat)})
		}
	}
	return edges
}

// middleOf returns the mean of an outline's corners. For a pier or a yard that lies toward the side with the most detail,
// which is usually the one on the street.
func middleOf(edges [][2]point) point {
	var lon, lat int64
	for _, edge := range edges {
		lon, lat = lon+int64(edge[0].Lon), lat+int64(edge[0].Lat)
	}
	return point{int32(lon / int64(len(edges))), int32(lat / int64(len(edges)))}
}

func boxOf(edges [][2]point) (low, high point) {
	low, high = edges[0][0], edges[0][0]
	for _, edge := range edges {
		low, high = low.min(edge[0]).min(edge[1]), high.max(edge[0]).max(edge[1])
	}
	return low, high
}

// withAddress fills in what a mark's tags say of its street, town and postcode.
func (b *Builder) withAddress(m mark, tags osm.Tags) mark {
	m.street = cmp.Or(b.streets.id(cmp.Or(tags.Find("addr:street"), tags.Find("addr:place"))), m.street)
	m.town, m.postcode = b.towns.id(tags.Find("addr:city")), b.postcodes.id(tags.Find("addr:postcode"))
	return m
}

func (b *Builder) addHouse(tags osm.Tags, m mark) {
	numbers := taggedNumbers(tags.Find("addr:housenumber"))
	if len(numbers) == 0 {
		return
	}
	m = b.withAddress(m, tags)
	for _, number := range numbers {
		m.number, m.source = b.numbers.id(number), tagged
		b.marks = append(b.marks, m)
		for _, within := range number.within() {
			m.number, m.source = b.numbers.id(within), inRange
			b.marks = append(b.marks, m)
		}
	}
}

// addStreet marks spots along a street, so that each town that it passes through has some.
func (b *Builder) addStreet(tags osm.Tags, edges [][2]point) {
	const spacing = 200.0
	names := namesIn(tags)
	if len(names) == 0 {
		return
	}
	m := mark{street: b.streets.id(names[0])}
	for _, name := range names[1:] {
		if !slices.Contains(b.otherNames[m.street], name) {
			b.otherNames[m.street] = append(b.otherNames[m.street], name)
		}
	}
	length := 0.0
	for _, edge := range edges {
		length += edge[0].metres(edge[1])
	}
	const mostSpots = 200
	step := length / float64(min(1+int(length/spacing), mostSpots))
	ahead := step / 2
	for _, edge := range edges {
		metres := edge[0].metres(edge[1])
		for ; ahead < metres; ahead += step {
			m.at = edge[0].towards(edge[1], ahead/metres)
			b.marks = append(b.marks, m)
		}
		ahead -= metres
	}
}

func (b *Builder) addPlace(tags osm.Tags, at point) {
	kind := tags.Find("place")
	if kind == "" {
		return
	}
	switch names := namesIn(tags); {
	case len(names) == 0:
	case kind == "country", kind == "state", kind == "province", kind == "region":
		b.regions = append(b.regions, names...)
	case districtReach[kind] > 0, settlementReach[kind] > 0:
		b.places = append(b.places, place{Names: names, At: at, Kind: kind})
	}
}

// namesIn returns an object's name, and after it those that it has in other languages.
func namesIn(tags osm.Tags) []string {
	own := strings.TrimSpace(tags.Find("name"))
	if own == "" {
		return nil
	}
	names := []string{own}
	add := func(list, separator string) {
		for name := range strings.SplitSeq(list, separator) {
			if name = strings.TrimSpace(name); name != "" && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	// Where two languages are official, a name is both of them.
	add(own, " - ")
	add(own, " / ")
	for _, tag := range tags {
		language, translated := strings.CutPrefix(tag.Key, "name:")
		if translated && len(language) <= 3 || slices.Contains([]string{"alt_name", "int_name", "official_name", "short_name"}, tag.Key) {
			add(tag.Value, ";")
		}
	}
	return names
}

func adminLevel(tags osm.Tags) int {
	level, _ := strconv.Atoi(tags.Find("admin_level"))
	return level
}

// A table numbers values in the order it meets them. The empty value is number 0.
type table[T ~string] struct {
	values []T
	ids    map[T]int32
}

func (t *table[T]) id(value T) int32 {
	if t.ids == nil {
		t.values, t.ids = []T{""}, map[T]int32{"": 0}
	}
	id, ok := t.ids[value]
	if !ok {
		// The text is copied so that it does not hold on to the block of the file that it came from.
		id, value = int32(len(t.values)), T(strings.Clone(string(value)))
		t.values, t.ids[value] = append(t.values, value), id
	}
	return id
}

func (t *table[T]) all() []T {
	t.id("")
	return t.values
}
