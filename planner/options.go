package planner

import (
	"errors"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/planner/internal/recombine"
)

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

	// Start is a plan to begin from. It may break limits and leave stops out. The result is never worse,
	// and among equal vehicles each route stays with the one that had most of its stops.
	Start []Route

	// StayClose ranks valid plans first by how few stops have another vehicle than in Start,
	// and only then by the objective. It needs HVTPlus.
	StayClose bool

	// Progress, if set, is called a few times a second, never concurrently and never after Solve returns.
	// The search waits for it.
	Progress func(Progress)

	memory *recombine.Memory // shared by the searches of a sweep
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

// maxThreads is far above what any search gains from, and keeps a mistyped number from taking all memory.
const maxThreads = 256

// defaultIterations is the fixed amount of work that suits a problem's size.
func defaultIterations(p *Problem, algorithm Algorithm) int {
	stops := max(1, len(p.Stops)-1)
	if algorithm == HVT {
		// One descent takes time of the order of the cube of a route's length.
		return min(max(3, 20_000_000/(stops*stops)), 5000)
	}
	return min(4000*stops, 6_000_000)
}

// homes returns the routes in which stops should stay, if there are any.
func (o Options) homes() []Route {
	if o.StayClose && len(o.Start) > 0 {
		return o.Start
	}
	return nil
}

func (o Options) validate(p *Problem) error {
	switch {
	case o.Algorithm != "" && o.Algorithm != HVT && o.Algorithm != HVTPlus:
		return fmt.Errorf("planner: unknown Algorithm %q", o.Algorithm)
	case o.Time < 0 || o.Iterations < 0 || o.Threads < 0:
		return errors.New("planner: Time, Iterations and Threads cannot be negative")
	case o.StayClose && o.Algorithm == HVT:
		return errors.New("planner: StayClose needs HVTPlus")
	}
	if err := p.validateRoutes(o.Start); err != nil {
		return fmt.Errorf("%w, in Start", err)
	}
	return nil
}
