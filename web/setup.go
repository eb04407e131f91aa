package web

import (
	"context"
	"net"
	"net/http"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

// AnnounceSetup logs a one-time link that makes the first administrator, if the server needs
// accounts and has none. It is the only secret that is ever logged.
func AnnounceSetup(ctx context.Context, service *access.Service, config Config) error {
	if !config.shared() {
		return nil
	}
	if accounts, err := service.HasAccounts(ctx); accounts || err != nil {
		return err
	}
	token, err := service.NewSetupToken(ctx)
	if err != nil {
		return err
	}
	config.Logger.WarnContext(ctx, "no data is served until there are accounts: open this one-time link to create the first administrator",
		"link", config.origin()+urls.Setup(token), "valid", access.SetupLinkLifetime)
	return nil
}

// origin is the best guess at the address under which the operator reaches the server.
func (c Config) origin() string {
	if c.PublicURL != "" {
		return strings.TrimSuffix(c.PublicURL, "/")
	}
	host, port, _ := net.SplitHostPort(c.Addr)
	if host == "" || net.ParseIP(host).IsUnspecified() {
		host = "localhost"
	}
	return "http://" + net.JoinHostPort(host, port)
}

// withSetupLink lets only the holder of a one-time link through, and shows others the way.
func (h accessPages) withSetupLink(next echo.HandlerFunc) echo.HandlerFunc {
	return func(c echo.Context) error {
		ctx, token := c.Request().Context(), c.FormValue("token")
		accounts, err := h.guard.hasAccounts(ctx)
		switch {
		case err != nil:
			return err
		case accounts || !h.config.shared():
			return redirect(c, urls.Users, "")
		case token == "":
			return render(c, http.StatusOK, views.SetupHelp(false))
		}
		holds, err := h.Access.SetupTokenHolds(ctx, token)
		if err != nil {
			return err
		}
		if !holds {
			return render(c, http.StatusForbidden, views.SetupHelp(true))
		}
		return next(c)
	}
}

func (h accessPages) setupPage(c echo.Context) error {
	return render(c, http.StatusOK, views.Setup(readForm(c).Form))
}

// addFirstAdministrator turns accounts on and signs their first user in. It shows faults on the given page.
func (h accessPages) addFirstAdministrator(page func(ui.Form) templ.Component) echo.HandlerFunc {
	return func(c echo.Context) error {
		f := readForm(c)
		if !f.passwordRepeated() {
			return render(c, http.StatusUnprocessableEntity, page(f.Form))
		}
		user, err := h.Access.AddFirstAdministrator(c.Request().Context(), f.text("name"), f.Get("password"))
		if f.rejected(err) {
			return render(c, http.StatusUnprocessableEntity, page(f.Form))
		}
		if err != nil {
			return err
		}
		h.record(c, "accounts turned on", "user", user.Name)
		if err := h.guard.signIns.begin(c, user); err != nil {
			return err
		}
		return redirect(c, urls.Users, "Accounts are on, and you are signed in as "+user.Name+".")
	}
}
