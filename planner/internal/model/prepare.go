package model

// A Scale holds typical sizes. It lets settings that were tuned in one set of units work in any other.
type Scale struct {
	Distance, Time float64 // of a leg
	Load           float64 // of a stop
	Cost           float64 // of a leg, in the objective as the search counts it

	// Penalty is what weights are multiples of. It is Cost, unless a vehicle is so dear that any excess would be cheaper.
	Penalty float64
}

// dearVehicle is the fixed cost, in legs, above which penalties grow with it.
const dearVehicle = 50

// Prepare derives the remaining fields from the problem's own.
func (m *Model) Prepare() {
	m.Places = len(m.Stops) + 1 + m.Bases
	for _, s := range m.Stops[1:] {
		m.Windows = m.Windows || s.Earliest > 0 || s.Latest < Unlimited
		m.Homes = m.Homes || s.Home != None
		m.Tied = m.Tied || m.Homes || s.Pin != None
	}
	for _, v := range m.Vehicles {
		m.Windows = m.Windows || v.Deadline < Unlimited
	}
	if m.Rich {
		m.placeDepot()
	}
	m.measure()
	if m.Rich {
		m.prepareRules()
	}
	m.classify()
	m.price()
}

// measure samples a few legs from each place.
func (m *Model) measure() {
	const samples = 16
	var distance, duration, load, legs float64
	for from := range int32(len(m.Stops)) {
		load += float64(m.Stops[from].Load)
		for k := range samples {
			to := int32((int(from) + 1 + k*len(m.Stops)/samples) % len(m.Stops))
			if d := m.Distance(from, to); d < Gap && from != to {
				distance += float64(d)
				duration += float64(m.Duration(from, to) + m.Stops[from].Service)
				legs++
			}
		}
	}
	mean := func(sum, count float64) float64 { return max(1, sum/max(1, count)) }
	m.Scale = Scale{Distance: mean(distance, legs), Time: mean(duration, legs), Load: mean(load, float64(m.Size()))}
	m.Scale.Cost = m.Scale.Distance
	if m.Objective == MinWaiting {
		m.Scale.Cost = m.Scale.Time
	}
}

// classify gives equal vehicles one class. A vehicle that a stop is tied to equals no other.
func (m *Model) classify() {
	tied := make(map[int32]bool)
	for _, s := range m.Stops[1:] {
		tied[s.Pin], tied[s.Home] = true, true
	}
	for _, s := range m.StopRules {
		tied[s.Usual] = true
	}
	type kind struct {
		Vehicle
		VehicleRules
	}
	classes := make(map[kind]int32)
	for i, v := range m.Vehicles {
		k := kind{Vehicle: v}
		if m.Rich {
			k.VehicleRules = m.VehicleRules[i]
		}
		if tied[int32(i)] || k.Underway {
			k.Class = int32(i) + 1
		}
		if _, known := classes[k]; !known {
			classes[k] = int32(len(classes))
		}
		m.Vehicles[i].Class = classes[k]
	}
	m.Classes = len(classes)
}

// price turns the objective into costs per vehicle and per unit of distance, in units of distance.
func (m *Model) price() {
	// decisive outweighs what one stop or one route can save in distance.
	decisive := 20 * m.Scale.Cost
	if m.Objective == MinWaiting {
		decisive *= 1 + float64(m.Size())/float64(max(1, len(m.Vehicles)))
	}

	var meanRate, meanFixed float64
	for _, v := range m.Vehicles {
		meanRate += v.DistanceCost / float64(len(m.Vehicles))
		meanFixed += v.FixedCost / float64(len(m.Vehicles))
	}
	for _, v := range m.VehicleRules {
		meanRate += v.TimeCost * m.Scale.Time / m.Scale.Distance / float64(len(m.Vehicles))
	}

	m.Scale.Penalty = m.Scale.Cost
	var dearest float64
	for i := range m.Vehicles {
		v := &m.Vehicles[i]
		v.perLoad = 1 / float64(m.DailyCapacity(i))
		switch {
		case m.Objective == MinWaiting:
		case m.Objective == MinVehicles:
			v.Fixed, v.Rate = decisive, 1
		case m.Objective == MinCost && meanRate > 0:
			v.Fixed, v.Rate = v.FixedCost/meanRate, max(v.DistanceCost/meanRate, 1e-6)
		case m.Objective == MinCost && meanFixed > 0:
			v.Fixed, v.Rate = decisive*v.FixedCost/meanFixed, 1
		default:
			v.Rate = 1
		}
		m.FixedCosts = m.FixedCosts || v.Fixed > 0
		m.Scale.Penalty = max(m.Scale.Penalty, v.Fixed/dearVehicle)
		dearest = max(dearest, v.Fixed+decisive*max(v.Rate, 1))
	}
	if m.Rich {
		dearest += m.priceRules(meanRate)
	}
	m.MoveCost = dearest
	m.SkipCost = dearest
	if m.Homes {
		m.SkipCost *= 10
	}
}

// priceRules does the same for time out and for stops that stray. It returns the most that they add for one stop.
func (m *Model) priceRules(meanRate float64) float64 {
	if meanRate > 0 {
		m.strayRate = 1 / meanRate
	}
	var longestWait int64
	var timeRate, stray float64
	for i, s := range m.StopRules[1:] {
		longestWait = max(longestWait, m.Stops[i+1].Earliest, s.Ready)
		stray = max(stray, m.strayCost(1, s.StrayCost))
	}
	for i := range m.VehicleRules {
		v := &m.VehicleRules[i]
		v.TimeRate = v.TimeCost * m.strayRate
		timeRate = max(timeRate, v.TimeRate)
	}
	return stray + timeRate*float64(longestWait)
}
