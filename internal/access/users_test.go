package access_test

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/access"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

const (
	goodPassword  = "green van at dawn"
	otherPassword = "blue lorry at dusk"
)

// accounts is a service whose only user is an administrator named "admin".
type accounts struct {
	*access.Service
	t     *testing.T
	db    *db.DB
	admin fleet.User
}

func newAccounts(t *testing.T) accounts {
	t.Helper()
	a := accountsOn(t, dbtest.Open(t))
	a.admin = a.add("admin", fleet.Administrator)
	return a
}

func (a accounts) add(name string, role fleet.Role) fleet.User {
	a.t.Helper()
	user, err := a.AddUser(a.t.Context(), fleet.User{Name: name, Role: role}, goodPassword)
	if err != nil {
		a.t.Fatal(err)
	}
	return user
}

func (a accounts) update(id int64, role fleet.Role, disabled bool) error {
	user, err := a.User(a.t.Context(), id)
	if err != nil {
		return err
	}
	user.Role, user.Disabled = role, disabled
	return a.UpdateUser(a.t.Context(), user)
}

func (a accounts) wantFault(err error, field, text string) {
	a.t.Helper()
	faults, _ := errors.AsType[fleet.Invalid](err)
	if !strings.Contains(faults.For(field), text) {
		a.t.Errorf("got %v, want a fault of %q that says %q", err, field, text)
	}
}

// countAtOnce runs n calls at the same time and counts those that return true.
func countAtOnce(n int, call func(i int) bool) (count int) {
	var (
		calls sync.WaitGroup
		mu    sync.Mutex
	)
	for i := range n {
		calls.Go(func() {
			if call(i) {
				mu.Lock()
				defer mu.Unlock()
				count++
			}
		})
	}
	calls.Wait()
	return count
}

func TestABadUserIsRefusedAtItsField(t *testing.T) {
	a := newAccounts(t)
	a.add("Büro Straße", fleet.Viewer)
	for _, tc := range []struct {
		name           string
		role           fleet.Role
		password       string
		field, message string
	}{
		{" ", fleet.Viewer, goodPassword, "name", "Enter a name"},
		{"two\nlines", fleet.Viewer, goodPassword, "name", "line break"},
		{"ad\u200bmin", fleet.Viewer, goodPassword, "name", "invisible"},
		{"nul\x00", fleet.Viewer, goodPassword, "name", "invisible"},
		{"caf\xe9", fleet.Viewer, goodPassword, "name", "invisible"},
		{strings.Repeat("é", 101), fleet.Viewer, goodPassword, "name", "101 characters"},
		{" ADMIN ", fleet.Viewer, goodPassword, "name", "already"},
		{"BU\u0308RO  STRASSE", fleet.Viewer, goodPassword, "name", "already"},
		{"office", fleet.Nobody, goodPassword, "role", "Choose a role"},
		{"office", fleet.Viewer, "élève réuss", "password", "at least 12"},
		{"office", fleet.Viewer, strings.Repeat("ab", 129), "password", "at most 256"},
		{"office", fleet.Viewer, strings.Repeat("1", 12), "password", "repeats"},
		{"the night shift", fleet.Viewer, "The Night Shift", "password", "same as the name"},
	} {
		_, err := a.AddUser(t.Context(), fleet.User{Name: tc.name, Role: tc.role}, tc.password)
		a.wantFault(err, tc.field, tc.message)
	}
	if users, err := a.Users(t.Context()); len(users) != 2 {
		t.Errorf("users = %v, %v; want none added", users, err)
	}
}

func TestOnlyOneFirstAdministratorIsEverMade(t *testing.T) {
	a := accountsOn(t, dbtest.Open(t))
	_, err := a.AddUser(t.Context(), fleet.User{Name: "office", Role: fleet.Dispatcher}, goodPassword)
	a.wantFault(err, "role", "must be an administrator")

	made := countAtOnce(6, func(i int) bool {
		_, err := a.AddFirstAdministrator(t.Context(), fmt.Sprint("admin ", i), goodPassword)
		return err == nil
	})
	if made != 1 {
		t.Errorf("%d first administrators were made", made)
	}
}

