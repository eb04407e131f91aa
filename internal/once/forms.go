package once

import (
	"context"
	"crypto/aes"
	"crypto/cipher"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	// A form's key is held for as long as its process renews it, so that a crash or an outage does not block the form.
	renewInterval = 2 * time.Second
	abandonAfter  = 5 * renewInterval

	waitInterval = 50 * time.Millisecond
)

// Form runs a form's handler unless it has succeeded for the same secret, and then returns its first answer, which
// must survive JSON. A repeat that arrives early waits. A handler that returns nil was refused, and may run again.
//
// Unlike [Do] it shares no transaction, because a handler goes on to draw its page after a failed statement, and may
// take minutes. So a form runs twice if its process dies just between saving the work and saving the answer.
//
// An answer can hold a token or a customer's name. It is stored encrypted with the secret, which only the browser keeps.
func Form[T any](ctx context.Context, k *Keys, secret [32]byte, handle func() *T) (first *T, err error) {
	actor, key := fleet.Actor(ctx), fmt.Sprintf("form %x", sha256.Sum256(secret[:]))
	sealed, err := k.claim(ctx, actor, key)
	if err != nil {
		return nil, err
	}
	if sealed != nil {
		err := unseal(secret, sealed, &first)
		return first, err
	}

	// The user has the handler's answer by now. A key that cannot be settled is abandoned, which is all that is left to do.
	settle := context.WithoutCancel(ctx)
	var answer *T
	k.hold(settle, actor, key, func() { answer = handle() })
	if sealed, err := seal(secret, answer); answer == nil || err != nil {
		_ = k.db.ReleaseKey(settle, actor, key)
	} else {
		_ = k.db.AnswerKey(settle, actor, key, sealed)
	}
	return nil, nil
}

// claim returns a key's answer, or nothing once the key is this request's.
func (k *Keys) claim(ctx context.Context, actor, key string) (answer []byte, err error) {
	for {
		answer, err := k.db.LeaseKey(ctx, actor, key, abandonAfter)
		if !errors.Is(err, fleet.ErrNotFound) {
			return answer, err
		}
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(waitInterval):
		}
	}
}

func (k *Keys) hold(ctx context.Context, actor, key string, work func()) {
	var renewing sync.WaitGroup
	defer renewing.Wait()
	done := make(chan struct{})
	defer close(done)
	renewing.Go(func() {
		for {
			select {
			case <-done:
				return
			case <-time.After(renewInterval):
				_ = k.db.RenewKey(ctx, actor, key) // The next renewal tries again.
			}
		}
	})
	work()
}

// seal encrypts a value. The outcome is a JSON string, since every kept answer is JSON.
func seal(secret [32]byte, value any) ([]byte, error) {
	plain, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return json.Marshal(cipherOf(secret).Seal(nil, nil, plain, nil))
}

func unseal(secret [32]byte, sealed []byte, value any) error {
	var encrypted []byte
	if err := json.Unmarshal(sealed, &encrypted); err != nil {
		return err
	}
	plain, err := cipherOf(secret).Open(nil, nil, encrypted, nil)
	if err != nil {
		return err
	}
	return json.Unmarshal(plain, value)
}

func cipherOf(secret [32]byte) cipher.AEAD {
	// Neither fails for a key of this length.
	block, _ := aes.NewCipher(secret[:])
	aead, _ := cipher.NewGCMWithRandomNonce(block)
	return aead
}
