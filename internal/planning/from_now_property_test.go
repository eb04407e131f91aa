package planning_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
)

// A simulation drives vans along whatever plan is published, and keeps its own account of where they have been and what they carry.
type simulation struct {
	*dayOut
	random  *rand.Rand
	now     time.Time
	visited map[string][]string // by van
	loaded  map[string]string   // by stop: the van that has its goods

	wentHome map[string]bool // by van and stop: it drove home from there
}

func TestPlanningAgainAtAnyMomentKeepsWhatIsDoneWhatIsLoadedAndDmax(t *testing.T) {
	valid := 0
	for seed := range uint64(150) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			s := newSimulation(t, rand.New(rand.NewPCG(seed, 1)))
			for range 4 {
				s.driveFor(time.Duration(1+s.random.IntN(70)) * time.Minute)
				s.surprise()
				result := s.planFrom(s.now)
				if s.check(result); result.Status.Valid() {
					valid++
				}
			}
		})
	}
	if valid < 200 {
		t.Errorf("only %d of 600 plans were valid, which tests too little", valid)
	}
}

func newSimulation(t *testing.T, random *rand.Rand) *simulation {
	routes := [][]string{{"AB", "CD", ""}, {"A|BC", "ED", ""}, {"FA", "B", "C"}}[random.IntN(3)]
	d := newDayOut(t, func(in *fleet.Input) {
		in.Settings.Dmax, in.Settings.DropStops = fleet.Metres(120_000+20_000*random.IntN(6)), random.IntN(2) == 0
		in.Bases = []fleet.Base{{Place: fleet.Place{Ref: "HOME"}}}
		for i := range in.Vehicles {
			v := &in.Vehicles[i]
			v.Type.Capacity, v.Type.Rules.Reload = 3*pallet, fleet.Seconds(300*random.IntN(3))
			v.Type.Rules.Trips, v.Duty.Hours.From = 3*random.IntN(2), fleet.Clock(8*hour+1800*random.IntN(3)) //nolint:gosec // It is small.
			switch random.IntN(7) {
			case 0:
				v.Duty.Break = fleet.BreakRule{Length: 900, After: 1.5 * hour}
			case 1:
				v.Duty.From, v.Duty.To = "HOME", "HOME"
			case 2:
				v.Type.Shift, v.Duty.Hours.To = 3*hour, 11*hour
			case 3:
				v.Type.Rules.MaxStops = 3
			case 4:
				v.Duty.Break = fleet.BreakRule{Length: 900, Window: fleet.Window{From: 9 * hour, To: 10 * hour}}
			}
		}
		in.Stops[random.IntN(6)].Rules.Pickup[0] = pallet
		in.Stops[random.IntN(6)].Window = fleet.Window{From: 9 * hour, To: 13 * hour}
	}, routes...)
	return &simulation{dayOut: d, random: random, now: d.at("07:55"), visited: map[string][]string{}, loaded: map[string]string{}, wentHome: map[string]bool{}}
}

func (s *simulation) isBroken(van string) bool { return s.road.States[van].IsBreakdown() }

func (s *simulation) isVisited(id string) bool {
	return slices.ContainsFunc(s.road.Marks, func(m fleet.RoadMark) bool { return m.StopID == id })
}

// driveFor lets time pass. Now and then a stop fails, or a driver takes two stops of a trip the other way round.
func (s *simulation) driveFor(span time.Duration) {
	s.now = s.now.Add(span)
	for _, route := range s.plan.Result.Routes {
		van := route.Vehicle.Name
		for _, trip := range route.Trips() {
			loads := route.Start
			if trip.Reload != nil {
				loads = trip.Reload.Begin
			}
			if s.isBroken(van) || !loads.Before(s.now) {
				break
			}
			visits := slices.DeleteFunc(slices.Clone(trip.Visits), func(v fleet.Visit) bool { return s.isVisited(v.Stop.ID) })
			if len(visits) > 1 && s.random.IntN(5) == 0 {
				visits[0].Stop, visits[1].Stop = visits[1].Stop, visits[0].Stop
			}
			for _, visit := range visits {
				s.loaded[visit.Stop.ID] = van
				if ends := visit.Begin.Add(10 * time.Minute); ends.Before(s.now) {
					kind := []fleet.CallKind{fleet.CallDone, fleet.CallDone, fleet.CallFailed}[s.random.IntN(3)]
					s.road.Marks = append(s.road.Marks, fleet.RoadMark{StopID: visit.Stop.ID, Vehicle: van, Kind: kind, At: ends})
					s.visited[van] = append(s.visited[van], visit.Stop.ID)
				}
			}
		}
	}
}

