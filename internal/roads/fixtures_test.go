package roads_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
)

const none = fleet.NoRoad

func placesOf(refs ...string) []fleet.Place {
	return roads.Complete(&fleet.Matrix{Refs: refs}, nil)
}

// town scatters a depot and its stops over some 20 km, at positions that six decimals hold exactly.
func town(size int) []fleet.Place {
	random := rand.New(rand.NewPCG(1, 2))
	places := make([]fleet.Place, size)
	for i := range places {
		position := fleet.Position{Lat: float64(50_800_000+random.IntN(180_000)) / 1e6, Lon: float64(4_200_000+random.IntN(280_000)) / 1e6}
		places[i] = fleet.Place{Ref: fmt.Sprintf("S%d", i), Position: &position}
	}
	return places
}

// roadsOf gives each direction of each pair its own detour, from 1.15 to 1.45.
func roadsOf(places []fleet.Place) *fleet.Matrix {
	random := rand.New(rand.NewPCG(3, 4))
	m := &fleet.Matrix{Refs: roads.Refs(places)}
	for _, from := range places {
		for _, to := range places {
			road := float64(from.Position.StraightLine(*to.Position)) * (1.15 + 0.3*random.Float64())
			m.Distances = append(m.Distances, int32(math.Round(road)))
		}
	}
	return m
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func wantWords(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%q lacks %q", text, word)
		}
	}
}

func wantFault(t *testing.T, err error, words ...string) (field string) {
	t.Helper()
	faults, ok := errors.AsType[fleet.Invalid](err)
	if !ok {
		t.Fatalf("got %v, want a fault with %q", err, words)
	}
	wantWords(t, faults.Error(), words...)
	return faults[0].Field
}

func messages(notes []fleet.Note) string {
	var text strings.Builder
	for _, note := range notes {
		text.WriteString(note.Message + "\n")
	}
	return text.String()
}

func transposed(cells []int32, size int) []int32 {
	turned := slices.Clone(cells)
	for i := range cells {
		turned[i] = cells[i%size*size+i/size]
	}
	return turned
}
