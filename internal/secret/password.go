package secret

import (
	"context"

	"github.com/alexedwards/argon2id"
	"golang.org/x/sync/semaphore"
	"golang.org/x/text/unicode/norm"
)

// hashing keeps a flood of sign-ins from taking all memory and every core from the planning.
var hashing = semaphore.NewWeighted(2)

// Passwords hashes passwords with Argon2id. A hash names its own parameters, so they can be raised
// without locking anyone out.
type Passwords struct {
	// Cheap makes hashes that are quick to make and to break, for tests.
	Cheap bool
}

// Hash returns a salted hash of the password.
func (p Passwords) Hash(ctx context.Context, password string) (string, error) {
	if err := hashing.Acquire(ctx, 1); err != nil {
		return "", err
	}
	defer hashing.Release(1)

	params := argon2id.Params{Memory: 64 << 10, Iterations: 3, Parallelism: 1, SaltLength: 16, KeyLength: 32}
	if p.Cheap {
		params.Memory, params.Iterations = 8, 1
	}
	return argon2id.CreateHash(normalize(password), &params)
}

// Match reports whether the hash was made from the password. An empty hash matches nothing but takes
// as long as any other, so that the time of an answer does not tell which users exist.
func (p Passwords) Match(ctx context.Context, password, hash string) (bool, error) {
	if hash == "" {
		_, err := p.Hash(ctx, password)
		return false, err
	}
	if err := hashing.Acquire(ctx, 1); err != nil {
		return false, err
	}
	defer hashing.Release(1)
	return argon2id.ComparePasswordAndHash(normalize(password), hash)
}

// normalize makes "é" the same password whether a keyboard sends it as one code point or two.
func normalize(password string) string { return norm.NFC.String(password) }
