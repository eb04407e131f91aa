package web

import (
	"math"
	"net/http"

	"github.com/labstack/echo/v4"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views"
	"github.com/fleetplan/fleetplan/views/ui"
	"github.com/fleetplan/fleetplan/views/urls"
)

func (h accessPages) users(c echo.Context) error {
	if currentUser(c).ID == 0 {
		return render(c, http.StatusOK, views.TurnOnAccounts(ui.NewForm()))
	}
	users, err := h.Access.Users(c.Request().Context())
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.Users(users))
}

func (h accessPages) newUser(c echo.Context) error {
	return render(c, http.StatusOK, views.NewUser(ui.NewForm("role", fleet.Dispatcher.String())))
}

func (h accessPages) addUser(c echo.Context) error {
	f := readForm(c)
	user := fleet.User{Name: f.text("name"), Role: fleet.ParseRole(f.text("role"))}
	user, err := h.Access.AddUser(c.Request().Context(), user, f.Get("password"))
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.NewUser(f.Form))
	}
	if err != nil {
		return err
	}
	h.record(c, "user added", "user", user.Name, "role", user.Role.String())
	return redirect(c, urls.Users, user.Name+" can sign in now.")
}

func (h accessPages) editUser(c echo.Context) error {
	user, err := fromPath(c, h.Access.User)
	if err != nil {
		return err
	}
	return render(c, http.StatusOK, views.EditUser(user, views.UserForm(user)))
}

func (h accessPages) updateUser(c echo.Context) error {
	before, err := fromPath(c, h.Access.User)
	if err != nil {
		return err
	}
	f := readForm(c)
	user := fleet.User{
		ID: before.ID, Name: f.text("name"), Role: fleet.ParseRole(f.text("role")),
		Disabled: f.checked("disabled"), Version: f.integer("version", 0, math.MaxInt32),
	}
	err = h.Access.UpdateUser(c.Request().Context(), user)
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.EditUser(before, f.Form))
	}
	if err != nil {
		return err
	}
	h.record(c, "user changed", "user", user.Name, "role", user.Role.String(), "disabled", user.Disabled)
	next := urls.Users
	if user.ID == currentUser(c).ID && !user.Administers() {
		next = urls.Home
	}
	return redirect(c, next, "Saved "+user.Name+".")
}

func (h accessPages) resetPassword(c echo.Context) error {
	user, err := fromPath(c, h.Access.User)
	if err != nil {
		return err
	}
	if user.ID == currentUser(c).ID {
		return fleet.Conflict("Change your own password under your account, which asks for the current one.")
	}
	f := &form{views.UserForm(user)}
	_, err = h.Access.ResetPassword(c.Request().Context(), user.ID, readForm(c).Get("password"))
	if f.rejected(err) {
		return render(c, http.StatusUnprocessableEntity, views.EditUser(user, f.Form))
	}
	if err != nil {
		return err
	}
	h.record(c, "password reset", "user", user.Name)
	return redirect(c, urls.Users, user.Name+" has a new password, and is signed out everywhere.")
}
