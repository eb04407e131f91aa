package web_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/browsertest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestOnceASignInHasEndedTheEditorSaysSoAndBackShowsNothing(t *testing.T) {
	app, plan := plannedVans(t)
	app.AddUser("desk", fleet.Administrator)
	b := browsertest.Open(t, app.URL)
	signIn := func() {
		b.Fill("name", "desk")
		b.Fill("password", apptest.Password)
		b.Press("Sign in")
	}
	back := func() { browsertest.Eval[bool](b, `setTimeout(() => history.back()), true`) }

	b.Visit(urls.Plan(1))
	signIn()
	b.Press("More")
	b.Press("Edit")
	b.WaitFor(".editor-live")
	dbtest.Exec(t, app.DB, `delete from sign_ins`)
	b.Click(`.editor-board form[data-edit] button`)
	b.WaitText("You are signed out, so that was not done")
	b.Visit(b.Path())
	signIn()
	b.WaitFor(".editor-live")

	// Back still returns to a form with the text that was typed.
	b.Visit(urls.NewDepot)
	b.Fill("name", "Half typed")
	b.Visit(urls.Customers(1))
	back()
	b.WaitUntil(`document.querySelector("[name=name]")?.value === "Half typed"`)

	b.Visit(urls.Customers(1))
	b.Visit(urls.Account)
	browsertest.Eval[bool](b, `setTimeout(() => document.querySelector("form[action='/sign-out']").requestSubmit()), true`)
	b.WaitText("You are signed out")
	browsertest.Eval[bool](b, `setTimeout(() => history.go(-2)), true`)
	b.WaitUntil(`(location.pathname + location.search).includes("customers") && document.readyState === "complete"`)
	if name := plan.Input.Stops[0].Name; strings.Contains(b.Text("body"), name) {
		t.Errorf("after Sign out, Back shows %s", name)
	}
}
