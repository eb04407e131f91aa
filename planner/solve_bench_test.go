package planner

import (
	"context"
	"fmt"
	"runtime"
	"testing"
	"time"
)

// BenchmarkFirstValidPlan also reports the memory that the process has taken, the matrix included. Run one size at a time for that.
func BenchmarkFirstValidPlan(b *testing.B) {
	for _, stops := range []int{1000, 5000, 10_000} {
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			p := region(stops)
			for b.Loop() {
				ctx, cancel := context.WithCancel(b.Context())
				plan, err := Solve(ctx, p, Options{Time: time.Minute, Threads: 1, Progress: func(progress Progress) {
					if progress.Best.Valid() {
						cancel()
					}
				}})
				if cancel(); err != nil || !plan.Valid() {
					b.Fatalf("status %s, %v", plan.Status, err)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.Sys)/1e6, "MB")
		})
	}
}

// BenchmarkIteration takes set-up out by timing a search of one iteration too.
func BenchmarkIteration(b *testing.B) {
	for _, stops := range []int{500, 5000} {
		b.Run(fmt.Sprint(stops), func(b *testing.B) {
			const iterations = 1_000_000
			p := region(stops)
			took := func(iterations int) time.Duration {
				start := time.Now()
				solve(b, p, Options{Iterations: iterations, Threads: 1})
				return time.Since(start)
			}
			for b.Loop() {
				b.ReportMetric(float64(took(iterations)-took(1))/iterations, "ns/iteration")
			}
		})
	}
}

// BenchmarkDeadline reports the most by which a search overran its time, over times that end it in each of its phases.
func BenchmarkDeadline(b *testing.B) {
	for _, stops := range []int{100, 1000, 5000, 10_000} {
		p := region(stops)
		for _, algorithm := range algorithms {
			b.Run(fmt.Sprint(algorithm, "/", stops), func(b *testing.B) {
				var worst time.Duration
				for b.Loop() {
					for limit := 10 * time.Millisecond; limit < 3*time.Second; limit *= 3 {
						start := time.Now()
						solve(b, p, Options{Algorithm: algorithm, Time: limit})
						worst = max(worst, time.Since(start)-limit)
					}
				}
				b.ReportMetric(worst.Seconds()*1000, "ms-over")
			})
		}
	}
}
