package planning

import "github.com/fleetplan/fleetplan/planner"

// usualHops is the worth of a usual vehicle, unless someone chooses it, in mean roads from a stop to its nearest neighbour.
// No fixed distance suits both a town and a region. BenchmarkUsualVehicles tries others.
const usualHops = 1.5

// weighUsual gives usual vehicles a worth that fits the roads, if the settings have none.
func (t *Task) weighUsual() {
	if len(t.Problem.Usual) == 0 || t.Input.Settings.UsualWorth != 0 {
		return
	}
	var sum, count planner.Distance
	for from := 1; from <= len(t.Input.Stops); from++ {
		var nearest planner.Distance
		for to := range len(t.Input.Stops) + 1 {
			// Two stops at one address say nothing of how far apart customers are.
			if road, ok := t.Problem.Distances.At(from, to); ok && road > 0 && (nearest == 0 || road < nearest) {
				nearest = road
			}
		}
		if nearest > 0 {
			sum, count = sum+nearest, count+1
		}
	}
	t.Problem.UsualWorth = 1 + planner.Distance(usualHops*float64(sum)/float64(max(count, 1)))
}
