package planner

import (
	"context"
	"slices"
)

// A Remedy is one change to a problem, with a valid plan that proves it to work.
type Remedy struct {
	Kind RemedyKind

	// Amount is the least that was found to work, in the unit that the kind gives.
	Amount int64

	// Like is, for AddVehicles, the vehicle that the new ones copy. They follow the problem's own vehicles.
	Like int

	// Skills maps, for GiveSkills, the index of a vehicle to the skills that it gains.
	Skills map[int]Skills

	// Evaluation judges the routes under the change. Only LeaveOut has Unserved stops, and none has Violations.
	Evaluation
}

// A RemedyKind names a change.
type RemedyKind string

// The kinds of Remedy.
const (
	NoChange     RemedyKind = "no_change"     // more search found a valid plan as the problem stands
	RaiseDmax    RemedyKind = "raise_dmax"    // Amount is the new Dmax
	AddVehicles  RemedyKind = "add_vehicles"  // Amount is how many
	LongerShift  RemedyKind = "longer_shift"  // Amount is added to every Shift
	EarlierStart RemedyKind = "earlier_start" // Amount is taken from the Start of every vehicle that is not Underway
	LaterReturn  RemedyKind = "later_return"  // Amount is added to every depot's Latest and every vehicle's End
	AllowIdle    RemedyKind = "allow_idle"    // UseAllVehicles is dropped
	ReleasePins  RemedyKind = "release_pins"  // Pins and Locked are dropped
	LeaveOut     RemedyKind = "leave_out"     // Amount is the number of Unserved stops

	MoreTrips  RemedyKind = "more_trips"  // Amount is added to the trips of every vehicle
	MoreStops  RemedyKind = "more_stops"  // Amount is added to every MaxStops
	GiveSkills RemedyKind = "give_skills" // Amount is the number of vehicles in Skills
	LongerRide RemedyKind = "longer_ride" // Amount is added to every MaxRide
)

// RemedyOptions say how to look for remedies.
type RemedyOptions struct {
	// Options are those of one single plan, and each kind of remedy takes about as long as one.
	// Start is the plan that does not fit. The algorithm is always HVTPlus, and StayClose is ignored.
	Options

	// Grain and TimeGrain round a new Dmax and a change of time up. Zero means one unit.
	Grain     Grain
	TimeGrain Duration

	// Reloads lets MoreTrips be tried. A caller that sets it must follow the Reloads of a route.
	Reloads bool
}

// The shares of one single plan's work that a remedy gives to each try, and to its final plan.
const (
	tryShare   = 0.1
	finalShare = 0.4
	maxTries   = 6
)

// Remedies tries changes that may give a problem a valid plan, and returns those that do, each as small as was
// found to work. If the problem needs no change after all, that is the only remedy. Optional stops count as
// required. Cancelling returns the remedies so far, and no error.
func Remedies(ctx context.Context, p Problem, o RemedyOptions) ([]Remedy, error) {
	if _, err := Evaluate(p, o.Start); err != nil {
		return nil, err
	}
	p.Stops = withOptional(p.Stops, false)
	o.Algorithm = HVTPlus
	levers := p.levers(p.evaluate(o.Start), o)
	work := newEffort(&p, o.Options, float64(len(levers)+1))

	var remedies []Remedy
	for _, lever := range levers {
		if stopped(ctx) {
			break
		}
		if slices.ContainsFunc(remedies, func(r Remedy) bool { return r.Kind == lever.kind }) {
			continue
		}
		remedy, works, err := lever.pull(ctx, work, o.Start)
		switch {
		case err != nil:
			return nil, err
		case works && remedy.Kind == NoChange:
			return []Remedy{remedy}, nil
		case works:
			remedies = append(remedies, remedy)
		}
	}

	p.Stops = withOptional(p.Stops, true)
	plan, err := work.solve(ctx, p, o.Start, 1)
	switch {
	case err != nil:
		return nil, err
	case plan.Valid():
		return []Remedy{{Kind: NoChange, Evaluation: plan.Evaluation}}, nil
	case len(plan.Violations) == 0 && len(plan.Routes) > 0 && !plan.Stopped:
		remedies = append(remedies, Remedy{Kind: LeaveOut, Amount: int64(len(plan.Unserved)), Evaluation: plan.Evaluation})
	}
	return remedies, nil
}

func withOptional(stops []Stop, optional bool) []Stop {
	stops = slices.Clone(stops)
	for i := range stops {
		stops[i].Optional = optional
	}
	return stops
}

// A lever loosens a problem by notches. Notch zero is the problem as it stands.
type lever struct {
	kind RemedyKind
	like int
	last int64 // the loosest notch

	amount func(notch int64) int64
	loosen func(amount int64) Problem

	// tidy, if set, rewrites routes so that they need as small a notch as they can.
	tidy func([]Route) []Route

	// describe, if set, completes a remedy from its routes.
	describe func(*Remedy)
}

// pull tries the loosest notch, and if that works, halves its way to the least one that does.
func (l lever) pull(ctx context.Context, work *effort, routes []Route) (remedy Remedy, works bool, err error) {
	fails, notch := int64(0), l.last
	// Routes that barely break the limit are a far better start than those found without it.
	if !l.allows(routes, notch) {
		if routes, works, err = l.try(ctx, work, notch, routes, 2*tryShare); err != nil || !works {
			return Remedy{}, false, err
		}
	}
	for range maxTries {
		if notch = l.least(routes, notch); notch-fails <= 1 || stopped(ctx) {
			break
		}
		middle := (fails + notch) / 2
		tighter, works, err := l.try(ctx, work, middle, routes, tryShare)
		switch {
		case err != nil:
			return Remedy{}, false, err
		case works:
			routes, notch = tighter, middle
		default:
			fails = middle
		}
	}
	notch = l.least(routes, notch)
	if routes, works, err = l.try(ctx, work, notch, routes, finalShare); err != nil || !works {
		return Remedy{}, false, err
	}

	notch = l.least(routes, notch)
	p := l.at(notch)
	if notch == 0 {
		return Remedy{Kind: NoChange, Evaluation: p.evaluate(routes)}, true, nil
	}
	remedy = Remedy{Kind: l.kind, Amount: l.amount(notch), Like: l.like, Evaluation: p.evaluate(routes)}
	if l.describe != nil {
		l.describe(&remedy)
	}
	return remedy, true, nil
}

func (l lever) at(notch int64) Problem { return l.loosen(l.amount(notch)) }

// try searches at one notch, and reports whether the routes that it returns are valid there.
func (l lever) try(ctx context.Context, work *effort, notch int64, start []Route, share float64) ([]Route, bool, error) {
	p := l.at(notch)
	start = slices.DeleteFunc(slices.Clone(start), func(r Route) bool { return r.Vehicle >= len(p.Vehicles) })
	plan, err := work.solve(ctx, p, start, share)
	routes := plan.routes()
	if l.tidy != nil && plan.Valid() {
		routes = l.tidy(routes)
	}
	return routes, plan.Valid(), err
}

func (l lever) allows(routes []Route, notch int64) bool {
	p := l.at(notch)
	return p.validateRoutes(routes) == nil && p.evaluate(routes).Valid()
}

// least returns the smallest notch at which routes are valid, given one at which they are.
func (l lever) least(routes []Route, valid int64) int64 {
	for invalid := int64(-1); valid-invalid > 1; {
		middle := (invalid + valid) / 2
		if l.allows(routes, middle) {
			valid = middle
		} else {
			invalid = middle
		}
	}
	return valid
}
