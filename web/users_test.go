package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestASingleUserTurnsAccountsOnAndEveryoneElseMustSignIn(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	other := apptest.NewClient(t, app.URL)
	form := other.Get("/tokens").Expect(http.StatusOK, "Accounts are off")

	app.Get("/users").Submit("Turn accounts on", "name", "admin", "password", "short", "repeat", "short").
		Expect(http.StatusUnprocessableEntity, "at least 12 characters").
		Submit("Turn accounts on", "password", newPassword, "repeat", newPassword).Expect(http.StatusOK, "signed in as admin")

	form.Submit("Turn accounts on", "name", "other", "password", newPassword, "repeat", newPassword).Expect(http.StatusOK, "Sign in")
	wantSignedIn(t, other, false)
	wantSignedIn(t, app.Client, true)
}

func TestAnAdministratorAddsAUserAndChangesTheirRole(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	page := app.SignIn("admin").Get("/users").Follow("Add user").
		Submit("Add user", "name", "Office", "password", apptest.Password, "role", "administrator").
		Expect(http.StatusUnprocessableEntity, `already a user named "Office"`)
	if strings.Contains(string(page.Body), apptest.Password) {
		t.Error("the page repeats the password")
	}
	const name = `<b>Night</b> & "day"`
	users := page.Submit("Add user", "name", name, "password", apptest.Password).Expect(http.StatusOK, name+" can sign in now")

	night := app.SignIn(name)
	night.Get("/users").Expect(http.StatusOK)
	users.Follow(name).Submit("Save", "role", "viewer").Expect(http.StatusOK, "Saved")
	night.Get("/users").Expect(http.StatusForbidden, "yours is viewer")
	users.Follow("admin").Submit("Save", "disabled", "on").Expect(http.StatusUnprocessableEntity, "admin is the last administrator")
}

func TestDisablingAUserEndsTheirSignInsForGood(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	office, users := app.SignIn("office"), app.SignIn("admin").Get("/users")

	users.Follow("office").Submit("Save", "disabled", "on").Expect(http.StatusOK, "Disabled")
	wantSignedIn(t, office, false)
	users.Follow("office").Submit("Save", "disabled", "").Expect(http.StatusOK)
	wantSignedIn(t, office, false)
	wantSignedIn(t, app.SignIn("office"), true)
}

func TestResettingAPasswordEndsTheUsersSignIns(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	office, admin := app.SignIn("office"), app.SignIn("admin")
	admin.Get("/users").Follow("office").Submit("Set password", "password", "short").Expect(http.StatusUnprocessableEntity, "at least 12").
		Submit("Set password", "password", newPassword).Expect(http.StatusOK, "office has a new password")

	office.Get("/account").Submit("Sign in", "name", "office", "password", apptest.Password).Expect(http.StatusUnprocessableEntity).
		Submit("Sign in", "password", newPassword).Expect(http.StatusOK, "Change your password")
	admin.Post("/users/1/password", "password", newPassword).Expect(http.StatusConflict, "asks for the current one")
}

func TestChangingOnesPasswordEndsEveryOtherSignIn(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	here, elsewhere := app.SignIn("office"), app.SignIn("office")
	page := here.Get("/account").Submit("Change password", "current", "a wrong guess", "password", newPassword, "repeat", newPassword).
		Expect(http.StatusUnprocessableEntity, "not your current password")
	wantSignedIn(t, elsewhere, true)

	page.Submit("Change password", "current", apptest.Password, "password", newPassword, "repeat", newPassword).Expect(http.StatusOK, "is changed")
	wantSignedIn(t, here, true)
	wantSignedIn(t, elsewhere, false)
}

func TestATokenIsShownOnceAndWorksUntilItIsRevoked(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	admin := app.SignIn("admin")
	made := admin.Get("/tokens").Submit("Create token", "name", "Orders", "role", "administrator").Expect(http.StatusOK, "Never")
	token := made.Text("#new-token")
	if made.Header.Get("Cache-Control") != "no-store" {
		t.Error("the browser may keep the page with the token")
	}
	made.Submit("Create token", "name", "Orders").Expect(http.StatusUnprocessableEntity, "already have a token")

	app.Header.Set("Authorization", "Bearer "+token)
	app.Get("/metrics").Expect(http.StatusOK)
	for _, path := range []string{"/tokens", "/users", "/users/2", "/users/2/password", "/account/password"} {
		app.Post(path, "name", "Successor", "role", "administrator", "password", newPassword).Expect(http.StatusForbidden, "An API token cannot")
	}
	list := admin.Get("/tokens")
	if strings.Contains(string(list.Body), token) || strings.Contains(list.Text("table"), "Never") {
		t.Errorf("want the last use and not the token: %s", list.Text("main"))
	}

	list.Submit("Revoke").Expect(http.StatusOK, "Revoked")
	if refusal := app.Get("/metrics").Expect(http.StatusUnauthorized, "revoked"); refusal.Header.Get("WWW-Authenticate") != "Bearer" {
		t.Error("the refusal does not name the scheme")
	}
}

func TestAccountsWorkInABrowser(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	b := browsertest.Open(t, app.URL)
	look := func(name, text string) {
		t.Helper()
		b.WaitText(text)
		b.CheckAccessibility()
		b.CheckFitsPhone()
		b.Screenshot("access-" + name)
	}
	b.Visit("/users")
	look("off", "Accounts are off")
	b.Fill("name", "admin")
	b.Fill("password", newPassword)
	b.Fill("repeat", newPassword)
	b.Press("Turn accounts on")

	app.WithToken(app.AddUser("night.shift@a-haulier-with-a-long-name.example", fleet.Viewer))
	b.Press("Add user")
	b.Fill("name", "office")
	b.Fill("password", apptest.Password)
	b.Press("Add user")
	look("users", "office can sign in now")
	b.Press("office")
	look("user", "Forgotten password")

	b.Visit("/account")
	look("account", "Change your password")
	b.Press("API tokens")
	b.Fill("name", "Order system")
	b.Press("Create token")
	look("tokens", "It is not shown again")

	b.Press("Sign out")
	look("sign-in", "You are signed out")
}

func TestSetUpWorksInABrowser(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages, func(c *apptest.Config) { c.Web.Addr = "0.0.0.0:8080" })
	token, err := app.Access.NewSetupToken(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	b := browsertest.Open(t, app.URL)
	b.Visit("/users")
	b.WaitText("needs an administrator")
	b.CheckAccessibility()
	b.Screenshot("access-setup-help")

	b.Visit("/setup?token=" + token)
	b.CheckAccessibility()
	b.Screenshot("access-setup")
	b.Fill("name", "admin")
	b.Fill("password", newPassword)
	b.Fill("repeat", newPassword)
	b.Press("Create and sign in")
	b.WaitText("signed in as admin")
}
