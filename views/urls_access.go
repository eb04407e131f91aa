package views

import (
	"fmt"
	"net/url"
)

// The fixed addresses of accounts, users and API tokens.
const (
	AccountURL  = "/account"
	UsersURL    = "/users"
	NewUserURL  = "/users/new"
	TokensURL   = "/tokens"
	turnOnURL   = "/users/first"
	passwordURL = "/account/password"
)

// SignInURL is the sign-in page, which leads on to the path next, or home if that is empty.
func SignInURL(next string) string {
	if next == "" || next == "/" {
		return "/sign-in"
	}
	return "/sign-in?next=" + url.QueryEscape(next)
}

// SetupURL is the one-time link that makes the first administrator. Without a token it says how to get one.
func SetupURL(token string) string {
	if token == "" {
		return "/setup"
	}
	return "/setup?token=" + url.QueryEscape(token)
}

// UserURL is a user's page.
func UserURL(id int64) string { return fmt.Sprintf("/users/%d", id) }

func resetPasswordURL(id int64) string { return UserURL(id) + "/password" }

func revokeTokenURL(id int64) string { return fmt.Sprintf("/tokens/%d/revoke", id) }
