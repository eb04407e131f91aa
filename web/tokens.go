package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h accessPages) tokens(c echo.Context) error {
	return h.showTokens(c, http.StatusOK, newTokenForm(c), "")
}

// addToken answers with a page and not a redirect, which would have to carry the secret.
func (h accessPages) addToken(c echo.Context) error {
	f := readForm(c)
	token := fleet.APIToken{Name: f.text("name"), Role: fleet.ParseRole(f.text("role"))}.ExpiringAfter(f.integer("days", 1, fleet.MostTokenDays))
	secret, err := "", f.err()
	if err == nil {
		secret, err = h.Access.AddAPIToken(c.Request().Context(), currentUser(c), token)
	}
	if f.rejected(err) {
		return h.showTokens(c, http.StatusUnprocessableEntity, f.Form, "")
	}
	if err != nil {
		return err
	}
	h.record(c, "API token created", "name", token.Name, "role", token.Role.String())
	c.Response().Header().Set(echo.HeaderCacheControl, "no-store")
	return h.showTokens(c, http.StatusOK, newTokenForm(c), secret)
}

func (h accessPages) revokeToken(c echo.Context) error {
	id, err := pathID(c, "id")
	if err != nil {
		return err
	}
	if err := h.Access.RevokeAPIToken(c.Request().Context(), currentUser(c), id); err != nil {
		return err
	}
	h.record(c, "API token revoked", "id", id)
	return redirect(c, urls.Tokens, "The token is revoked.")
}

func (h accessPages) showTokens(c echo.Context, status int, form ui.Form, secret string) error {
	tokens, err := h.Access.APITokens(c.Request().Context(), currentUser(c))
	if err != nil {
		return err
	}
	return render(c, status, views.Tokens(tokens, form, secret))
}

func newTokenForm(c echo.Context) ui.Form {
	return ui.NewForm("role", min(currentUser(c).Role, fleet.Dispatcher).String())
}
