// This program stands for another module that imports the planner.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/fleetplan/fleetplan/planner"
)

func main() {
	// A one-way ring: 10 to the next place, and 100 against the traffic.
	distances, err := planner.NewMatrix[planner.Distance](3)
	if err != nil {
		log.Fatal(err)
	}
	for from := range 3 {
		distances.Set(from, (from+1)%3, 10)
		distances.Set(from, (from+2)%3, 100)
	}
	problem := planner.Problem{
		Stops:     []planner.Stop{{ID: "depot"}, {ID: "a"}, {ID: "b"}},
		Distances: distances,
		Vehicles:  make([]planner.Vehicle, 1),
		Dmax:      30,
	}
	plan, err := planner.Solve(context.Background(), problem, planner.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Valid(), plan.Distance)
}
