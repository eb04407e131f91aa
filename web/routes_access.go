package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/urls"
)

// accessPages handles signing in, users and API tokens.
type accessPages struct {
	*server
	guard *guard
}

func mountAccess(r router) {
	h := accessPages{r.server, r.guard}

	r.public.GET("/sign-in", h.signInPage)
	r.public.POST("/sign-in", h.signIn)
	r.public.GET("/setup", h.setupPage, h.withSetupLink)
	r.public.POST("/setup", h.addFirstAdministrator(views.Setup), h.withSetupLink)

	r.viewer.POST("/sign-out", h.signOut, signedIn)
	r.viewer.GET("/account", h.account, signedIn)
	r.viewer.POST("/account/password", h.changePassword, signedIn)
	r.viewer.GET("/tokens", h.tokens, signedIn)
	r.viewer.POST("/tokens", h.addToken, signedIn)
	r.viewer.POST("/tokens/:id/revoke", h.revokeToken, signedIn)

	r.admin.GET("/users", h.users, refuseTokens)
	r.admin.POST("/users/first", h.addFirstAdministrator(views.TurnOnAccounts), refuseTokens)
	r.admin.GET("/users/new", h.newUser, signedIn)
	r.admin.POST("/users", h.addUser, signedIn)
	r.admin.GET("/users/:id", h.editUser, signedIn)
	r.admin.POST("/users/:id", h.updateUser, signedIn)
	r.admin.POST("/users/:id/password", h.resetPassword, signedIn)
}

// signedIn admits only a person with an account. The single user is led to where accounts are turned on.
func signedIn(next echo.HandlerFunc) echo.HandlerFunc {
	return refuseTokens(func(c echo.Context) error {
		if currentUser(c).ID == 0 {
			return redirect(c, urls.Users, "")
		}
		return next(c)
	})
}

// refuseTokens keeps a stolen API token from making itself a successor that outlives its revocation.
func refuseTokens(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		if _, hasBearer := bearerToken(c); hasBearer {
			return echo.NewHTTPError(http.StatusForbidden, "An API token cannot manage users, passwords or tokens. Sign in with a browser.")
		}
		return next(c)
	}
}

// record logs an event that bears on who has access, with who caused it and from where.
func (h accessPages) record(c echo.Context, event string, details ...any) {
	details = append(details, "address", h.clientAddress(c))
	if user := currentUser(c); user.ID != 0 {
		details = append(details, "by", user.Name)
	}
	h.config.Logger.InfoContext(c.Request().Context(), event, details...)
}
