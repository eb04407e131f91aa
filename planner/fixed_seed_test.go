package planner

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"strings"
	"testing"
)

var record = flag.Bool("record", false, "write the fixed-seed plans instead of comparing with them")

// A fixedSeedCase is a change to a generated day of 60 stops, and the search that plans it.
type fixedSeedCase struct {
	name    string
	options Options
	change  func(*Problem)
}

var fixedSeedCases = []fixedSeedCase{
	{"dmax", Options{Iterations: 10_000}, func(p *Problem) { p.Dmax, p.Vehicles = 75_000, make([]Vehicle, 8) }},
	{"windows", Options{Iterations: 10_000}, giveWindows},
	{"mixed-fleet", Options{Iterations: 10_000}, giveMixedFleet},
	{"waiting", Options{Iterations: 10_000}, func(p *Problem) { p.Objective = MinWaiting }},
	{"rules", Options{Iterations: 3000}, func(p *Problem) { giveWindows(p); giveRules(p) }},
	{"two-threads", Options{Iterations: 10_000, Threads: 2}, func(p *Problem) { *p = region(240) }},
	{"hvt", Options{Iterations: 5, Algorithm: HVT}, func(*Problem) {}},
}

func giveWindows(p *Problem) {
	p.Vehicles = append(p.Vehicles, p.Vehicles...)
	for i := 1; i < len(p.Stops); i++ {
		s := &p.Stops[i]
		s.Service, s.Earliest = 1000, Duration(i%5*20_000)
		s.Latest = s.Earliest + 40_000
	}
}

func giveRules(p *Problem) {
	p.Dmax = 0
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Capacity, v.Trips, v.Reload, v.Leave, v.Shift = 30, 3, 2000, LeaveJustInTime, 140_000
		v.Break = BreakRule{Length: 3000, After: 60_000}
	}
	for i := 1; i < len(p.Stops); i += 4 {
		p.Stops[i].Pickup[0] = 3
	}
}

func giveMixedFleet(p *Problem) {
	p.Objective, p.Vehicles = MinCost, nil
	for range 4 {
		p.Vehicles = append(p.Vehicles,
			Vehicle{Capacity: 40, FixedCost: 10_000, DistanceCost: 1},
			Vehicle{Capacity: 90, FixedCost: 30_000, DistanceCost: 1.5})
	}
}

// A refactoring must leave these plans as they are. After a deliberate change of the search, record them again:
//
//	go test ./planner -run FixedSeed -record
func TestFixedSeedPlansAreUnchanged(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("the plans are recorded on amd64, and other processors round differently")
	}
	for _, c := range fixedSeedCases {
		t.Run(c.name, func(t *testing.T) {
			p, o := region(60), c.options
			c.change(&p)
			o.Seed, o.Threads = 1, max(1, o.Threads)
			got, path := printPlan(solve(t, p, o)), "testdata/fixed-seed/"+c.name+".txt"
			if *record {
				if err := os.WriteFile(path, []byte(got), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			want, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if got != string(want) {
				t.Errorf("the search has changed. If that is meant, run this test with -record.\ngot:\n%swant:\n%s", got, want)
			}
		})
	}
}

func printPlan(plan Plan) string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s, distance %d\n", plan.Status, plan.Distance)
	for _, route := range plan.Routes {
		fmt.Fprintf(&text, "vehicle %d: %v, reloads %v\n", route.Vehicle, route.Stops, route.Reloads)
	}
	return text.String()
}
