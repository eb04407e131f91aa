package planning

import (
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/planner"
)

// wholeDay joins a plan for the rest of the day to what has been driven, and gives the result of both.
// It claims no best plan and no bound, since the search had only a part of the day to choose.
func (t *Task) wholeDay(rest planner.Plan) fleet.Result {
	rest.Evaluation, rest.Proofs = t.leavingNear(rest.Evaluation), t.lastingProofs(rest.Proofs)
	plan := planner.Plan{Status: planner.Unresolved, Proofs: rest.Proofs}
	plan.Unserved, plan.Unusual = slices.Sorted(slices.Values(slices.Concat(rest.Unserved, t.rest.putOff))), rest.Unusual
	ahead := make(map[int]planner.RouteReport, len(rest.Routes))
	for _, report := range rest.Routes {
		ahead[report.Vehicle] = report
	}
	for vehicle := range t.Problem.Vehicles {
		if report, violations := t.wholeRoute(vehicle, ahead[vehicle], violationsOf(rest.Evaluation, vehicle)); len(report.Stops) > 0 {
			addRoute(&plan.Evaluation, report, violations)
		}
	}
	if plan.Valid() {
		plan.Status, plan.Proofs = planner.Feasible, nil
	} else if len(plan.Proofs) > 0 {
		plan.Status = planner.Infeasible
	}

	result, reasons := t.rest.whole.result(plan), t.Wording().Reasons(rest)
	for i, stop := range plan.Unserved {
		switch at := slices.Index(rest.Unserved, stop); {
		case at < 0:
			result.Unserved[i].Reason = Reason(fleet.LeftByBreakdown)
		case reasons[at].Kind == allLocked && len(t.Input.Locked) == 0: // a lock only stands for a vehicle that cannot drive
			result.Unserved[i].Reason = Reason(noPlace)
		default:
			result.Unserved[i].Reason = reasons[at]
		}
	}
	result.Notes = append(result.Notes, t.notesOn(triedAgain, t.rest.reopen...)...)
	showRoad(t.Input, result.Routes)
	return result
}

// lastingProofs returns the proofs that are true of the whole day too. Those about the fleet count only what is left of it.
func (t *Task) lastingProofs(proofs []planner.Proof) []planner.Proof {
	lost := t.lostSkills()
	return append(lost, slices.DeleteFunc(slices.Clone(proofs), func(p planner.Proof) bool {
		return t.rest.fetching || !slices.Contains([]planner.ProofKind{planner.NoSkill, planner.TooLarge, planner.TooLate, planner.OutOfReach}, p.Kind) ||
			slices.ContainsFunc(lost, func(other planner.Proof) bool { return other.Stop == p.Stop })
	})...)
}

// lostSkills proves which of the stops ahead need skills that no vehicle has since a breakdown. The planner cannot,
// because it counts the broken vehicle, and takes the place of fetched goods for a skill.
func (t *Task) lostSkills() (proofs []planner.Proof) {
	if t.Input.SoFar.BrokenDown() == 0 {
		return nil
	}
	whole := t.rest.whole.Wording()
	for stop := 1; stop <= len(t.Input.Stops); stop++ {
		if needs := whole.Problem.Stops[stop].Skills; needs != "" && !t.Problem.Stops[stop].Depot {
			if working, _ := whole.whoHas(needs); !working {
				proofs = append(proofs, planner.Proof{Kind: planner.NoSkill, Stop: stop, Skills: needs})
			}
		}
	}
	return proofs
}

func addRoute(e *planner.Evaluation, report planner.RouteReport, violations []planner.Violation) {
	e.Routes, e.Violations = append(e.Routes, report), append(e.Violations, violations...)
	e.Distance, e.Longest = e.Distance+report.Distance, max(e.Longest, report.Distance)
	e.TimeOut, e.LongestTime = e.TimeOut+report.TimeOut, max(e.LongestTime, report.TimeOut)
	e.Waiting, e.Cost = e.Waiting+report.Waiting, e.Cost+report.Cost
}

// wholeRoute returns a vehicle's route from the start of its day, given the report and the violations of what lies ahead.
func (t *Task) wholeRoute(vehicle int, ahead planner.RouteReport, violations []planner.Violation) (planner.RouteReport, []planner.Violation) {
	d, hasPast := t.rest.driven[vehicle]
	if !hasPast {
		return ahead, t.inWholeDay(violations, 0)
	}
	j := joiner{left: d.Left, end: d.free}
	for _, h := range d.halts {
		j.add(h)
	}
	j.dropIdleReload()
	tripsBehind := len(j.route.Reloads)
	if _, goesOn := t.Problem.Underway[vehicle]; goesOn && (len(ahead.Stops) > 0 || !d.home) {
		j.goOn(ahead, t.rest.origin(t.Problem.Vehicles[vehicle].Depot), d.home)
	} else {
		violations = nil
	}
	if len(j.route.Stops) == 0 {
		return planner.RouteReport{}, nil
	}
	report, overall := t.rest.whole.judgeJoined(vehicle, j, d.next)

	// The whole route knows best how long it is and how many stops it has. But it takes a fetch for a recharge.
	fetches := t.Input.SoFar.Of(t.Input.Vehicles[vehicle].Name).Fetches != "" && t.rest.whole.Problem.Vehicles[vehicle].DmaxPerTrip
	if fetches {
		overall = slices.DeleteFunc(overall, func(v planner.Violation) bool { return v.Kind == planner.OverDmax && v.Trip >= tripsBehind })
	}
	violations = slices.DeleteFunc(violations, func(v planner.Violation) bool {
		return v.Kind == planner.TooManyStops || v.Kind == planner.OverDmax && !fetches
	})
	for _, place := range d.noRoads {
		overall = append(overall, planner.Violation{Kind: planner.NoRoad, Vehicle: vehicle, Stop: place, Excess: 1})
	}
	return report, append(overall, t.inWholeDay(violations, tripsBehind)...)
}

