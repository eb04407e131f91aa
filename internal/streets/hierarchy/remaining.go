package hierarchy

import "slices"

// links are a node's arcs among the nodes that remain: first those that leave it, then those that reach it.
// Once the node is removed they no longer change, and are its arcs in the hierarchy.
type links struct {
	arcs    []Arc
	leaving uint32
	// depth is the length of the longest chain of removed nodes below this one.
	depth uint16
	// chosen marks a node that is considered for removal in this round.
	chosen  bool
	removed bool
}

func (l *links) out() []Arc { return l.arcs[:l.leaving] }
func (l *links) in() []Arc  { return l.arcs[l.leaving:] }

func (l *links) addIn(arc Arc) {
	if len(l.arcs) == cap(l.arcs) {
		// Doubling, as append does, would leave a third of a large graph's memory unused.
		l.arcs = append(make([]Arc, 0, len(l.arcs)+len(l.arcs)/4+2), l.arcs...)
	}
	l.arcs = append(l.arcs, arc)
}

func (l *links) addOut(arc Arc) {
	l.addIn(arc)
	l.arcs[len(l.arcs)-1], l.arcs[l.leaving] = l.arcs[l.leaving], arc
	l.leaving++
}

func (l *links) dropOut(unwanted func(Arc) bool) {
	kept := len(slices.DeleteFunc(l.out(), unwanted))
	l.arcs, l.leaving = append(l.arcs[:kept], l.in()...), uint32(kept)
}

func (l *links) dropIn(unwanted func(Arc) bool) {
	l.arcs = l.arcs[:int(l.leaving)+len(slices.DeleteFunc(l.in(), unwanted))]
}

// remaining is the graph while it is contracted.
type remaining []links

func newRemaining(g *Graph) remaining {
	degree := make([]uint32, g.Nodes())
	for _, arc := range g.Arcs {
		degree[arc.To]++
	}
	r := make(remaining, g.Nodes())
	for v := range r {
		r[v].arcs = make([]Arc, 0, int(degree[v])+len(g.From(uint32(v))))
	}
	for v := range uint32(len(r)) {
		for _, arc := range g.From(v) {
			if arc.hops = 1; arc.To != v {
				r.connect(v, arc)
			}
		}
	}
	return r
}

// connect adds an arc. Of two between the same nodes, both stay only if the dearer one allows some vehicle that the other does not.
func (r remaining) connect(from uint32, arc Arc) {
	parallel := false
	for _, old := range r[from].out() {
		if old.To == arc.To {
			if old.Cost <= arc.Cost && old.Limit.Allows(arc.Limit) {
				return
			}
			parallel = true
		}
	}
	back := arc
	back.To = from
	if parallel {
		r[from].dropOut(arc.outdoes)
		r[arc.To].dropIn(back.outdoes)
	}
	r[from].addOut(arc)
	r[arc.To].addIn(back)
}

func (a Arc) outdoes(other Arc) bool {
	return a.To == other.To && a.Cost <= other.Cost && a.Limit.Allows(other.Limit)
}

// detach takes a node out of its neighbours' lists.
func (r remaining) detach(v uint32) {
	isV := func(arc Arc) bool { return arc.To == v }
	for _, arc := range r[v].out() {
		r[arc.To].dropIn(isV)
	}
	for _, arc := range r[v].in() {
		r[arc.To].dropOut(isV)
	}
	r[v].removed = true
}
