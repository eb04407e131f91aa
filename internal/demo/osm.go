package demo

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// MapFile is what the demo's map is called as a file.
const MapFile = "riverton.osm"

// Map returns the town of [City] with the same arguments as an OpenStreetMap file: its named streets with their directions
// and speeds, and four houses in each block. Every customer's address is on it, at the customer's position.
func Map(stops int, seed uint64) []byte {
	m := &osmFile{streets: layStreets(stops, rand.New(rand.NewPCG(seed, 0)))}
	m.WriteString(`<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<osm version="0.6" generator="Fleetplan">` + "\n")
	for _, position := range m.positions {
		m.node(position)
	}
	m.node(m.positions[(m.southBank+1)*m.columns+m.columns/2], "place", "city", "name", townName)
	for junction := range m.positions {
		m.houses(junction)
	}
	for junction, exits := range m.exits {
		for _, exit := range exits {
			m.way(junction, exit.to)
		}
	}
	m.WriteString("</osm>\n")
	return m.Bytes()
}

// An osmFile numbers its nodes from 1, so a junction's node is its number plus one.
type osmFile struct {
	*streets
	bytes.Buffer
	nodes, ways int
}

// tags writes keys and values in turn. None of the town's needs escaping.
func (m *osmFile) tags(pairs ...string) {
	for pair := range slices.Chunk(pairs, 2) {
		fmt.Fprintf(m, `<tag k="%s" v="%s"/>`, pair[0], pair[1])
	}
}

func (m *osmFile) node(at fleet.Position, tags ...string) {
	m.nodes++
	fmt.Fprintf(m, `<node id="%d" lat="%.5f" lon="%.5f">`, m.nodes, at.Lat, at.Lon)
	m.tags(tags...)
	m.WriteString("</node>\n")
}

// houses writes the house on a corner, and those along the block to the east of it, on alternate sides.
func (m *osmFile) houses(junction int) {
	const setBack = 0.00015 // degrees
	here := m.positions[junction]
	for i := range housesPerBlock {
		at := here
		if i > 0 && junction%m.columns == m.columns-1 {
			return
		} else if i > 0 {
			next, share := m.positions[junction+1], float64(i)/housesPerBlock
			at = fleet.Position{Lat: here.Lat + share*(next.Lat-here.Lat) + setBack*float64(1-i%2*2), Lon: here.Lon + share*(next.Lon-here.Lon)}
		}
		m.node(at, "addr:street", streetName(junction/m.columns), "addr:housenumber", strconv.Itoa(m.houseNumber(junction)+i))
	}
}

// way writes a block of street, once if it runs both ways.
func (m *osmFile) way(from, to int) {
	twoWay := slices.ContainsFunc(m.exits[to], func(back road) bool { return back.to == from })
	if twoWay && to < from {
		return
	}
	m.ways++
	fmt.Fprintf(m, `<way id="%d"><nd ref="%d"/><nd ref="%d"/>`, m.ways, from+1, to+1)
	if twoWay {
		m.tags("highway", "secondary", "maxspeed", fmt.Sprint(float64(avenueSpeed)))
	} else {
		m.tags("highway", "residential", "maxspeed", fmt.Sprint(float64(streetSpeed)), "oneway", "yes")
	}
	switch row, otherRow := from/m.columns, to/m.columns; {
	case row == otherRow:
		m.tags("name", streetName(row))
	case min(row, otherRow) == m.southBank:
		m.tags("name", ordinal(from%m.columns+1)+" Avenue Bridge", "bridge", "yes")
	default:
		m.tags("name", ordinal(from%m.columns+1)+" Avenue")
	}
	m.WriteString("</way>\n")
}

func ordinal(n int) string {
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		return strconv.Itoa(n) + []string{"st", "nd", "rd"}[last-1]
	}
	return strconv.Itoa(n) + "th"
}

// Enquirers are customers with no orders yet, whose addresses a person has to settle: a slip of the keys, a number that the
// street lacks, and a place that is not on the map.
func Enquirers() []fleet.Customer {
	return []fleet.Customer{
		{Place: fleet.Place{Ref: "N1", Name: "Corner Dairy", Address: "23 Chestnt Street, " + townName}},
		{Place: fleet.Place{Ref: "N2", Name: "East End Garage", Address: "120 Castle Street, " + townName}},
		{Place: fleet.Place{Ref: "N3", Name: "Boathouse Kiosk", Address: "The Towpath, " + townName}},
	}
}
