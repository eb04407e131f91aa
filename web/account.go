package web

import (
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h accessPages) account(c echo.Context) error {
	return render(c, http.StatusOK, views.Account(ui.NewForm()))
}

func (h accessPages) changePassword(c echo.Context) error {
	f := readForm(c)
	if !f.passwordRepeated() {
		return render(c, http.StatusUnprocessableEntity, views.Account(f.Form))
	}
	user, err := h.Access.ChangePassword(c.Request().Context(), currentUser(c), f.Get("current"), f.Get("password"), h.clientAddress(c))
	if status, refused := f.refusal(err); refused {
		return render(c, status, views.Account(f.Form))
	}
	if err != nil {
		return err
	}
	h.record(c, "password changed")
	if err := h.guard.signIns.begin(c, user); err != nil {
		return err
	}
	return redirect(c, urls.Account, "Your password is changed, and you are signed out everywhere else.")
}

// passwordRepeated reports whether a new password was typed the same twice, and otherwise records a fault.
func (f *form) passwordRepeated() bool {
	same := f.Get("password") == f.Get("repeat")
	if !same {
		f.Faults.Add("repeat", "The two passwords differ. Type the new one in both fields.")
	}
	return same
}
