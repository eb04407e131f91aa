package web_test

import (
	"fmt"
	"log/slog"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/web"
)

const newPassword = "blue lorry at dusk"

// startTeam runs an application with two users: "admin", and "office", a dispatcher.
func startTeam(t *testing.T, options ...apptest.Option) *apptest.App {
	t.Helper()
	app := apptest.Start(t, append(options, onlyPages)...)
	app.AddUser("admin", fleet.Administrator)
	app.AddUser("office", fleet.Dispatcher)
	return app
}

func wantSignedIn(t *testing.T, visitor *apptest.Client, want bool) {
	t.Helper()
	if page := visitor.Get("/account"); (page.Path == "/account" && page.Status == http.StatusOK) != want {
		t.Errorf("/account ended at %s with %d, want signed in = %v", page.Path, page.Status, want)
	}
}

// capturedLog returns a logger of every level, and a way to read what it has written.
func capturedLog(t *testing.T) (*slog.Logger, func() string) {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = file.Close() })
	return slog.New(slog.NewTextHandler(file, &slog.HandlerOptions{Level: slog.LevelDebug})), func() string {
		text, err := os.ReadFile(file.Name())
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
}

func TestSigningInLeadsOnToThePageAskedFor(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	page := app.Get("/tokens?from=bookmark").Submit("Sign in", "name", "Office", "password", "a wrong guess").
		Expect(http.StatusUnprocessableEntity, "The name or the password is wrong").
		Submit("Sign in", "password", apptest.Password)
	if page.Path != "/tokens?from=bookmark" {
		t.Errorf("ended at %s", page.Path)
	}
}

func TestSigningInLeadsToNoOtherSite(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	app.HTTP.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	for _, next := range []string{"https://other.example", "//other.example", `/\other.example`, "/\t/other.example", "javascript:alert(1)", ""} {
		page := app.Post("/sign-in", "name", "office", "password", apptest.Password, "next", next)
		if to := page.Header.Get("Location"); to != "/" {
			t.Errorf("next=%q leads to %q", next, to)
		}
	}
}

func TestAfterASignInExpiresAFormLeadsBackToItsPageAndAScriptGetsA401(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	office := app.SignIn("office")
	dbtest.Exec(t, app.DB, `update sign_ins set expires_at = expires_at - interval '7 days'`)

	office.Header.Set("Referer", app.URL+"/account")
	if page := office.Post("/account/password"); page.Path != "/sign-in?next=%2Faccount" {
		t.Errorf("the form ended at %s", page.Path)
	}
	office.Header.Set("Sec-Fetch-Dest", "empty")
	office.Get("/account").Expect(http.StatusUnauthorized)
}

func TestACopiedCookieIsOfNoUseAfterSigningOutOrInAgain(t *testing.T) {
	t.Parallel()
	app := startTeam(t)
	for _, path := range []string{"/sign-out", "/sign-in"} {
		office, copier := app.SignIn("office"), apptest.NewClient(t, app.URL)
		copier.Header = cookiesOf(office)
		wantSignedIn(t, copier, true)
		office.Post(path, "name", "admin", "password", apptest.Password)
		wantSignedIn(t, copier, false)
	}
}

func TestTheCookieIsSecureBehindATLSProxy(t *testing.T) {
	t.Parallel()
	for _, tc := range []struct {
		publicURL, proto string
		secure           bool
	}{{"", "", false}, {"", "https", true}, {"https://fleet.example", "", true}} {
		app := startTeam(t, func(c *apptest.Config) { c.Web.PublicURL = tc.publicURL })
		app.HTTP.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
		app.Header.Set("X-Forwarded-Proto", tc.proto)
		cookie, err := http.ParseSetCookie(app.Post("/sign-in", "name", "office", "password", apptest.Password).Header.Get("Set-Cookie"))
		if err != nil || cookie.Secure != tc.secure || !cookie.HttpOnly || cookie.SameSite != http.SameSiteLaxMode {
			t.Errorf("%+v: cookie %v, %v", tc, cookie, err)
		}
	}
}

