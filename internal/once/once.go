// Package once runs a request at most once, however often it is sent.
package once

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const keyLifetime = 24 * time.Hour

// Keys remembers for a day which requests have run, and what they answered.
type Keys struct {
	db *db.DB

	// Each request holds a connection while it waits or works, so a storm of retries must not take them all.
	turns *semaphore.Weighted
}

// New returns the keys of a database.
func New(database *db.DB) *Keys { return &Keys{db: database, turns: semaphore.NewWeighted(4)} }

// Expire forgets the old keys.
func (k *Keys) Expire(ctx context.Context) error { return k.db.DeleteOldKeys(ctx, keyLifetime) }

// Do runs a use case at most once for an actor's key, and gives every retry the first answer, which must survive JSON.
// The fingerprint stands for the request: the same key with another one is fleet.Invalid. An empty key just runs it.
//
// The key and the use case's writes commit together, so a failure or a crash leaves neither, and a retry that
// arrives early waits for the outcome. For that, do must use only the context that it is given.
func Do[T any](ctx context.Context, k *Keys, key string, fingerprint []byte, do func(context.Context) (T, error)) (answer T, err error) {
	if key == "" {
		return do(ctx)
	}
	if err := k.turns.Acquire(ctx, 1); err != nil {
		return answer, err
	}
	defer k.turns.Release(1)

	err = k.db.InTx(ctx, func(tx *db.DB) error {
		kept, claimed, err := tx.ClaimKey(ctx, fleet.Actor(ctx), key, fingerprint, keyLifetime)
		switch {
		case err != nil:
			return err
		case !claimed && !bytes.Equal(kept.Fingerprint, fingerprint):
			return fleet.Invalid{{Field: "Idempotency-Key", Message: fmt.Sprintf("%q was used for a different request. Give each request a key of its own.", key)}}
		case !claimed:
			return json.Unmarshal(kept.Answer, &answer)
		}
		if answer, err = do(tx.Share(ctx)); err != nil {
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
