package imports_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/imports"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

var (
	lateSunday = time.Date(2026, time.March, 1, 23, 30, 0, 0, time.UTC)
	vienna     = &fleet.Position{Lat: 48.2, Lon: 16.4}
	van        = fleet.VehicleType{ID: 1, Name: "Van", Limits: fleet.Limits{Capacity: 10e6, Dmax: 90_000}}

	records = imports.Records{
		Depot: fleet.Depot{ID: 1, Place: fleet.Place{Ref: "000", Name: "Yard", Position: vienna}, Unit: fleet.Kilometre, TimeZone: "Europe/Vienna"},
		Customers: []fleet.Customer{
			{ID: 1, Place: fleet.Place{Ref: "0012", Name: "Bakery", Position: vienna}, Usual: fleet.Delivery{Load: 1e6, Service: 300, Note: "Ring"}},
			{ID: 2, Place: fleet.Place{Ref: "07", Name: "Spar", Address: "Weg 1"}},
			{ID: 3, Place: fleet.Place{Ref: "007", Name: "Spar", Address: "Weg 2"}, Archived: true},
		},
		Types:    []fleet.VehicleType{van},
		Vehicles: []fleet.Vehicle{{ID: 1, Name: "A", Type: van}, {ID: 2, Name: "B", Type: van}},
	}
)

func preview(kind imports.Kind, file string, choices imports.Choices) imports.Preview {
	return imports.New(imports.Request{Kind: kind, DepotID: 1, FileName: "f", Content: []byte(file), Choices: choices}, records, lateSunday)
}

func expect(t *testing.T, got any, want string) {
	t.Helper()
	if text := fmt.Sprint(got); !strings.Contains(text, want) {
		t.Errorf("got %s, want %s", text, want)
	}
}

// changes lists each line's id or name with what it does.
func changes(p imports.Preview) []string {
	var lines []string
	for _, line := range p.Lines {
		lines = append(lines, fmt.Sprint(line.Stop.Ref+line.Vehicle.Name, " ", line.Change, line.Differences))
	}
	return lines
}

func TestOrdersTakeWhatTheFileLacksFromTheCustomerAndLeaveTheUsualAlone(t *testing.T) {
	p := preview(imports.Orders, "id,load,note\n0012,4,\n0012,2,Fragile\nN,3,Once\n", imports.Choices{})
	expect(t, changes(p), "[0012 unchanged[] 0012 repeated[] N added[]]")
	expect(t, p.Days[0].Date, "2026-03-02")
	got := []fleet.Delivery{p.Days[0].Orders[0].Delivery, p.Days[0].Orders[1].Delivery, p.Customers[0].Usual, p.Customers[1].Usual}
	want := []fleet.Delivery{{Load: 4e6, Service: 300}, {Load: 2e6, Service: 300, Note: "Fragile"}, records.Customers[0].Usual, {Load: 3e6}}
	expect(t, got, fmt.Sprint(want))
}

func TestACustomerListChangesTheUsualAndKeepsAPlaceItLeavesEmpty(t *testing.T) {
	p := preview(imports.Customers, "id,name,lat,lon,load\n0012,,,,4\n007,,,,\n", imports.Choices{})
	expect(t, changes(p), "[0012 changed[{Load 1}] 007 changed[{Status archived}]]")
	expect(t, p.Customers[0].Position, "48.2 16.4")
	expect(t, preview(imports.Customers, "id,date\nA,2026-03-02\nA,2026-03-03\n", imports.Choices{}).Faults, `row 3, column "id": the id "A" is also in row 2`)
}

func TestAnIDWithoutItsZerosIsMatchedOnlyWhenItIsUnique(t *testing.T) {
	p := preview(imports.Orders, "id,name\n0,\n12,\n", imports.Choices{})
	expect(t, changes(p), "[000 depot[] 0012 unchanged[]]")
	expect(t, p.Notes, "0 as 000, 12 as 0012")

	expect(t, preview(imports.Orders, "id,name\n7,\n", imports.Choices{}).Faults, `"7" could be any of the saved ids 07, 007`)
	expect(t, changes(preview(imports.Orders, "id,name\n12,\n0012,\n", imports.Choices{})), "[12 added[] 0012 unchanged[]]")
	expect(t, changes(preview(imports.Orders, "id,name\n12,Florist\n", imports.Choices{})), "[12 added[]]")
}

func TestAListWithoutIDsFindsItsCustomersByNameAndPlace(t *testing.T) {
	p := preview(imports.Orders, "name,address\nBakery,\nSpar,Weg 1\nSpar,Weg 9\n", imports.Choices{})
	expect(t, changes(p), "[0012 unchanged[] 07 unchanged[] Spar, Weg 9 added[]]")
}

func TestAFileWithSeveralDatesFillsThemAllOrTheOneChosen(t *testing.T) {
	const file = "id,date\nA,2026-03-01\nA,2026-03-03\nB,2026-03-03\n"
	days := func(p imports.Preview) (days []string) {
		for _, day := range p.Days {
			days = append(days, fmt.Sprint(day.Date, ":", len(day.Orders)))
		}
		return days
	}
	all := preview(imports.Orders, file, imports.Choices{})
	expect(t, days(all), "[2026-03-01:1 2026-03-03:2]")
	expect(t, all.Days[all.NextDay()].Date, "2026-03-03")

	on := func(day int) imports.Choices {
		return imports.Choices{Date: fleet.Date{Year: 2026, Month: time.March, Day: day}}
	}
	expect(t, days(preview(imports.Orders, file, on(1))), "[2026-03-01:1]")
	expect(t, preview(imports.Orders, file, on(2)).Faults, "no orders for 2026-03-02")
	expect(t, preview(imports.Orders, file+"C,\n", imports.Choices{}).Faults, `row 5, column "date": the order of "C" has no date`)
	expect(t, preview(imports.Orders, "id,date\nA,2026-03-01\n", on(9)).Notes, "dated 2026-03-01, but its orders go to 2026-03-09")
}

