package dispatch

import "github.com/riverqueue/river"

// capacity shares cores and memory among the searches of this process.
type capacity struct{}

// addPlanWorkers registers the jobs for plans.
func (s *Service) addPlanWorkers(*river.Config) {}
