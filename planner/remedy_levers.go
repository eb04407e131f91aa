package planner

import (
	"cmp"
	"slices"
)

const (
	// maxKindsToAdd bounds how many kinds of vehicle are tried, in a fleet of many kinds.
	maxKindsToAdd = 3

	// boundless is an amount so large that the limit it is added to no longer binds.
	boundless = maxQuantity / 2
)

// levers returns the changes that could help a problem whose best plan so far is failed.
func (p Problem) levers(failed Evaluation, o RemedyOptions) []lever {
	timeGrain := max(o.TimeGrain, 1)
	var levers []lever
	if p.Dmax != 0 {
		levers = append(levers, p.dmaxLever(o.Grain))
	}
	levers = append(levers, p.ruleLevers(o.Reloads)...)
	if p.mostToAdd() > 0 {
		for _, like := range p.ablestVehicles() {
			levers = append(levers, p.vehicleLever(like))
		}
	}
	levers = append(levers, p.spanLevers(LongerShift, timeGrain, func(v *Vehicle) *Duration { return &v.Shift })...)
	levers = append(levers, p.spanLevers(LongerRide, timeGrain, func(v *Vehicle) *Duration { return &v.MaxRide })...)
	if most := p.mostEarlier(failed, timeGrain); most >= timeGrain {
		levers = append(levers, timeLever(EarlierStart, most, timeGrain, p.withEarlierStarts))
	}
	if slices.ContainsFunc(p.allVehicles(), p.mustBeBack) {
		levers = append(levers, timeLever(LaterReturn, boundless, timeGrain, p.withLaterReturn))
	}
	if p.UseAllVehicles {
		levers = append(levers, p.switchLever(AllowIdle, func(p *Problem) { p.UseAllVehicles = false }))
	}
	if len(p.Pins)+len(p.Locked) > 0 {
		levers = append(levers, p.switchLever(ReleasePins, func(p *Problem) { p.Pins, p.Locked = nil, nil }))
	}
	return levers
}

// dmaxLever has a notch at each round value above the problem's Dmax.
func (p Problem) dmaxLever(grain Grain) lever {
	return lever{
		kind: RaiseDmax,
		last: grain.count(boundless),
		amount: func(notch int64) int64 {
			return int64(max(p.Dmax, min(grain.nth(grain.count(p.Dmax)+notch), maxQuantity)))
		},
		loosen: func(dmax int64) Problem {
			looser := p
			looser.Dmax = Distance(dmax)
			return looser
		},
	}
}

// mostToAdd returns the number of further vehicles with which each stop could have its own.
func (p Problem) mostToAdd() int {
	if p.needsSkills() { // those that there are may be of no use
		return len(p.served())
	}
	return len(p.served()) - len(p.Vehicles) + len(p.Underway)
}

func (p Problem) vehicleLever(like int) lever {
	added := p.Vehicles[like]
	last := int64(p.mostToAdd())
	if p.UseAllVehicles { // each one added must get a stop, so more is not looser
		last = min(last, int64(len(p.Vehicles)))
	}
	return lever{
		kind: AddVehicles, like: like, last: last,
		amount: func(notch int64) int64 { return notch },
		loosen: func(count int64) Problem {
			looser := p
			looser.Vehicles = slices.Concat(p.Vehicles, slices.Repeat([]Vehicle{added}, int(count)))
			return looser
		},
		tidy: func(routes []Route) []Route { return p.fillFleetFirst(routes, added) },
	}
}

// fillFleetFirst hands the routes of added vehicles to idle ones of the same kind, then numbers the rest without gaps.
func (p Problem) fillFleetFirst(routes []Route, added Vehicle) []Route {
	taken := make(map[int]bool)
	for _, route := range slices.Concat(routes, p.Locked) {
		taken[route.Vehicle] = true
	}
	routes = slices.Clone(routes)
	next := 0
	for i, route := range routes {
		if route.Vehicle < len(p.Vehicles) {
			continue
		}
		for next < len(p.Vehicles) && (taken[next] || p.isUnderway(next) || p.Vehicles[next] != added) {
			next++
		}
		routes[i].Vehicle = next
		next++
	}
	return routes
}

// ablestVehicles returns the first few kinds of vehicle in the order of byAbility.
func (p Problem) ablestVehicles() []int {
	kinds := p.byAbility(slices.DeleteFunc(p.vehicleKinds(), p.isUnderway))
	return kinds[:min(len(kinds), maxKindsToAdd)]
}

