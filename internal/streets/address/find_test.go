package address_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/streets/address"
)

// habits has, for each house, its street, number, postcode and town on the map, and then the ways that it is typed.
var habits = [][]string{
	{"Äußere Mühlstraße", "12a", "80331", "München",
		"Äußere Mühlstraße 12a, 80331 München", "AEUSSERE MUEHLSTRASSE 12 A 80331 MUENCHEN", "Aussere Muhlstr.12a, Munchen",
		"Äußere Mühl-Straße Nr. 12a, 2. OG links, D-80331 München, Deutschland", "Müller GmbH Äußere Mühlstr 12a München",
		"Bäckerei 2000\nÄußere Mühlstraße 12a\n80331 München", "80331 München, Äußere Mühlstraße 12a", "Äußere Mühlstraße 12a, 80331", "Äußere Mühlstraße 12a"},
	{"Sankt-Anna-Gasse", "7", "1010", "Wien", "St. Annag. 7/3/12, A-1010 Wien", "Sankt Anna Gasse 7 A-1010 Wien", "St.-Anna-Gasse 7 Top 4, Wien"},
	{"South Saint Paul Street", "1200", "21231", "Baltimore",
		"1200 S St Paul St, Baltimore, MD 21231-4410", "1200 S. Saint Paul St. Apt 4 Baltimore MD", "Suite 200, 1200 South St. Paul Street, Baltimore, MD 21231, USA",
		"1200 S St Paul St #12, Baltimore", "Studio 54, 1200 S St Paul St, 2nd floor, Baltimore"},
	{"West 45th Street", "226 1/2", "10036", "New York", "226½ W 45th St, New York, NY", "226 1/2 West 45 Street, 10036"},
	{"Fifth Avenue Northwest", "9", "20001", "Washington", "9 5th Ave. N.W., Washington, DC 20001"},
	{"St Mary's Road", "14", "SW1A 1AA", "London", "Flat 2, 14 Saint Marys Rd, London SW1A 1AA", "14 St. Mary’s Road, sw1a1aa"},
	{"Boulevard de l'Église", "12 bis", "75011", "Paris", "12 bis, bd de l'Eglise, 75011 Paris", "12bis Boulevard de l’Église, Bât. B, 3e étage, Paris"},
	{"Calle de Alcalá", "42", "28014", "Madrid", "C/ Alcala, 42, 3º B, 28014 Madrid", "Calle de Alcalá nº 42 Madrid"},
	{"Tweede Jan Steenstraat", "31", "1073 VL", "Amsterdam", "2e Jan Steenstr. 31-2, 1073VL Amsterdam", "Tweede Jan Steenstraat 31 hs, 1073 VL"},
	{"Piazza Santa Maria", "3/A", "00153", "Roma", "P.zza S. Maria, 3/A - 00153 Roma (RM)", "piazza santa maria 3a int. 4 roma"},
	{"Rua de 31 de Janeiro", "118;120", "4000-542", "Porto", "R. 31 de Janeiro 118, 2º Esq, 4000-542 Porto", "Rua de 31 de Janeiro, n.º 120, 4000 Porto"},
	{"H.C. Ørsteds Vej", "22-26", "1879", "Frederiksberg C", "HC Oerstedsvej 24, 3. th, 1879 Frederiksberg", "H. C. Orsteds Vej 22 - 26, Frederiksberg C"},
}

func habitsMap() *sketch {
	var s sketch
	for i, h := range habits {
		s.house(spot{float64(i) * 1000, 0}, h[0], h[1], h[2], h[3])
	}
	return &s
}

func TestAddressesAreFoundAsPeopleTypeThem(t *testing.T) {
	index := habitsMap().index(t)
	for i, h := range habits {
		wantExact(t, index, spot{float64(i) * 1000, 0}, h[4:]...)
	}
}

var (
	inAu, inBerg = spot{100, 10}, spot{5100, 10}
	only70       = spot{700, 10}
)

// twoTowns has a Landstrasse in each town, with number 5 in both and 70 only in Au.
func twoTowns() *sketch {
	var s sketch
	s.node(spot{0, 200}, "place=village|name=Aubach|name:fr=Aubaix")
	s.node(spot{5000, 200}, "place=village|name=Bergen")
	s.street("Landstrasse", spot{0, 0}, spot{800, 0})
	s.street("Landstrasse", spot{5000, 0}, spot{5800, 0})
	s.house(inAu, "Landstrasse", "5", "9490", "Aubach")
	s.house(spot{50, 10}, "Landstrasse", "2", "9490", "Aubach")
	s.house(only70, "Landstrasse", "70", "9490", "Aubach")
	s.house(inBerg, "Landstrasse", "5", "9494", "Bergen")
	s.street("Lindenweg", spot{0, 500}, spot{100, 500})
	s.house(spot{0, 900}, "East Park Place", "8", "9490", "Aubach")
	return &s
}

