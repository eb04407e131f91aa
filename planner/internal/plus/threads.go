package plus

import (
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/fleetplan/fleetplan/planner/internal/model"
)

// inParallel runs count tasks at once and waits for them. A panic in one is raised again in the caller,
// so that it fails one search and not the whole process.
func inParallel(count int, task func(int)) {
	if count == 1 {
		task(0)
		return
	}
	panics := make(chan string, count)
	var tasks sync.WaitGroup
	for i := range count {
		tasks.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panics <- fmt.Sprintf("%v\n%s", cause, debug.Stack())
				}
			}()
			task(i)
		})
	}
	tasks.Wait()
	if len(panics) > 0 {
		panic(<-panics)
	}
}

// A bulletin tells the caller of the best plan that any thread has. What it holds depends on the threads'
// timing, so the search never reads it.
type bulletin struct {
	mutex  sync.Mutex
	best   model.Solution
	report func(model.Solution, float64)
}

func (b *bulletin) post(plan model.Solution, used float64) {
	if b.report == nil {
		return
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if plan.Score.Beats(b.best.Score) {
		b.best = plan.Clone()
	}
	b.report(b.best, used)
}
