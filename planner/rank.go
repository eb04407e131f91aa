package planner

import "github.com/fleetplan/fleetplan/planner/internal/model"

// better reports whether a is the better plan: the one that breaks its limits by less, then the one that
// leaves out less, then by the objective, then by distance.
func (p *Problem) better(a, b Evaluation) bool { return p.score(a, nil).Beats(p.score(b, nil)) }

// score ranks a plan, counting as moved the stops that have another vehicle than in homes.
func (p *Problem) score(e Evaluation, homes []Route) model.Score {
	excess := excessOf(e.Violations)
	score := model.Score{Moved: moved(e, homes), Objective: p.objective(e), Distance: int64(e.Distance)}
	for _, stop := range e.Unserved {
		score.Unserved += p.leftOutWeight(stop)
		if !p.Stops[stop].Optional {
			excess.Forbidden += model.Neglect
		}
	}
	for _, stop := range e.Unusual {
		score.Objective += p.usualCost(stop)
		score.Distance += int64(p.UsualWorth)
	}
	if excess != (model.Excess{}) {
		score.Violation = p.scale().Violation(excess)
	}
	return score
}

// leftOutWeight returns what leaving a stop out counts. It is more than all stops of a lower priority do together.
func (p *Problem) leftOutWeight(stop int) int {
	weight := 1
	for range p.Stops[stop].Priority - LowPriority {
		weight *= len(p.Stops)
	}
	return weight
}

// usualCost returns what a stop adds to the objective when it has another vehicle than its usual one.
// Under the objectives for which that is nothing, it still adds UsualWorth to the distance that breaks ties.
func (p *Problem) usualCost(stop int) float64 {
	switch p.Objective {
	case MinDistance:
		return float64(p.UsualWorth)
	case MinCost:
		return float64(p.UsualWorth) * p.Vehicles[p.Usual[stop]].DistanceCost
	default:
		return 0
	}
}

func excessOf(violations []Violation) model.Excess {
	var excess model.Excess
	for _, v := range violations {
		switch v.Kind {
		case OverDmax:
			excess.Distance += v.Excess
		case OverCapacity:
			excess.Load += v.Excess
		case OverShift, Late, AfterHours, MissedBreak, OverRide:
			excess.Time += v.Excess
		case TooManyStops, TooManyTrips:
			excess.Forbidden += v.Excess
		default:
			excess.Forbidden++
		}
	}
	return excess
}

// objective returns the figure that the objective ranks by first.
func (p *Problem) objective(e Evaluation) float64 {
	switch p.Objective {
	case MinWaiting:
		return float64(e.Waiting)
	case MinVehicles:
		return float64(len(e.Routes))
	case MinLongest:
		return float64(e.Longest)
	case MinCost:
		return e.Cost
	case MinLongestTime:
		return float64(e.LongestTime)
	default:
		return float64(e.Distance)
	}
}

// scale returns typical sizes that do not depend on any limit, so that plans at different limits compare fairly.
func (p *Problem) scale() model.Scale {
	var distance, duration, load int64
	for stop := 1; stop < len(p.Stops); stop++ {
		d, t, _ := p.leg(0, stop)
		distance += int64(d)
		duration += int64(t + p.Stops[stop].Service)
		load += int64(p.Stops[stop].Load)
	}
	mean := func(sum int64) float64 { return max(1, float64(sum)/float64(len(p.Stops))) }
	return model.Scale{Distance: mean(distance), Time: mean(duration), Load: mean(load)}
}

func moved(e Evaluation, homes []Route) int {
	if len(homes) == 0 {
		return 0
	}
	homeOf := make(map[int]int)
	for _, route := range homes {
		for _, stop := range route.Stops {
			homeOf[stop] = route.Vehicle
		}
	}
	var count int
	for _, route := range e.Routes {
		for _, stop := range route.Stops {
			if home, ok := homeOf[stop]; ok && home != route.Vehicle {
				count++
			}
		}
	}
	return count
}
