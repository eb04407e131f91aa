package dispatch

import (
	"context"
	"time"

	"github.com/riverqueue/river"
)

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// addImportWorkers registers the chore that deletes old uploads.
func (s *Service) addImportWorkers(*river.Config) {
	s.chores = append(s.chores, func(ctx context.Context) {
		for hourly := time.Tick(time.Hour); ; {
			if err := s.db.DeleteOldUploads(ctx, uploadLifetime); err != nil && ctx.Err() == nil {
				s.config.Logger.WarnContext(ctx, "could not delete old uploads", "error", err)
			}
			select {
			case <-ctx.Done():
				return
			case <-hourly:
			}
		}
	})
}
