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
	Revoked  time.Time // zero while it holds
}

// Check returns the faults of a token that the user asks for.
func (t APIToken) Check(user User) Invalid {
	faults := checkAccessName(t.Name)
	if t.Role == Nobody || !user.Role.Allows(t.Role) {
		faults.Add("role", "Choose a role no higher than your own, which is %s.", user.Role)
	}
	return faults
}
