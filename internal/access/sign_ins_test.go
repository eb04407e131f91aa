package access_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// signIn words how an attempt ends: "in", "wrong" or "limited".
func (a accounts) signIn(name, password, address string) string {
	_, err := a.SignIn(a.t.Context(), name, password, address)
	switch {
	case err == nil:
		return "in"
	case errors.As(err, new(fleet.Invalid)):
		return "wrong"
	case errors.As(err, new(fleet.Busy)):
		return "limited"
	}
	return err.Error()
}

func (a accounts) wantSignIn(name, password, address, want string) {
	a.t.Helper()
	if got := a.signIn(name, password, address); got != want {
		a.t.Fatalf("%q from %s: %s, want %s", name, address, got, want)
	}
}

func TestSignInDoesNotTellWhichUsersExist(t *testing.T) {
	a := newAccounts(t)
	if err := a.update(a.add("former", fleet.Viewer).ID, fleet.Viewer, true); err != nil {
		t.Fatal(err)
	}
	a.wantSignIn(" Admin ", goodPassword, "192.0.2.1", "in")
	for name, password := range map[string]string{"admin": otherPassword, "former": goodPassword, "unknown": goodPassword, "\x00\xff": ""} {
		for range 5 {
			a.wantSignIn(name, password, "192.0.2.1", "wrong")
		}
		a.wantSignIn(name, password, "192.0.2.1", "limited")
	}
}

func TestFiveGuessesAreAllowedAcrossServersEvenAtOnce(t *testing.T) {
	first := newAccounts(t)
	servers := []accounts{first, accountsOn(t, first.db)}

	tried := countAtOnce(30, func(i int) bool { return servers[i%2].signIn("admin", otherPassword, "192.0.2.1") != "limited" })
	if tried != 5 {
		t.Errorf("%d guesses were tried, want 5", tried)
	}
	first.wantSignIn("admin", goodPassword, "192.0.2.1", "limited")
	first.wantSignIn("admin", goodPassword, "192.0.2.2", "in")

	dbtest.Exec(t, first.db, `update sign_in_attempts set expires_at = expires_at - interval '15 minutes'`)
	first.wantSignIn("admin", goodPassword, "192.0.2.1", "in")
}

func TestGuessesAtOneNameFromManyAddressesAreLimitedUntilItsPasswordIsReset(t *testing.T) {
	a := newAccounts(t)
	for i := range 25 {
		a.wantSignIn("admin", otherPassword, fmt.Sprint("192.0.2.", i), "wrong")
	}
	a.wantSignIn("admin", goodPassword, "192.0.2.99", "limited")

	if _, err := a.ResetPassword(t.Context(), a.admin.ID, otherPassword); err != nil {
		t.Fatal(err)
	}
	a.wantSignIn("admin", otherPassword, "192.0.2.99", "in")
}

func TestGuessesAtManyNamesFromOneNetworkAreLimited(t *testing.T) {
	a := newAccounts(t)
	for i := range 50 {
		a.wantSignIn(fmt.Sprint("user ", i), otherPassword, fmt.Sprint("2001:db8::", i), "wrong")
	}
	a.wantSignIn("admin", goodPassword, "2001:db8::ffff", "limited")
	a.wantSignIn("admin", goodPassword, "2001:db8:0:1::1", "in")
}

func TestRightPasswordsUseUpNoAttempts(t *testing.T) {
	a := newAccounts(t)
	for range 51 {
		a.wantSignIn("admin", goodPassword, "192.0.2.1", "in")
	}
}

func TestGuessesAtTheCurrentPasswordAreLimitedToo(t *testing.T) {
	a := newAccounts(t)
	for range 5 {
		_, err := a.ChangePassword(t.Context(), a.admin, "a wrong guess", otherPassword, "192.0.2.1")
		a.wantFault(err, "current", "not your current password")
	}
	if _, err := a.ChangePassword(t.Context(), a.admin, goodPassword, otherPassword, "192.0.2.1"); !errors.As(err, new(fleet.Busy)) {
		t.Errorf("the sixth attempt: %v, want it limited", err)
	}
}
