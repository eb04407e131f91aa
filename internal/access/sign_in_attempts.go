package access

import (
	"context"
	"errors"
	"fmt"
	"math"
	"net/netip"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// The most wrong passwords within attemptWindow of the first. The limit on a name alone is well above
// the one on a name from one address, so that a single stranger cannot lock a user out.
const (
	attemptWindow             = 15 * time.Minute
	attemptsPerNameAndAddress = 5
	attemptsPerAddress        = 50
	attemptsPerName           = 25
)

// An attemptLimit caps the attempts counted under one key.
type attemptLimit struct {
	key  []byte
	most int
}

// tryPassword returns the user with the name, and whether they are enabled and have this password.
// It returns a fleet.Busy error after too many wrong ones, whether or not there is such a user.
func (s *Service) tryPassword(ctx context.Context, name, password, address string) (fleet.User, bool, error) {
	user, hash, err := s.db.UserAndPassword(ctx, nameKey(name))
	if err != nil && !errors.Is(err, fleet.ErrNotFound) {
		return fleet.User{}, false, err
	}
	// With the generation in the key, a new password lifts a user's limits.
	who, where := fmt.Sprintf("name %q %d", nameKey(name), user.Generation), "address "+network(address)
	pair := attemptLimit{secret.HashToken(who + where), attemptsPerNameAndAddress}
	byAddress := attemptLimit{secret.HashToken(where), attemptsPerAddress}
	byName := attemptLimit{secret.HashToken(who), attemptsPerName}

	// Counting comes first, or attempts sent at once would all pass before any had failed.
	if err := s.countAttempt(ctx, pair, byAddress, byName); err != nil {
		return fleet.User{}, false, err
	}
	match, err := s.passwords.Match(ctx, password, hash)
	if err != nil || !match || user.Disabled {
		return fleet.User{}, false, err
	}
	if err := s.db.ForgetAttempts(ctx, pair.key); err != nil {
		return fleet.User{}, false, err
	}
	return user, true, s.db.UncountAttempt(ctx, byAddress.key, byName.key)
}

// countAttempt stops at the first limit passed, so that a refused attempt does not use up the later ones.
func (s *Service) countAttempt(ctx context.Context, limits ...attemptLimit) error {
	if err := s.db.DeleteExpiredAttempts(ctx); err != nil {
		return err
	}
	for _, limit := range limits {
		attempts, wait, err := s.db.CountAttempt(ctx, limit.key, attemptWindow)
		if err != nil {
			return err
		}
		if attempts > limit.most {
			return fleet.Busy(fmt.Sprintf("Too many wrong passwords. Try again in %.0f min.", max(1, math.Ceil(wait.Minutes()))))
		}
	}
	return nil
}

// network returns what one client can be told apart by. With IPv6 each has a whole /64 to choose from.
func network(address string) string {
	ip, err := netip.ParseAddr(address)
	if err != nil {
		return address
	}
	if ip = ip.Unmap(); ip.Is4() {
		return ip.String()
	}
	return netip.PrefixFrom(ip, 64).Masked().String()
}