func TestAWrongPlaceIsNeverExact(t *testing.T) {
	index := twoTowns().index(t)
	wantExact(t, index, inAu, "Landstrasse 5, Aubach", "Landstrasse 5, 9490", "Landstrasse 5, Aubaix", "Bergen Bank AG, Landstrasse 5, Aubach")
	wantExact(t, index, inBerg, "Landstrasse 5, Bergen", "Landstrasse 5, 9494 Brgen")

	wantDoubt(t, index, address.Several, inAu, "Landstrasse 5")
	wantDoubt(t, index, address.Several, only70, "Landstrasse 70")
	wantDoubt(t, index, address.UnknownNumber, inBerg, "Landstrasse 70, Bergen", "Landstrasse 70, 9494", "Landstrasse 5a, Bergen")
	wantDoubt(t, index, address.UnknownNumber, only70, "Landstrasse 68, 2. OG, Aubach", "68 Landstrasse, 2 floor, Aubach", "Flat 5, 68 Landstrasse, Aubach")
	wantDoubt(t, index, address.OtherPostcode, only70, "Landstrasse 70, 8000 Aubach")
	wantDoubt(t, index, address.UnknownTown, only70, "Landstrasse 70, Zürich", "Landstrasse 70, Halle", "Landstrasse 70, Bad Aubach", "Aubach Bank, Landstrasse 70, Zürich")
	wantDoubt(t, index, address.UnknownTown, inBerg, "Landstrasse 5, Brgen")
	wantDoubt(t, index, address.Spelling, inAu, "Alte Landstrasse 5, Aubach", "Lnadstrasse 5, Aubach", "Landstasse 5, Aubach")
	wantDoubt(t, index, address.Spelling, spot{0, 900}, "8 Park Place, Aubach", "8 West Park Place, Aubach", "8 East Park Plaza, Aubach")
	wantDoubt(t, index, address.OtherTown, spot{0, 900}, "8 East Park Place, Bergen")
	wantDoubt(t, index, address.NoNumber, spot{50, 500}, "Lindenweg, 9490 Aubach", "Lindenweg 9490 Aubach", "Lindenweg, 2. OG, Aubach")
	wantDoubt(t, index, address.UnknownNumber, spot{50, 500}, "Lindenweg 4, Aubach")
}

