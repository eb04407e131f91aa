package dispatch

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"github.com/riverqueue/river"
	"golang.org/x/sync/semaphore"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The queues of supervised jobs. Each has its own workers and memory, so a long sweep never holds up a plan.
const (
	planQueue   = "plans"
	sweepQueue  = "sweeps"
	remedyQueue = "remedies" // shares the memory of sweeps
	roadQueue   = "roads"

	// requestShare is no queue, but the memory for the matrices that requests load to check their input.
	requestShare = "requests"
)

// addSupervisedQueues adds the queues, and the rescue of their jobs.
func (s *Service) addSupervisedQueues(config *river.Config) {
	config.Queues[planQueue] = river.QueueConfig{MaxWorkers: s.config.Searches}
	config.Queues[sweepQueue] = river.QueueConfig{MaxWorkers: max(1, s.config.Searches/2)}
	config.Queues[remedyQueue] = river.QueueConfig{MaxWorkers: 1}
	config.Queues[roadQueue] = river.QueueConfig{MaxWorkers: 2}
	s.chores = append(s.chores, s.rescueJobs)
}

// enqueueSupervised adds a depot's job to a queue, or answers fleet.Busy if that is full.
// The more jobs a depot has open, the lower the priority of its next, so that other depots get their turn.
func (s *Service) enqueueSupervised(ctx context.Context, tx *db.DB, args river.JobArgs, queue string, depotID int64) error {
	const lowestPriority = 4
	tag := fmt.Sprintf("depot-%d", depotID)
	all, own, err := tx.OpenJobs(ctx, queue, tag)
	switch {
	case err != nil:
		return err
	case all >= s.config.QueueLimit:
		return fleet.Busy(fmt.Sprintf("The queue of %s is full: its limit is %d. Try again when some have finished.", queue, s.config.QueueLimit))
	}
	_, err = s.enqueue(ctx, tx, args, &river.InsertOpts{
		Queue: queue, Tags: []string{tag}, Priority: min(1+own, lowestPriority), MaxAttempts: 2 * mostCrashes,
	})
	return err
}

// capacity shares out the cores and memory of this process. The zero value is ready to use.
type capacity struct {
	mu      sync.Mutex
	threads int // in use
	memory  map[string]*semaphore.Weighted
}

// reserve waits until a queue has the memory to search this many stops, and returns the threads to search with.
// A search that needs more than the queue's share, which is half of SearchMemory, runs alone.
func (s *Service) reserve(ctx context.Context, queue string, stops int) (threads int, release func(), err error) {
	// Distances and times are held as loaded, as the planner's problem, and inside the search.
	const bytesPerPair, bytesBesides = 24, 32 << 20
	c, share := s.capacity, s.config.SearchMemory/2
	memory, need := c.memoryOf(queue, share), min(int64(stops)*int64(stops)*bytesPerPair+bytesBesides, share)
	if err := memory.Acquire(ctx, need); err != nil {
		return 0, nil, err
	}
	if queue != requestShare {
		threads = c.takeThreads(s.config.Threads)
	}
	return threads, func() {
		c.returnThreads(threads)
		memory.Release(need)
	}, nil
}

func (c *capacity) memoryOf(queue string, share int64) *semaphore.Weighted {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.memory == nil {
		c.memory = make(map[string]*semaphore.Weighted)
	}
	if c.memory[queue] == nil {
		c.memory[queue] = semaphore.NewWeighted(share)
	}
	return c.memory[queue]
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