func TestASetupTokenEndsWithTimeOrTheFirstAccount(t *testing.T) {
	a := accountsOn(t, dbtest.Open(t))
	holds := func(token string) bool {
		ok, err := a.SetupTokenHolds(t.Context(), token)
		if err != nil {
			t.Fatal(err)
		}
		return ok
	}
	old, _ := a.NewSetupToken(t.Context())
	dbtest.Exec(t, a.db, `update setup_links set expires_at = expires_at - interval '24 hours'`)
	first, _ := a.NewSetupToken(t.Context())
	second, _ := a.NewSetupToken(t.Context())
	if holds(old) || holds("") || !holds(first) || !holds(second) {
		t.Error("want exactly the two fresh tokens to hold")
	}
	a.add("admin", fleet.Administrator)
	if holds(first) || holds(second) {
		t.Error("a token still holds after the first account was made")
	}
}

func TestTheLastAdministratorStays(t *testing.T) {
	a := newAccounts(t)
	if err := a.update(a.add("former", fleet.Administrator).ID, fleet.Administrator, true); err != nil {
		t.Fatal(err)
	}
	a.wantFault(a.update(a.admin.ID, fleet.Dispatcher, false), "role", "last administrator")
	a.wantFault(a.update(a.admin.ID, fleet.Administrator, true), "disabled", "last administrator")

	ids := []int64{a.admin.ID}
	for i := range 5 {
		ids = append(ids, a.add(fmt.Sprint("admin ", i), fleet.Administrator).ID)
	}
	if left := countAtOnce(len(ids), func(i int) bool { return a.update(ids[i], fleet.Viewer, false) != nil }); left != 1 {
		t.Errorf("%d administrators are left after all stepped down at once, want 1", left)
	}
}

func TestAnEditOfAnOlderUserIsRefused(t *testing.T) {
	a := newAccounts(t)
	stale := a.add("office", fleet.Viewer)
	if err := a.update(stale.ID, fleet.Viewer, true); err != nil {
		t.Fatal(err)
	}
	if _, ok := errors.AsType[fleet.Conflict](a.UpdateUser(t.Context(), stale)); !ok {
		t.Error("a form opened earlier enabled the user again")
	}
}

func TestATokenHasNoMoreRightsThanItsUserHasNow(t *testing.T) {
	a := newAccounts(t)
	office := a.add("office", fleet.Dispatcher)
	_, err := a.AddAPIToken(t.Context(), office, fleet.APIToken{Name: "orders", Role: fleet.Administrator})
	a.wantFault(err, "role", "no higher than your own")
	bearer, err := a.AddAPIToken(t.Context(), office, fleet.APIToken{Name: "orders", Role: fleet.Dispatcher})
	if err != nil {
		t.Fatal(err)
	}
	for _, tc := range []struct {
		user     fleet.Role
		disabled bool
		want     fleet.Role
	}{
		{fleet.Administrator, false, fleet.Dispatcher},
		{fleet.Viewer, false, fleet.Viewer},
		{fleet.Dispatcher, true, fleet.Nobody},
	} {
		if err := a.update(office.ID, tc.user, tc.disabled); err != nil {
			t.Fatal(err)
		}
		if got, err := a.APITokenUser(t.Context(), bearer); got.Role != tc.want {
			t.Errorf("token of a %s, disabled %v: role %s, %v; want %s", tc.user, tc.disabled, got.Role, err, tc.want)
		}
	}
}

func TestOnlyItsUserAndAdministratorsSeeAndRevokeAToken(t *testing.T) {
	a := newAccounts(t)
	owner, other := a.add("owner", fleet.Viewer), a.add("other", fleet.Dispatcher)
	bearer, err := a.AddAPIToken(t.Context(), owner, fleet.APIToken{Name: "reports", Role: fleet.Viewer})
	if err != nil {
		t.Fatal(err)
	}
	if seen, err := a.APITokens(t.Context(), other); len(seen) != 0 || err != nil {
		t.Errorf("another user sees %v, %v", seen, err)
	}
	seen, err := a.APITokens(t.Context(), a.admin)
	if len(seen) != 1 {
		t.Fatalf("the administrator sees %v, %v", seen, err)
	}
	if err := a.RevokeAPIToken(t.Context(), other, seen[0].ID); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("revoking as another user: %v", err)
	}
	if err := a.RevokeAPIToken(t.Context(), a.admin, seen[0].ID); err != nil {
		t.Errorf("revoking as the administrator: %v", err)
	}
	if _, err := a.APITokenUser(t.Context(), bearer); !errors.Is(err, fleet.ErrNotFound) {
		t.Errorf("using the revoked token: %v", err)
	}
}

func accountsOn(t *testing.T, database *db.DB) accounts {
	return accounts{Service: access.New(database, access.Config{CheapPasswords: true}), t: t, db: database}
}
