package model

// A Span sums up the times of a part of a route, so that two parts join in constant time
// (Vidal, Crainic, Gendreau and Prins, 2013). Begun at t, it ends at max(min(t, Latest)+Busy, End).
type Span struct {
	Busy   int64 // the time that it takes without waiting, less its Warp
	Latest int64 // beginning later adds warp
	End    int64 // the earliest
	Warp   int64
}

// Visit returns the span of work that must begin within a window.
func Visit(w Window, work int64) Span {
	return Span{Busy: work, Latest: w.Latest, End: w.Earliest + work}
}

// Then returns the span of s, a drive, and next.
func (s Span) Then(drive int64, next Span) Span {
	late := max(0, s.End+drive-next.Latest)
	drive -= late
	return Span{
		Busy:   s.Busy + drive + next.Busy,
		Latest: min(s.Latest, next.Latest-s.Busy-drive),
		End:    max(s.End+drive+next.Busy, next.End),
		Warp:   s.Warp + late + next.Warp,
	}
}

// Out returns the least time that a span takes, less its Warp.
func (s Span) Out() int64 { return max(s.Busy, s.End-s.Latest) }

// Departure returns the span with which a vehicle's route begins, if the goods of its first trip are ready at a time.
func (m *Model) Departure(vehicle int32, ready int64) Span {
	start, rules := m.Vehicles[vehicle].Start, &m.VehicleRules[vehicle]
	switch {
	case rules.Underway:
		return Span{Busy: start - rules.Left, Latest: rules.Left, End: start}
	case rules.Flexible:
		return Span{Latest: Unlimited, End: max(start, ready)}
	default:
		return Span{Latest: max(start, ready), End: max(start, ready)}
	}
}

// Reloading returns the span of a reload whose goods are ready at a time.
func (v *VehicleRules) Reloading(ready int64) Span {
	span := Visit(Window{min(ready, v.ReloadBy), v.ReloadBy}, v.Reload)
	span.Warp = max(0, ready-v.ReloadBy)
	return span
}

// Arrival returns the span with which a vehicle's route ends.
func (v *Vehicle) Arrival() Span { return Span{Latest: v.Deadline} }

// Times returns the warp of a whole route, with its excess over the shift, and its time out.
func (v *VehicleRules) Times(route Span) (warp, out int64) {
	out = route.Out()
	return route.Warp + max(0, out-v.Shift), out + route.Warp
}
