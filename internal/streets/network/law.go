package network

import (
	"slices"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

// law holds the turn restrictions as a tree of their beginnings.
//
// A restriction through a street depends on more than the last edge. So a search remembers the longest run of edges just
// driven that begins some restriction, and each such run of two or more edges is a node of its own in the graph of turns.
type law struct{ root history }

// A history is a run of edges that begins a restriction.
type history struct {
	edges  []edge
	longer map[edge]*history
	node   uint32
	// The rules for the next edge: for everyone, and for heavy goods vehicles alone.
	all, heavy rules
}

type rules struct{ banned, only []edge }

func (r rules) allow(next edge) bool {
	return !slices.Contains(r.banned, next) && (r.only == nil || slices.Contains(r.only, next))
}

func (h *history) last() edge { return h.edges[len(h.edges)-1] }

func newLaw() *law { return &law{root: history{longer: map[edge]*history{}}} }

// add bans a run of edges or, with only, every departure from it.
func (l *law) add(run []edge, only, heavyOnly bool) {
	h := &l.root
	for i, e := range run[:len(run)-1] {
		if h.longer[e] == nil {
			h.longer[e] = &history{edges: run[:i+1], longer: map[edge]*history{}, node: e}
		}
		h = h.longer[e]
		r := &h.all
		if heavyOnly {
			r = &h.heavy
		}
		if only {
			r.only = append(r.only, run[i+1])
		} else if i == len(run)-2 {
			r.banned = append(r.banned, run[i+1])
		}
	}
}

// histories lists those of two edges or more, in no order.
func (l *law) histories() (found []*history) {
	for open := []*history{&l.root}; len(open) > 0; open = open[1:] {
		for _, h := range open[0].longer {
			if open = append(open, h); len(h.edges) > 1 {
				found = append(found, h)
			}
		}
	}
	return found
}

func (l *law) find(run []edge) *history {
	h := &l.root
	for i := 0; i < len(run) && h != nil; i++ {
		h = h.longer[run[i]]
	}
	return h
}

// turn says whether an edge may follow those just driven, for which vehicles, and at which node of the graph that arrives.
func (l *law) turn(driven []edge, next edge) (node uint32, limit hierarchy.Size, legal bool) {
	node, limit = next, hierarchy.Unlimited
	for from := range slices.Backward(driven) {
		h := l.find(driven[from:])
		if h == nil {
			continue
		}
		if !h.all.allow(next) {
			return 0, limit, false
		}
		if !h.heavy.allow(next) {
			limit = lightOnly
		}
		if longer := h.longer[next]; longer != nil {
			node = longer.node
		}
	}
	return node, limit, true
}

// prescribes says whether an "only" restriction names the next edge.
func (l *law) prescribes(driven []edge, next edge) bool {
	h := l.find(driven)
	return h != nil && slices.Contains(h.all.only, next)
}
