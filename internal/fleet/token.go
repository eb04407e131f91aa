package fleet

import "time"

// An APIToken lets a program act for a user. Its secret is shown once and is not kept.
type APIToken struct {
	ID       int64
	Name     string // what it is for
	Role     Role   // the most it may do; never more than its user may at the time
	UserID   int64
	UserName string

	Created  time.Time
	LastUsed time.Time // to the minute; zero if never
	Expires  time.Time // zero for never
	Revoked  time.Time // zero unless it was
}

// MostTokenDays is the longest life of a token that expires.
const MostTokenDays = 3650

// ExpiringAfter returns the token with a life of so many days from now. With zero it never expires.
func (t APIToken) ExpiringAfter(days int) APIToken {
	if days != 0 {
		t.Expires = time.Now().Add(time.Duration(days) * 24 * time.Hour)
	}
	return t
}

// Expired reports whether the token ran out by a moment, without being revoked first.
func (t APIToken) Expired(now time.Time) bool {
	return !t.Expires.IsZero() && !now.Before(t.Expires) && (t.Revoked.IsZero() || t.Revoked.After(t.Expires))
}

// Check returns the faults of a token that the user asks for.
func (t APIToken) Check(user User) Invalid {
	faults := checkAccessName(t.Name)
	if t.Role == Nobody || !user.Role.Allows(t.Role) {
		faults.Add("role", "Choose a role no higher than your own, which is %s.", user.Role)
	}
	return faults
}
