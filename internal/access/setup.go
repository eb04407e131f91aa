package access

import (
	"context"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// SetupLinkLifetime is how long a link that makes the first administrator holds.
const SetupLinkLifetime = 24 * time.Hour

// NewSetupToken returns a token whose holder may make the first administrator. Earlier ones still
// hold, since several servers may each have announced one. The first account ends them all.
func (s *Service) NewSetupToken(ctx context.Context) (string, error) {
	token, hash := secret.NewToken("")
	return token, s.db.AddSetupLink(ctx, hash, SetupLinkLifetime)
}

// SetupTokenHolds reports whether the token is from NewSetupToken, and neither used nor expired.
func (s *Service) SetupTokenHolds(ctx context.Context, token string) (bool, error) {
	return s.db.HasSetupLink(ctx, secret.HashToken(token))
}

// AddFirstAdministrator turns accounts on. Of several calls only one ever succeeds.
func (s *Service) AddFirstAdministrator(ctx context.Context, name, password string) (fleet.User, error) {
	return s.addUser(ctx, fleet.User{Name: name, Role: fleet.Administrator}, password, func(first bool) error {
		if !first {
			return fleet.Conflict("Accounts are already on. Sign in, or ask an administrator for an account.")
		}
		return nil
	})
}