func TestAForwardedAddressCountsOnlyBehindADeclaredProxy(t *testing.T) {
	t.Parallel()
	for publicURL, sixth := range map[string]int{"": http.StatusTooManyRequests, "https://fleet.example": http.StatusUnprocessableEntity} {
		app := startTeam(t, func(c *apptest.Config) { c.Web.PublicURL = publicURL })
		guess := func(i int) *apptest.Page {
			app.Header.Set("X-Forwarded-For", fmt.Sprint("192.0.2.", i))
			return app.Post("/sign-in", "name", "office", "password", "a wrong guess")
		}
		for i := range 5 {
			guess(i).Expect(http.StatusUnprocessableEntity)
		}
		guess(5).Expect(sixth, "Sign in")
	}
}

func TestTheLinkInTheLogMakesTheFirstAdministratorOnce(t *testing.T) {
	t.Parallel()
	logger, log := capturedLog(t)
	config := web.Config{Addr: "0.0.0.0:8080", Logger: logger}
	app := apptest.Start(t, onlyPages, func(c *apptest.Config) { c.Web = config })
	announce := func(config web.Config) {
		if err := web.AnnounceSetup(t.Context(), app.Access, config); err != nil {
			t.Fatal(err)
		}
	}
	announce(web.Config{Addr: "127.0.0.1:8080", Logger: logger})
	announce(config)
	link := regexp.MustCompile(`http://localhost:8080(/setup\?token=(\w+))`).FindStringSubmatch(log())
	if link == nil {
		t.Fatalf("the log has no link:\n%s", log())
	}

	stranger := apptest.NewClient(t, app.URL)
	fields := []string{"name", "stranger", "password", newPassword, "repeat", newPassword}
	stranger.Get("/users").Expect(http.StatusOK, "needs an administrator")
	stranger.Get("/sign-in").Expect(http.StatusOK, "needs an administrator")
	stranger.Post("/users/first", fields...).Expect(http.StatusOK, "needs an administrator")
	stranger.Post("/setup", fields...).Expect(http.StatusOK, "needs an administrator")
	stranger.Post("/setup?token=GUESS", fields...).Expect(http.StatusForbidden, "expired or is incomplete")

	app.Get(link[1]).Submit("Create", "name", "admin", "password", newPassword, "repeat", "a slip of the finger").
		Expect(http.StatusUnprocessableEntity, "The two passwords differ").
		Submit("Create", "password", newPassword, "repeat", newPassword).Expect(http.StatusOK, "signed in as admin")

	stranger.Post(link[1], fields...).Expect(http.StatusOK, "Sign in")
	if users, err := app.Access.Users(t.Context()); len(users) != 1 {
		t.Errorf("users = %v, %v; want only admin", users, err)
	}
	announce(config)
	if strings.Count(log(), "/setup?token=") != 1 || strings.Count(log(), link[2]) != 1 {
		t.Errorf("want one link, logged once:\n%s", log())
	}
}

func TestNeitherTheLogNorTheDatabaseHoldsASecret(t *testing.T) {
	t.Parallel()
	logger, log := capturedLog(t)
	app := startTeam(t, func(c *apptest.Config) { c.Web.Logger, c.Logger = logger, logger })
	app.Post("/sign-in", "name", apptest.Password, "password", "typed into the wrong field")
	office := app.SignIn("office")
	office.Get("/account").Submit("Change password", "current", apptest.Password, "password", newPassword, "repeat", newPassword).Expect(http.StatusOK)
	token := office.Get("/tokens").Submit("Create token", "name", "Orders").Text("#new-token")
	app.Header.Set("Authorization", "Bearer "+token)
	app.Get("/metrics").Expect(http.StatusOK)
	cookie := regexp.MustCompile(`fleetplan_sign_in=([\w-]+)`).FindStringSubmatch(cookiesOf(office).Get("Cookie"))[1]

	stored := dbtest.Value[string](t, app.DB, `select concat(
		(select json_agg(t) from users t), (select json_agg(t) from sign_ins t),
		(select json_agg(t) from sign_in_attempts t), (select json_agg(t) from api_tokens t))`)
	for _, secret := range []string{apptest.Password, newPassword, token, cookie} {
		if strings.Contains(log(), secret) {
			t.Errorf("the log holds %q", secret)
		}
		if strings.Contains(stored, secret) || strings.Contains(stored, fmt.Sprintf("%x", secret)) {
			t.Errorf("the database holds %q", secret)
		}
	}
	if !strings.Contains(log(), `msg="password changed" address=127.0.0.1 by=office`) {
		t.Errorf("the log does not say who changed a password:\n%s", log())
	}
}
