package locate_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/locate"
	"github.com/fleetplan/fleetplan/internal/streets/address"
	"github.com/fleetplan/fleetplan/internal/streets/osmfile"
)

// withMap has Mill Lane 1 at latitude 1.001, and Mill Lane 2 at 1.002.
func withMap(t *testing.T) locate.Sources {
	t.Helper()
	const house = `<node id="%d" lat="1.00%[1]d" lon="1"><tag k="addr:street" v="Mill Lane"/><tag k="addr:housenumber" v="%[1]d"/></node>`
	builder := address.NewBuilder()
	file := strings.NewReader(`<osm version="0.6">` + fmt.Sprintf(house, 1) + fmt.Sprintf(house, 2) + `</osm>`)
	if err := osmfile.Read(t.Context(), file, osmfile.Options{}, builder.Visitor()); err != nil {
		t.Fatal(err)
	}
	return locate.Sources{Map: builder.Index()}
}

func at(text string, lat float64, basis fleet.PositionBasis) fleet.Place {
	place := fleet.Place{Address: text, Basis: basis}
	if lat != 0 {
		place.Position = &fleet.Position{Lat: lat, Lon: 1}
	}
	return place
}

func TestWhichPositionAnEditLeaves(t *testing.T) {
	const one, two, unknown, remembered = "Mill Lane 1", "Mill Lane 2", "Mill Lane 77", "The Old Barn"
	const given, found, pinned = fleet.Given, fleet.Matched, fleet.Pinned
	placer := locate.NewPlacer(withMap(t), fleet.Depot{}, []fleet.Customer{{Place: at("the old barn.", 7, pinned)}})
	for name, c := range map[string]struct {
		was, edit fleet.Place
		lat       float64
		basis     fleet.PositionBasis
	}{
		"a sure match is used":                        {fleet.Place{}, at(one, 0, given), 1.001, found},
		"a doubtful one is not":                       {fleet.Place{}, at(unknown, 0, given), 0, given},
		"another customer's answer is remembered":     {fleet.Place{}, at(remembered, 0, given), 7, pinned},
		"a list's coordinates hold":                   {at(one, 1.001, found), at(one, 5, given), 5, given},
		"a changed address is looked up":              {at(one, 5, given), at(two, 0, given), 1.002, found},
		"also where a form repeats the old position":  {at(one, 1.001, found), at(two, 1.001, pinned), 1.002, found},
		"but not where a list gives its own again":    {at(one, 5, given), at(two, 5, given), 5, given},
		"a found position goes with its address":      {at(one, 1.001, found), at(unknown, 0, given), 0, given},
		"a given one stays, and is marked":            {at(one, 5, given), at(unknown, 0, given), 5, fleet.GivenEarlier},
		"a first address changes no position":         {at("", 5, given), at(one, 0, given), 5, given},
		"a pin outlasts the map":                      {at(one, 5, pinned), at(one, 0, given), 5, pinned},
		"and another spelling":                        {at(one, 5, pinned), at("1 mill ln, 2nd floor", 0, given), 5, pinned},
		"and the list's coordinates":                  {at(one, 5, pinned), at(one, 6, given), 5, pinned},
		"and becomes a question with another address": {at(one, 5, pinned), at(two, 0, given), 5, fleet.PinnedEarlier},
		"which stays one":                             {at(two, 5, fleet.PinnedEarlier), at(two, 5, given), 5, fleet.PinnedEarlier},
		"a person may move it":                        {at(one, 5, pinned), at(one, 6, pinned), 6, pinned},
		"a list may state where the customer moved":   {at(one, 5, pinned), at(two, 6, given), 6, given},
	} {
		if got, want := placer.Place(c.was, c.edit), at(c.edit.Address, c.lat, c.basis); !got.Same(want) || got.Basis != want.Basis {
			t.Errorf("%s: got %v %q, want %v %q", name, got.Position, got.Basis, want.Position, want.Basis)
		}
	}
}

func TestAMapFarFromTheDepotIsNotUsed(t *testing.T) {
	for lat, want := range map[float64]bool{1.5: true, 3: false} {
		placer := locate.NewPlacer(withMap(t), fleet.Depot{Place: at("", lat, fleet.Given)}, nil)
		if got := placer.Place(fleet.Place{}, at("Mill Lane 1", 0, fleet.Given)); (got.Position != nil) != want {
			t.Errorf("with the depot at latitude %v, the address is at %v", lat, got.Position)
		}
	}
}

func TestTheServersAnswerIsSureOnlyIfItFitsTheAddress(t *testing.T) {
	sources := withMap(t)
	hit := locate.Hit{Label: "9, Far Road, Otherby", House: address.House{Street: "Far Road", Number: "9", Town: "Otherby", Regions: []string{"Kent"}}}
	sources.Answers = map[string][]locate.Hit{}
	for text, want := range map[string]address.Match{
		"9 Far Rd, Otherby, Kent": address.Exact, "9 Far Road": address.Doubtful, "11 Far Road, Otherby": address.Doubtful, "9 Far Road, Nearby": address.Doubtful,
	} {
		if !sources.Awaits(text) {
			t.Errorf("%q is not awaited", text)
		}
		sources.Answers[address.Key(text)] = []locate.Hit{hit}
		if got := sources.Find(text); got.Match != want || sources.Awaits(text) {
			t.Errorf("%q: got %+v, want %s", text, got, want)
		}
	}
	if sources.Awaits("Mill Lane 1") {
		t.Error("the server is asked about what the map has")
	}
}