// inWholeDay restates the violations of what lies ahead of a vehicle.
func (t *Task) inWholeDay(violations []planner.Violation, tripsBehind int) []planner.Violation {
	for i := range violations {
		v := &violations[i]
		switch v.Stop = t.rest.origin(v.Stop); v.Kind {
		case planner.OverCapacity, planner.OverDmax:
			v.Trip += tripsBehind
		case planner.AfterHours:
			v.Excess += int64(t.rest.overtime[v.Vehicle])
		case planner.WrongVehicle:
			if _, pinned := t.rest.whole.Problem.Pins[v.Stop]; !pinned {
				v.Kind = planner.NotAboard
			}
		case planner.MissingSkill:
			lacks := t.Problem.Stops[v.Stop].Skills.Without(t.Problem.Vehicles[v.Vehicle].Skills)
			if !slices.ContainsFunc(lacks, func(skill string) bool { return !strings.HasPrefix(skill, sourceSkill) }) {
				v.Kind = planner.NotAboard
			}
		default:
		}
	}
	return violations
}

// A joiner makes one route of halts. A route lists only its stops and reloads,
// so the way to any other halt becomes part of the next leg.
type joiner struct {
	route            planner.Route
	visits, reloaded []halt

	left, end planner.Duration
	pending   planner.Distance
}

func (j *joiner) add(h halt) {
	if h.kind == reloads {
		j.dropIdleReload()
	}
	if j.pending += h.Leg; h.kind == passes {
		return
	}
	if h.Leg, j.pending = j.pending, 0; h.kind == reloads {
		j.route.Reloads, j.reloaded = append(j.route.Reloads, len(j.visits)), append(j.reloaded, h)
	} else {
		j.route.Stops, j.visits = append(j.route.Stops, h.place), append(j.visits, h)
	}
}

// dropIdleReload passes the last reload if no stop follows it.
func (j *joiner) dropIdleReload() {
	if last := len(j.reloaded) - 1; last >= 0 && j.route.Reloads[last] == len(j.visits) {
		j.pending += j.reloaded[last].Leg
		j.route.Reloads, j.reloaded = j.route.Reloads[:last], j.reloaded[:last]
	}
}

// goOn adds what lies ahead of a vehicle that reloads at a place.
func (j *joiner) goOn(ahead planner.RouteReport, depot int, home bool) {
	var halts []halt
	visits := ahead.Visits
	for t, trip := range ahead.Trips {
		if t > 0 {
			halts = append(halts, halt{kind: reloads, place: depot, Visit: trip.Reload, breaks: breaksAt(ahead, t, false, 0)})
		}
		for _, stop := range trip.Stops {
			halts, visits = append(halts, halt{kind: serves, place: stop, Visit: visits[0], breaks: breaksAt(ahead, t, true, stop)}), visits[1:]
		}
	}
	if len(halts) > 0 && home && halts[0].Leg == 0 { // it has been waiting there
		halts[0].Arrival = j.end
	}
	for _, rest := range breaksAt(ahead, 0, false, 0) { // where it stands now
		if last := len(j.visits) - 1; last >= 0 && !home {
			j.visits[last].Departure, j.visits[last].breaks = rest.End, append(slices.Clone(j.visits[last].breaks), rest)
		} else if len(halts) > 0 {
			halts[0].Arrival, halts[0].breaks = min(halts[0].Arrival, rest.Begin), slices.Insert(halts[0].breaks, 0, rest)
		}
	}
	for _, h := range halts {
		j.add(h)
	}
	j.pending, j.end = j.pending+ahead.Return, ahead.End
}

// breaksAt returns the breaks of a trip at one of its stops, or else those at the place where it begins.
func breaksAt(report planner.RouteReport, trip int, atStop bool, stop int) []planner.Break {
	return slices.DeleteFunc(slices.Clone(report.Breaks), func(b planner.Break) bool {
		return b.Trip != trip || atStop && b.Place != stop || !atStop && slices.Contains(report.Stops, b.Place)
	})
}

