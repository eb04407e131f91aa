package web_test

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fleetplan/fleetplan/internal/api"
	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/sheet"
	"github.com/fleetplan/fleetplan/web"
)

func TestABodyThatIsTooLargeOrBreaksOffIsAProblem(t *testing.T) {
	t.Parallel()
	app := apiDay(t, onlyPages)
	handler, err := web.New(app.App, web.Config{Addr: "127.0.0.1:8080"})
	if err != nil {
		t.Fatal(err)
	}
	huge := strings.Repeat(" ", sheet.MaxListBytes+1)
	for _, tc := range []struct {
		name, path string
		body       io.Reader
		status     int
	}{
		{"a stated length", "/plans", strings.NewReader(huge), 413},
		{"no stated length", "/plans", io.MultiReader(strings.NewReader(huge)), 413},
		{"a list of no stated length", dayOrders, io.MultiReader(strings.NewReader(huge)), 413},
		{"a list larger than other bodies", dayOrders, strings.NewReader(huge[:3<<20] + threeOrders), 200},
		{"a list that breaks off", dayOrders, io.MultiReader(strings.NewReader("[{"), iotest.ErrReader(io.ErrUnexpectedEOF)), 400},
	} {
		request, answer := httptest.NewRequest(http.MethodPost, "http://localhost/api/v1"+tc.path, tc.body), httptest.NewRecorder()
		request.Header.Set("Content-Type", "application/json")
		handler.ServeHTTP(answer, request)
		if answer.Code != tc.status || (answer.Header().Get("Content-Type") == "application/problem+json") != (tc.status != http.StatusOK) {
			t.Errorf("%s: got %d %v %s, want %d", tc.name, answer.Code, answer.Header(), answer.Body, tc.status)
		}
	}
}

func TestAFaultOfTheServerIsAProblemThatKeepsItsCauseToItself(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, onlyPages)
	dbtest.Exec(t, app.DB, `alter table plans rename to hidden`)
	if problem := answered[api.Problem](t, app.Get("/api/v1/plans"), http.StatusInternalServerError); strings.Contains(problem.Detail, "relation") {
		t.Errorf("it tells %q", problem.Detail)
	}

	app.DB.Close()
	page := app.Get("/api/v1/plans")
	if answered[api.Problem](t, page, http.StatusServiceUnavailable); page.Header.Get("Retry-After") == "" {
		t.Error("it does not say when to try again")
	}
}
