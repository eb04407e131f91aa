package web

import (
	"net/http"
	"net/url"
	"strings"
	"unicode"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h accessPages) signInPage(c echo.Context) error {
	next := localPath(c.QueryParam("next"), urls.Home)
	user, err := h.guard.identify(c)
	switch {
	case err != nil:
		return err
	case user.Role != fleet.Nobody:
		return redirect(c, next, "")
	case !h.guard.accountsOn.Load():
		return redirect(c, urls.Setup(""), "")
	}
	return render(c, http.StatusOK, views.SignIn(ui.NewForm("next", next)))
}

func (h accessPages) signIn(c echo.Context) error {
	f := readForm(c)
	user, err := h.Access.SignIn(c.Request().Context(), f.text("name"), f.Get("password"), h.clientAddress(c))
	if status, refused := f.refusal(err); refused {
		h.record(c, "sign-in refused") // Without the name, which is often a password typed in the wrong field.
		return render(c, status, views.SignIn(f.Form))
	}
	if err != nil {
		return err
	}
	if err := h.guard.signIns.begin(c, user); err != nil {
		return err
	}
	h.record(c, "signed in", "user", user.Name)
	return redirect(c, localPath(f.Get("next"), urls.Home), "")
}

func (h accessPages) signOut(c echo.Context) error {
	if err := h.guard.signIns.end(c); err != nil {
		return err
	}
	return redirect(c, urls.SignIn(""), "You are signed out.")
}

// clientAddress believes X-Forwarded-For only where a proxy is known to be, since anyone can send it.
func (h accessPages) clientAddress(c echo.Context) string {
	if h.config.PublicURL == "" {
		return echo.ExtractIPDirect()(c.Request())
	}
	return echo.ExtractIPFromXFFHeader()(c.Request())
}

// returnPath is where to go on after signing in: the page asked for, or the one whose form was sent.
func returnPath(r *http.Request) string {
	if r.Method == http.MethodGet {
		return r.URL.RequestURI()
	}
	from, err := url.Parse(r.Referer())
	if err != nil {
		return ""
	}
	return localPath(from.RequestURI(), "")
}

// localPath returns target if it leads to a page of this server, and otherwise fallback.
// Browsers read a backslash as a slash and skip tabs and line breaks, so either could hide a "//host".
func localPath(target, fallback string) string {
	misleads := func(r rune) bool { return r == '\\' || unicode.IsControl(r) }
	if !strings.HasPrefix(target, "/") || strings.HasPrefix(target, "//") || strings.ContainsFunc(target, misleads) {
		return fallback
	}
	return target
}
