package apptest

import (
	"net/http"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// Password is the password of every user that AddUser makes.
const Password = "green van at dawn"

// AddUser makes an account. The first must be an administrator's, and from then on the App's own
// visitor is nobody until it signs in.
func (a *App) AddUser(name string, role fleet.Role) fleet.User {
	a.t.Helper()
	user, err := a.Access.AddUser(a.t.Context(), fleet.User{Name: name, Role: role}, Password)
	a.must(err)
	return user
}

// SignIn returns a new visitor, signed in as a user whom AddUser made.
func (a *App) SignIn(name string) *Client {
	a.t.Helper()
	visitor := NewClient(a.t, a.URL)
	visitor.Post("/sign-in", "name", name, "password", Password, "next", "/account").Expect(http.StatusOK, name)
	return visitor
}

// WithToken returns a new visitor that sends an API token of the user, with the user's role.
func (a *App) WithToken(user fleet.User) *Client {
	a.t.Helper()
	token, err := a.Access.AddAPIToken(a.t.Context(), user, fleet.APIToken{Name: "Test", Role: user.Role})
	a.must(err)
	visitor := NewClient(a.t, a.URL)
	visitor.Header.Set("Authorization", "Bearer "+token)
	return visitor
}
