package model

// Forbidden is the cost of what no weight may trade away: a missing road, a broken pin, an idle vehicle.
const Forbidden = 2 * Gap

// Totals are the sums of one route.
type Totals struct {
	Length    int64 // the distance, plus a Gap for each missing road
	Load      int64
	Allowance int64
	Waiting   int64 // to be trusted only under MinWaiting

	// Warp is the time that the vehicle would have to travel back to be late nowhere (Nagata, Bräysy and
	// Dullaert, 2010). Unlike lateness, one delay counts once.
	Warp int64

	Stops     int32
	Moved     int32 // stops away from their Home
	Misplaced int32 // stops on a vehicle that must not serve them

	// Only a Rich model has the rest.

	NotAboard         int32 // stops that a vehicle under way serves without their goods
	ExtraTrips        int32 // beyond the vehicle's most
	Strayed           int32 // stops away from their Usual vehicle
	StrayCost         float64
	Overrun, Overload int64 // the excess of distance and of load, over all trips
	Out               int64 // the time from leaving to the end
	Priority          int64
}

// Distance returns the length of the roads that exist.
func (t *Totals) Distance() int64 { return t.Length % Gap }

func (t *Totals) forbidden() int64 { return t.Length/Gap + int64(t.Misplaced+t.NotAboard+t.ExtraTrips) }

// Walk returns the totals of a vehicle that serves stops in order. A Walker is quicker for many routes.
func (m *Model) Walk(vehicle int32, stops []int32) Totals {
	w := Walker{model: m}
	return w.Walk(vehicle, stops)
}

func (m *Model) walkPlain(vehicle int32, stops []int32) Totals {
	t := Totals{Stops: int32(len(stops))}
	if len(stops) == 0 {
		return t
	}
	v := &m.Vehicles[vehicle]
	at, clock := int32(Depot), v.Start
	for _, next := range stops {
		s := &m.Stops[next]
		t.Length += m.Distance(at, next)
		t.Load += s.Load
		t.Allowance += s.Allowance
		clock = max(clock+m.Duration(at, next), s.Earliest)
		t.Warp += max(0, clock-s.Latest)
		clock = min(clock, s.Latest)
		t.Waiting += max(0, clock-v.Start)
		clock += s.Service
		t.Tie(s, vehicle, 1)
		at = next
	}
	t.Length += m.Distance(at, v.End)
	t.Warp += max(0, clock+m.Duration(at, v.End)-v.Deadline)
	return t
}

// Tie counts a stop as served by a vehicle, or with a count of -1, as no longer served.
func (t *Totals) Tie(s *Stop, vehicle, count int32) {
	if s.Home != None && s.Home != vehicle {
		t.Moved += count
	}
	if s.Pin != None && s.Pin != vehicle {
		t.Misplaced += count
	}
}

// Excess is by how much routes break their limits.
type Excess struct {
	Distance, Load, Time int64
	Forbidden            int64 // a count
}

// Add adds another excess a number of times.
func (e *Excess) Add(other Excess, times int64) {
	e.Distance += other.Distance * times
	e.Load += other.Load * times
	e.Time += other.Time * times
	e.Forbidden += other.Forbidden * times
}

// Excess returns by how much a route breaks its vehicle's limits.
func (m *Model) Excess(vehicle int32, t *Totals) Excess {
	if t.Stops == 0 && m.UseAll && !m.IsUnderway(vehicle) {
		return Excess{Forbidden: 1}
	}
	if m.Rich {
		return Excess{Distance: t.Overrun, Load: t.Overload, Time: t.Warp, Forbidden: t.forbidden()}
	}
	v := &m.Vehicles[vehicle]
	return Excess{
		Distance:  max(0, t.Distance()+t.Allowance-v.Dmax),
		Load:      max(0, t.Load-v.Capacity),
		Time:      t.Warp,
		Forbidden: t.forbidden(),
	}
}

