package dispatch

import "github.com/riverqueue/river"

// addRoadWorkers registers the jobs for fetching road distances.
func (s *Service) addRoadWorkers(*river.Config) {}
