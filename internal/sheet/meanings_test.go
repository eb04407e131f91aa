package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// fieldsOf lists what each column was taken to mean, with a dash for one that is not read.
func fieldsOf(reading sheet.Reading) string {
	var fields []string
	for _, column := range reading.Columns {
		fields = append(fields, strings.Replace(string(column.Field), string(sheet.Ignored), "-", 1))
	}
	return strings.Join(fields, " ")
}

func TestAColumnOfStopsIsJudgedByItsWholeHeaderAndItsValues(t *testing.T) {
	for file, want := range map[string]string{
		"id,Delivery Charge,Shipping Charge,Weight (kg)\nA,4,5,700":      "id - - load",
		"id,Delivery,Size,Delivery (EUR),Load (€)\nA,4.99,XL,3,3":        "id - - - -",
		"id,Children to pick up,Boarding (min)\nA,6,2":                   "id pickup service",
		"id,Pickup (minutes),Boarding,Children\nA,2,6,1":                 "id - pickup load",
		"id,Charge (kg)\nA,4.99":                                         "id load",
		"id,Order Date,Invoice Date,Due Date\nA,1.3.27,1.3.27,4.3.27":    "id - - date",
		"id,Order Date\nA,2027-03-01":                                    "id -",
		"id,Delivery Service,Service\nA,Express,24 Hour Tracked":         "id - -",
		"id,Start location,From,To\nA,Yard,12 High St,3 Mill Lane":       "id - - -",
		"id,Open,Max Load,Pallet Number,Item Weight\nA,1,20,7,3":         "id - - - -",
		"Vehicle ID,Product ID,node_id,facility_name\nV,P,A,Inn":         "- - id name",
		"id,Package Weight\nA,700":                                       "id load",
		"id,Number of Pallets\nA,2":                                      "id load",
		"id,Total Crates\nA,2":                                           "id load",
		"id,time_start,time_end\nA,08:00,09:00":                          "id window_start window_end",
		"id,horaire début,horaire fin\nA,8h00,9h00":                      "id window_start window_end",
		"id,Delivery Time\nA,8-12":                                       "id window",
		"id,Phone,Phone 1\nA,555,556":                                    "id phone -",
		"id,City (Billing),City (Shipping),Phone (Billing)\nA,X,Y,555":   "id - address phone",
		"Name,Straße,Nr.,PLZ\nInn,Markt,1,01067\nBar,Weg,2,01067":        "name address address address",
		"N°,Rue,Nom\n12,Rue Haute,Inn\n7 bis,Rue Basse,Bar\n7,Rue C,Pub": "address address name",
		"Nr,Name,Straße\n10234,Inn,Markt 5\n10877,Bar,Weg 1":             "id name address",
		"Nr,Name\n1,Inn\n2,Bar":                                          "id name",
		"id,Depot\nA,x\nB,x\nC,\nD,0":                                    "id is_depot",
	} {
		if got := fieldsOf(readStops(t, file).Reading); got != want {
			t.Errorf("%q is read as %s, want %s", file, got, want)
		}
	}
}

func TestAColumnOfVehiclesIsJudgedByItsWholeHeaderAndItsValues(t *testing.T) {
	for file, want := range map[string]string{
		"Name,Capacities,MaxOrderCount,Max Quantity\nA,10,12,3":       "name capacity max_stops -",
		"Name,Start location,End location,Shift\nA,1 Mill St,2,Early": "name start_place end_place -",
		"Vehicle count,Max weight (kg),Max. distance\n2,1200,150":     "count capacity dmax",
		"Bus,Driver,Bus type,Seats,Garage\nA,Dora,Coach,30,North":     "name driver type capacity start_place",
		"Name,Gross weight,Cost per km (EUR)\nA,3500,0.4":             "name - cost_per_km",
		"Name,capacity_pallets,time_start,time_end\nA,12,08:00,16:00": "name capacity shift_start shift_end",
		"Name,Weight Capacity,Total distance limit\nA,1200,150":       "name capacity dmax",
	} {
		list, err := tryVehicles(file)
		if got := fieldsOf(list.Reading); got != want || err != nil {
			t.Errorf("%q is read as %s (%v), want %s", file, got, err, want)
		}
	}
}

