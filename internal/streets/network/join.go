package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets/hierarchy"
)

const (
	// maxJoin is how far from a street, in metres, a place may be and still be on the map.
	maxJoin = 5000
	// ownStreetWithin is how far a place looks for the street of its address.
	ownStreetWithin = 250
	// aloofness makes a motorway or a tunnel seem so many times farther. A house above a tunnel is not served from inside it.
	aloofness = 5
)

// Router finds ways for one size of vehicle. It is safe for concurrent use.
type Router struct {
	n        *Network
	vehicle  hierarchy.Size
	joinable bitset
}

// Router makes a router for a vehicle. The first for each size looks through the whole network.
func (n *Network) Router(vehicle Vehicle) *Router {
	return &Router{n, vehicle.size(), n.joinableEdges(vehicle.size())}
}

// A Join is where a place meets the streets. The zero value is a place off the map.
type Join struct {
	Point  orb.Point
	Metres float64 // from the place
	Street string

	spots []spot
}

// OnMap says whether there is a street within maxJoin.
func (j Join) OnMap() bool { return len(j.spots) > 0 }

// A spot is a share of the way along an edge. A join has one for each direction of its street, and more at a junction.
type spot struct {
	edge  edge
	share float64
}

// A foot is the point of a segment that is nearest to a place.
type foot struct {
	segment uint32
	step    int     // it lies between this point of the shape and the next
	share   float64 // of that step
	at      point
	seems   float64 // metres
}

// Join finds the nearest point of a street that the vehicle can reach and leave. If isOwn is not nil and accepts the name of a
// street nearby, that street is taken even though another is nearer.
func (r *Router) Join(place orb.Point, isOwn func(street string) bool) Join {
	if !(math.Abs(place.Lat()) <= 90 && math.Abs(place.Lon()) <= 180) {
		return Join{}
	}
	pl := planeAt(pointAt(place))
	var feet []foot
	if isOwn != nil {
		verdicts := map[uint32]bool{0: false}
		feet = r.nearest(pl, ownStreetWithin, func(s *segment) bool {
			if _, known := verdicts[s.name]; !known {
				verdicts[s.name] = isOwn(r.n.name(s.name))
			}
			return verdicts[s.name]
		})
	}
	for _, radius := range []float64{50, 500, aloofness * maxJoin} {
		if feet == nil {
			feet = r.nearest(pl, radius, func(*segment) bool { return true })
		}
	}
	if feet == nil {
		return Join{}
	}
	return r.joinAt(feet, pl)
}

// nearest finds the nearest foot within a radius, and those of other segments at the same point.
func (r *Router) nearest(pl plane, radius float64, wanted func(*segment) bool) (feet []foot) {
	const tie = 0.02 // metres
	r.n.index.search(func(b box) bool { return b.metresFrom(pl) <= min(radius, maxJoin)+tie }, func(i uint32) {
		s := &r.n.segments[i]
		if !r.joinable.has(2*i+along) && !r.joinable.has(2*i+against) || s.class == Ferry || !wanted(s) {
			return
		}
		f, shape := foot{segment: i, seems: math.Inf(1)}, r.n.shape(s)
		for step := range len(shape) - 1 {
			if metres, share := pl.nearest(shape[step], shape[step+1]); metres < f.seems {
				f.step, f.share, f.seems = step, share, metres
			}
		}
		if f.seems > maxJoin {
			return
		}
		if f.at = between(shape[f.step], shape[f.step+1], f.share); s.aloof {
			f.seems *= aloofness
		}
		if f.seems <= radius+tie {
			feet, radius = append(feet, f), min(radius, f.seems)
		}
	})
	if feet == nil {
		return nil
	}
	slices.SortStableFunc(feet, func(a, b foot) int { return cmp.Compare(a.seems, b.seems) })
	best := feet[0].at
	return slices.DeleteFunc(feet, func(f foot) bool { return distance(f.at, best) > tie })
}

func (r *Router) joinAt(feet []foot, pl plane) Join {
	j := Join{Point: feet[0].at.orb(), Metres: distance(pl.origin, feet[0].at), Street: r.n.name(r.n.segments[feet[0].segment].name)}
	for _, f := range feet {
		shape, share := r.n.shape(&r.n.segments[f.segment]), 0.0
		if whole := length(shape); whole > 0 {
			share = min((length(shape[:f.step+1])+f.share*distance(shape[f.step], shape[f.step+1]))/whole, 1)
		}
		for _, s := range []spot{{2*f.segment + along, share}, {2*f.segment + against, 1 - share}} {
			if r.n.access(s.edge) != closed {
				j.spots = append(j.spots, s)
			}
		}
	}
	// A place at the mouth of a street that is closed to through traffic has no business in it.
	public := func(f foot) bool { return slices.Contains(r.n.segments[f.segment].access[:], open) }
	if slices.ContainsFunc(feet, public) {
		j.spots = slices.DeleteFunc(j.spots, func(s spot) bool { return !slices.Contains(r.n.segmentOf(s.edge).access[:], open) })
	}
	return j
}
