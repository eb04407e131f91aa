package web

import (
	"context"
	"net/http"
	"strings"
	"time"

	"github.com/alexedwards/scs/v2"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	signInLifetime = 7 * 24 * time.Hour

	signInUser       = "user"
	signInGeneration = "generation"
)

// signIns keeps users signed in with a cookie. It does without scs's middleware, which would ask
// the database even for static files and has one Secure setting for all requests.
type signIns struct {
	access  *access.Service
	cookies *scs.SessionManager
}

func newSignIns(s *server) signIns {
	cookies := scs.New()
	cookies.Store, cookies.HashTokenInStore = s.Access.SignInStore(), true
	cookies.Lifetime = signInLifetime
	cookies.Cookie.Name = "fleetplan_sign_in"
	cookies.Cookie.SameSite = http.SameSiteLaxMode
	cookies.Cookie.Secure = strings.HasPrefix(s.config.PublicURL, "https://")
	return signIns{access: s.Access, cookies: cookies}
}

// user returns who is signed in, or fleet.ErrNotFound.
func (s signIns) user(c echo.Context) (fleet.User, error) {
	ctx, err := s.load(c)
	if err != nil {
		return fleet.User{}, err
	}
	if !s.cookies.Exists(ctx, signInUser) {
		return fleet.User{}, fleet.ErrNotFound
	}
	return s.access.SignedInUser(ctx, s.cookies.GetInt64(ctx, signInUser), s.cookies.GetInt(ctx, signInGeneration))
}

// begin signs the user in, under a new cookie: whoever knew or planted the old one gains nothing.
func (s signIns) begin(c echo.Context, user fleet.User) error {
	ctx, err := s.load(c)
	if err != nil {
		return err
	}
	if err := s.cookies.RenewToken(ctx); err != nil {
		return err
	}
	s.cookies.Put(ctx, signInUser, user.ID)
	s.cookies.Put(ctx, signInGeneration, user.Generation)
	token, expiry, err := s.cookies.Commit(ctx)
	if err != nil {
		return err
	}
	s.write(ctx, c, token, expiry)
	return s.access.RecordSignIn(ctx, user.ID)
}

// end signs out, in the database too, so that a copy of the cookie is of no use.
func (s signIns) end(c echo.Context) error {
	ctx, err := s.load(c)
	if err != nil {
		return err
	}
	if err := s.cookies.Destroy(ctx); err != nil {
		return err
	}
	s.write(ctx, c, "", time.Time{})
	return nil
}

func (s signIns) load(c echo.Context) (context.Context, error) {
	var token string
	if cookie, err := c.Cookie(s.cookies.Cookie.Name); err == nil {
		token = cookie.Value
	}
	return s.cookies.Load(c.Request().Context(), token)
}

func (s signIns) write(ctx context.Context, c echo.Context, token string, expiry time.Time) {
	cookies := *s.cookies
	cookies.Cookie.Secure = cookies.Cookie.Secure || c.Scheme() == "https"
	cookies.WriteSessionCookie(ctx, c.Response(), token, expiry)
}