// judgeJoined has planner.Evaluate work out the figures of a joined route, in a problem of its own where each leg is
// as long and takes as long as on that route. It judges the limits of the whole day, and the window of the stop next.
func (t *Task) judgeJoined(vehicle int, j joiner, next int) (planner.RouteReport, []planner.Violation) {
	p, route := t.joinedProblem(vehicle, j, next)
	e, _ := planner.Evaluate(p, []planner.Route{route}) // the problem is made to fit the route
	report := e.Routes[0]
	report.Route = planner.Route{Vehicle: vehicle, Stops: j.route.Stops, Reloads: j.route.Reloads}
	position := 0
	for i := range report.Trips {
		trip := &report.Trips[i]
		halts := j.visits[position : position+len(trip.Stops)]
		trip.Stops = j.route.Stops[position : position+len(halts)]
		for k, h := range halts {
			report.Visits[position+k] = h.Visit
		}
		if position += len(halts); i > 0 {
			trip.Reload, halts = j.reloaded[i-1].Visit, slices.Concat(j.reloaded[i-1:i], halts)
		}
		for _, h := range halts {
			for _, rest := range h.breaks {
				if rest.Place, rest.Trip = h.place, i; h.kind == reloads {
					rest.Place = t.Problem.Vehicles[vehicle].Depot
				}
				report.Breaks = append(report.Breaks, rest)
			}
		}
	}
	violations := slices.DeleteFunc(e.Violations, func(v planner.Violation) bool { return v.Kind == planner.NotAboard })
	for i, v := range violations {
		if violations[i].Vehicle = vehicle; v.Stop != 0 {
			violations[i].Stop = j.route.Stops[v.Stop-1]
		}
	}
	return report, violations
}

// joinedProblem has the depot, the route's stops in order, and then its start and its end.
func (t *Task) joinedProblem(vehicle int, j joiner, next int) (planner.Problem, planner.Route) {
	own, start, end := t.Problem.Vehicles[vehicle], len(j.visits)+1, len(j.visits)+2
	p := planner.Problem{Stops: make([]planner.Stop, end+1), Dmax: t.Problem.Dmax, Vehicles: []planner.Vehicle{{
		From: start, To: end, Start: j.left, Trips: len(j.reloaded) + 1, Dmax: own.Dmax, DmaxPerTrip: own.DmaxPerTrip, MaxStops: own.MaxStops,
		FixedCost: own.FixedCost, DistanceCost: own.DistanceCost, TimeCost: own.TimeCost,
	}}}
	p.Stops[start].Depot, p.Stops[end].Depot = true, true
	if slices.Contains(j.route.Reloads, 0) {
		p.Underway = map[int]planner.Underway{0: {Left: j.left}}
	}
	p.Distances, _ = planner.NewMatrix[planner.Distance](end + 1)
	durations, _ := planner.NewMatrix[planner.Duration](end + 1)
	route, at, clock := planner.Route{Reloads: j.route.Reloads}, start, j.left
	driveTo := func(place int, leg planner.Distance, arrives planner.Duration) {
		p.Distances.Set(at, place, min(leg, planner.MaxLeg))
		durations.Set(at, place, min(max(0, arrives-clock), planner.MaxLeg))
		at, clock = place, max(clock, arrives)
	}
	for i, h := range j.visits {
		if reload := slices.Index(j.route.Reloads, i); reload >= 0 {
			driveTo(0, j.reloaded[reload].Leg, clock)
		}
		s := t.Problem.Stops[h.place]
		if p.Stops[i+1] = (planner.Stop{Load: s.Load, MoreLoad: s.MoreLoad, Pickup: s.Pickup}); h.place == next {
			windows := t.windowsOf(next)
			p.Stops[i+1].Latest = windows[len(windows)-1].Latest
		}
		driveTo(i+1, h.Leg, h.Begin)
		route.Stops = append(route.Stops, i+1)
	}
	if driveTo(end, j.pending, j.end); t.Timed() {
		p.Durations = durations
	}
	return p, route
}

// showRoad adds to routes what follows from the day so far. That of a broken vehicle ends at its last stop, a reload
// that fetches its goods is where it stood, and goods that are aboard are not loaded again at a reload.
func showRoad(in fleet.Input, routes []fleet.Route) {
	if in.SoFar.IsZero() {
		return
	}
	for i, route := range routes {
		u := in.SoFar.Of(route.Vehicle.Name)
		if u.Breakdown != "" {
			routes[i].Vehicle.Type.OneWay = true
		}
		if ahead := slices.IndexFunc(route.Reloads, func(r fleet.Reload) bool { return r.Before >= len(u.Fixed()) }); ahead >= 0 {
			for k := route.Reloads[ahead].Before; k < len(route.Visits); k++ {
				route.Visits[k].Carried = slices.Contains(u.Aboard, route.Visits[k].Stop.ID)
			}
		}
		for k, reload := range route.Reloads {
			if from, near := in.SoFar.FetchAt(route, reload); from != "" {
				place := in.Places()[in.PlaceIndex(near)]
				place.Name, place.Phone = from+", broken down near "+place.Label(), ""
				route.Reloads[k].Stop = fleet.Stop{ID: place.Ref, Place: place}
			}
		}
	}
}
