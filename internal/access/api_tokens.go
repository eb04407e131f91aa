package access

import (
	"context"
	"strings"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/secret"
)

// AddAPIToken makes a token that acts for the user, and returns its secret, which is not kept.
func (s *Service) AddAPIToken(ctx context.Context, user fleet.User, token fleet.APIToken) (string, error) {
	token.Name, token.UserID = strings.TrimSpace(token.Name), user.ID
	if err := token.Check(user).Err(); err != nil {
		return "", err
	}
	bearer, hash := secret.NewToken("fleetplan_")
	if err := s.db.AddAPIToken(ctx, token, hash); err != nil {
		return "", err
	}
	return bearer, nil
}

// APITokens lists the tokens that the user may revoke: their own, or everyone's for an administrator.
func (s *Service) APITokens(ctx context.Context, user fleet.User) ([]fleet.APIToken, error) {
	return s.db.APITokens(ctx, user.ID, user.Administers())
}

// RevokeAPIToken ends one of the tokens that APITokens lists for the user. Any other is not found.
func (s *Service) RevokeAPIToken(ctx context.Context, user fleet.User, id int64) error {
	return s.db.RevokeAPIToken(ctx, id, user.ID, user.Administers())
}

// APITokenUser returns the user that a token acts for, in the lesser of their role and the token's,
// and notes the use. It returns fleet.ErrNotFound for an unknown, expired or revoked token, or a disabled user.
func (s *Service) APITokenUser(ctx context.Context, bearer string) (fleet.User, error) {
	token, err := s.db.UseAPIToken(ctx, secret.HashToken(bearer))
	if err != nil {
		return fleet.User{}, err
	}
	user, err := s.db.User(ctx, token.UserID)
	if err != nil {
		return fleet.User{}, err
	}
	if user.Disabled {
		return fleet.User{}, fleet.ErrNotFound
	}
	user.Role = min(user.Role, token.Role)
	return user, nil
}
