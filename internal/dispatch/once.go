package dispatch

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const keyLifetime = 24 * time.Hour

// Once runs a use case at most once for an actor's key, and gives every retry the first answer, which must survive JSON.
// The fingerprint stands for the request: the same key with another one is fleet.Invalid. An empty key just runs it.
//
// The key and the use case's writes commit together, so a failure or a crash leaves neither, and a retry that
// arrives early waits for the outcome. For that, do must use only the Service that it is given.
func Once[T any](ctx context.Context, s *Service, key string, fingerprint []byte, do func(*Service) (T, error)) (answer T, err error) {
	if key == "" {
		return do(s)
	}
	turns := s.capacity.keyedRequests
	if err := turns.Acquire(ctx, 1); err != nil {
		return answer, err
	}
	defer turns.Release(1)

	err = s.db.InTx(ctx, func(tx *db.DB) error {
		kept, claimed, err := tx.ClaimKey(ctx, fleet.Actor(ctx), key, fingerprint, keyLifetime)
		switch {
		case err != nil:
			return err
		case !claimed && !bytes.Equal(kept.Fingerprint, fingerprint):
			return fleet.Invalid{{Field: "Idempotency-Key", Message: fmt.Sprintf("%q was used for a different request. Give each request a key of its own.", key)}}
		case !claimed:
			return json.Unmarshal(kept.Answer, &answer)
		}
		if answer, err = do(s.within(tx)); err != nil {
			return err
		}
		encoded, err := json.Marshal(answer)
		if err != nil {
			return err
		}
		return tx.AnswerKey(ctx, fleet.Actor(ctx), key, encoded)
	})
	return answer, err
}

// within returns a Service whose use cases run in tx, and within the memory of this one.
func (s *Service) within(tx *db.DB) *Service {
	return &Service{db: tx, config: s.config, jobs: s.jobs, capacity: s.capacity}
}