func (s *simulation) surprise() {
	switch id := string(rune('A' + s.random.IntN(6))); s.random.IntN(6) {
	case 0: // an order is cancelled, or an import drops one that is done
		if len(s.day.Omitted) < 4 {
			s.day.Omitted = append(slices.Clone(s.day.Omitted), id)
			delete(s.loaded, id)
		}
	case 1:
		if len(s.day.Vehicles) > 1 {
			van := s.day.Vehicles[0].Name
			s.road.States[van] = []fleet.VehicleState{fleet.FetchGoods, fleet.ResendGoods, fleet.PutOffGoods}[s.random.IntN(3)]
			s.day.Vehicles, s.day.BrokenDown = s.day.Vehicles[1:], append(s.day.BrokenDown, van)
		}
	default: // an urgent order
		if len(s.day.Omitted) > 0 {
			s.day.Omitted = s.day.Omitted[1:]
		}
	}
}

func (s *simulation) check(result fleet.Result) {
	fail := func(format string, args ...any) {
		s.t.Helper()
		s.t.Fatalf("from %s, %s:\n%s\n%+v", s.now.Format("15:04"), fmt.Sprintf(format, args...), told(result), s.plan.Input.SoFar.Vehicles)
	}
	counted, driven := make(map[string]int), make(map[string][]string)
	for _, route := range result.Routes {
		van := route.Vehicle.Name
		for i, visit := range route.Visits {
			id := visit.Stop.ID
			counted[id], driven[van] = counted[id]+1, append(driven[van], id)
			switch holder := s.loaded[id]; {
			case s.isVisited(id):
			case s.isBroken(van) || visit.Begin.Before(s.now):
				fail("%s cannot serve %s then", van, id)
			case holder != van && holder != "" && (!s.isBroken(holder) || s.road.States[holder] == fleet.PutOffGoods):
				fail("the goods of %s are on %s", id, holder)
			case holder != van && result.Status.Valid() && !s.loadsLater(route, i, holder):
				fail("%s does not load the goods of %s", van, id)
			}
		}
		if distance := s.measure(route, fail); distance != route.Distance || result.Status.Valid() && distance > s.day.Settings.Dmax {
			fail("%s drives %d m", van, distance)
		}
	}
	for van, visited := range s.visited {
		if len(driven[van]) < len(visited) || !slices.Equal(driven[van][:len(visited)], visited) {
			fail("%s has been to %v", van, visited)
		}
	}
	for _, left := range result.Unserved {
		counted[left.Stop.ID]++
	}
	for _, stop := range s.day.Stops {
		if expected := s.isVisited(stop.ID) || !slices.Contains(s.day.Omitted, stop.ID); counted[stop.ID] > 1 || expected != (counted[stop.ID] == 1) {
			fail("%s counts %d times", stop.ID, counted[stop.ID])
		}
	}
	if stripped := planning.FromStart(s.plan.Input); len(stripped.Vehicles) != len(s.day.Vehicles) {
		fail("from the start it has the vehicles %v", stripped.Vehicles)
	}
}

// loadsLater reports whether a route still comes by the place where a visit's goods are.
func (s *simulation) loadsLater(route fleet.Route, position int, holder string) bool {
	fetched := holder != "" && s.road.States[holder] == fleet.FetchGoods
	for _, reload := range slices.Backward(route.Reloads) {
		if reload.Before <= position {
			return !reload.Begin.Before(s.now) && fetched == (reload.Stop.ID != "DEP")
		}
	}
	return !route.Start.Before(s.now) && !fetched
}

// measure adds up a route along the street, and checks that its times never go back.
func (s *simulation) measure(route fleet.Route, fail func(string, ...any)) (distance fleet.Metres) {
	kilometre := map[string]int{"DEP": 0, "HOME": 10, "A": 10, "B": 20, "C": 30, "D": 40, "E": 50, "F": 60}
	calls := route.Calls(s.day.Depot.Place)
	for i, call := range calls[1:] {
		from, to := kilometre[calls[i].Stop.ID], kilometre[call.Stop.ID]
		if call.Arrival.Before(calls[i].Departure) || !call.Begin.IsZero() && (call.Begin.Before(call.Arrival) || call.Departure.Before(call.Begin)) {
			fail("time goes back at %s", call.Stop.ID)
		}
		leg, last := max(from-to, to-from), fmt.Sprint(route.Vehicle.Name, calls[i].IsDepot, calls[i].Stop.ID)
		if i == len(calls)-2 && !route.Vehicle.Type.OneWay && !route.End.After(s.now) {
			s.wentHome[last] = true
		}
		home := kilometre[route.To.Ref]
		if byHome := max(from-home, home-from) + max(to-home, home-to); s.wentHome[last] || int(call.Leg) == 1000*byHome {
			leg, s.wentHome[last] = byHome, byHome > leg || s.wentHome[last]
		}
		distance += fleet.Metres(1000 * leg)
	}
	return distance
}
