package sheet_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

func tryStops(file string, options sheet.ListOptions) (sheet.StopList, error) {
	return sheet.ReadStops("f", strings.NewReader(file), options)
}

func readStops(t *testing.T, file string) sheet.StopList {
	t.Helper()
	list, err := tryStops(file, sheet.ListOptions{})
	if err != nil {
		t.Fatalf("%.200q: %v", file, err)
	}
	return list
}

// expectStops checks one aspect of each stop of a file.
func expectStops(t *testing.T, file string, aspect func(sheet.StopRow) any, want string) sheet.StopList {
	t.Helper()
	list := readStops(t, file)
	var got []string
	for _, stop := range list.Stops {
		got = append(got, fmt.Sprint(aspect(stop)))
	}
	if strings.Join(got, "|") != want {
		t.Errorf("%q gave %q, want %s", file, got, want)
	}
	return list
}

func expectNote(t *testing.T, notes []fleet.Note, text string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(notes), text) {
		t.Errorf("the notes %v lack %q", notes, text)
	}
}

func idOf(s sheet.StopRow) any   { return s.Ref }
func loadOf(s sheet.StopRow) any { return s.Load }

func TestHeadersAreKnownInSevenLanguagesAndFromOtherPlanners(t *testing.T) {
	want := []sheet.StopRow{{
		Place:    fleet.Place{Ref: "0012", Name: "Café", Address: "1 High St", Position: &fleet.Position{Lat: 48.2, Lon: -16.37}},
		Delivery: fleet.Delivery{Load: 2_500_000, Service: 600, Window: fleet.Window{From: 8 * 3600, To: 12 * 3600}, Note: "Ring"},
	}}
	for _, header := range []string{
		"id;name;address;lat;lon;demand;service_min;window_start;window_end;note",
		" Customer No. ;CUSTOMER NAME;Delivery Address;Delivery Latitude;GPS_Long;Weight (kg);Service time [min];TW start;TW end;Comments",
		"Kunden-Nr.;Firma;Anschrift;Breitengrad;Laengengrad;Menge in kg;Standzeit;Zeitfenster von;Zeitfenster bis;Bemerkung",
		"N° client;Nom du client;Adresse;Latitude;Longitude;Quantité;Durée de service;Début du créneau;Fin du créneau;Remarques",
		"Código de cliente;Nombre;Dirección;Latitud;Longitud;Cantidad;Tiempo de servicio;Hora de inicio;Hora de fin;Observaciones",
		"Klantnummer;Naam;Adres;Breedtegraad;Lengtegraad;Aantal;Servicetijd;Tijdvenster van;Tijdvenster tot;Opmerkingen",
		"Codice cliente;Ragione sociale;Indirizzo;Latitudine;Longitudine;Quantità;Tempo di servizio;Dalle;Alle;Note",
		"Código;Nome;Endereço;Latitude;Longitude;Quantidade;Tempo de serviço;Início da janela;Fim da janela;Observações",
		"reference;name;street;lat;lng;quantity;visit duration;open 1;close 1;comment",
		"Order ID;Location name;Address;Latitude;Longitude;Load #1;Duration;Time window from;Time window to;Notes",
		"External ID;Recipient_Name;Address Line 1;dst_lat;dst_lng;Package Count;Time at stop;Earliest Time;Latest Time;Notes",
		"Location ID;Recipient Name;Address;y;x;delivery;service;from;to;instructions",
	} {
		list := readStops(t, header+"\n0012;Café;1 High St;48,2;-16,37;2,5;10;8:00;12:00;Ring\n")
		if diff := cmp.Diff(want, list.Stops, cmpopts.IgnoreFields(sheet.StopRow{}, "Row")); diff != "" {
			t.Errorf("%s (-want +got):\n%s", header, diff)
		}
	}
}

func TestOfTwoColumnsForOneFieldTheMoreTellingIsRead(t *testing.T) {
	list := expectStops(t, "No,Order ID,Location ID,phone\n1,O-9,L-4,555\n", idOf, "L-4")
	expectNote(t, list.Notes, `not read: "No".`)
	if stop := list.Stops[0]; stop.Number != "O-9" || stop.Phone != "555" {
		t.Errorf("the order's number is %q and the phone %q", stop.Number, stop.Phone)
	}
	expectStops(t, "No,Order ID,name\n1,O-9,Inn\n", func(s sheet.StopRow) any { return s.Ref + "/" + s.Number }, "O-9/")
	expectStops(t, "Order ID,Location ID\nO-9,\n", idOf, "O-9")
	_, err := tryStops("id,load,Load\nA,1,2\n", sheet.ListOptions{})
	expectFaults(t, err, `columns B ("load") and C ("Load") are both read as "Load"`)
}

