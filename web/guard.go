package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
	"github.com/fleetplan/fleetplan/web/api"
)

// A guard lets a request through only if its sender has the role that its route needs.
type guard struct {
	access  *access.Service
	config  Config
	signIns signIns
	needs   map[routeKey]fleet.Role

	// accountsOn saves a query in each request, as accounts are never turned off again.
	accountsOn atomic.Bool
}

type routeKey struct{ method, path string }

func newGuard(s *server) *guard {
	return &guard{access: s.Access, config: s.config, signIns: newSignIns(s), needs: map[routeKey]fleet.Role{}}
}

func (g *guard) require(role fleet.Role, method, path string) { g.needs[routeKey{method, path}] = role }

// enforce stands before every route, so that one registered without a role is closed and not open.
func (g *guard) enforce(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		needed, declared := g.needs[routeKey{c.Request().Method, c.Path()}]
		switch {
		case !declared && hasHandler(c):
			return fmt.Errorf("the route %s was registered outside the role groups", c.Path())
		case !declared, needed == fleet.Nobody:
			return next(c)
		}
		user, err := g.identify(c)
		switch {
		case err != nil:
			return err
		case user.Role == fleet.Nobody:
			return g.askToSignIn(c)
		case !user.Role.Allows(needed):
			return echo.NewHTTPError(http.StatusForbidden,
				fmt.Sprintf("This needs the role %s, and yours is %s. An administrator can change that.", needed, user.Role))
		}
		if user.ID != 0 {
			// Or Back would show the page from the browser's cache after the sign-in has ended.
			c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
		}
		c.SetRequest(c.Request().WithContext(withUser(c.Request().Context(), user)))
		return next(c)
	}
}

// hasHandler tells a request for a route from one that echo will answer with 404 or 405.
func hasHandler(c echo.Context) bool {
	for _, route := range c.Echo().Routes() {
		if route.Path == c.Path() && (route.Method == c.Request().Method || route.Method == echo.RouteNotFound) {
			return true
		}
	}
	return false
}

// identify returns who sent the request: a user without a role if that is not known, and an
// administrator without an ID for the single user of a server without accounts.
func (g *guard) identify(c echo.Context) (user fleet.User, err error) {
	ctx := c.Request().Context()
	accounts, err := g.hasAccounts(ctx)
	bearer, hasBearer := bearerToken(c)
	switch {
	case err != nil:
		return fleet.User{}, err
	case !accounts && g.config.shared():
		return fleet.User{}, nil
	case !accounts:
		return fleet.User{Role: fleet.Administrator}, checkLocal(c.Request())
	case hasBearer:
		user, err = g.access.APITokenUser(ctx, bearer)
	default:
		user, err = g.signIns.user(c)
	}
	if errors.Is(err, fleet.ErrNotFound) {
		return fleet.User{}, nil
	}
	return user, err
}

func (g *guard) hasAccounts(ctx context.Context) (bool, error) {
	if g.accountsOn.Load() {
		return true, nil
	}
	on, err := g.access.HasAccounts(ctx)
	if on {
		g.accountsOn.Store(true)
	}
	return on, err
}

// bearerToken ignores other schemes, which belong to a proxy in front.
func bearerToken(c echo.Context) (string, bool) {
	scheme, token, _ := strings.Cut(c.Request().Header.Get(echo.HeaderAuthorization), " ")
	return strings.TrimSpace(token), strings.EqualFold(scheme, "Bearer")
}

// askToSignIn sends a person to a page. A program would take that page for its answer, so it gets a 401.
func (g *guard) askToSignIn(c echo.Context) error {
	_, hasBearer := bearerToken(c)
	page, message := urls.SignIn(returnPath(c.Request())), "Sign in, or send an API token in the header Authorization: Bearer TOKEN."
	switch {
	case !g.accountsOn.Load():
		page, message = urls.Setup(""), `This server shows nothing until it has accounts. Open the set-up link in its log, or run "fleetplan user add NAME".`
	case hasBearer:
		message = "This API token is unknown, expired or revoked, or its user is disabled. Make a new one under API tokens."
	case !api.Serves(c):
		message = "You are signed out, so that was not done. Reload the page to sign in again."
	}
	fromScript := c.Request().Header.Get("Sec-Fetch-Dest") == "empty"
	if api.Serves(c) || hasBearer || fromScript {
		c.Response().Header().Set(echo.HeaderWWWAuthenticate, "Bearer")
		return echo.NewHTTPError(http.StatusUnauthorized, message)
	}
	return c.Redirect(http.StatusSeeOther, page)
}

func withUser(ctx context.Context, user fleet.User) context.Context {
	frame := ui.FrameOf(ctx)
	frame.User = user
	return ui.WithFrame(fleet.WithActor(ctx, user.Name), frame)
}

// currentUser returns the user whom the guard let through. On a public route it is nobody.
func currentUser(c echo.Context) fleet.User { return ui.FrameOf(c.Request().Context()).User }
