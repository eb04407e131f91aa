package access

import (
	"context"

	"github.com/alexedwards/scs/v2"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// SignIn returns the user with this name and password, given from a client's IP address. Its refusal
// is the same for an unknown name, a wrong password and a disabled user.
func (s *Service) SignIn(ctx context.Context, name, password, address string) (fleet.User, error) {
	user, ok, err := s.tryPassword(ctx, name, password, address)
	if err != nil {
		return fleet.User{}, err
	}
	if !ok {
		return fleet.User{}, fleet.Invalid{{Field: "password", Message: "The name or the password is wrong, or the account is disabled."}}
	}
	return user, nil
}

// RecordSignIn notes that the user has signed in just now.
func (s *Service) RecordSignIn(ctx context.Context, id int64) error {
	return s.db.RecordSignIn(ctx, id)
}

// SignedInUser returns the user of a sign-in made in the given generation, or fleet.ErrNotFound if
// that sign-in has ended.
func (s *Service) SignedInUser(ctx context.Context, id int64, generation int) (fleet.User, error) {
	user, err := s.db.User(ctx, id)
	if err != nil {
		return fleet.User{}, err
	}
	if user.Disabled || user.Generation != generation {
		return fleet.User{}, fleet.ErrNotFound
	}
	return user, nil
}

// SignInStore keeps sign-ins where every server finds them.
func (s *Service) SignInStore() scs.CtxStore { return s.db.SignIns() }
