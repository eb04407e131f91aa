// Package secret makes tokens, and hashes them and passwords so that the database holds neither.
package secret

import (
	"crypto/rand"
	"crypto/sha256"
)

// NewToken returns an unguessable token of 130 random bits, safe in a URL, and the hash to store
// in its place. The prefix lets people and secret scanners tell what a stray token is for.
func NewToken(prefix string) (token string, hash []byte) {
	token = prefix + rand.Text()
	return token, HashToken(token)
}

// HashToken returns the 32 bytes under which a token is stored. Unlike a password a token is too
// long to guess, so a fast hash without salt is enough, and lets an index find it.
func HashToken(token string) []byte {
	hash := sha256.Sum256([]byte(token))
	return hash[:]
}