func TestTheNumberOfARowIsNoLastingID(t *testing.T) {
	const file = "Nr,Name,Address\n1,Inn,Markt 5\n2,Bar,Weg 1\n"
	list, err := tryStops(file, sheet.ListOptions{LastingIDs: true})
	if err != nil || list.Stops[1].Ref != "Bar" {
		t.Fatalf("got %+v, %v", list.Stops, err)
	}
	expectNote(t, list.Notes, `"Nr" only counts the rows`)
	list, _ = tryStops(file, sheet.ListOptions{LastingIDs: true, Columns: map[string]sheet.Field{"nr": sheet.ID}})
	if list.Stops[1].Ref != "2" {
		t.Errorf("the chosen column gave the id %q", list.Stops[1].Ref)
	}
}

func TestAShopsExportIsReadWithARowForEachItem(t *testing.T) {
	for file, want := range map[string]string{
		`Name,Email,Paid at,Shipping,Total,Created at,Lineitem quantity,Lineitem name,Billing Name,Billing City,Billing Phone,Shipping Name,Shipping Street,Shipping Address1,Shipping Address2,Shipping City,Shipping Zip,Shipping Phone,Id
#1001,a@example.com,2027-03-01 10:00:00 +0100,4.90,44.90,2027-03-01 10:00:00 +0100,2,Flour,Head office,Leeds,555 1,Pond Inn,"1 Mill Lane, Yard 2",1 Mill Lane,Yard 2,York,'01067,555 2,52001
#1001,a@example.com,,,,2027-03-01 10:00:00 +0100,3,Salt,,,,,,,,,,,
`: "52001/#1001/Pond Inn/1 Mill Lane, Yard 2, 01067 York/555 2/2|52001/#1001/Pond Inn/1 Mill Lane, Yard 2, 01067 York/555 2/3",

		`Order Number,Order Date,First Name (Billing),City (Billing),Phone (Billing),First Name (Shipping),Last Name (Shipping),Address 1&2 (Shipping),City (Shipping),Item #,Item Name,Quantity (- Refund),Item Cost
301,2027-03-01 10:00,Head,Leeds,555 1,Pond,Inn,1 Mill Lane,York,1,Flour,2,4.50
`: "301//Pond Inn/1 Mill Lane, York/555 1/2",

		"order-id\torder-item-id\tpurchase-date\tbuyer-name\tproduct-name\tquantity-purchased\tship-service-level\trecipient-name\tship-address-1\tship-city\tship-postal-code\n" +
			"7-1\t9\t2027-03-01T10:00:00+00:00\tHead office\tFlour\t2\tStandard\tPond Inn\t1 Mill Lane\tYork\tY1\n": "7-1//Pond Inn/1 Mill Lane, Y1 York//2",
	} {
		list, err := tryStops(file, sheet.ListOptions{Orders: true})
		var got []string
		for _, s := range list.Stops {
			got = append(got, strings.Join([]string{s.Ref, s.Number, s.Name, s.Address, s.Phone, s.Load.String() + s.Date.String()}, "/"))
		}
		if strings.Join(got, "|") != want || err != nil || len(list.Doubts) > 0 {
			t.Errorf("%.40q gave %q, %v, %v", file, got, err, list.Doubts)
		}
	}
}

func TestRepeatedRowsAndRepeatedTotalsAreNamed(t *testing.T) {
	list, _ := tryStops("id,item,load\nA,Flour,3\nA,Salt,3\nB,Oil,1\nA,Flour,3\n", sheet.ListOptions{Orders: true})
	expectNote(t, list.Notes, "f: row 5 (A) repeats row 2 exactly")
	list, _ = tryStops("Order ID,item,Total weight\nA,Flour,30\nA,Salt,30\nB,Oil,1\n", sheet.ListOptions{Orders: true})
	expectDoubt(t, list.Doubts, `"Total weight" is the same in all rows of an order`)
}

func expectDoubt(t *testing.T, doubts []sheet.Doubt, want string) {
	t.Helper()
	var got []string
	for _, doubt := range doubts {
		got = append(got, doubt.Message)
	}
	if (want == "") != (len(got) == 0) || len(got) > 1 || !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("the doubts are %q, want %q", got, want)
	}
}

