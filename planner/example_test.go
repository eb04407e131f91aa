package planner_test

import (
	"context"
	"fmt"
	"log"

	"github.com/fleetplan/fleetplan/planner"
)

func ExampleSolve() {
	stops := []planner.Stop{{ID: "depot"}, {ID: "bakery", Load: 4}, {ID: "school", Load: 3}, {ID: "clinic", Load: 5}}
	metres := [][]planner.Distance{
		{0, 2100, 3900, 3000},
		{2600, 0, 1500, 4400},
		{3500, 2800, 0, 2700},
		{3200, 4100, 2900, 0},
	}
	distances, err := planner.NewMatrix[planner.Distance](len(stops))
	if err != nil {
		log.Fatal(err)
	}
	for from, row := range metres {
		for to, distance := range row {
			distances.Set(from, to, distance)
		}
	}

	plan, err := planner.Solve(context.Background(), planner.Problem{
		Stops:     stops,
		Distances: distances,
		Vehicles:  []planner.Vehicle{{Capacity: 12}, {Capacity: 12}},
		Dmax:      8000,
	}, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}

	fmt.Println(plan.Status, plan.Distance)
	for _, route := range plan.Routes {
		for _, stop := range route.Stops {
			fmt.Print(stops[stop].ID, ", ")
		}
		fmt.Println(route.Distance)
	}
	// Unordered output:
	// optimal 13300
	// bakery, school, 7100
	// clinic, 6200
}
