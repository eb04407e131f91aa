package planner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fleetplan/fleetplan/planner"
)

// alongARoad returns the distances between places at these kilometres of one road. A kilometre takes a minute.
func alongARoad(kilometres ...planner.Distance) *planner.Matrix[planner.Distance] {
	m, err := planner.NewMatrix[planner.Distance](len(kilometres))
	if err != nil {
		log.Fatal(err)
	}
	for from, a := range kilometres {
		for to, b := range kilometres {
			m.Set(from, to, max(a-b, b-a))
		}
	}
	return m
}

func clock(minutes planner.Duration) string { return fmt.Sprintf("%02d:%02d", minutes/60, minutes%60) }

// The van is too small for both stops, and the second one's goods are ready at 09:00.
// It leaves just in time to reload them.
func ExampleSolve_reloads() {
	p := planner.Problem{
		Stops: []planner.Stop{
			{ID: "bakery"},
			{ID: "school", Load: 40, Latest: 9 * 60},
			{ID: "hotel", Load: 30, Ready: 9 * 60, Skills: "chilled"},
		},
		Distances: alongARoad(0, 10, 25),
		Vehicles:  []planner.Vehicle{{Capacity: 50, Trips: 2, Reload: 15, Skills: "chilled", Start: 5 * 60, Leave: planner.LeaveJustInTime}},
	}
	plan, err := planner.Solve(context.Background(), p, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	route := plan.Routes[0]
	fmt.Println(plan.Status, clock(route.Start), "to", clock(route.End))
	for _, trip := range route.Trips {
		fmt.Println(p.Stops[trip.Stops[0]].ID, trip.Distance, "km")
	}
	// Output:
	// optimal 08:40 to 10:05
	// school 20 km
	// hotel 50 km
}

// A bus starts at its garage, collects pupils, and is at the school just by 08:15. None rides for over 40 minutes.
func ExampleSolve_schoolBus() {
	const school, garage = 0, 1
	p := planner.Problem{
		Stops: []planner.Stop{
			{ID: "school", Latest: 8*60 + 15},
			{ID: "garage", Depot: true},
			{ID: "mill", Pickup: planner.Loads{12}, Service: 2},
			{ID: "church", Pickup: planner.Loads{20}, Service: 2},
		},
		Distances: alongARoad(0, 30, 8, 21),
		Vehicles:  []planner.Vehicle{{Capacity: 40, From: garage, To: school, Leave: planner.LeaveLatest, MaxRide: 40}},
	}
	plan, err := planner.Solve(context.Background(), p, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	route := plan.Routes[0]
	fmt.Println(clock(route.Start), "garage")
	for i, stop := range route.Stops {
		fmt.Println(clock(route.Visits[i].Begin), p.Stops[stop].ID)
	}
	fmt.Println(clock(route.End), "school")
	// Output:
	// 07:41 garage
	// 07:50 church
	// 08:05 mill
	// 08:15 school
}

// At 10:00 a van is out with the clinic's goods when an urgent order comes in, for which it must go back.
func ExampleUnderway() {
	const here, clinic = 1, 2
	p := planner.Problem{
		Stops:     []planner.Stop{{ID: "depot"}, {ID: "here", Depot: true}, {ID: "clinic", Load: 5}, {ID: "urgent", Load: 1}},
		Distances: alongARoad(0, 20, 30, 10),
		Vehicles:  []planner.Vehicle{{From: here, Start: 10 * 60, Trips: 2, Dmax: 100}},
		Underway:  map[int]planner.Underway{0: {Left: 9 * 60, Driven: 35, Aboard: []int{clinic}}},
	}
	plan, err := planner.Solve(context.Background(), p, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	route := plan.Routes[0]
	fmt.Println(plan.Status, route.Stops, "with a reload before position", route.Reloads[0])
	fmt.Println(route.Distance, "km to go, and", route.TimeOut, "minutes out in all")
	// Output:
	// optimal [2 3] with a reload before position 1
	// 60 km to go, and 120 minutes out in all
}

// Evaluate places the driver's break, and names the rule that a route made by hand breaks.
func ExampleEvaluate() {
	lunch := planner.BreakRule{Length: 45, Window: planner.Window{Earliest: 12 * 60, Latest: 12*60 + 30}}
	p := planner.Problem{
		Stops:     []planner.Stop{{ID: "depot"}, {ID: "farm", Skills: "tail-lift"}},
		Distances: alongARoad(0, 70),
		Vehicles:  []planner.Vehicle{{Start: 11 * 60, Break: lunch}},
	}
	e, err := planner.Evaluate(p, []planner.Route{{Vehicle: 0, Stops: []int{1}}})
	if err != nil {
		log.Fatal(err)
	}

	rest, broken := e.Routes[0].Breaks[0], e.Violations[0]
	fmt.Println("break at the", p.Stops[rest.Place].ID, "from", clock(rest.Begin))
	fmt.Println("violation:", broken.Kind, "at the", p.Stops[broken.Stop].ID)
	// Output:
	// break at the farm from 12:10
	// violation: skill at the farm
}

func ExampleRemedies() {
	p := planner.Problem{
		Stops:     []planner.Stop{{ID: "depot"}, {ID: "school", Load: 40}, {ID: "hotel", Load: 30}},
		Distances: alongARoad(0, 10, 25),
		Vehicles:  []planner.Vehicle{{Capacity: 50}},
	}
	remedies, err := planner.Remedies(context.Background(), p, planner.RemedyOptions{Reloads: true})
	if err != nil {
		log.Fatal(err)
	}

	for _, remedy := range remedies {
		fmt.Println(remedy.Kind, remedy.Amount, "gives", remedy.Distance, "km")
	}
	// Output:
	// more_trips 1 gives 70 km
	// add_vehicles 1 gives 70 km
	// leave_out 1 gives 20 km
}
