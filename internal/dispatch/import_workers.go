package dispatch

import (
	"context"
	"errors"
	"time"

	"github.com/riverqueue/river"
)

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// addImportWorkers registers the chore that deletes old uploads and idempotency keys.
func (s *Service) addImportWorkers(*river.Config) {
	s.chores = append(s.chores, func(ctx context.Context) {
		for hourly := time.Tick(time.Hour); ; {
			err := errors.Join(s.db.DeleteOldUploads(ctx, uploadLifetime), s.db.DeleteOldKeys(ctx, keyLifetime))
			if err != nil && ctx.Err() == nil {
				s.config.Logger.WarnContext(ctx, "could not delete old uploads and keys", "error", err)
			}
			select {
			case <-ctx.Done():
				return
			case <-hourly:
			}
		}
	})
}
