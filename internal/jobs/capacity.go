package jobs

import (
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/semaphore"
)

// A Share is a part of the memory for matrices.
type Share int

// Each kind of work has its own share, so that none holds up another.
const (
	PlanShare    Share = iota // plans and proposals
	SweepShare                // sweeps and remedies
	StudyShare                // the days of studies
	RequestShare              // requests that check an input or judge routes, and search nothing
	shares
)

// Capacity shares out the cores and memory of this process.
type Capacity struct {
	memory      [shares]*semaphore.Weighted
	shareBytes  int64
	mostThreads int // of one search

	mu      sync.Mutex
	threads int // in use
}

func newCapacity(config Config) *Capacity {
	c := &Capacity{shareBytes: config.SearchMemory / 2, mostThreads: config.Threads}
	for i := range c.memory {
		c.memory[i] = semaphore.NewWeighted(c.shareBytes)
	}
	return c
}

// Reserve waits until a share has the memory to search this many stops, and returns the threads to search with.
// A search that needs more than the whole share, which is half of SearchMemory, runs alone.
func (c *Capacity) Reserve(ctx context.Context, from Share, stops int) (threads int, release func(), err error) {
	// Distances and times are held as loaded, as the planner's problem, and inside the search.
	const bytesPerPair, bytesBesides = 24, 32 << 20
	need := min(int64(stops)*int64(stops)*bytesPerPair+bytesBesides, c.shareBytes)
	if err := c.memory[from].Acquire(ctx, need); err != nil {
		return 0, nil, err
	}
	if from == StudyShare { // days run side by side, and must not make today's plan go with fewer threads
		return 1, func() { c.memory[from].Release(need) }, nil
	}
	if from != RequestShare {
		threads = c.takeThreads()
	}
	return threads, func() {
		c.returnThreads(threads)
		c.memory[from].Release(need)
	}, nil
}

// takeThreads takes the free cores but one, which keeps pages quick. Every search gets a thread, free or not.
func (c *Capacity) takeThreads() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	threads := max(1, min(c.mostThreads, runtime.GOMAXPROCS(0)-1-c.threads))
	c.threads += threads
	return threads
}

func (c *Capacity) returnThreads(threads int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.threads -= threads
}
