package dispatch

import (
	"context"
	"errors"
	"time"
)

// uploadLifetime is short because an upload holds customers' addresses that nobody has agreed to keep.
const uploadLifetime = 24 * time.Hour

// forgetOldRequests deletes old uploads and idempotency keys every hour, until the context ends.
func (s *Service) forgetOldRequests(ctx context.Context) {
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
}