func TestColumnsCanBeNamedByHeaderOrLetter(t *testing.T) {
	const unknown, headerless = "Tunnus,Määrä\nA,2\n", "Monday\nA,2,x\n"
	for file, columns := range map[string]map[string]sheet.Field{
		unknown:    {"tunnus": sheet.ID, "MÄÄRÄ": sheet.Load},
		headerless: {"A": sheet.ID, "b": sheet.Load},
	} {
		if _, err := tryStops(file, sheet.ListOptions{}); expectFaults(t, err, "columns mean")[0].Field != sheet.AskColumn {
			t.Errorf("%q does not ask for the columns", file)
		}
		list, err := tryStops(file, sheet.ListOptions{Columns: columns})
		if err != nil || len(list.Stops) != 1 || list.Stops[0].Load != 2_000_000 {
			t.Errorf("%q gave %v, %v", file, list.Stops, err)
		}
	}
}

func TestTitlesTotalsAndRemarksAreNotStops(t *testing.T) {
	const body = "Deliveries,,,\nDate:,2026-03-02,,\n\nid,name,,load\nA,Total,,1\n,,,\nid,name,,load\nB,Sum & Co,,2\n"
	for _, last := range []string{"Total,,,3", ",Gesamt:,,3", ",,,3", "Exported on Monday,,,", "# end"} {
		expectNote(t, expectStops(t, body+last, idOf, "A|B").Notes, "left out as totals or remarks: row 9")
	}
	expectStops(t, "id,lat,lon\nA,48.1,16\nSubtotal\nTotal,48.2,16\nTotal,96.3,32\n", idOf, "A|Total")
	expectStops(t, "id,load\nA,1\nTotal,5\n", idOf, "A|Total")
	_, err := tryStops(body+",,,4", sheet.ListOptions{})
	expectFaults(t, err, `row 9, column "id": the row with "4" has no id`)
}

func TestAnAmbiguousNumberIsSettledByTheFileOrAsked(t *testing.T) {
	expectStops(t, "id\tload\nA\t1,234\nB\t2,5\n", loadOf, "1.234|2.5")
	expectStops(t, "id\tload\nA\t1,234\nB\t2.5\n", loadOf, "1234|2.5")
	expectStops(t, "id,load\nA,1.234\n", loadOf, "1.234")
	expectNote(t, expectStops(t, "id;lat;lon;load\nA;48,2;16,3;1.234 kg\n", loadOf, "1234").Notes, "1.234 was read as 1234")

	for _, file := range []string{"id\tload\nA\t1,234\nB\t7\nC\t2,000\n", "id,load\nA,\"1,234\"\n", "id;lat;lon;load\nA;48.2;16.3;1,234\n"} {
		if _, err := tryStops(file, sheet.ListOptions{}); expectFaults(t, err, `row 2, column "load": 1,234 could be`)[0].Field != sheet.AskDecimal {
			t.Errorf("%q does not ask for the mark", file)
		}
		if list, err := tryStops(file, sheet.ListOptions{Decimal: sheet.Point}); err != nil || list.Stops[0].Load.Float() != 1234 {
			t.Errorf("%q with an answer gave %v, %v", file, list.Stops, err)
		}
	}
}

func TestAnAmbiguousDateIsSettledByItsColumnOrAsked(t *testing.T) {
	dateOf := func(s sheet.StopRow) any { return s.Date }
	const file = "id,date\nA,03/04/2026\n"
	expectStops(t, file+"A,13/04/2026\n", dateOf, "2026-04-03|2026-04-13")
	expectStops(t, file+"A,3/13/26\n", dateOf, "2026-03-04|2026-03-13")
	_, err := tryStops(file, sheet.ListOptions{})
	expectFaults(t, err, "could be 3 April 2026 or 4 March 2026")
	if list, err := tryStops(file, sheet.ListOptions{DateOrder: sheet.MonthFirst}); err != nil || list.Dates()[0].String() != "2026-03-04" {
		t.Errorf("with an answer: %v, %v", list.Stops, err)
	}
}

