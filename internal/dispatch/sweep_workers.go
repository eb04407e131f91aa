package dispatch

import "github.com/riverqueue/river"

// addSweepWorkers registers the jobs for sweeps.
func (s *Service) addSweepWorkers(*river.Config) {}