// byAbility sorts vehicles: those with the most skills first, then the largest, then those that go farthest.
func (p Problem) byAbility(vehicles []int) []int {
	slices.SortStableFunc(vehicles, func(i, j int) int {
		a, b := p.Vehicles[i], p.Vehicles[j]
		return cmp.Or(
			cmp.Compare(len(b.Skills.Without(a.Skills)), len(a.Skills.Without(b.Skills))),
			cmp.Compare(cmp.Or(b.Capacity, maxQuantity), cmp.Or(a.Capacity, maxQuantity)),
			cmp.Compare(cmp.Or(b.Dmax, maxQuantity), cmp.Or(a.Dmax, maxQuantity)),
		)
	})
	return vehicles
}

func timeLever(kind RemedyKind, most, grain Duration, loosen func(Duration) Problem) lever {
	return lever{
		kind:   kind,
		last:   int64(most / grain),
		amount: func(notch int64) int64 { return notch * int64(grain) },
		loosen: func(amount int64) Problem { return loosen(Duration(amount)) },
	}
}

// spanLevers returns the lever that lengthens a limit of time of every vehicle that has it, or none if no vehicle does.
func (p Problem) spanLevers(kind RemedyKind, grain Duration, limit func(*Vehicle) *Duration) []lever {
	if !slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return *limit(&v) != 0 }) {
		return nil
	}
	return []lever{timeLever(kind, boundless, grain, func(by Duration) Problem {
		looser := p
		looser.Vehicles = slices.Clone(p.Vehicles)
		for i := range looser.Vehicles {
			extend(limit(&looser.Vehicles[i]), by)
		}
		return looser
	})}
}

// extend adds to a limit, of which zero means none.
func extend(limit *Duration, by Duration) {
	if *limit != 0 {
		*limit = min(*limit+by, maxQuantity)
	}
}

func (p Problem) withEarlierStarts(by Duration) Problem {
	p.Vehicles = slices.Clone(p.Vehicles)
	for i := range p.Vehicles {
		if !p.isUnderway(i) {
			p.Vehicles[i].Start -= by
		}
	}
	return p
}

// mustBeBack reports whether the clock, and not only a shift, bounds a vehicle's route.
func (p Problem) mustBeBack(vehicle int) bool {
	v := p.Vehicles[vehicle]
	return v.End != 0 || p.Stops[v.To].Latest != 0 || p.Stops[v.Depot].Latest != 0
}

func (p Problem) withLaterReturn(by Duration) Problem {
	p.Stops, p.Vehicles = slices.Clone(p.Stops), slices.Clone(p.Vehicles)
	for i := range p.Stops {
		if !p.isStop(i) {
			extend(&p.Stops[i].Latest, by)
		}
	}
	for i := range p.Vehicles {
		extend(&p.Vehicles[i].End, by)
	}
	return p
}

// mostEarlier returns how much earlier it is worth starting. Waiting for a window uses up a shift,
// so where there are shifts, starting earlier than the lateness calls for would do harm.
func (p Problem) mostEarlier(failed Evaluation, grain Duration) Duration {
	atHome := slices.DeleteFunc(p.allVehicles(), p.isUnderway)
	closes := len(p.Windows) > 0 || slices.ContainsFunc(p.Stops, func(stop Stop) bool { return stop.Latest != 0 })
	if len(atHome) == 0 || !closes && !slices.ContainsFunc(atHome, p.mustBeBack) {
		return 0
	}
	most, late := Duration(never), Duration(0)
	for _, vehicle := range atHome {
		most = min(most, p.Vehicles[vehicle].Start)
	}
	for _, violation := range failed.Violations {
		if violation.Kind == Late || violation.Kind == AfterHours {
			late = max(late, Duration(violation.Excess))
		}
	}
	if late > 0 && slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return v.Shift != 0 && v.Leave == LeaveAtStart }) {
		most = min(most, late+grain-1)
	}
	return most
}

// switchLever has one notch, which drops a demand.
func (p Problem) switchLever(kind RemedyKind, drop func(*Problem)) lever {
	return lever{
		kind: kind, last: 1,
		amount: func(notch int64) int64 { return notch },
		loosen: func(on int64) Problem {
			looser := p
			if on == 1 {
				drop(&looser)
			}
			return looser
		},
	}
}