func TestServiceTimesTakeTheirUnitFromTheCellOrTheHeader(t *testing.T) {
	serviceOf := func(s sheet.StopRow) any { return s.Service }
	expectStops(t, "id;service\nA;10\nB;7,5\nC;00:10:30\nD;0:10\nE;1h30\nF;90 s\nG;PT1H5M\nH;-\n", serviceOf, "600|450|630|600|5400|90|3900|0")
	expectStops(t, "id;service_s\nA;300\n", serviceOf, "300")
	expectStops(t, "id;load;service\n-;kg;[s]\nA;1;300\n", serviceOf, "300")
	expectStops(t, "id;Dauer (Std.)\nA;0,25\n", serviceOf, "900")
	expectNote(t, expectStops(t, "id;service\nA;01:30\nB;10:00\n", serviceOf, "90|600").Notes, "minutes and seconds")
}

func TestWindowsComeInOneColumnOrTwoAndMayPassMidnight(t *testing.T) {
	hoursOf := func(s sheet.StopRow) any { return fmt.Sprint(float64(s.Window.From)/3600, float64(s.Window.To)/3600) }
	expectStops(t, "id;window\nA;8-12 Uhr\nB;08:30 – 9:00\nC;2-4 pm\nD;9 to 5 pm\nE;-11:00\n", hoursOf, "8 12|8.5 9|14 16|9 17|0 11")
	expectStops(t, "id;from;to\nA;22:00;02:00\nB;6:00;0:00\nC;9;\nD;2026-03-04 08:00;2026-03-04T09:30:00\n", hoursOf, "22 26|6 24|9 0|8 9.5")
	expectStops(t, "id;from;to\nA;0,25;0,5\nB;0,375;1\n", hoursOf, "6 12|9 24")
	expectStops(t, "id;open (min);close (min)\nA;480;600\n", hoursOf, "8 10")
}

func TestCoordinatesAreReadInDegreesOfAnySpelling(t *testing.T) {
	positionOf := func(s sheet.StopRow) any { return s.Position }
	expectStops(t, "id\tlat\tlon\nA\t48,125\t16.250\nB\t48°30'S\t16°15′00″ W\nC\tN 48.5°\t16.5 E\nD\t0\t0\nE\n", positionOf,
		"&{48.125 16.25}|&{-48.5 -16.25}|&{48.5 16.5}|<nil>|<nil>")
	expectStops(t, "id\tGPS\nA\t48.5, 16.5\nB\t48,5 16,5\nC\tPOINT (16.5 48.5)\n", positionOf, "&{48.5 16.5}|&{48.5 16.5}|&{48.5 16.5}")
	expectNote(t, readStops(t, "id,lat,lon\nA,48.1,16.1\nB,16.2,48.2\nC,48.3,16.3\n").Notes, "look swapped for B (row 3)")
}

func TestAnAddressIsJoinedFromItsParts(t *testing.T) {
	expectStops(t, "id;Ort;PLZ;Straße;Hausnummer;Land\nA;Dresden;01067;Markt;5;DE\nB;Wien;;;;\n",
		func(s sheet.StopRow) any { return s.Address }, "Markt 5, 01067 Dresden, DE|Wien")
}

func TestAllFaultsComeAtOnceWithRowColumnAndValue(t *testing.T) {
	_, err := tryStops(`id,lat,lon,load,service,from,to,date
A,148.2,16,-1,,,,
B,48,,2 kg,soon,14:00,10:00,
C,48,16,3 pallets,2000,8:70,,31.02.2026
A,4821229,16,0.0000001,,,,
D,48,2,16,3,1,,,,x
`, sheet.ListOptions{})
	expectFaults(t, err,
		`f row 2, column "lat": 148.2 is not a latitude (-90 to 90). Are latitude and longitude swapped?`,
		`row 2, column "load": -1 is negative`,
		`row 3, column "lon": the longitude is missing`,
		`row 3, column "service": "soon" is not a number`,
		`row 3, column "to": 10:00 is before the start, 14:00`,
		`row 4, column "load": "3 pallets" is in another unit`,
		`row 4, column "service": "2000" is more than 24 hours`,
		`row 4, column "from": "8:70" is not a time of day`,
		`row 4, column "date": "31.02.2026" is not a date`,
		`row 5, column "lat": 4821229 is not a latitude`,
		`row 5, column "load": 0.0000001: a load can have at most six decimals`,
		`row 5, column "id": the id "A" is also in row 2`,
		`row 6: the row has 10 cells and the header 8`)
}

