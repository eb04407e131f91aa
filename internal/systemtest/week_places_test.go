package systemtest

import (
	"fmt"
	"math"
	"net/http"

	"github.com/fleetplan/fleetplan/internal/apptest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// The ids of the further places: Blue is taken home, and Green loads at a second depot.
const home, east = "HOME", "EAST"

func (w *week) addFleet() {
	w.putPlace(home, fleet.Position{Lat: yard.Lat + 1.0/64, Lon: yard.Lon})
	w.putPlace(east, fleet.Position{Lat: yard.Lat, Lon: yard.Lon + 1.0/32})
	w.api("/depots/1/vehicles", "text/csv", "name,type,capacity,driver,home,depot\nBlue,Van,10,Ann,HOME,\nGreen,Van,10,,,EAST\nRed,Van,10,,,\n")
}

func (w *week) putPlace(id string, at fleet.Position) {
	w.api("/depots/1/places", "application/json", fmt.Sprintf(`{"id": %q, "lat": %g, "lon": %g}`, id, at.Lat, at.Lon))
	w.places[id] = at
}

// moveHouse takes Blue's driver to the other side of the yard.
func (w *week) moveHouse() bool {
	at := w.places[home]
	at.Lat = yard.Lat + math.Copysign(1.0/64, yard.Lat-at.Lat)
	w.putPlace(home, at)
	w.changes++
	return true
}

// reimport imports a list as it was downloaded. That counts as no change, so the invariants hold that it puts no plan out of date.
func (w *week) reimport() bool {
	kind := pick(w, "list", []string{"vehicles", "customers"})
	path := "/depots/1/" + kind + ".csv"
	if len(w.table(path)) == 0 {
		return false
	}
	list := w.user.Get(path).Body
	preview := w.user.Get("/import?depot=1&kind="+kind).SubmitFiles("Preview", nil, apptest.File{Field: "file", Name: "list.csv", Content: list})
	preview.Expect(http.StatusOK, "Everything in this list is saved already.").SubmitTo(preview.Path, "step", "confirm").Expect(http.StatusOK)
	if again := w.user.Get(path).Body; string(again) != string(list) {
		w.Fatalf("importing\n%s\nmade it\n%s", list, again)
	}
	return true
}

// wantOwnPlaces wants each route of an export to start and end at its vehicle's place, where that was when the plan took its input.
func (w *week) wantOwnPlaces(p *plan, rows []map[string]string) {
	for i, row := range rows {
		if last := i == len(rows)-1 || rows[i+1]["sequence"] == "0"; row["sequence"] != "0" && !last {
			continue
		}
		want, own := map[string]fleet.Position{"Blue": p.home, "Green": w.places[east]}[row["vehicle"]]
		if !own {
			want = yard
		}
		if at := orderIn(row).position; at != fmt.Sprint(want.Lat, want.Lon) {
			w.Fatalf("%s has %s start or end at %s, want %v", p.path(), row["vehicle"], at, want)
		}
	}
}
