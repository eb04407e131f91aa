package network

import (
	"slices"
	"strings"

	"github.com/paulmach/osm"
)

// A restriction bans one way through a junction or, if it is only, every other.
type restriction struct {
	from, to  osm.WayID
	viaNode   osm.NodeID
	viaWays   []osm.WayID
	only      bool
	heavyOnly bool // it binds only heavy goods vehicles
}

// readRestrictions gives one for each pair of from and to: "no_entry" and "no_exit" may have several.
func readRestrictions(relation *osm.Relation) (found []restriction) {
	if !strings.HasPrefix(relation.Tags.Find("type"), "restriction") {
		return nil
	}
	var r restriction
	value := forVan(relation.Tags, "restriction")
	for exempt := range strings.SplitSeq(relation.Tags.Find("except"), ";") {
		if exempt = strings.TrimSpace(exempt); slices.Contains(modes, exempt) {
			value = ""
		}
	}
	if value == "" {
		value, r.heavyOnly = relation.Tags.Find("restriction:hgv"), true
	}
	if r.only = strings.HasPrefix(value, "only_"); !r.only && !strings.HasPrefix(value, "no_") || strings.HasSuffix(value, "_on_red") {
		return nil
	}
	ways := map[string][]osm.WayID{}
	for _, member := range relation.Members {
		if member.Type == osm.TypeWay {
			ways[member.Role] = append(ways[member.Role], osm.WayID(member.Ref))
		} else if member.Type == osm.TypeNode && member.Role == "via" {
			r.viaNode = osm.NodeID(member.Ref)
		}
	}
	const mostPairs = 64 // no junction has more; a faulty relation may
	if r.viaWays = ways["via"]; len(ways["from"])*len(ways["to"]) > mostPairs {
		return nil
	}
	for _, r.from = range ways["from"] {
		for _, r.to = range ways["to"] {
			found = append(found, r)
		}
	}
	return found
}

// resolve turns restrictions into runs of edges. One that fits no run, or several, is mapped wrongly or cut off, and is left out.
func (j *junctions) resolve(restrictions []restriction) *law {
	edgesOf := map[osm.WayID][]edge{}
	for _, r := range restrictions {
		edgesOf[r.from] = nil
	}
	for e := range edge(len(j.start)) {
		if known, wanted := edgesOf[j.way[e/2]]; wanted && j.network.access(e) != closed {
			edgesOf[j.way[e/2]] = append(known, e)
		}
	}
	l := newLaw()
	for _, r := range restrictions {
		t := tracing{junctions: j, restriction: r, steps: 10_000}
		for _, e := range edgesOf[r.from] {
			if len(r.viaWays) > 0 || j.ids[j.end(e)] == r.viaNode {
				t.extend([]edge{e})
			}
		}
		if len(t.runs) == 1 {
			l.add(t.runs[0], r.only, r.heavyOnly)
		}
	}
	return l
}

// tracing finds the runs of edges that go from a restriction's first way, over all its ways between, onto its last.
type tracing struct {
	*junctions
	restriction
	steps int
	runs  [][]edge
}

func (t *tracing) extend(run []edge) {
	if t.steps--; t.steps < 0 {
		return
	}
	last := run[len(run)-1]
	complete := !slices.ContainsFunc(t.viaWays, func(via osm.WayID) bool {
		return !slices.ContainsFunc(run[1:], func(e edge) bool { return t.way[e/2] == via })
	})
	turnsRound := t.from == t.to && len(t.viaWays) == 0
	for _, next := range t.after(last) {
		switch way := t.way[next/2]; {
		case t.network.access(next) == closed, (next == last^1) != turnsRound:
		case complete && way == t.to:
			t.runs = append(t.runs, append(slices.Clone(run), next))
		case slices.Contains(t.viaWays, way) && !slices.Contains(run, next) && !slices.Contains(run, next^1):
			t.extend(append(slices.Clone(run), next))
		}
	}
}
