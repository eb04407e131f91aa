package dispatch

import "github.com/riverqueue/river"

// addPlanWorkers registers the jobs for plans.
func (s *Service) addPlanWorkers(config *river.Config) { s.addSupervisedQueues(config) }
