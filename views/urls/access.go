package urls

import (
	"fmt"
	"net/url"
)

// The fixed addresses of accounts, users and API tokens.
const (
	Account  = "/account"
	Users    = "/users"
	NewUser  = "/users/new"
	Tokens   = "/tokens"
	TurnOn   = "/users/first"
	Password = "/account/password"
)

// SignIn is the sign-in page, which leads on to the path next, or home if that is empty.
func SignIn(next string) string {
	if next == "" || next == "/" {
		return "/sign-in"
	}
	return "/sign-in?next=" + url.QueryEscape(next)
}

// Setup is the one-time link that makes the first administrator. Without a token it says how to get one.
func Setup(token string) string {
	if token == "" {
		return "/setup"
	}
	return "/setup?token=" + url.QueryEscape(token)
}

// User is a user's page.
func User(id int64) string { return fmt.Sprintf("/users/%d", id) }

// ResetPassword gives a user a new password.
func ResetPassword(id int64) string { return User(id) + "/password" }

// RevokeToken ends an API token.
func RevokeToken(id int64) string { return fmt.Sprintf("/tokens/%d/revoke", id) }
