package planner

import "slices"

// trips yields the stops of each trip. They share the route's memory.
func (r Route) trips(yield func([]int) bool) {
	begin := 0
	for _, end := range r.Reloads {
		if !yield(r.Stops[begin:end:end]) {
			return
		}
		begin = end
	}
	yield(r.Stops[begin:])
}

func (r Route) clone() Route {
	r.Stops, r.Reloads = slices.Clone(r.Stops), append([]int(nil), r.Reloads...)
	return r
}

// sameWay reports whether two routes have the same stops and reloads.
func (r Route) sameWay(other Route) bool {
	return slices.Equal(r.Stops, other.Stops) && slices.Equal(r.Reloads, other.Reloads)
}

// without returns the route less the stop at a position. A trip that loses its only stop goes too.
func (r Route) without(position int) Route {
	shorter := Route{Vehicle: r.Vehicle, Stops: slices.Delete(slices.Clone(r.Stops), position, position+1)}
	for _, reload := range r.Reloads {
		if reload > position {
			reload--
			if reload == 0 && !slices.Contains(r.Reloads, 0) {
				continue
			}
		}
		if reload < len(shorter.Stops) && !slices.Contains(shorter.Reloads, reload) {
			shorter.Reloads = append(shorter.Reloads, reload)
		}
	}
	return shorter
}