func TestANewDepotIsTheChosenRowOrElseTheLikeliest(t *testing.T) {
	for _, c := range []struct{ file, chosen, want string }{
		{"id,load,is_depot\nA,0,\nB,1,1\n", "", "B"},
		{"id,name,load\nA,,0\nB,Lager Nord,0\n", "", "B"},
		{"id,load\nA,1\nB,0\nC,0\n", "", "B"},
		{"id,load\nA,0\nB,1\n", "B", "B"},
		{"id,load\nA,1\nB,1\n", "", "depot"},
	} {
		request := imports.Request{Kind: imports.Orders, Content: []byte(c.file)}
		request.NewDepot.Row = c.chosen
		if p := imports.New(request, imports.Records{}, lateSunday); p.Depot.Ref != c.want || len(p.Faults) > 0 {
			t.Errorf("%q makes the depot %q, faults %v", c.file, p.Depot.Ref, p.Faults)
		}
	}
}

func TestANewDepotGetsANameThatTellsItApart(t *testing.T) {
	others := imports.Records{OtherDepots: []fleet.Depot{{Place: fleet.Place{Name: "YARD"}}, {Place: fleet.Place{Name: "Yard 2"}}}}
	named := imports.New(imports.Request{Kind: imports.Orders, Content: []byte("id,name,load\nD,Yard,0\nA,Shop,1\n")}, others, lateSunday)
	expect(t, named.Depot.Name, "Yard 3")
	expect(t, named.Notes, "There is a depot named Yard already")
	numbered := imports.New(imports.Request{Kind: imports.Orders, Content: []byte("id,load\n1,0\n2,1\n")}, others, lateSunday)
	expect(t, numbered.Depot.Name, "Depot 1")
}

func TestLikelySlipsAreNotedAndClashesRefused(t *testing.T) {
	for file, want := range map[string]string{
		"id,load\nHQ,0\nA,1\n":      `If it is the depot, first change the id of Yard from "000" to "HQ"`,
		"id,lat,lon\nA,16.4,48.2\n": "Is this the right depot",
		"id,name\nA,School\n":       "No coordinates for School",
		"id,is_depot\nHQ,1\nA,0\n":  "Row 2 (HQ) is marked as a depot and is left out",
	} {
		expect(t, preview(imports.Orders, file, imports.Choices{}).Notes, want)
	}
	for file, want := range map[string]string{
		"id,name,load\n000,Florist,2\nA,,1\n":    `"000" is the id of the depot`,
		"id,name\n000,Yard\n":                    "the depot and nothing else",
		"id,name\nA," + strings.Repeat("x", 201): `row 2, column "name": This text has 201 characters`,
	} {
		expect(t, preview(imports.Orders, file, imports.Choices{}).Faults, want)
	}
}

func TestUnreadNumbersAreAQuestionOnlyWhereVehiclesHaveACapacity(t *testing.T) {
	const file = "id,Kolli\nA,3\n"
	expect(t, preview(imports.Orders, file, imports.Choices{}).Questions, `no column is read as the load. These hold numbers and are not read: "Kolli"`)
	p := imports.New(imports.Request{Kind: imports.Orders, DepotID: 1, Content: []byte(file)}, imports.Records{Depot: records.Depot}, lateSunday)
	expect(t, p.Questions, "[]")
	expect(t, p.Notes, "No column is read as the load")
	expect(t, preview(imports.Orders, "id\nA\n", imports.Choices{}).Notes, "No vehicle will ever count as full")
	expect(t, preview(imports.Vehicles, "name,Carries\nC,9\n", imports.Choices{}).Questions, "no column is read as the capacity")
}

func TestOnlyAFileThatNamesATypeChangesIt(t *testing.T) {
	named := preview(imports.Vehicles, "name,type,capacity\nA,Van,12\n", imports.Choices{})
	expect(t, changes(named), "[A changed[{Capacity 10}]]")
	expect(t, named.Vehicles[0].Type.Limits, "{12 90000 0 false}")
	expect(t, named.Notes, "they change too: B")

	unnamed := preview(imports.Vehicles, "name,capacity\nA,12\nB,10\nC,12\n", imports.Choices{})
	expect(t, changes(unnamed), "[A changed[{Type Van} {Capacity 10}] B unchanged[] C added[]]")
	expect(t, []string{unnamed.Vehicles[0].Type.Name, unnamed.Vehicles[2].Type.Name}, "[Capacity 12 Capacity 12 (2)]")
}

func TestCorrectingAColumnTakesItsFieldFromAnother(t *testing.T) {
	request := imports.Request{Kind: imports.Orders, Content: []byte("id,load,a1,b1\nA,1,2,3\n")}
	for _, key := range []string{"a1", "b1"} {
		sent := map[string]sheet.Field{}
		for _, column := range request.Reading(records.Depot).Columns {
			sent[column.Key] = column.Field
		}
		sent[key] = sheet.Load
		request.Choices = request.Corrected(imports.Choices{Layout: imports.Layout{Columns: sent}}, records.Depot)
		expect(t, request.Columns, "map["+key+":load]")
		expect(t, request.Reading(records.Depot).Header(sheet.Load), key)
	}
}
