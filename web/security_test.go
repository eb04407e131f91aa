package web_test

import (
	"net/http"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/web"
)

func TestThePolicyAllowsOnlyThisServerAndTheTiles(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t, func(c *apptest.Config) { c.Web.TileURL = "https://{s}.tiles.test/{z}/{x}/{y}.png?key=sesame" })

	for _, path := range []string{"/", "/no/such/page"} {
		header := app.Get(path).Header
		const want = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
			"img-src 'self' data: https://*.tiles.test; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
		if got := header.Get("Content-Security-Policy"); got != want {
			t.Errorf("%s has the policy %q", path, got)
		}
		if got := header.Get("Referrer-Policy"); got != "strict-origin-when-cross-origin" {
			t.Errorf("%s has the Referrer-Policy %q, but tile servers need the origin", path, got)
		}
	}
}

func TestMalformedAddressesInTheConfigurationAreRefused(t *testing.T) {
	t.Parallel()
	for _, config := range []web.Config{
		{TileURL: "tiles.test/{z}/{x}/{y}.png"},
		{TileURL: "https://tiles.test/map.png"},
		{TileURL: "https://tiles.test;script-src/{z}/{x}/{y}.png"},
		{PublicURL: "plan.test"},
		{PublicURL: "https://plan.test/fleetplan"},
	} {
		if _, err := web.New(nil, config); err == nil || !strings.Contains(err.Error(), "must look like") {
			t.Errorf("%+v: got %v, want an example of the right form", config, err)
		}
	}
}

func TestAWriteFromAnotherOriginChangesNothing(t *testing.T) {
	t.Parallel()
	app := apptest.Start(t)

	for name, value := range map[string]string{"Sec-Fetch-Site": "cross-site", "Origin": "http://127.0.0.1:1"} {
		app.Header = http.Header{name: {value}}
		app.Get("/healthz").Expect(http.StatusOK)
		app.Post("/demo").Expect(http.StatusForbidden, "sent from another site")
	}

	if depots := dbtest.Value[int](t, app.DB, "select count(*) from depots"); depots != 0 {
		t.Errorf("there are %d depots", depots)
	}
}
