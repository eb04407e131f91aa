package main

import (
	"os"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/db/local"
	"github.com/fleetplan/fleetplan/internal/access"
)

func TestUsersAndTokensAreManagedInThePrivateDatabaseOfARunningServer(t *testing.T) {
	t.Setenv("DATABASE_URL", "")
	// Unlike t.TempDir, this has no parent that would keep Postgres out when the test runs as root.
	dir, err := os.MkdirTemp("", "fleetplan-user") //nolint:usetesting // See above.
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	server, err := local.Start(t.Context(), local.Config{Dir: dir, Disposable: true})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = server.Close() })

	for _, step := range []struct {
		args, input string
		code        int
		output      string
	}{
		{"user add admin", "", exitBadInput, "holds no password"},
		{"user add admin", "short\n", exitBadInput, "at least 12 characters"},
		{"user add admin --role boss", "green van at dawn\n", exitBadInput, "choose one of viewer, dispatcher, administrator"},
		{"user add admin --password secret", "", exitBadInput, "unknown flag"},
		{"user add admin", "green van at dawn\n", exitOK, "Added admin as administrator."},
		{"user add office", "green van at dawn", exitOK, "Added office as dispatcher."},
		{"user password nobody", "blue lorry at dusk\n", exitBadInput, `no user named "nobody"`},
		{"user password Admin", "\uFEFFblue lorry at dusk\r\nmore\r\n", exitOK, "admin has a new password"},
		{"user list", "", exitOK, "office  dispatcher     active"},
		{"token add nobody orders", "", exitBadInput, `no user named "nobody"`},
		{"token add office orders --days 0", "", exitBadInput, "from 1 to 3650"},
		{"token add office orders --role administrator", "", exitBadInput, "no higher than"},
		{"token add office orders --days 90", "", exitOK, "fleetplan_"},
		{"token add office orders", "", exitBadInput, `a token named "orders"`},
		{"token list", "", exitOK, "orders  office  dispatcher  " + time.Now().UTC().AddDate(0, 0, 90).Format(time.DateOnly)},
		{"token revoke 7", "", exitBadInput, `no token "7"`},
		{"token revoke 1", "", exitOK, "Token 1 is revoked."},
		{"token list", "", exitOK, "revoked"},
	} {
		var output strings.Builder
		root := rootCommand()
		root.SetArgs(append(strings.Fields(step.args), "--data-dir", dir))
		root.SetIn(strings.NewReader(step.input))
		root.SetOut(&output)
		root.SetErr(&output)
		if code := execute(t.Context(), root); code != step.code || !strings.Contains(output.String(), step.output) {
			t.Fatalf("%s: exit %d, %q; want %d, %q", step.args, code, output.String(), step.code, step.output)
		}
	}

	database, err := db.Open(t.Context(), server.URL())
	if err != nil {
		t.Fatal(err)
	}
	defer database.Close()
	service := access.New(database, access.Config{})
	if _, err := service.SignIn(t.Context(), "admin", "blue lorry at dusk", "127.0.0.1"); err != nil {
		t.Errorf("signing in with the password from standard input: %v", err)
	}
}

func TestLookingForUsersInAMistypedFolderMakesNoDatabase(t *testing.T) {
	t.Setenv("DATABASE_URL", "")
	t.Chdir(t.TempDir())
	for _, line := range []string{"user list", "user password admin"} {
		_, stderr := runLine(t.Context(), t, exitBadInput, line+" --data-dir typo")
		mentions(t, stderr, "there is no data in typo")
	}
}
