package dispatch

import "github.com/riverqueue/river"

// addImportWorkers registers the jobs for imports.
func (s *Service) addImportWorkers(*river.Config) {}