func TestOnlyOrdersMayRepeatAnIDAndOnlyAtOnePlace(t *testing.T) {
	const file = "id,name,load\nA,,1\nA,School,2\nA,SCHOOL,3\n"
	if list, err := tryStops(file, sheet.ListOptions{Orders: true}); err != nil || len(list.Stops) != 3 || list.Stops[0].Name != "School" {
		t.Errorf("orders gave %v, %v", list.Stops, err)
	}
	_, err := tryStops(file, sheet.ListOptions{})
	expectFaults(t, err, "row 3", "row 4")
	_, err = tryStops(file+"A,Clinic,1\n", sheet.ListOptions{Orders: true})
	expectFaults(t, err, "with another name or place")
}

func TestAListWithoutIDsGetsOnesThatDoNotDependOnItsOrder(t *testing.T) {
	expectStops(t, "name,address\nSpar,Weg 1\nSchool,Weg 2\nSpar,Weg 3\n,Weg 4\n", idOf, "Spar, Weg 1|School|Spar, Weg 3|Weg 4")
	expectStops(t, "lat,lon\n48.2,16.37\n", idOf, "48.20000 16.37000")
}

func TestARowOfDashesIsNoStop(t *testing.T) {
	list, err := tryStops("id,name,load\n,,-\n---,---,---\nA,Bakery,2\n", sheet.ListOptions{})
	if err != nil || len(list.Stops) != 1 {
		t.Errorf("got %v, %v; want the bakery alone", list.Stops, err)
	}
}

func TestTheDepotIsFoundByItsIDOrItsMark(t *testing.T) {
	for _, c := range []struct{ file, id string }{
		{"id,is_depot\nA,0\nB,1\n", ""}, {"id,Typ\nA,Kunde\nB,Lager\n", ""}, {"id,Depot\nA,\nB,x\n", ""},
		{"id,name\n1,\n01,\n", "01"}, {"id,name\nA,\n007,\n", "7"}, {"id,name\nA,\nB,Yard\n", "yard"},
	} {
		if at, _ := readStops(t, c.file).FindDepot(c.id); at != 1 {
			t.Errorf("%q, depot %q: row %d", c.file, c.id, at)
		}
	}
	list := readStops(t, "id,Depot\n01,1\n001,1\n")
	for _, id := range []string{"1", ""} {
		if at, _ := list.FindDepot(id); at != -1 {
			t.Errorf("depot %q is row %d, want none", id, at)
		}
	}
}

func TestListsPastTheirLimitsAreRefused(t *testing.T) {
	for file, want := range map[string]string{
		"id,name\n": "no rows below the header",
		"id,load\n" + strings.Repeat("A,1\n", sheet.MaxListRows+1): "limit of 20000 rows",
		strings.Repeat("1,", sheet.MaxListColumns+1):               "limit of 256 columns",
	} {
		_, err := tryStops(file, sheet.ListOptions{})
		expectFaults(t, err, want)
	}
}

func FuzzReadStops(f *testing.F) {
	f.Add("Title\nid;name;lat;lon;load;service;from;to;date;is_depot\nA;B;48°1'N;16,3;1.234 kg;1h30;8am;0,5;3/4/26;1\nTotal;;;;2")
	f.Add("Nr,Straße,Menge,Einheit,slot\n1,Weg,2,t,2027-03-04 8:00 - 2027-03-05 1:00\n1,,3,kg,before 9")
	f.Add("name,GPS,window\nA,\"48.1, 16.2\",8-12\n")
	f.Fuzz(func(t *testing.T, file string) {
		list, err := tryStops(file, sheet.ListOptions{Orders: true})
		if err != nil {
			return
		}
		for _, stop := range list.Stops {
			if w := stop.Window; stop.Ref == "" || stop.Load < 0 || stop.Service < 0 || w.From < 0 || w.To != 0 && w.To < w.From {
				t.Errorf("accepted %+v", stop)
			}
		}
	})
}

func BenchmarkReadStops(b *testing.B) {
	var file bytes.Buffer
	file.WriteString("Kundennummer;Name;Breitengrad;Längengrad;Menge;Standzeit;von;bis;Datum\n")
	for i := range 5000 {
		fmt.Fprintf(&file, "%05d;Bäckerei %d;48,%05d;16,%05d;2,5;10;8:00;12:30;04.03.2026\n", i, i, i, i)
	}
	for b.Loop() {
		if _, err := sheet.ReadStops("f", bytes.NewReader(file.Bytes()), sheet.ListOptions{}); err != nil {
			b.Fatal(err)
		}
	}
}