func TestAColumnThatLooksLikeALimitIsDoubtedUntilItIsChosen(t *testing.T) {
	for file, want := range map[string]string{
		"id,Aika\nA,08:00\nB,9:30 AM":      `"Aika" holds times such as "08:00"`,
		"id,Aika\nA,08:00-12:00":           `"Aika" holds times`,
		"id,Purku (min)\nA,15":             `"Purku (min)" seems to be a limit`,
		"id,Slot\nA,morning":               `"Slot" seems to be a limit`,
		"id,Requested\nA,2027-03-04 08:00": `"Requested" holds times`,
		"id,Aika,Created\nA,4.99,08:00":    "",
		"id,Stamp\nA,2027-03-01 10:00:00":  "",
	} {
		list := readStops(t, file)
		expectDoubt(t, list.Doubts, want)
		list, _ = tryStops(file, sheet.ListOptions{Columns: map[string]sheet.Field{"B": sheet.Ignored}})
		expectDoubt(t, list.Doubts, "")
	}
	vans, _ := tryVehicles("name,capacity,Max axles\nA,10,2")
	expectDoubt(t, vans.Doubts, `"Max axles" seems to be a limit`)
	vans, _ = tryVehicles("name,Tages-km\nA,300")
	expectDoubt(t, vans.Doubts, `"Tages-km" seems to be a limit`)

	expectDoubt(t, readStops(t, "id,Paino,Price,Ring\nA,700,4,06605550199").DoubtLoads(), `are not read: "Paino".`)
	expectDoubt(t, readStops(t, "id,Quantity,Weight\nA,3,700").DoubtLoads(), `"Quantity" is read as the load, but so could "Weight" be`)
	expectDoubt(t, readStops(t, "id,load,Weight\nA,3,700").DoubtLoads(), "")
	vans, _ = tryVehicles("name,Carries\nA,10")
	expectDoubt(t, vans.DoubtLoads(), `no column is read as the capacity`)
}

func TestLoadsAreConvertedAndPairedByTheirUnits(t *testing.T) {
	for _, c := range []struct{ stops, vehicles, want string }{
		{"Weight (t)\nA,1.8", "Payload (kg)\nV,1200", "1.8 of 1.2 t"},
		{"weight_kg\nA,900", "Capacity (lbs)\nV,1500", "900 of 680.388555 kg"},
		{"load\nA,900 kg", "capacity\nV,1.2 t", "900 of 1200 kg"},
		{"Weight (kg)\nA,0.5 t", "capacity\nV,800", "500 of 800 kg"},
		{"Volume (l)\nA,900", "Volume (m3)\nV,8", "900 of 8000 l"},
		{"load\nA,2 m3", "Volume (m³)\nV,8", "2 of 8 m³"},
		{"Quantity,Weight (kg)\nA,90,700", "Capacity (kg)\nV,1100", "700 of 1100 kg"},
		{"Weight (kg),Pallets\nA,700,2", "Capacity (pallets)\nV,12", "2 of 12 pallets"},
		{"Pallets\nA,2", "Payload (kg),Pallets\nV,1200,12", "2 of 12 pallets"},
		{"Quantity\nA,90", "Capacity (crates)\nV,100", "90 of 100 crates"},
		{"Menge,Einheit\nA,900,KG", "Capacity,Unit\nV,1.2,t", "900 of 1200 kg"},
		{"Weight\nA,90", "Capacity (kg)\nV,100", "90 of 100 kg"},
		{"Quantity\nA,90", "Capacity (kg)\nV,1100", "doubt"},
		{"Crates\nA,90", "Capacity (kg)\nV,1100", "fault"},
		{"Weight (tons)\nA,1", "Capacity (kg)\nV,1100", "fault"},
		{"Weight (kg)\nA,90", "Volume (m3)\nV,8", "fault"},
	} {
		stops := readStops(t, "id,"+c.stops)
		vans, _ := tryVehicles("name," + c.vehicles)
		options := sheet.ListOptions{LoadUnits: sheet.CommonUnits(stops.Reading, vans.Reading)}
		stops, _ = tryStops("id,"+c.stops, options)
		vans, err := sheet.ReadVehicles("f", strings.NewReader("name,"+c.vehicles), options)
		got := fmt.Sprintf("%s of %s %s", stops.Stops[0].Load, vans.Vehicles[0].Type.Capacity, vans.LoadUnits[0])
		if err != nil {
			got = "fault"
		} else if len(vans.Doubts) > 0 && strings.Contains(vans.Doubts[len(vans.Doubts)-1].Message, "converted") {
			got = "doubt"
		}
		if got != c.want {
			t.Errorf("%q on %q gives %s (%v), want %s", c.stops, c.vehicles, got, err, c.want)
		}
	}
}

