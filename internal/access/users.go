package access

import (
	"context"
	"strings"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// HasAccounts reports whether there is any user. Once true it stays true.
func (s *Service) HasAccounts(ctx context.Context) (bool, error) { return s.db.HasUsers(ctx) }

// Users lists all users by name, the disabled ones last.
func (s *Service) Users(ctx context.Context) ([]fleet.User, error) { return s.db.Users(ctx) }

// User returns one user.
func (s *Service) User(ctx context.Context, id int64) (fleet.User, error) { return s.db.User(ctx, id) }

// UserNamed returns the user with the name, in any case.
func (s *Service) UserNamed(ctx context.Context, name string) (fleet.User, error) {
	user, _, err := s.db.UserAndPassword(ctx, nameKey(name))
	return user, err
}

// AddUser makes an account with the user's name and role. The first must be an administrator's.
func (s *Service) AddUser(ctx context.Context, user fleet.User, password string) (fleet.User, error) {
	return s.addUser(ctx, user, password, func(first bool) error {
		if first && user.Role != fleet.Administrator {
			return fleet.Invalid{{Field: "role", Message: "The first user must be an administrator, to be able to add the others."}}
		}
		return nil
	})
}

// addUser stores a new user if allowed agrees, which is told whether this is the first.
func (s *Service) addUser(ctx context.Context, user fleet.User, password string, allowed func(first bool) error) (fleet.User, error) {
	user.Name = strings.TrimSpace(user.Name)
	if err := append(user.Check(), fleet.CheckPassword(password, user.Name)...).Err(); err != nil {
		return fleet.User{}, err
	}
	hash, err := s.passwords.Hash(ctx, password)
	if err != nil {
		return fleet.User{}, err
	}
	err = s.db.WithUsersLocked(ctx, func(tx *db.DB) error {
		others, err := tx.HasUsers(ctx)
		if err != nil {
			return err
		}
		if err := allowed(!others); err != nil {
			return err
		}
		if user, err = tx.AddUser(ctx, user, nameKey(user.Name), hash); err != nil {
			return err
		}
		if !others { // the single user of a server without accounts has no name
			if err := tx.PassOnWork(ctx, "", user.Name); err != nil {
				return err
			}
		}
		return tx.DeleteSetupLinks(ctx)
	})
	return user, err
}

// UpdateUser saves a user's name, role and whether they are disabled. Disabling ends their sign-ins.
// It refuses to leave the application without an administrator.
func (s *Service) UpdateUser(ctx context.Context, user fleet.User) error {
	user.Name = strings.TrimSpace(user.Name)
	if err := user.Check().Err(); err != nil {
		return err
	}
	return s.db.WithUsersLocked(ctx, func(tx *db.DB) error {
		before, err := tx.User(ctx, user.ID)
		if err != nil {
			return err
		}
		if before.Version != user.Version {
			return fleet.Conflict("Someone else has changed " + before.Name + " meanwhile. Open the user again to see what they did.")
		}
		if err := tx.UpdateUser(ctx, user, nameKey(user.Name)); err != nil {
			return err
		}
		if err := tx.PassOnWork(ctx, before.Name, user.Name); err != nil {
			return err
		}
		if administered, err := tx.HasAdministrator(ctx); err != nil || administered {
			return err
		}
		return lastAdministrator(before.Name, user.Disabled)
	})
}

func lastAdministrator(name string, disabling bool) fleet.Invalid {
	field := "role"
	if disabling {
		field = "disabled"
	}
	return fleet.Invalid{{Field: field, Message: name + " is the last administrator. Make another user an administrator first."}}
}

// ResetPassword sets a user's password without asking for the old one. It ends their sign-ins, and
// returns the user in their new generation.
func (s *Service) ResetPassword(ctx context.Context, id int64, password string) (fleet.User, error) {
	user, err := s.db.User(ctx, id)
	if err != nil {
		return fleet.User{}, err
	}
	return s.setPassword(ctx, user, password)
}

// ChangePassword is ResetPassword for users themselves, who must know their current password.
// Wrong ones count as sign-in attempts from the address.
func (s *Service) ChangePassword(ctx context.Context, user fleet.User, current, password, address string) (fleet.User, error) {
	user, ok, err := s.tryPassword(ctx, user.Name, current, address)
	if err != nil {
		return fleet.User{}, err
	}
	if !ok {
		return fleet.User{}, fleet.Invalid{{Field: "current", Message: "This is not your current password. If you have forgotten it, an administrator can set a new one."}}
	}
	return s.setPassword(ctx, user, password)
}

func (s *Service) setPassword(ctx context.Context, user fleet.User, password string) (fleet.User, error) {
	if err := fleet.CheckPassword(password, user.Name).Err(); err != nil {
		return fleet.User{}, err
	}
	hash, err := s.passwords.Hash(ctx, password)
	if err != nil {
		return fleet.User{}, err
	}
	return s.db.SetPassword(ctx, user, hash)
}

// nameKey is the same for names that a person would take for the same. It is always text that
// Postgres accepts, as the sign-in form passes on whatever was sent.
func nameKey(name string) string {
	name = strings.ReplaceAll(strings.ToValidUTF8(name, "\uFFFD"), "\x00", "\uFFFD")
	return cases.Fold().String(norm.NFKC.String(strings.Join(strings.Fields(name), " ")))
}