func TestCandidatesNameEachTown(t *testing.T) {
	var labels []string
	for _, candidate := range twoTowns().index(t).Find("Landstr. 5").Candidates {
		labels = append(labels, candidate.Label)
	}
	if got, want := strings.Join(labels, "; "), "Landstrasse 5, 9490 Aubach; Landstrasse 5, 9494 Bergen"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnUnknownStreetHasNoMatchButItsTown(t *testing.T) {
	index := twoTowns().index(t)
	if got := index.Find("Quellgasse 5, 9494 Bergen"); got.Match != address.None || got.Candidates != nil || (spot{5000, 200}).off(*got.Town) > 1 {
		t.Errorf("got %+v", got)
	}
	for _, text := range []string{"", " , ", "5", strings.Repeat("Landstrasse 5 ", 100)} {
		if got := index.Find(text); got.Match != address.None {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestTheTownComesFromTheSurroundings(t *testing.T) {
	s := twoTowns()
	s.house(spot{5150, 10}, "Landstrasse", "9", "", "")
	s.house(spot{4000, 900}, "Feldweg", "1", "", "")
	// This house is nearer to Aubach, but within Bergen's border.
	s.house(spot{2000, 0}, "Grenzweg", "1", "", "")
	s.relation("type=boundary|boundary=administrative|admin_level=8|name=Gemeinde Bergen", s.box("", spot{1500, -500}, spot{6000, 500}))
	s.node(spot{5300, 0}, "place=suburb|name=Oberdorf")
	s.house(spot{-900, 0}, "Seeweg", "1", "", "")
	index := s.index(t)

	wantExact(t, index, spot{5150, 10}, "Landstrasse 9, Bergen", "Landstrasse 9, 9494", "Landstrasse 9, Oberdorf")
	wantExact(t, index, spot{2000, 0}, "Grenzweg 1, Bergen", "Grenzweg 1, 9494 Bergen")
	wantDoubt(t, index, address.OtherTown, spot{2000, 0}, "Grenzweg 1, Aubach")
	wantExact(t, index, spot{-900, 0}, "Seeweg 1, Aubach")
}

func TestBuildingsAndLinesOfNumbers(t *testing.T) {
	s := twoTowns()
	s.box("building=yes|addr:street=Ring|addr:housenumber=1", spot{0, 100}, spot{20, 140})
	s.relation("type=multipolygon|addr:street=Ring|addr:housenumber=2", s.box("", spot{100, 100}, spot{140, 140}))
	member := s.box("building=yes|addr:housenumber=3", spot{200, 100}, spot{220, 120})
	member.Role = "house"
	s.relation("type=associatedStreet|name=Ring", member)
	s.node(spot{0, -300}, "addr:place=Einöde|addr:housenumber=4")
	line := func(kind, first, last string, y, length float64) {
		s.way("addr:street=Zeile|addr:interpolation="+kind, s.node(spot{0, y}, "addr:housenumber="+first), s.node(spot{length, y}, "addr:housenumber="+last))
	}
	line("odd", "9", "1", 300, 80)
	line("alphabetic", "20", "20d", 320, 40)
	line("even", "100", "200", 340, 1000)
	index := s.index(t)

	for text, at := range map[string]spot{
		"Ring 1": {10, 120}, "Ring 2": {120, 120}, "Ring 3": {210, 110}, "Einöde 4": {0, -300},
		"Zeile 9": {0, 300}, "Zeile 3": {60, 300}, "Zeile 20a": {10, 320},
	} {
		wantExact(t, index, at, text+", Aubach")
	}
	wantDoubt(t, index, address.Estimate, spot{500, 340}, "Zeile 150, Aubach")
	wantDoubt(t, index, address.UnknownNumber, spot{0, 300}, "Zeile 11, Aubach")
}

func TestOneNumberAtTwoPlacesIsAQuestion(t *testing.T) {
	s := twoTowns()
	s.house(spot{120, 10}, "Landstrasse", "5", "9490", "Aubach")
	s.house(spot{80, 10}, "Landstrasse", "5", "", "")
	s.house(spot{400, 10}, "Landstrasse", "70", "9490", "Aubach")
	index := s.index(t)
	wantExact(t, index, inAu, "Landstrasse 5, Aubach")
	if got := index.Find("Landstrasse 70, Aubach"); got.Doubt != address.Several || len(got.Candidates) != 2 {
		t.Errorf("got %+v", got)
	}
}

func TestNamesOfStreets(t *testing.T) {
	if !address.Names("feldkircherstr. 2", "Feldkircher Strasse") || address.Names("5 E Street", "East Street") {
		t.Error("abbreviations are misread")
	}
	if !address.Names("Acme, 12 N Gay St, Baltimore", "North Gay Street") || address.Names("12 Gay St", "North Gay Street") {
		t.Error("directions are misread")
	}
}

func TestADamagedIndexIsRefused(t *testing.T) {
	data, _ := twoTowns().index(t).MarshalBinary()
	if err := new(address.Index).UnmarshalBinary(data[:len(data)/2]); err == nil {
		t.Error("half an index was read")
	}
}

func FuzzFind(f *testing.F) {
	s := habitsMap()
	index := s.index(f)
	for _, h := range habits {
		for _, text := range h[4:] {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text string) {
		got := index.Find(text)
		if n := len(got.Candidates); (got.Match == address.None) != (n == 0) || got.Match == address.Exact && n != 1 || (got.Match == address.Doubtful) != (got.Doubt != "") {
			t.Fatalf("%q: %+v", text, got)
		}
		if got.Match == address.Exact && !address.Names(text, got.Candidates[0].Street) {
			t.Fatalf("%q is exactly %+v, but does not name that street", text, got)
		}
	})
}

// BenchmarkFind1000 reads a stored index and looks for 1,000 addresses, a fifth of them misspelt, among a million houses in 200 towns.
func BenchmarkFind1000(b *testing.B) {
	const towns, streets, houses = 200, 250, 20
	random := rand.New(rand.NewPCG(1, 1))
	word := func() string {
		var text strings.Builder
		for range 3 {
			text.WriteString(string("bdfghklmnprstw"[random.IntN(14)]) + string("aeiou"[random.IntN(5)]))
		}
		return text.String()
	}
	var s sketch
	var addresses []string
	for t := range towns {
		town, postcode := word()+"heim", fmt.Sprint(10000+t)
		for i := range streets {
			street := word() + "strasse"
			if i < 10 {
				street = fmt.Sprintf("Haupt%cstrasse", 'a'+i)
			}
			for n := range houses {
				s.house(spot{float64(t%15*5000 + n*20), float64(t/15*6000 + i*20)}, street, fmt.Sprint(n+1), postcode, town)
			}
			if i == 50 {
				street = street[:2] + street[3:]
			}
			if i%50 == 0 {
				addresses = append(addresses, fmt.Sprintf("%s %d, %s %s", street, 1+random.IntN(houses), postcode, town))
			}
		}
	}
	data, _ := s.index(b).MarshalBinary()
	s.objects = nil
	for b.Loop() {
		var index address.Index
		if err := index.UnmarshalBinary(data); err != nil {
			b.Fatal(err)
		}
		for _, text := range addresses {
			if index.Find(text).Match == address.None {
				b.Fatalf("%q was not found", text)
			}
		}
	}
}
