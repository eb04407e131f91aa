package ranges

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// A Request says how to search one day.
type Request struct {
	fleet.Question
	Values []fleet.Metres // rising

	// Options.Time is that of the whole day. Options.Iterations are those of one single plan.
	Options planner.Options

	// Known are the plans of an earlier search of the day, which can only improve.
	Known []fleet.CasePlan
}

// The shares of a day's time by which a phase ends. What one leaves goes to the next.
const (
	sweepShare          = 0.85
	sweepShareReplacing = 0.4
	replacingShare      = 0.7
	baselineShare       = 0.78
	pricingShare        = 0.92
)

// UsualTime returns how long a day is searched by default. Eight values take a little longer than one plan.
func UsualTime(stops, values int, q fleet.Question) time.Duration {
	seconds := fleet.UsualSeconds(stops) * float64(5+values) / 12
	if q.Replaces != "" {
		seconds *= sweepShare / sweepShareReplacing
	}
	return time.Duration(seconds * float64(time.Second))
}

// A search holds the best plan of each case of one day.
type search struct {
	Request
	day   *planning.Task
	began time.Time

	replaceable int
	plans       map[fleet.Case]planner.Plan
}

// Search plans a day at each value. With the same vehicles, a larger Dmax never has a worse plan.
// If the context ends, it returns that error: half a search would call days hard that are not.
func Search(ctx context.Context, day *planning.Task, r Request) (fleet.Findings, error) {
	s := &search{Request: r, day: day, began: time.Now(), plans: make(map[fleet.Case]planner.Plan)}
	s.Options.Start, s.Options.StayClose = nil, false
	if r.Replaces != "" {
		s.replaceable = len(day.Input.OfType(r.Replaces))
	}
	for _, phase := range []func(context.Context) error{s.recall, s.sweep, s.replace, s.price, s.help} {
		if err := cmp.Or(phase(ctx), ctx.Err()); err != nil {
			return fleet.Findings{}, err
		}
	}
	s.share()
	return s.findings(ctx)
}

// main returns the case that the study's table shows for a value.
func (s *search) main(dmax fleet.Metres) fleet.Case {
	return fleet.Findings{Replaceable: s.replaceable}.Case(s.Question, dmax, s.Joining)
}

func (s *search) task(c fleet.Case) *planning.Task {
	return s.day.Variant(caseInput(s.day.Input, s.Question, c))
}

func (s *search) recall(context.Context) (err error) {
	for _, known := range s.Known {
		if s.plans[known.Case], err = s.task(known.Case).Recall(known.Found); err != nil {
			return err
		}
	}
	return nil
}

// sweep plans the main case of every value.
func (s *search) sweep(ctx context.Context) error {
	task := s.task(s.main(s.Values[0]))
	o := planner.SweepOptions{Options: s.Options, Vehicles: task.Varied(s.Type.Name), Known: make(map[planner.Distance][]planner.Route)}
	for _, dmax := range s.Values {
		limit := planner.Distance(s.Limit(dmax))
		if known, ok := s.plans[s.main(dmax)]; ok {
			o.Known[limit] = planning.RoutesOf(known.Evaluation)
		}
		o.Values = append(o.Values, limit)
	}
	share := sweepShare
	if s.replaceable > 0 {
		share = sweepShareReplacing
	}
	o.Time = s.timeUntil(share, float64(5+len(s.Values))/4) // as planner.SweepOptions says
	curve, err := planning.Sweep(ctx, task.Problem, o, task.Input.Depot.Unit.Size())
	for _, point := range curve.Points {
		for _, dmax := range s.Values {
			if planner.Distance(s.Limit(dmax)) == point.Dmax {
				s.keep(s.main(dmax), point.Plan)
			}
		}
	}
	return err
}

// timeUntil divides what is left of a share of the day's time. No limit stays none.
func (s *search) timeUntil(share, parts float64) time.Duration {
	if s.Options.Time == 0 {
		return 0
	}
	left := share*float64(s.Options.Time) - float64(time.Since(s.began))
	return max(time.Duration(left/parts), time.Millisecond)
}

// solve is one of some short searches that must end by a share of the day's time.
func (s *search) solve(ctx context.Context, p planner.Problem, start []planner.Route, share float64, searches int) (planner.Plan, error) {
	o := s.Options
	o.Start, o.Time, o.Iterations = start, s.timeUntil(share, float64(searches)), (o.Iterations+1)/2
	return planner.Solve(ctx, p, o)
}

func (s *search) findings(ctx context.Context) (fleet.Findings, error) {
	found := fleet.Findings{Replaceable: s.replaceable}
	for _, c := range slices.SortedFunc(maps.Keys(s.plans), inOrder) {
		plan := fleet.CasePlan{Case: c, Found: s.task(c).Found(s.plans[c], 0)}
		in, result, err := Open(s.day, s.Question, plan)
		if err != nil {
			return found, err
		}
		plan.CaseFigures = s.figures(plan, in, result)
		found.Plans, found.Estimated = append(found.Plans, plan), result.Estimated
	}
	found.Far = s.farStops(ctx)
	return found, ctx.Err()
}

func inOrder(a, b fleet.Case) int {
	if a.Dmax == b.Dmax && a.Joined == b.Joined && a.Helped != b.Helped {
		if a.Helped {
			return 1
		}
		return -1
	}
	return cmp.Or(cmp.Compare(a.Dmax, b.Dmax), cmp.Compare(a.Joined, b.Joined))
}

func (s *search) figures(plan fleet.CasePlan, in fleet.Input, result fleet.Result) fleet.CaseFigures {
	k := result.KPIs
	figures := fleet.CaseFigures{
		Distance: k.Distance, Longest: k.Longest, Vehicles: k.VehiclesUsed, Cost: k.Cost,
		Extra: len(in.Vehicles) - fleetSize(s.day.Input, s.Question, plan.Case), OutOfReach: len(outOfReach(plan.Proofs)),
	}
	for _, route := range result.Routes {
		if !s.WholeFleet() && route.Vehicle.Type.Name == s.Type.Name {
			figures.TypeDistance += route.Distance
		}
	}
	return figures
}

func outOfReach(proofs []planner.Proof) []planner.Proof {
	return slices.DeleteFunc(slices.Clone(proofs), func(p planner.Proof) bool { return p.Kind != planner.OutOfReach })
}

// mostFarStops is how many of a day's farthest stops are kept.
const mostFarStops = 5

// farStops returns the stops that the least value does not reach. Where it reaches all, it returns the farthest,
// provided that it limits every vehicle once all are replaced that could be.
func (s *search) farStops(ctx context.Context) (far []fleet.FarStop) {
	tightest := s.main(s.Values[0])
	task := s.task(tightest)
	for _, proof := range outOfReach(s.plans[tightest].Proofs) {
		stop := task.Input.Stops[proof.Stop-1]
		far = append(far, fleet.FarStop{ID: stop.ID, Name: stop.Name, Length: fleet.Metres(proof.Need)})
	}
	if s.replaceable > 0 {
		task = s.task(fleet.Case{Dmax: s.Values[0], Joined: s.replaceable})
	}
	if len(far) == 0 && (s.WholeFleet() || len(task.Varied(s.Type.Name)) == len(task.Input.Vehicles)) {
		if length, stop, err := task.LeastDmax(ctx); err == nil && length > 0 {
			far = append(far, fleet.FarStop{ID: stop.ID, Name: stop.Name, Length: length})
		}
	}
	slices.SortStableFunc(far, func(a, b fleet.FarStop) int { return cmp.Compare(b.Length, a.Length) })
	return far[:min(len(far), mostFarStops)]
}
