package web

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/danielgtaylor/huma/v2"
	"github.com/danielgtaylor/huma/v2/adapters/humaecho"
	"github.com/labstack/echo/v4"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/app"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestAnAPIOperationNeedsItsGroupsRoleAndKnowsItsActor(t *testing.T) {
	t.Parallel()
	service, err := app.New(dbtest.Open(t), app.Config{Access: access.Config{CheapPasswords: true}})
	if err != nil {
		t.Fatal(err)
	}
	user, err := service.Access.AddFirstAdministrator(t.Context(), "orders", "green van at dawn")
	if err != nil {
		t.Fatal(err)
	}
	r := newRouter(&server{App: service, echo: echo.New()})
	type actor struct{ Body string }
	huma.Post(r.dispatcher.operations(humaecho.NewV4(r.echo, huma.DefaultConfig("Test", "1"))), "/api/v1/things/{id}/actor",
		func(ctx context.Context, _ *struct{}) (*actor, error) { return &actor{fleet.Actor(ctx)}, nil })

	for role, want := range map[fleet.Role]string{fleet.Viewer: "needs the role dispatcher", fleet.Dispatcher: `"orders"`} {
		token, err := service.Access.AddAPIToken(t.Context(), user, fleet.APIToken{Name: role.String(), Role: role})
		if err != nil {
			t.Fatal(err)
		}
		request := httptest.NewRequestWithContext(t.Context(), http.MethodPost, "/api/v1/things/7/actor", nil)
		request.Header.Set("Authorization", "bearer "+token)
		answer := httptest.NewRecorder()
		r.echo.ServeHTTP(answer, request)
		if !strings.Contains(answer.Body.String(), want) {
			t.Errorf("as %s: %d %s, want %s", role, answer.Code, answer.Body, want)
		}
	}
}

func TestALocalPathNeverNamesAnotherSite(t *testing.T) {
	t.Parallel()
	pieces := rapid.SampledFrom([]string{"/", "/", "\\", "\t", "\n", "\r", " ", "https:", "other.example", "plans", "?"})
	rapid.Check(t, func(t *rapid.T) {
		path := localPath(strings.Join(rapid.SliceOfN(pieces, 0, 4).Draw(t, "pieces"), ""), "/")
		asBrowsersReadIt := strings.NewReplacer("\\", "/", "\t", "", "\n", "", "\r", "").Replace(path)
		if !strings.HasPrefix(asBrowsersReadIt, "/") || strings.HasPrefix(asBrowsersReadIt, "//") {
			t.Fatalf("%q leaves this server", path)
		}
	})
}
