package web_test

import (
	"maps"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/web"
)

func TestTheCurlWalkThroughDoesAWholeDay(t *testing.T) {
	t.Parallel()
	manual, err := os.ReadFile("../docs/api.md")
	if err != nil {
		t.Fatal(err)
	}
	var script strings.Builder
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllSubmatch(manual, -1) {
		script.Write(block[1])
	}
	app := apptest.Start(t, briefSearches)
	app.AddUser("admin", fleet.Administrator)
	visitor := app.WithToken(app.AddUser("orders", fleet.Dispatcher))

	shell := exec.CommandContext(t.Context(), "bash", "-euo", "pipefail", "-c", script.String())
	shell.Dir = t.TempDir()
	shell.Env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + shell.Dir, "FLEETPLAN_URL=" + app.URL,
		"FLEETPLAN_TOKEN=" + strings.TrimPrefix(visitor.Header.Get("Authorization"), "Bearer "),
	}
	output, err := shell.CombinedOutput()
	if err != nil {
		t.Fatalf("the walk-through, which needs bash, curl and jq, failed: %v\n%s", err, output)
	}
	routes, err := os.ReadFile(filepath.Join(shell.Dir, "routes.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{
		`"timed":true,"warnings":[]`,
		`{"state":"done","status":"optimal","distance":21.6,`,
		`{"dmax":25,"status":"optimal","distance":21.3,"vehicles":1}`,
		`{"enough":15,"answer":["With 15 km, the day fits.",`,
		`{"published":true}`,
		"0012,Bakery",
		`{"stop":"0012","outcome":"done"}`,
	} {
		if all := string(output) + string(routes); !strings.Contains(all, want) {
			t.Errorf("no %s in:\n%s", want, all)
		}
	}
	if record, err := app.DB.Publications(t.Context(), 1); err != nil || record.Current().By != "orders" {
		t.Errorf("the day's publications are %v (%v), want one by the token's user", record, err)
	}
}

func TestTheOpenAPIDocumentDescribesEveryRouteAndAnswer(t *testing.T) {
	t.Parallel()
	app := apiDay(t)
	var document struct {
		OpenAPI    string
		Security   []map[string]any
		Paths      map[string]map[string]struct{ Responses map[string]any }
		Components struct {
			SecuritySchemes map[string]struct{ Scheme string }
			Schemas         map[string]struct {
				Properties map[string]any
				Required   []string
			}
		}
	}
	page := app.Get("/api/v1/openapi.json").Expect(http.StatusOK)
	page.JSON(&document)
	if document.OpenAPI != "3.1.0" || len(document.Security) != 1 || document.Components.SecuritySchemes["token"].Scheme != "bearer" {
		t.Errorf("want OpenAPI 3.1.0 with bearer tokens, got %.500s", page.Body)
	}
	for _, route := range newWalk(t, app, web.Config{}).routes() {
		method, path, _ := strings.Cut(regexp.MustCompile(`:(\w+)`).ReplaceAllString(route, "{$1}"), " ")
		responses := document.Paths[path][strings.ToLower(method)].Responses
		if strings.HasPrefix(path, "/api/") && !strings.HasSuffix(path, "openapi.json") && (len(responses) != 2 || responses["default"] == nil) {
			t.Errorf("%s is described with the answers %v, want one and the problem", route, responses)
		}
	}
	for _, ref := range regexp.MustCompile(`"#/components/schemas/(\w+)"`).FindAllSubmatch(page.Body, -1) {
		if len(document.Components.Schemas[string(ref[1])].Properties) == 0 {
			t.Errorf("the schema %s is referred to but empty", ref[1])
		}
	}

	queued := answered[map[string]any](t, postJSON(app.Client, "/plans", planTheDay), http.StatusAccepted)
	awaitState(t, app, "/plans/1", fleet.Done)
	done := answered[map[string]any](t, app.Get("/api/v1/plans/1"), http.StatusOK)
	schema := document.Components.Schemas["Plan"]
	for _, plan := range []map[string]any{queued, done} {
		members := slices.Collect(maps.Keys(plan))
		if slices.ContainsFunc(members, func(name string) bool { return schema.Properties[name] == nil }) ||
			slices.ContainsFunc(schema.Required, func(name string) bool { return !slices.Contains(members, name) }) {
			t.Errorf("%v does not fit the schema %v", plan, schema)
		}
	}
	for name := range strings.FieldsSeq("id state status dmax distance waiting lower_bound routes violations unserved notes") {
		if _, ok := done[name]; !ok {
			t.Errorf("a finished plan lacks %s", name)
		}
	}
}
