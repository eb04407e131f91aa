package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func tryVehicles(file string) (sheet.VehicleList, error) {
	return sheet.ReadVehicles("f", strings.NewReader(file), sheet.ListOptions{})
}

func TestAFleetIsReadWithItsLimitsAndRates(t *testing.T) {
	want := []fleet.Vehicle{{Name: "W-12", Type: fleet.VehicleType{
		Name:   "Van",
		Limits: fleet.Limits{Capacity: 12_500_000, Dmax: 160_934, Shift: 8.5 * 3600, OneWay: true},
		Rates:  fleet.Rates{PerKm: 0.45, PerDay: 120},
	}}}
	for _, file := range []string{
		"name,type,capacity,dmax_km,shift,cost_per_km,cost_per_day,returns\nW-12,Van,12.5,160.934,8.5,0.45,120,no",
		"Vehicle,Vehicle type,Max load (kg),Range (miles),Shift (min),Cost/km,Fixed cost,One way\nW-12,Van,12.5,100,510,$0.45,$120,yes",
		"Kennzeichen;Typ;Nutzlast;Reichweite;Schichtdauer;Kosten pro km;Kosten pro Tag;Rückkehr\nW-12;Van;12,5;100 mi;8:30;0,45 €;120 €;nein",
		"Voertuig;Soort;Capaciteit;Actieradius (mijl);Werktijd;Kosten per km;Kosten per dag;Retour\nW-12;Van;12,5;100;8,5;0,45;120;nee",
		"Véhicule;Type;Capacité;Distance maximale (m);Durée;Coût par km;Coût par jour;Retour au dépôt\nW-12;Van;12,5;160 934;8h30;0,45;120;non",
	} {
		list, err := tryVehicles(file)
		if diff := cmp.Diff(want, list.Vehicles); diff != "" || err != nil {
			t.Errorf("%q: error %v (-want +got):\n%s", file, err, diff)
		}
	}
}

func TestCountsMakeNumberedVehiclesAndFiguresMakeTypes(t *testing.T) {
	for file, want := range map[string]string{
		"type,count,capacity\nVan,2,10\nBike,0,1\nVan,1,20\n": "Van 1:Van:10 Van 2:Van:10 Van 3:Van (2):20 ",
		"name,type,capacity\nA,Van,10\nB,Van,\n":              "A:Van:10 B:Van:10 ",
		"name,capacity\nA,10\nB,20\nC,10\nD,\n":               "A:Capacity 10:10 B:Capacity 20:20 C:Capacity 10:10 D:Vehicle:0 ",
	} {
		list, err := tryVehicles(file)
		var got strings.Builder
		for _, v := range list.Vehicles {
			fmt.Fprintf(&got, "%s:%s:%s ", v.Name, v.Type.Name, v.Type.Capacity)
		}
		if got.String() != want || err != nil {
			t.Errorf("%q gave %s, %v", file, &got, err)
		}
	}
}

func TestAFleetsFaultsComeAtOnce(t *testing.T) {
	_, err := tryVehicles("name,count,capacity,dmax,returns\nA,1,0,0,perhaps\nA,1,5,9 h,\nB,1.5,,,\nC,999999999999,,,\n")
	expectFaults(t, err, "a capacity of 0", "a Dmax of 0", `"perhaps" is neither`, `"9 h" is not a distance`, `"A" is also in row 2`,
		"1.5 is not a whole number", "limit of 5000 vehicles")
}

func FuzzReadVehicles(f *testing.F) {
	f.Add("name;type;count;capacity;dmax;shift;start;end;cost per mile;returns\nA;Van;2;1,5;9 mi;8h;7;15;€1;ja\n")
	f.Fuzz(func(t *testing.T, file string) {
		list, err := tryVehicles(file)
		if err != nil {
			return
		}
		names := map[string]bool{"": true}
		for _, v := range list.Vehicles {
			if names[v.Name] || v.Type.Capacity < 0 || v.Type.Dmax < 0 || v.Type.Shift < 0 {
				t.Errorf("accepted %+v", v)
			}
			names[v.Name] = true
		}
	})
}
