package fleet

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// A Role says what a user may do. Each role may do all that the ones before it may.
type Role int

// The roles, from least to most. Nobody is the role of a visitor who has not signed in.
const (
	Nobody Role = iota
	Viewer
	Dispatcher
	Administrator
)

// Roles lists the roles that a user can have, from least to most.
func Roles() []Role { return []Role{Viewer, Dispatcher, Administrator} }

// ParseRole returns the role with the given name, or Nobody.
func ParseRole(name string) Role {
	for _, role := range Roles() {
		if strings.EqualFold(name, role.String()) {
			return role
		}
	}
	return Nobody
}

func (r Role) String() string {
	switch r {
	case Viewer:
		return "viewer"
	case Dispatcher:
		return "dispatcher"
	case Administrator:
		return "administrator"
	default:
		return "nobody"
	}
}

// Allows reports whether the role may do what needs the other.
func (r Role) Allows(needed Role) bool { return r >= needed }

// A User is a person with an account. Users are disabled, never deleted, so that the name on a plan
// keeps its meaning.
type User struct {
	ID       int64 // zero where there are no accounts
	Name     string
	Role     Role
	Disabled bool

	// Generation rises when the password changes or the user is disabled. A sign-in holds only
	// while the generation is the one it was made in.
	Generation int

	LastSignIn time.Time // zero if never
	Version    int       // rises with each change, so that an edit of an older state can be refused
}

// Administers reports whether the user can sign in and manage the others.
func (u User) Administers() bool { return u.Role == Administrator && !u.Disabled }

// Check returns the faults of the user's name and role.
func (u User) Check() Invalid {
	faults := checkAccessName(u.Name)
	if u.Role == Nobody {
		faults.Add("role", "Choose a role: viewer, dispatcher or administrator.")
	}
	return faults
}

// Lengths in characters.
const (
	MinPasswordLength = 12
	maxPasswordLength = 256
	maxAccessName     = 100
)

// checkAccessName returns the faults of the name of a user or an API token.
func checkAccessName(name string) Invalid {
	var faults Invalid
	switch length := utf8.RuneCountInString(name); {
	case length == 0:
		faults.Add("name", "Enter a name.")
	case length > maxAccessName:
		faults.Add("name", "This name has %d characters. Shorten it to %d.", length, maxAccessName)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) }):
		faults.Add("name", "%q holds a line break or an invisible character. Type the name again.", name)
	}
	return faults
}

// CheckPassword returns the faults of a new password for the named user. They never quote it.
func CheckPassword(password, name string) Invalid {
	var faults Invalid
	first, _ := utf8.DecodeRuneInString(password)
	switch length := utf8.RuneCountInString(password); {
	case length < MinPasswordLength:
		faults.Add("password", "A password needs at least %d characters. A few unrelated words make a good one.", MinPasswordLength)
	case length > maxPasswordLength:
		faults.Add("password", "A password has at most %d characters. Choose a shorter one.", maxPasswordLength)
	case strings.EqualFold(password, name):
		faults.Add("password", "The password is the same as the name. Choose another.")
	case strings.Trim(password, string(first)) == "":
		faults.Add("password", "The password only repeats one character. Choose another.")
	}
	return faults
}
