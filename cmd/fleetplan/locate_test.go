package main

import (
	"fmt"
	"testing"
)

// addressFiles hold one street that runs east, with number 1 and number 9 on it.
var addressFiles = map[string]string{
	"town.osm": `<osm version="0.6">
		<node id="1" lat="47" lon="9"/><node id="2" lat="47" lon="9.01"/>
		<node id="3" lat="47.0001" lon="9.001"><tag k="addr:street" v="Mühlstrasse"/><tag k="addr:housenumber" v="1"/></node>
		<node id="4" lat="47.0001" lon="9.009"><tag k="addr:street" v="Mühlstrasse"/><tag k="addr:housenumber" v="9"/></node>
		<node id="5" lat="47.001" lon="9.005"><tag k="place" v="village"/><tag k="name" v="Au"/></node>
		<way id="1"><nd ref="1"/><nd ref="2"/><tag k="highway" v="residential"/><tag k="name" v="Mühlstrasse"/></way></osm>`,
	"parts.csv":  "id;Strasse;Hausnummer;Ort;lat;lon\nA;Muehlstr.;1;Au;;\nB;Mühlstrasse;11;Au;;\nC;Bergweg;2;Au;;\nD;Mühlstrasse;1;Au;47;9.004\n",
	"sure.csv":   "id,address\nDEP,Mühlstrasse 1\nA,\"Muehlstr. 9, Au\"\n",
	"unsure.csv": "id,address\nDEP,Mühlstrasse 1\nA,\"Mühlstrasse 11, Au\"\n",
	"escape.csv": "id,address\nA,Bergweg \x1b[2J2\n",
	"bare.csv":   "id,load\nA,1\n",
}

func TestLocateSaysHowSureItIs(t *testing.T) {
	inFolderWith(t, addressFiles)
	const line = "locate --map town.osm --stops parts.csv"
	got := jsonOf[struct {
		Places []struct {
			ID, Match, Doubt string
			Lat, Lon         float64
		}
	}](t, exitOK, line)
	if got, want := fmt.Sprint(got.Places), "[{A exact  47.0001 9.001} {B doubtful unknown_number 47.0001 9.009} {C none  0 0} {D exact  47 9.004}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	text, _ := runLine(t.Context(), t, exitOK, line)
	mentions(t, text, "Perhaps Mühlstrasse 9, Au", "The map has no such street.", "4 places: 2 exact, 1 doubtful, 1 not found", "OpenStreetMap")
	table, _ := runLine(t.Context(), t, exitOK, line+" --format csv")
	mentions(t, table, `A,,"Muehlstr. 1, Au",exact,47.0001,9.001,"Mühlstrasse 1, Au",`, `C,,"Bergweg 2, Au",none,,,,`)
}

func TestLocateLetsNoAddressSteerTheTerminal(t *testing.T) {
	inFolderWith(t, addressFiles)
	text, _ := runLine(t.Context(), t, exitOK, "locate --map town.osm --stops escape.csv")
	mentions(t, text, "Bergweg [2J2")
}

func TestLocateRefusesWhatIsNoMapOrHasNoAddresses(t *testing.T) {
	inFolderWith(t, addressFiles)
	_, stderr := runLine(t.Context(), t, exitBadInput, "locate --map parts.csv --stops parts.csv")
	mentions(t, stderr, "parts.csv: This is not an OpenStreetMap extract")
	_, stderr = runLine(t.Context(), t, exitBadInput, "locate --map town.osm --stops bare.csv")
	mentions(t, stderr, "bare.csv has no column of addresses")
}

func TestAListOfAddressesIsPlannedOnlyOnSureMatchesUnlessGuessesAreAccepted(t *testing.T) {
	inFolderWith(t, addressFiles)
	for _, command := range []string{"matrix", "solve --depot DEP --iterations 5", "sweep --depot DEP --iterations 5 --dmax 2:3:1"} {
		line := command + " --map town.osm --format json --stops "
		sure, _ := runLine(t.Context(), t, exitOK, line+"sure.csv")
		if command == "matrix" {
			mentions(t, sure, `"distances":[[0,60`)
		}
		_, stderr := runLine(t.Context(), t, exitBadInput, line+"unsure.csv")
		mentions(t, stderr, `"Mühlstrasse 11, Au" may be "Mühlstrasse 9, Au (nearest number)"`, "--accept-doubtful")
		guessed, _ := runLine(t.Context(), t, exitOK, line+"unsure.csv --accept-doubtful")
		mentions(t, guessed, "the best guess was taken for")
	}
}
