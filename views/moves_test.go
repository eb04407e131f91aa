package views

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestWhyHereNamesTheNextBestVehicleThatBreaksNoLimit(t *testing.T) {
	offer := func(vehicle string, added fleet.Metres, breaks int) fleet.Offer {
		slot := fleet.Slot{Cost: fleet.MoveCost{Distance: added}, Breaks: make([]fleet.ViolationKind, breaks)}
		return fleet.Offer{Vehicle: fleet.Vehicle{Name: vehicle}, Slots: []fleet.Slot{slot}}
	}
	for want, others := range map[string][]fleet.Offer{
		"next best is Blue, which adds 9.0 km":        {offer("Green", 1000, 1), offer("Grey", 12000, 0), offer("Blue", 9000, 0)},
		"Blue could take this stop and save 2.0 km":   {offer("Blue", -2000, 0)},
		"any other vehicle below would break a limit": {offer("Green", 1000, 1)},
	} {
		offers := append([]fleet.Offer{offer("Red", 0, 0), offer("", -5000, 0)}, others...)
		if got := offersVerdict("Red", offers, fleet.Kilometre); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q in it", got, want)
		}
	}
}
