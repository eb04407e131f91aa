package planner

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"
)

func TestRemediesAreTheLeastChangesThatWork(t *testing.T) {
	// One route through four stops is 26 long, and through two 22.
	for name, c := range map[string]struct {
		change func(*Problem)
		want   []string
	}{
		"too far":      {func(p *Problem) { p.Dmax = 22 }, []string{"raise_dmax 26", "add_vehicles 1", "leave_out 2"}},
		"too heavy":    {func(p *Problem) { p.Dmax, p.Vehicles[0].Capacity = 99, 1 }, []string{"add_vehicles 3", "leave_out 3"}},
		"overtime":     {func(p *Problem) { p.Vehicles[0].Shift = 24 }, []string{"add_vehicles 1", "longer_shift 2", "leave_out 1"}},
		"late":         {func(p *Problem) { p.Vehicles[0].Start, p.Stops[1].Latest = 100, 103 }, []string{"earlier_start 7", "leave_out 1"}},
		"depot closes": {func(p *Problem) { p.Stops[0].Latest = 19 }, []string{"later_return 7"}},
		"idle":         {func(p *Problem) { p.Vehicles, p.UseAllVehicles = make([]Vehicle, 5), true }, []string{"allow_idle 1"}},
		"pinned": {func(p *Problem) {
			p.Vehicles, p.Pins = []Vehicle{{Dmax: 5}, {}}, map[int]int{1: 0}
		}, []string{"release_pins 1", "leave_out 1"}},
		"only poorly searched": {func(p *Problem) { p.Dmax = 26 }, []string{"no_change 0"}},
	} {
		t.Run(name, func(t *testing.T) {
			p := spokes(t, 1, 10, 10, 10, 10)
			c.change(&p)
			remedies, err := Remedies(t.Context(), p, RemedyOptions{Options: ampleSearch})
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, remedy := range remedies {
				got = append(got, fmt.Sprint(remedy.Kind, " ", remedy.Amount))
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestEveryRemedysRoutesAreValidUnderItsChange(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawSweepProblem(t)
		p.Dmax = Distance(rapid.IntRange(0, 90).Draw(t, "dmax"))
		o := RemedyOptions{Options: littleSearch, Grain: 2.5, TimeGrain: 5}
		failed, _ := Solve(t.Context(), p, o.Options)
		o.Start = failed.routes()
		remedies, err := Remedies(t.Context(), p, o)
		if err != nil {
			t.Fatal(err)
		}
		for _, remedy := range remedies {
			judged, err := Evaluate(remedied(p, remedy), remedy.routes())
			left := int64(0)
			if remedy.Kind == LeaveOut {
				left = remedy.Amount
			}
			if err != nil || len(judged.Violations) > 0 || int64(len(judged.Unserved)) != left {
				t.Fatalf("%s by %d gives %+v, error %v", remedy.Kind, remedy.Amount, judged, err)
			}
		}
	})
}

// remedied applies a remedy as its documentation says.
func remedied(p Problem, r Remedy) Problem {
	p.Stops, p.Vehicles = slices.Clone(p.Stops), slices.Clone(p.Vehicles)
	for i := range p.Vehicles {
		switch v := &p.Vehicles[i]; {
		case r.Kind == LongerShift && v.Shift != 0:
			v.Shift += Duration(r.Amount)
		case r.Kind == EarlierStart && !p.isUnderway(i):
			v.Start -= Duration(r.Amount)
		case r.Kind == LaterReturn && v.End != 0:
			v.End += Duration(r.Amount)
		case r.Kind == LongerRide && v.MaxRide != 0:
			v.MaxRide += Duration(r.Amount)
		case r.Kind == MoreTrips:
			v.Trips = max(v.Trips, 1) + int(r.Amount)
		case r.Kind == MoreStops && v.MaxStops != 0:
			v.MaxStops += int(r.Amount)
		case r.Kind == GiveSkills:
			v.Skills += " " + r.Skills[i]
		}
	}
	switch r.Kind {
	case RaiseDmax:
		p.Dmax = Distance(r.Amount)
	case AddVehicles:
		for range r.Amount {
			p.Vehicles = append(p.Vehicles, p.Vehicles[r.Like])
		}
	case LaterReturn:
		for i, stop := range p.Stops {
			if !p.isStop(i) && stop.Latest != 0 {
				p.Stops[i].Latest += Duration(r.Amount)
			}
		}
	case ReleasePins:
		p.Pins, p.Locked = nil, nil
	case AllowIdle:
		p.UseAllVehicles = false
	default:
	}
	return p
}
