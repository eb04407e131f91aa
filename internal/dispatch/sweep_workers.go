package dispatch

import "github.com/riverqueue/river"

// addSweepWorkers registers the jobs for sweeps and remedies.
func (s *Service) addSweepWorkers(config *river.Config) {
	river.AddWorker(config.Workers, &sweepWorker{service: s})
	river.AddWorker(config.Workers, &remedyWorker{service: s})
}
