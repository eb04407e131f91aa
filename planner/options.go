package planner

import "time"

// Options say how to search. The zero value searches with HVTPlus on all cores,
// for a fixed amount of work that suits the problem's size.
type Options struct {
	Algorithm Algorithm

	// Time is how long to search by the clock, set-up included. Only a proof ends the search earlier.
	// Runs differ, because machines do.
	Time time.Duration

	// Iterations is a fixed amount of work, so that the same problem, Seed and Threads give the same plan.
	// With Time as well, the search ends at whichever comes first.
	Iterations int

	// Seed selects the random choices.
	Seed uint64

	// Threads is the number of searches that run side by side. Zero means one per core. HVT uses one.
	Threads int

	// Start is a plan to begin from. It may break limits and leave stops out. The result is never worse.
	Start []Route

	// StayClose ranks valid plans first by how few stops have another vehicle than in Start,
	// and only then by the objective. It needs HVTPlus.
	StayClose bool

	// Progress, if set, is called a few times a second, never concurrently and never after Solve returns.
	// The search waits for it.
	Progress func(Progress)
}

// An Algorithm is a way to search.
type Algorithm string

const (
	// HVTPlus is the default. It finds far shorter plans than HVT, and proves what it can.
	HVTPlus Algorithm = "hvt-plus"
	// HVT is the algorithm of Ban and Nguyen (2021), as published.
	HVT Algorithm = "hvt"
)

// Progress is the state of a running search.
type Progress struct {
	// Done is the share of Time or Iterations used, from 0 to 1.
	Done float64

	// Best is the best plan so far.
	Best Evaluation
}
