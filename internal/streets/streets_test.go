package streets_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/orb"

	"github.com/fleetplan/fleetplan/internal/streets"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/flat"
	"github.com/fleetplan/fleetplan/internal/streets/network"
	"github.com/fleetplan/fleetplan/internal/streets/streetstest"
)

var village = streetstest.Draw(
	"a b c        d",
	"  H",
).Way("abc", "name=Mill_Lane").Way("cd", "").Tag('H', "addr:street=Mill_Lane addr:housenumber=7")

func TestAStoredMapAnswersAsBefore(t *testing.T) {
	var progress []float64
	prepared, err := streets.Prepare(t.Context(), bytes.NewReader(village.PBF()), streets.Options{Progress: func(done float64) { progress = append(progress, done) }})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.IsSorted(progress) || progress[len(progress)-1] != 1 {
		t.Errorf("progress went %v, want it to rise to 1", progress)
	}
	var stored bytes.Buffer
	if err := prepared.Write(&stored); err != nil {
		t.Fatal(err)
	}
	loaded, err := streets.Load(bytes.NewReader(stored.Bytes()))
	if err != nil {
		t.Fatal(err)
	}
	router := loaded.Network.Router(network.Van)
	house := router.Join(village.At('H'), nil)
	if line := router.Line(house, router.Join(village.At('d'), nil)); house.Street != "Mill Lane" || len(line) != 3 {
		t.Errorf("the house joins %q, and its way is %v; want Mill Lane, and b, c, d", house.Street, line)
	}
	if found := loaded.Addresses.Find("7 Mill Lane"); found.Match != address.Exact {
		t.Errorf("found %+v, want the house", found)
	}

	for at := range stored.Len() {
		damaged := bytes.Clone(stored.Bytes())
		damaged[at] ^= 0x40
		for _, data := range [][]byte{damaged, damaged[:at]} {
			if _, err := streets.Load(bytes.NewReader(data)); !errors.Is(err, flat.ErrDamaged) {
				t.Fatalf("damaged at byte %d: got %v", at, err)
			}
		}
	}
}

func TestOnlyWhatIsWithinReachIsKept(t *testing.T) {
	m, err := streets.Prepare(t.Context(), bytes.NewReader(village.PBF()), streets.Options{Around: []orb.Point{village.At('b')}, Reach: 500})
	if err != nil {
		t.Fatal(err)
	}
	if km := m.Network.Kilometres(); km < 0.39 || km > 0.41 {
		t.Errorf("kept %v km, want Mill Lane's 0.4", km)
	}
	_, err = streets.Prepare(t.Context(), bytes.NewReader(village.PBF()), streets.Options{Around: []orb.Point{{50, 50}}, Reach: 500})
	if err == nil || !strings.Contains(err.Error(), "right region") {
		t.Errorf("got %v, want to be asked about the region", err)
	}
}
