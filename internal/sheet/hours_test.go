package sheet_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func TestAVehiclesHoursAreReadHoweverTheyAreHeaded(t *testing.T) {
	const hour = 3600
	for _, file := range []string{
		"name,Working hours\nVan,06:00-15:00",
		"name,Schicht\nVan,6-15 Uhr",
		"name,Abfahrt,Feierabend\nVan,06:00,15:00",
		"name,Available from,Available until\nVan,6:00 AM,3:00 PM",
	} {
		own, err := sheet.ReadVehicles("fleet.csv", strings.NewReader(file), sheet.ListOptions{})
		if err != nil || own.Vehicles[0].Duty.Hours != (fleet.Window{From: 6 * hour, To: 15 * hour}) || len(own.Doubts) > 0 {
			t.Errorf("%q gives %+v, %v and %v", file, own.Vehicles, own.Doubts, err)
		}
	}
}

func TestADailyDistanceKeepsItsUnit(t *testing.T) {
	list, err := sheet.ReadVehicles("fleet.csv", strings.NewReader("name,Max miles per day\nVan,100"), sheet.ListOptions{})
	if err != nil || list.Vehicles[0].Type.Dmax != 160934 {
		t.Errorf("got %+v and %v, want a Dmax of 160,934 m", list.Vehicles, err)
	}
}

func TestASecondDeliveryWindowIsRead(t *testing.T) {
	const file = "id,Delivery from,Delivery to,Delivery from 2,Delivery to 2\nA,06:00,07:00,14:00,15:00"
	list, err := sheet.ReadStops("stops.csv", strings.NewReader(file), sheet.ListOptions{})
	if err != nil || list.Stops[0].Rules.MoreWindows[0] != (fleet.Window{From: 14 * 3600, To: 15 * 3600}) {
		t.Errorf("got %+v and %v", list.Stops, err)
	}
}
