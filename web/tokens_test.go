package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/views/urls"
)

func TestATokenIsRefusedOnceItHasExpiredAndLeavesItsName(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	lasting := app.WithToken(app.AddUser("Ana", fleet.Administrator))
	ana, program := app.SignIn("Ana"), apptest.NewClient(t, app.URL)

	ana.Get(urls.Tokens).Submit("Create token", "name", "Orders", "days", "-3").Expect(http.StatusUnprocessableEntity)
	made := ana.Get(urls.Tokens).Submit("Create token", "name", "Orders", "days", "30").Expect(http.StatusOK)
	program.Header.Set("Authorization", "Bearer "+made.Text("#new-token"))
	if row := made.Text(`tr:contains("Orders")`); !strings.Contains(row, "Expires ") {
		t.Errorf("the list says %q", row)
	}

	dbtest.Exec(t, app.DB, `update api_tokens set expires_at = expires_at - interval '719 hours'`)
	program.Get("/api/v1/depots").Expect(http.StatusOK)
	dbtest.Exec(t, app.DB, `update api_tokens set expires_at = expires_at - interval '1 hour'`)
	program.Get("/api/v1/depots").Expect(http.StatusUnauthorized, "expired")
	lasting.Get("/api/v1/depots").Expect(http.StatusOK)

	again := ana.Get(urls.Tokens).Submit("Create token", "name", "Orders").Expect(http.StatusOK)
	if last := again.Text("tbody tr:last-child"); !strings.Contains(last, "Expired") || strings.Contains(last, "Revoke") {
		t.Errorf("the expired token is listed as %q", last)
	}
}
