package views

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/a-h/templ"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
	"github.com/fleetplan/fleetplan/views/ui"
)

// UserForm returns the form that changes a user, filled in.
func UserForm(user fleet.User) ui.Form {
	return ui.NewForm("name", user.Name, "role", user.Role.String(), "disabled", ui.CheckValue(user.Disabled), "version", fmt.Sprint(user.Version))
}

func roleLabel(role fleet.Role) string { return capitalised(role.String()) }

var roleHints = map[fleet.Role]string{
	fleet.Viewer:        "Sees and downloads everything, and changes nothing.",
	fleet.Dispatcher:    "Also imports, edits, plans and publishes.",
	fleet.Administrator: "Also manages users and everyone’s API tokens.",
}

// roleOptions offers the roles up to the given one.
func roleOptions(most fleet.Role) []ui.Option {
	var options []ui.Option
	for _, role := range fleet.Roles() {
		if most.Allows(role) {
			options = append(options, ui.Option{Value: role.String(), Label: roleLabel(role), Hint: roleHints[role]})
		}
	}
	return options
}

// ownNameField asks for the name under which a password manager keeps the password beside it.
func ownNameField(autofocus bool) ui.Field {
	return ui.Field{Name: "name", Label: "Name", Required: true, Attrs: templ.Attributes{
		"autocomplete": "username", "autocapitalize": "none", "spellcheck": "false", "autofocus": autofocus,
	}}
}

func currentPasswordField(name, label string) ui.Field {
	return ui.Field{Name: name, Label: label, Type: "password", Required: true, Attrs: templ.Attributes{"autocomplete": "current-password"}}
}

func newPasswordField(label string) ui.Field {
	return ui.Field{
		Name: "password", Label: label, Type: "password", Required: true,
		Hint:  fmt.Sprintf("At least %d characters. A few unrelated words make a good one.", fleet.MinPasswordLength),
		Attrs: templ.Attributes{"autocomplete": "new-password"},
	}
}

var (
	repeatPasswordField = ui.Field{Name: "repeat", Label: "Password again", Type: "password", Required: true, Attrs: templ.Attributes{"autocomplete": "new-password"}}
	userNameField       = ui.Field{Name: "name", Label: "Name", Required: true, Hint: "They sign in with it, and it appears on their plans.", Attrs: templ.Attributes{"autocomplete": "off"}}
)

// momentOrNever writes a time that belongs to no depot. It uses the clocks of the depot last worked on, and names the zone.
func momentOrNever(ctx context.Context, t time.Time) string {
	if t.IsZero() {
		return "Never"
	}
	depot, _ := ui.FrameOf(ctx).Depot(ui.Page{})
	return words.Moment(t, depot.Zone()) + t.In(depot.Zone()).Format(" MST")
}

// hasOthersTokens reports whether the list must say whose each token is.
func hasOthersTokens(ctx context.Context, tokens []fleet.APIToken) bool {
	return slices.ContainsFunc(tokens, func(t fleet.APIToken) bool { return t.UserID != ui.FrameOf(ctx).User.ID })
}

var tokenLives = []ui.Option{
	{Label: "Never"}, {Value: "7", Label: "In 7 days"}, {Value: "30", Label: "In 30 days"}, {Value: "90", Label: "In 90 days"}, {Value: "365", Label: "In a year"},
}

// tokenExpiry says when a token runs out or ran out, if it does.
func tokenExpiry(ctx context.Context, token fleet.APIToken) string {
	switch {
	case token.Expired(time.Now()):
		return "Expired " + momentOrNever(ctx, token.Expires)
	case token.Expires.IsZero() || !token.Revoked.IsZero():
		return ""
	}
	return "Expires " + momentOrNever(ctx, token.Expires)
}