func TestATypedLoadIsConvertedOnlyToAUnitThatTheDepotHas(t *testing.T) {
	if got, faults := sheet.OrderFields.ReadTyped(typed("load", "1.8 t"), fleet.Depot{LoadUnit: "kg"}); got.Load != 1800e6 || len(faults) > 0 {
		t.Errorf("1.8 t is %s kg, %v", got.Load, faults)
	}
	for _, unit := range []fleet.LoadUnit{"", "crates"} {
		if got, faults := sheet.OrderFields.ReadTyped(typed("load", "1.8 t"), fleet.Depot{LoadUnit: unit}); faults.For("load") == "" {
			t.Errorf("1.8 t was taken as %s in %q", got.Load, unit)
		}
	}
}

func TestAWindowMayHaveDatesAndWords(t *testing.T) {
	windowOf := func(s sheet.StopRow) any {
		return strings.TrimSpace(fmt.Sprint(s.Date, " ", float64(s.Window.From)/3600, float64(s.Window.To)/3600))
	}
	for text, want := range map[string]string{
		"Before 10:30": "0 10.5", "by 5 PM": "0 17", "bis 12 Uhr": "0 12", "<10:30": "0 10.5", "After 14:00": "14 0", "14:00 onwards": "14 0",
		"EOD": "0 0", "by end of day": "0 0", "13:00 - EOD": "13 0", "between 8 and 12": "8 12", "de 8h à 12h30": "8 12.5", "Mon 8-12": "8 12",
		"2027-03-04 13:00 - 2027-03-04 14:00":                 "2027-03-04 13 14",
		"2027-03-04 08:00-12:00":                              "2027-03-04 8 12",
		"04.03.2027 22:00 - 05.03.2027 14:00":                 "2027-03-04 22 38",
		"4 March 2027 9am to 11am":                            "2027-03-04 9 11",
		"2027-03-04T13:00:00-05:00/2027-03-04T14:00:00-05:00": "2027-03-04 13 14",
		"2027-03-04 08:00 - 2027-03-09 17:00":                 "2027-03-04 8 0",
		"03/04/2027 08:00 - 03/04/2027 09:00":                 "8 9",
	} {
		expectStops(t, "id;window\nA;"+text, windowOf, want)
	}
	expectStops(t, "id;Deadline\nA;10:30 AM\nB;EOD\nC;Before 9\nD;2027-03-05", windowOf, "0 10.5|0 0|0 9|2027-03-05 0 0")
	expectStops(t, "id;date;from;to\nA;2027-03-04;2027-03-02 08:00;2027-03-04 12:00\nB;2027-03-04;2027-03-05 01:00;2027-03-05 02:00", windowOf,
		"2027-03-04 0 12|2027-03-04 25 26")
	for file, want := range map[string]string{
		"id;date;window\nA;2027-03-04;2027-03-01 08:00-12:00":       "does not lie on 2027-03-04",
		"id;window\nA;2027-03-04 08:00 - 2027-03-03 12:00":          "does not lie on",
		"id;window\nA;03/04/2027 8:00-9:00\nB;04/04/2027 8:00-9:00": "could be 3 April 2027 or 4 March 2027",
		"id;window\nA;10:30":           "is not one window",
		"id;window_end\nA;after 10:30": "is not a time of day",
	} {
		_, err := tryStops(file, sheet.ListOptions{})
		expectFaults(t, err, want)
	}
}
