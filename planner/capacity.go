package planner

// A demand is the sums over some stops.
type demand struct {
	stops, allowance int64
	load, pickup     Loads
}

// demandOf passes over the depots among places.
func (p *Problem) demandOf(places []int) demand {
	var d demand
	for _, place := range places {
		if !p.isStop(place) {
			continue
		}
		s := &p.Stops[place]
		d.stops++
		d.allowance += int64(s.Allowance)
		d.load.add(s.Loads())
		d.pickup.add(s.Pickup)
	}
	return d
}

// loadRoom returns the most of one kind of load that a vehicle can deliver in a day, or never.
func (p *Problem) loadRoom(vehicle, kind int) int64 {
	v := &p.Vehicles[vehicle]
	return times(int64(v.Capacities()[kind]), v.mostTrips())
}

// dayRange returns the most that a vehicle may drive in a day, or never.
func (p *Problem) dayRange(vehicle int) int64 {
	if v := &p.Vehicles[vehicle]; v.DmaxPerTrip {
		return times(int64(p.dmax(vehicle)), v.mostTrips())
	}
	return times(int64(p.dmax(vehicle)), 1)
}

// stopRoom returns the most stops that a vehicle may serve, or never.
func (p *Problem) stopRoom(vehicle int) int64 { return times(int64(p.Vehicles[vehicle].MaxStops), 1) }

// times multiplies a limit, of which zero means none.
func times(limit int64, count int) int64 {
	if limit == 0 || limit > never/int64(count) {
		return never
	}
	return limit * int64(count)
}

// total adds up the vehicles' limits, to at most never.
func total(vehicles []int, limit func(vehicle int) int64) int64 {
	var sum int64
	for _, vehicle := range vehicles {
		sum = min(sum+limit(vehicle), never)
	}
	return sum
}
