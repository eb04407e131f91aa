package compare

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// routes gives "Van 1" the first route and so on. Each letter is a stop.
func routes(stops ...string) []fleet.Route {
	var all []fleet.Route
	for i, letters := range stops {
		route := fleet.Route{Index: i, Vehicle: fleet.Vehicle{Name: fmt.Sprint("Van ", i+1)}}
		for id := range strings.SplitSeq(letters, "") {
			route.Visits = append(route.Visits, fleet.Visit{Stop: fleet.Stop{ID: id}})
		}
		if letters != "" {
			all = append(all, route)
		}
	}
	return all
}

func tell(d Diff) []string {
	name := func(p *Pair) string {
		if p == nil {
			return "none"
		}
		if p.Before == nil {
			return p.After.Vehicle.Name
		}
		return p.Before.Vehicle.Name
	}
	var lines []string
	for _, pair := range d.Pairs {
		lines = append(lines, fmt.Sprintf("%d %s %s", pair.Index, name(&pair), pair.Change))
	}
	for _, move := range d.Moves {
		lines = append(lines, fmt.Sprintf("%s: %s to %s", move.Stop.ID, name(move.From), name(move.To)))
	}
	return lines
}

func TestRoutesKeepTheirNameAndColourWhenVehiclesSwap(t *testing.T) {
	d := Routes(routes("abc", "def", "ghi", "j"), routes("fed", "ghij", "abc"))
	want := []string{"0 Van 1 same", "1 Van 2 reordered", "2 Van 3 altered", "3 Van 4 dropped", "j: Van 4 to Van 3"}
	if diff := cmp.Diff(want, tell(d)); diff != "" {
		t.Error(diff)
	}
	if after, numbers := d.After(); after[0].Index != 0 || after[0].Visits[0].Stop.ID != "a" || numbers[0] != d.Pairs[0].After.Index+1 {
		t.Errorf("the first route after is %+v, with the numbers %v", after[0], numbers)
	}
}

func TestANewRouteGetsANameAndColourOfItsOwn(t *testing.T) {
	want := []string{"0 Van 1 altered", "1 Van 1 added", "c: Van 1 to Van 1", "d: Van 1 to none", "x: none to Van 1"}
	if diff := cmp.Diff(want, tell(Routes(routes("abcd"), routes("cx", "ab")))); diff != "" {
		t.Error(diff)
	}
}

func TestMatchingByVehicleCountsASwapAsMoves(t *testing.T) {
	if d := Vehicles(routes("ab", "c"), routes("c", "ab")); len(d.Moved()) != 3 || d.Count(Altered) != 2 {
		t.Errorf("got %v, want every stop moved", tell(d))
	}
}

func TestNoOtherMatchingMovesFewerStops(t *testing.T) {
	const letters, vehicles = "abcdefghijklmnop", 5
	draw := func(t *rapid.T) []string {
		stops := make([]string, vehicles)
		for _, letter := range letters {
			stops[rapid.IntRange(0, vehicles-1).Draw(t, "vehicle")] += string(letter)
		}
		return stops
	}
	var mostShared func(before, after []string) int
	mostShared = func(before, after []string) (most int) {
		for i, route := range before {
			shared := strings.Count(strings.Map(func(r rune) rune {
				if strings.ContainsRune(after[0], r) {
					return '+'
				}
				return r
			}, route), "+")
			most = max(most, shared+mostShared(slices.Delete(slices.Clone(before), i, i+1), after[1:]))
		}
		return most
	}
	rapid.Check(t, func(t *rapid.T) {
		before, after := draw(t), draw(t)
		if got, want := len(Routes(routes(before...), routes(after...)).Moves), len(letters)-mostShared(before, after); got != want {
			t.Fatalf("%d stops moved from %q to %q, want %d", got, before, after, want)
		}
	})
}

func TestInputsNameWhatDiffersBesidesDmax(t *testing.T) {
	input := func() fleet.Input {
		return fleet.Input{Stops: []fleet.Stop{{ID: "a"}, {ID: "b"}, {ID: "c"}}, Vehicles: []fleet.Vehicle{{Name: "Van 1"}}}
	}
	for want, change := range map[Aspect]func(*fleet.Input){
		"": func(in *fleet.Input) {
			in.Settings.Dmax, in.Settings.Algorithm, in.Vehicles[0].Name = 5, "hvt-plus", "Blue van"
		},
		Depot:     func(in *fleet.Input) { in.Depot.ID = 2 },
		Date:      func(in *fleet.Input) { in.Date.Day = 2 },
		Orders:    func(in *fleet.Input) { in.Stops[0].Load = 2 },
		Distances: func(in *fleet.Input) { in.MatrixID = 2 },
		Fleet:     func(in *fleet.Input) { in.Vehicles[0].Type.Capacity = 2 },
		Hours:     func(in *fleet.Input) { in.Depot.Hours.From = 2 },
		Rates:     func(in *fleet.Input) { in.Depot.Rates.PerKm = 2 },
		Goal:      func(in *fleet.Input) { in.Settings.Objective = fleet.ObjectiveBalance },
		Rules:     func(in *fleet.Input) { in.Pins = map[string]string{"a": "Van 1"} },
		Effort:    func(in *fleet.Input) { in.Settings.Seconds = 2 },
	} {
		other := input()
		change(&other)
		if got := Inputs(input(), other); fmt.Sprint(got) != "["+string(want)+"]" {
			t.Errorf("got %v, want %q", got, want)
		}
	}
}

// BenchmarkRoutes matches two plans of 5,000 stops whose 500 routes each overlap several others.
func BenchmarkRoutes(b *testing.B) {
	plan := func(stride int) []fleet.Route {
		all := make([]fleet.Route, 500)
		for stop := range 5000 {
			i := (stop/10 + stop%10*stride) % len(all)
			all[i].Index, all[i].Visits = i, append(all[i].Visits, fleet.Visit{Stop: fleet.Stop{ID: fmt.Sprint(stop)}})
		}
		return all
	}
	before, after := plan(0), plan(3)
	for b.Loop() {
		Routes(before, after)
	}
}
