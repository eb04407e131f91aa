package dispatch

import (
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/semaphore"
)

// A share is a part of the memory for matrices. Each kind of work has its own, so that none holds up another.
type share int

const (
	planShare    share = iota // plans and proposals
	sweepShare                // sweeps and remedies
	requestShare              // requests that check an input or judge routes, and search nothing
	shares
)

// capacity shares out the cores, memory and connections of this process.
type capacity struct {
	memory     [shares]*semaphore.Weighted
	shareBytes int64

	// wholeMatrices are of unknown size, so they are counted and not weighed.
	wholeMatrices *semaphore.Weighted

	// keyedRequests each hold a connection while they wait or work, so a storm of retries must not take them all.
	keyedRequests *semaphore.Weighted

	mu      sync.Mutex
	threads int // in use
}

func newCapacity(config Config) *capacity {
	c := &capacity{shareBytes: config.SearchMemory / 2, wholeMatrices: semaphore.NewWeighted(2), keyedRequests: semaphore.NewWeighted(4)}
	for i := range c.memory {
		c.memory[i] = semaphore.NewWeighted(c.shareBytes)
	}
	return c
}

// reserve waits until a share has the memory to search this many stops, and returns the threads to search with.
// A search that needs more than the whole share, which is half of SearchMemory, runs alone.
func (s *Service) reserve(ctx context.Context, from share, stops int) (threads int, release func(), err error) {
	// Distances and times are held as loaded, as the planner's problem, and inside the search.
	const bytesPerPair, bytesBesides = 24, 32 << 20
	c := s.capacity
	need := min(int64(stops)*int64(stops)*bytesPerPair+bytesBesides, c.shareBytes)
	if err := c.memory[from].Acquire(ctx, need); err != nil {
		return 0, nil, err
	}
	if from != requestShare {
		threads = c.takeThreads(s.config.Threads)
	}
	return threads, func() {
		c.returnThreads(threads)
		c.memory[from].Release(need)
	}, nil
}

// holdWholeMatrix waits for a turn to hold a matrix of unknown size, so that many requests at once cannot use up the memory.
func (s *Service) holdWholeMatrix(ctx context.Context) (release func(), err error) {
	if err := s.capacity.wholeMatrices.Acquire(ctx, 1); err != nil {
		return nil, err
	}
	return func() { s.capacity.wholeMatrices.Release(1) }, nil
}

// takeThreads takes the free cores but one, which keeps pages quick. Every search gets a thread, free or not.
func (c *capacity) takeThreads(most int) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	threads := max(1, min(most, runtime.GOMAXPROCS(0)-1-c.threads))
	c.threads += threads
	return threads
}

func (c *capacity) returnThreads(threads int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.threads -= threads
}
