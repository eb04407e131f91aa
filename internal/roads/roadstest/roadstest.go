// Package roadstest has the places and checks that the tests of roads and its sub-packages share.
package roadstest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// PlacesOf returns bare places.
func PlacesOf(refs ...string) []fleet.Place {
	return roads.Complete(&fleet.Matrix{Refs: refs}, nil)
}

// Town scatters a depot and its stops over some 20 km, at positions that six decimals hold exactly.
func Town(size int) []fleet.Place {
	random := rand.New(rand.NewPCG(1, 2))
	places := make([]fleet.Place, size)
	for i := range places {
		position := fleet.Position{Lat: float64(50_800_000+random.IntN(180_000)) / 1e6, Lon: float64(4_200_000+random.IntN(280_000)) / 1e6}
		places[i] = fleet.Place{Ref: fmt.Sprintf("S%d", i), Position: &position}
	}
	return places
}

// WantEqual reports how two values differ.
func WantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// WantWords reports the words that a text lacks.
func WantWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%q lacks %q", text, word)
		}
	}
}

// WantFault demands a fleet.Invalid with the words, and returns its first field.
func WantFault(t *testing.T, err error, words ...string) (field string) {
	t.Helper()
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		t.Fatalf("got %v, want a fault with %q", err, words)
	}
	WantWords(t, faults.Error(), words...)
	return faults[0].Field
}

// Messages returns the notes, one to a line.
func Messages(notes []fleet.Note) string {
	var text strings.Builder
	for _, note := range notes {
		text.WriteString(note.Message + "\n")
	}
	return text.String()
}

// Transposed returns a square of cells turned round.
func Transposed(cells []int32, size int) []int32 {
	turned := slices.Clone(cells)
	for i := range cells {
		turned[i] = cells[i%size*size+i/size]
	}
	return turned
}
