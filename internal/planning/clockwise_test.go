package planning_test

import (
	"fmt"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

// compass has a stop with one pallet in each direction from the depot.
func compass() fleet.Input {
	in := fleet.Input{Depot: fleet.Depot{Place: fleet.Place{Ref: "D", Position: &fleet.Position{}}}}
	for _, at := range []struct {
		name     string
		lat, lon float64
	}{{"west", 0, -1}, {"south", -1, 0}, {"east", 0, 1}, {"north", 1, 0.1}} {
		place := fleet.Place{Ref: at.name, Position: &fleet.Position{Lat: at.lat, Lon: at.lon}}
		in.Stops = append(in.Stops, fleet.Stop{ID: at.name, Place: place, Delivery: fleet.Delivery{Load: pallet}})
	}
	return in
}

func outline(routes []fleet.Assignment) string {
	var texts []string
	for _, route := range routes {
		texts = append(texts, fmt.Sprintf("{%s %v}", route.Vehicle, route.Stops))
	}
	return fmt.Sprint(texts)
}

func TestRoutesGoClockwiseToTheFirstVehiclesOfTheirType(t *testing.T) {
	in := compass()
	in.Vehicles = append(planning.Vehicles(600, 0, fleet.VehicleType{}), planning.Vehicles(2, 0, fleet.VehicleType{Name: "Truck"})...)
	found := []planner.Route{{Vehicle: 0, Stops: []int{1}}, {Vehicle: 7, Stops: []int{2}}, {Vehicle: 575, Stops: []int{3}}, {Vehicle: 601, Stops: []int{4}}}

	for want, c := range map[string]fleet.Input{
		"[{Van 1 [east]} {Van 2 [south]} {Van 3 [west]} {Truck 1 [north]}]": {},
		"[{Van 1 [west]} {Van 2 [east]} {Van 3 [south]} {Truck 1 [north]}]": {Pins: map[string]string{"west": "Van 1"}},
		"[{Van 1 [east]} {Van 2 [west]} {Van 8 [south]} {Truck 1 [north]}]": {Start: []fleet.Assignment{{Vehicle: "Van 8", Stops: []string{"south"}}}},
	} {
		in.Pins, in.Start = c.Pins, c.Start
		task, err := planning.New(in, fleet.Matrix{Distances: make([]int32, 25)})
		if err != nil {
			t.Fatal(err)
		}
		evaluation, err := planner.Evaluate(task.Problem, found)
		if err != nil {
			t.Fatal(err)
		}
		equal(t, "routes", outline(task.Result(planner.Plan{Evaluation: evaluation}).Assignments()), want)
	}
}

func TestTheRoutesOfARemedyGoClockwiseToo(t *testing.T) {
	in := compass()
	in.Vehicles = planning.Vehicles(3, 0, fleet.VehicleType{Limits: fleet.Limits{Capacity: pallet}})
	task := taskOf(t, in, fleet.Matrix{Distances: make([]int32, 25)})
	failed, err := task.Evaluate([]fleet.Assignment{{Vehicle: "Van 1", Stops: []string{"west", "south", "east", "north"}}})
	if err != nil {
		t.Fatal(err)
	}

	remedies, err := task.Remedies(t.Context(), failed, planner.Options{Iterations: 50, Threads: 1})
	if err != nil || len(remedies) == 0 {
		t.Fatalf("got %v, %v", remedies, err)
	}

	equal(t, remedies[0].Message, outline(remedies[0].Routes), "[{Van 1 [north]} {Van 2 [east]} {Van 3 [south]} {Extra Van 1 [west]}]")
}
