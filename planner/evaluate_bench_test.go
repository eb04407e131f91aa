package planner

import "testing"

// BenchmarkEvaluate judges a plan of 1,000 stops, and one route of it, as an editor does for each place that it offers.
func BenchmarkEvaluate(b *testing.B) {
	p := region(1000)
	routes := make([]Route, len(p.Vehicles))
	for stop := 1; stop < len(p.Stops); stop++ {
		vehicle := stop % len(routes)
		routes[vehicle] = Route{Vehicle: vehicle, Stops: append(routes[vehicle].Stops, stop)}
	}
	for name, routes := range map[string][]Route{"plan": routes, "route": routes[:1]} {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Evaluate(p, routes); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