// Weights are what a unit of each excess costs, so that a search can pass through invalid plans.
type Weights struct {
	Distance, Load, Time float64

	// Ceiling is a limit on every route's distance that the search sets itself, to shorten the longest.
	// What exceeds it is weighed like an excess over Dmax. Under MinLongestTime it limits the time out instead.
	Ceiling int64

	// Taper is the share of its fixed cost that a route is let off as it empties, so that each stop which leaves a
	// small route gains something. A route is full at its capacity, or once its stops times PerStop come to one.
	Taper, PerStop float64
}

// Fixed returns what using a vehicle costs with some stops and load.
func (w *Weights) Fixed(v *Vehicle, stops int32, load int64) float64 {
	if w.Taper == 0 {
		return v.Fixed
	}
	empty := 1 - float64(stops)*w.PerStop
	if byLoad := 1 - float64(load)*v.perLoad; byLoad < empty {
		empty = byLoad
	}
	if empty < 0 {
		return v.Fixed
	}
	return v.Fixed * (1 - w.Taper*empty*empty)
}

// Weights returns those at which a typical leg, load or time in excess costs as much as factor legs.
func (m *Model) Weights(factor float64) Weights {
	cost := factor * m.Scale.Penalty
	return Weights{Distance: cost / m.Scale.Distance, Load: cost / m.Scale.Load, Time: cost / m.Scale.Time, Ceiling: Unlimited}
}

// Cost returns a route's share of the objective plus its weighted excess.
func (m *Model) Cost(vehicle int32, t *Totals, w *Weights) float64 {
	if t.Stops == 0 && !m.IsUnderway(vehicle) {
		if m.UseAll {
			return Forbidden
		}
		return 0
	}
	if m.Rich {
		return m.richCost(vehicle, t, w)
	}
	v := &m.Vehicles[vehicle]
	distance := t.Distance()
	cost := w.Fixed(v, t.Stops, t.Load) + v.Rate*float64(distance) +
		w.Distance*float64(max(0, distance+t.Allowance-v.Dmax, distance-w.Ceiling)) +
		w.Load*float64(max(0, t.Load-v.Capacity))
	if m.Objective == MinWaiting {
		cost += float64(t.Waiting)
	}
	if t.Warp > 0 || t.Length >= Gap || m.Tied {
		cost += w.Time*float64(t.Warp) + m.MoveCost*float64(t.Moved) + Forbidden*float64(t.forbidden())
	}
	return cost
}

func (m *Model) richCost(vehicle int32, t *Totals, w *Weights) float64 {
	v, distance, overrun := &m.Vehicles[vehicle], t.Distance(), t.Overrun
	if m.Objective == MinLongest {
		overrun += max(0, distance-w.Ceiling)
	}
	return w.Fixed(v, t.Stops, t.Load) + v.Rate*float64(distance) + w.Distance*float64(overrun) + w.Load*float64(t.Overload) +
		m.TimeCost(vehicle, t.Warp, t.Out, w) + float64(t.Waiting) +
		m.MoveCost*float64(t.Moved) + m.strayCost(t.Strayed, t.StrayCost) + Forbidden*float64(t.forbidden())
}

// TimeCost returns what the warp and the time out of a route cost in a Rich model.
func (m *Model) TimeCost(vehicle int32, warp, out int64, w *Weights) float64 {
	if m.Objective == MinLongestTime {
		warp += max(0, out-w.Ceiling)
	}
	return w.Time*float64(warp) + m.VehicleRules[vehicle].TimeRate*float64(out)
}

// TieCost returns what a stop adds on a vehicle other than its Home or its Usual one, in a Rich model.
func (m *Model) TieCost(vehicle, stop int32) (cost float64) {
	if home := m.Stops[stop].Home; home != None && home != vehicle {
		cost = m.MoveCost
	}
	if s := &m.StopRules[stop]; s.Usual != None && s.Usual != vehicle {
		cost += m.strayCost(1, s.StrayCost)
	}
	return cost
}

func (m *Model) strayCost(stops int32, cost float64) float64 {
	switch m.Objective {
	case MinWaiting:
		return 0
	case MinCost:
		return cost * m.strayRate
	default:
		return float64(stops) * float64(m.UsualWorth)
	}
}
