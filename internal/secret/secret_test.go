package secret_test

import (
	"bytes"
	"regexp"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/secret"
)

func TestTokensDifferAndAreFoundByTheirHash(t *testing.T) {
	first, hash := secret.NewToken("fp_")
	second, otherHash := secret.NewToken("fp_")

	if !regexp.MustCompile(`^fp_[A-Z2-7]{26,}$`).MatchString(first) {
		t.Errorf("token %q is not the prefix and 26 or more base32 digits", first)
	}
	if first == second || bytes.Equal(hash, otherHash) {
		t.Error("two tokens or their hashes are the same")
	}
	if !bytes.Equal(secret.HashToken(first), hash) {
		t.Error("hashing the token again gives another hash")
	}
}

func TestOnlyTheSamePasswordMatches(t *testing.T) {
	passwords := secret.Passwords{Cheap: true}
	long := strings.Repeat("long ", 40)
	for _, tc := range []struct {
		name, set, typed string
		want             bool
	}{
		{"the same", "green van at dawn", "green van at dawn", true},
		{"another case", "green van at dawn", "Green van at dawn", false},
		{"a trailing space", "green van at dawn", "green van at dawn ", false},
		{"an accent in two code points", "caf\u00e9 at dawn", "cafe\u0301 at dawn", true},
		{"a difference at the 201st character", long + "a", long + "b", false},
	} {
		hash, err := passwords.Hash(t.Context(), tc.set)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := passwords.Match(t.Context(), tc.typed, hash); got != tc.want || err != nil {
			t.Errorf("%s: match = %v, %v; want %v", tc.name, got, err, tc.want)
		}
	}
}

func TestAnEmptyHashMatchesNothing(t *testing.T) {
	if got, err := (secret.Passwords{Cheap: true}).Match(t.Context(), "", ""); got || err != nil {
		t.Errorf("match = %v, %v; want false", got, err)
	}
}

func TestPasswordsAreCostlyByDefault(t *testing.T) {
	hash, err := secret.Passwords{}.Hash(t.Context(), "green van at dawn")
	if want := "$argon2id$v=19$m=65536,t=3,p=1$"; err != nil || !strings.HasPrefix(hash, want) {
		t.Errorf("hash = %q, %v; want it to start with %q", hash, err, want)
	}
}

func BenchmarkHashPassword(b *testing.B) {
	for b.Loop() {
		if _, err := (secret.Passwords{}).Hash(b.Context(), "green van at dawn"); err != nil {
			b.Fatal(err)
		}
	}
}
