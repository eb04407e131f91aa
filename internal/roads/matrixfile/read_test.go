package matrixfile_test

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
	"github.com/fleetplan/fleetplan/internal/sheet"
)

// Every file below holds this matrix.
var (
	trio          = roadstest.PlacesOf("D", "0012", "K")
	trioDistances = []int32{0, 4655, 7160, 5044, 0, fleet.NoRoad, 10_460, 978, 0}
	trioDurations = []int32{0, 540, 900, 720, 0, fleet.NoRoad, 1260, 180, 0}
)

const trioSquare = ",D,0012,K\nD,0,4.655,7.16\n0012,5.044,0,\nK,10.46,0.978,0\n"

type shape struct {
	name  string
	unit  fleet.Unit
	timed bool
	file  string
}

var shapes = []shape{
	{"labels on both sides", "km", false, trioSquare},
	{"rows and columns in other orders", "km", false, "id,K,D,0012\n0012,,5.044,0\nK,0,10.46,0.978\nD,7.16,0,4.655"},
	{"a header row only", "m", false, "D,0012,K\n0,4655,7160\n5044,0,-\n10460,978,0"},
	{"a label column only", "m", false, "D,0,4655,7160\n0012,5044,0,n/a\nK,10460,978,0"},
	{"labels on the right", "km", false, "K,0012,D,\n7.16,4.655,0,D\n,0,5.044,0012\n0,0.978,10.46,K\nMade in March"},
	{"labels on the right, under a unit", "", false, ",D,0012,K,km\n,0,4.655,7.16,D\n,5.044,0,-,12\n,10.46,0.978,0,K"},
	{"a row of units", "", false, strings.Replace(trioSquare, "K\n", "K\nUnit,km,(km),[KM]\n", 1)},
	{"a row of dashes", "km", false, strings.Replace(trioSquare, "K\n", "K\n,-,-,-\n", 1)},
	{"no corner, as R writes", "m", false, "D,0012,K\nD,0,4655,7160\n0012,5044,0,NA\nK,10460,978,0"},
	{"bare", "m", false, "0,4655,7160\n5044,0,inf\n10460,978,0"},
	{"bare with an empty diagonal", "m", false, ",4655,7160\n5044,,null\n10460,978,"},
	{"bare with text on the diagonal", "m", false, "self,4655,7160\n5044,self,\n10460,978,self"},
	{"a header in lower case, and remarks", "m", false, ",d,0012,k,remarks\nD,0,4655,7160,checked\n0012,5044,0\nK,10460,978,0"},
	{"rows counted, as pandas writes", "m", false, ",0,1,2\n0,0,4655,7160\n1,5044,0,\n2,10460,978,0"},
	{"anything on the diagonal", "m", false, ",D,0012,K\nD,-1,4655,7160\n0012,5044,same,#N/A\nK,10460,978,77"},
	{"unit in the corner", "", false, "km" + trioSquare},
	{"unit in a title, margins and a footer", "", false,
		"Road distances (km),,\n\n,,D,,0012,K\n,D,0,,4.655,7.16\n\n,0012,5.044,,0,\n,K,10.46,,0.978,0\n\n,Made in March"},
	{"decimal commas proven by the last row", "km", false, "\tD\t0012\tK\nD\t0\t4,655\t7,160\n0012\t5,044\t0\nK\t10,460\t0,978\t0"},
	{"thousands points", "m", false, ";D;0012;K\nD;0;4.655;7.160\n0012;5.044;0;\nK;10.460;978;0"},
	{"thousands commas", "m", false, ",D,0012,K\nD,0,\"4,655\",\"7,160.2\"\n0012,\"5,044\",0,\nK,\"10,460\",978,0"},
	{"nines for no road", "km", false, strings.Replace(trioSquare, "0,\n", "0,999\n", 1)},
	{"a power of ten for no road", "m", false, "0,4655,7160\n5044,0,1000000\n10460,978,0"},
	{"the largest float for no road", "m", false, "0,4655,7160\n5044,0,1.7976931348623157E308\n10460,978,0"},
	{"zeros stripped from the header only", "km", false, strings.Replace(trioSquare, "0012", "12", 1)},
	{"spaces, aligned", "km", false, "    0  4.655  7.16\n5.044      0     -\n10.46  0.978     0 \n"},
	{"spaces, as NumPy writes", "m", false, "# D 0012 K\n0.0e+00 4.655e+03 7.16e+03\n5.044e+03 0.0e+00 inf\n1.046e+04 9.78e+02 0.0e+00"},
	{"spaces, as R writes", "m", false, `"D" "0012" "K"` + "\n\"D\" 0 4655 7160\n\"0012\" 5044 0 NA\n\"K\" 10460 978 0"},
	{"spaces and decimal commas", "", false, "km D 0012 K\nD 0 4,655 7,16\n0012 5,044 0 -\nK 10,46 0,978 0"},
	{"spaces under a count", "m", false, "3\n0 4655 7160\n5044 0 x\n10460 978 0"},
	{"spaces after commas", "m", false, "0, 4655, 7160\n5044, 0, -\n10460, 978, 0"},
	{"spaces as thousands", "m", false, "0;4 655;7 160\n5 044;0;\n10 460;978;0"},
	{"pairs with spaces", "", false, "from to km\nD 0012 4.655\nD K 7.16\n0012 D 5.044\nK D 10.46\nK 0012 0.978"},
	{"pairs", "", false, "from,to,distance_km\nD,0012,4.655\nD,K,7.16\n0012,D,5.044\nK,D,10.46\nK,0012,0.978\nK,D,10.46"},
	{"pairs with a row of units", "", true, "from,to,distance,time,toll\n,,km,min,EUR\nD,0012,4.655,9\nD,K,7.16,15\n0012,D,5.044,12\n" +
		"K,D,10.46,21\nK,0012,0.978,3"},
	{"pairs without a header", "m", false, "D,0012,4655\nD,K,7160\n0012,D,5044\nK,D,10460\nK,0012,978"},
	{"pairs in German under a title", "", true, "Entfernungen\nNach;Von;Fahrzeit;Entfernung (km)\n0012;D;0:09:00;4,655\n" +
		"K;D;0:15:00;7,16\nD;0012;0:12:00;5,044\nD;K;0:21:00;10,46\n0012;K;0:03:00;0,978"},
	{"pgRouting", "m", false, "start_vid,end_vid,agg_cost\nD,0012,4655\nD,K,7160\n0012,D,5044\nK,D,10460\nK,0012,978"},
	{"QNEAT3", "m", false, "origin_id;destination_id;entry_cost;network_cost;exit_cost;total_cost\nD;D;0;0;0;0\n" +
		"D;0012;1;4653;1;4655\nD;K;1;7158;1;7160\n0012;D;1;5042;1;5044\n0012;K;;;;\nK;D;1;10458;1;10460\nK;0012;1;976;1;978"},
	{"ORS Tools", "", true, "FROM_ID,TO_ID,DURATION_H,DIST_KM\nD,0012,0.15,4.655\nD,K,0.25,7.16\n0012,D,0.2,5.044\n" +
		"0012,K,NULL,NULL\nK,D,0.35,10.46\nK,0012,0.05,0.978"},
	{"ArcGIS", "", true, "OriginID,DestinationID,DestinationRank,Total_Minutes,Total_Kilometers,Shape_Length\n" +
		"D,0012,1,9,4.655,3\nD,K,2,15,7.16,3\n0012,D,1,12,5.044,3\nK,D,2,21,10.46,3\nK,0012,1,3,0.978,3"},
	{"OSRM", "", true, `{"durations":[[0,540,900],[720,0,null],[1260,180.2,0]],"sources":[{"distance":4}],
		"distances":[[0,4655.4,7160],[5044,0,null],[10460,978,0]],"code":"Ok"}`},
	{"openrouteservice in km", "", false, `{"distances":[[0,4.655,7.16],[5.044,0,null],[10.46,0.978,0]],"metadata":{"query":{"units":"km"}}}`},
	{"Valhalla", "", true, `{"sources_to_targets":[
		[{"distance":0,"time":0},{"distance":4.655,"time":540},{"distance":7.16,"time":900}],
		[{"distance":5.044,"time":720},{"distance":0,"time":0},{"distance":null,"time":null}],
		[{"distance":10.46,"time":1260},{"distance":0.978,"time":180},{"distance":0,"time":0}]],"units":"kilometers"}`},
	{"Valhalla, concise and in miles", "", true, `{"sources_to_targets":{"durations":[[0,540,900],[720,0,null],[1260,180,0]],
		"distances":[[0,2.8925,4.449],[3.1342,0,null],[6.4995,0.6077,0]]},"units":"miles"}`},
	{"Google", "", true, fmt.Sprintf(`{"rows":[{"elements":[%s,%s,%s]},{"elements":[%s,%[1]s,{"status":"ZERO_RESULTS"}]},
		{"elements":[%[5]s,%[6]s,%[1]s]}],"status":"OK"}`,
		element(0, 0), element(4655, 540), element(7160, 900), element(5044, 720), element(10_460, 1260), element(978, 180))},
	{"Google Routes", "", true, `[{"originIndex":2,"destinationIndex":1,"status":{},"distanceMeters":978,"duration":"180.2s"},
		{"status":{},"duration":"0s","condition":"ROUTE_EXISTS"},{"originIndex":1,"destinationIndex":1},{"originIndex":2,"destinationIndex":2},
		{"destinationIndex":1,"distanceMeters":4655,"duration":"540s","staticDuration":"1s"},
		{"destinationIndex":2,"distanceMeters":7160,"staticDuration":"900s"},{"originIndex":1,"distanceMeters":5044,"duration":"720s"},
		{"originIndex":1,"destinationIndex":2,"duration":"0s","condition":"ROUTE_NOT_FOUND"},
		{"originIndex":2,"distanceMeters":10460,"duration":"1260s"}]`},
	{"GraphHopper", "", true, hopper},
	{"GraphHopper's batch", "", true, `{"solution":` + hopper + `,"status":"finished"}`},
	{"OSRM with a negative cell", "", true, `{"durations":[[0,540,900],[720,0,12],[1260,180,0]],
		"distances":[[-0.1,4655,7160],[5044,0,-6.4],[10460,978,0]],"code":"Ok"}`},
	{"OSRM with a straight line", "", true, `{"fallback_speed_cells":[[1,2]],"durations":[[0,540,900],[720,0,12],[1260,180,0]],
		"distances":[[0,4655,7160],[5044,0,800],[10460,978,0]],"code":"Ok"}`},
	{"JSON with ids in another order", "m", false, `{"ids":["K","D","0012"],"distances":[[0,10460,978],[7160,0,4655],[null,5044,0]]}`},
	{"a JSON array", "m", false, `[[0,4655,7160],[5044,0,null],[10460,978,0]]`},
}

const hopper = `{"distances":[[0,4655,7160],[5044,0,null],[10460,978,0]],"times":[[0,540,900],[720,0,null],[1260,180,0]],
	"weights":[[0,1,1],[1,0,null],[1,1,0]],"info":{"copyrights":["GraphHopper"]}}`

func element(metres, seconds int) string {
	return fmt.Sprintf(`{"status":"OK","distance":{"text":"","value":%d},"duration":{"value":%d}}`, metres, seconds)
}

// stream hides that a file can seek, as an upload does.
func stream(file string) io.Reader { return io.MultiReader(strings.NewReader(file)) }

func read(t *testing.T, file string, options matrixfile.Options) (fleet.Matrix, string) {
	t.Helper()
	m, notes, err := matrixfile.Read("m.csv", stream(file), options)
	if err != nil {
		t.Fatal(err)
	}
	if options.Places != nil {
		if m, err = roads.Select(&m, options.Places, 0); err != nil {
			t.Fatal(err)
		}
	}
	return m, roadstest.Messages(notes)
}

func TestEveryShapeGivesTheSameMatrix(t *testing.T) {
	for _, s := range shapes {
		t.Run(s.name, func(t *testing.T) {
			want := fleet.Matrix{Refs: roads.Refs(trio), Distances: trioDistances}
			if s.timed {
				want.Durations = trioDurations
			}
			utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(s.file)
			for _, file := range []string{s.file, "\ufeff" + strings.ReplaceAll(s.file, "\n", "\r\n"), utf16} {
				got, _ := read(t, file, matrixfile.Options{Places: trio, Unit: s.unit})
				roadstest.WantEqual(t, got, want)
			}
		})
	}
}

func TestAWorkbookIsReadFromTheChosenSheet(t *testing.T) {
	var file bytes.Buffer
	book := sheet.NewXLSX(&file, "Notes")
	book.Write(sheet.Text("See the next sheet"))
	book.AddSheet("Roads")
	book.Write(sheet.Text("km"), sheet.Text("D"), sheet.Int(12))
	book.Write(sheet.Text("D"), sheet.Int(0), sheet.Float(4.655))
	book.Write(sheet.Int(12), sheet.Float(5.044), sheet.Int(0))
	if err := book.Close(); err != nil {
		t.Fatal(err)
	}
	m, _ := read(t, file.String(), matrixfile.Options{Places: trio[:2], Sheet: "Roads"})
	roadstest.WantEqual(t, m.Distances, []int32{0, 4655, 5044, 0})

	_, _, err := matrixfile.Read("m.xlsx", stream(file.String()), matrixfile.Options{})
	roadstest.WantFault(t, err, "not a matrix", `of the sheets Notes, Roads, "Notes" was read`)
}

func TestANoteNamesTheSheetThatWasReadUnasked(t *testing.T) {
	var file bytes.Buffer
	book := sheet.NewXLSX(&file, "Times")
	book.Write(sheet.Int(0), sheet.Int(9))
	book.Write(sheet.Int(12), sheet.Int(0))
	book.AddSheet("Distances")
	if err := book.Close(); err != nil {
		t.Fatal(err)
	}
	_, notes := read(t, file.String(), matrixfile.Options{Places: trio[:2], Unit: fleet.Kilometre})
	roadstest.WantWords(t, notes, `"Times" was read`)
}

func TestNumbersAsLabelsAreToldFromCells(t *testing.T) {
	places, want := roadstest.PlacesOf("0", "1", "2"), []int32{0, 1, 2, 1, 0, 3, 2, 3, 0}
	for name, file := range map[string]string{
		"bare and symmetric":   "0,1,2\n1,0,3\n2,3,0",
		"a header row":         "0,1,2\n0,1,2\n1,0,3\n2,3,0",
		"a label column":       "0,0,1,2\n1,1,0,3\n2,2,3,0",
		"both sides":           ",2,1,0\n2,0,3,2\n1,3,0,1\n0,2,1,0",
		"labels on the right":  "2,0,1,\n2,0,1,0\n3,1,0,1\n0,2,3,2",
		"zero in the corner":   "0,0,1,2\n0,0,1,2\n1,1,0,3\n2,2,3,0",
		"more than is planned": ",0,1,2,9\n0,0,1,2,5\n1,1,0,3,5\n2,2,3,0,5\n9,5,5,5,0",
	} {
		t.Run(name, func(t *testing.T) {
			m, _ := read(t, file, matrixfile.Options{Places: places, Unit: fleet.Metre})
			roadstest.WantEqual(t, m.Distances, want)
		})
	}
}

func TestARowOfUnitsNeedsNoColumnOfLabels(t *testing.T) {
	m, _ := read(t, "A,B\nkm,km\n0,5\n6,0", matrixfile.Options{})
	roadstest.WantEqual(t, m, fleet.Matrix{Refs: []string{"A", "B"}, Distances: []int32{0, 5000, 6000, 0}})
}

func TestAStopWithoutRoadsIsNoRowOfUnits(t *testing.T) {
	for _, file := range []string{",D,0012,K\n0012,-,-,-\nD,0,4,7\nK,10,9,0", "D,0012,K\n0,4,7\n-,-,-\n10,9,0", ",4,7\n,-,-\n10,9,"} {
		m, _ := read(t, file, matrixfile.Options{Places: trio, Unit: fleet.Metre})
		roadstest.WantEqual(t, m.Distances, []int32{0, 4, 7, fleet.NoRoad, 0, fleet.NoRoad, 10, 9, 0})
	}
}

func TestStopsNamedLikeAHeaderOfPairsStayASquare(t *testing.T) {
	m, _ := read(t, "from,A,M\nA,0,5\nM,6,0", matrixfile.Options{Unit: fleet.Kilometre})
	roadstest.WantEqual(t, m, fleet.Matrix{Refs: []string{"A", "M"}, Distances: []int32{0, 5000, 6000, 0}})
}

func TestBadFilesAreRefusedWithPlaceAndCause(t *testing.T) {
	change := func(old, replacement string) string { return strings.Replace(trioSquare, old, replacement, 1) }
	const pairs = "from,to,km\nD,K,1.5\n"
	for _, c := range []struct {
		name, file string
		words      []string
	}{
		{"negative", change("5.044", "-4.2"), []string{`m.csv row 3, column "D"`, "-4.2", "negative"}},
		{"mistyped", change("0.978", "0.97B"), []string{`row 4, column "0012"`, `"0.97B" is not a number`}},
		{"a word", change("7.16", "seven"), []string{`row 2, column "K"`, `"seven"`}},
		{"two marks", change("7.16", "7.1.6"), []string{`"7.1.6"`}},
		{"every fault at once", "0,4x,7\n5,0,-1\nl0,9,0", []string{`row 1, column "B"`, `row 2, column "C"`, `row 3, column "A"`}},
		{"empty", " \n", []string{"empty"}},
		{"a row twice", trioSquare + "K,1,2,3", []string{"row 5", `"K" comes twice`}},
		{"a column twice", ",D,K,K\nD,0,1,2\nK,1,0,0", []string{`row 1`, `"K" comes twice`}},
		{"cut short", change("K,10.46,0.978,0\n", ""), []string{`"K" has no row`, "cut short"}},
		{"a row without a column", trioSquare + "Z,1,2,3", []string{"row 5", `"Z" has no column`}},
		{"bare and cut short", "0,4.5,7.5\n5.5,0,2.5", []string{"2 rows and 3 columns"}},
		{"bare for other stops", "0,4.5\n5.5,0", []string{"no labels", "2 rows for 3 places"}},
		{"a list of stops", "id,name,lat,lon\nD,Depot,1,2\nK,Kiosk,3,4", []string{"not a matrix"}},
		{"times in place of distances", "duration_s" + trioSquare, []string{"driving times"}},
		{"labels on the right, cut short", "D,0012,K,\n0,4.5,7.5,D\n5.5,0,2.5,0012", []string{`row 1, column "C"`, `"K" has no row`}},
		{"two units in a row", change("K\n", "K\n,km,m,km\n"), []string{"row 2", "in km and in m."}},
		{"a row of minutes", change("K\n", "K\n,min,min,min\n"), []string{"row 2", `"min" does not fit`}},
		{"a unit against the header's", "from,to,km\n,,mi\nD,K,1.5", []string{"row 2", "in km and in mi."}},
		{"an unknown unit", "from,to,distance\n,,ft\nD,K,1.5", []string{"row 2", `"ft" does not fit`}},
		{"a negative pair", pairs + "K,D,-3", []string{`row 3, column "km"`, "-3"}},
		{"a pair twice", pairs + "D,K,2.5", []string{"row 3", "D to K", `"2.5"`}},
		{"half a pair", pairs + ",K,2.5", []string{"row 3", "lacks the stop"}},
		{"pairs without their origins", "to_id,duration_h,dist_km\n" + strings.Repeat("K,0.5,2.5\n", 6), []string{"not a matrix"}},
		{"no pairs", "from,to,km", []string{"no pairs"}},
		{"pairs of times alone", "from,to,minutes\nD,K,4", []string{"no column holds distances"}},
		{"OSRM without distances", `{"code":"Ok","durations":[[0]]}`, []string{"annotations=distance"}},
		{"OSRM's error", `{"code":"TooBig","message":"Too many"}`, []string{"TooBig", "Too many"}},
		{"Google's error", `{"rows":[],"status":"REQUEST_DENIED"}`, []string{"REQUEST_DENIED"}},
		{"JSON that is not square", `{"code":"Ok","distances":[[0,1,2],[1,0,2]]}`, []string{"not square"}},
		{"too few ids in JSON", `{"code":"Ok","ids":["D"],"distances":[[0,1],[1,0]]}`, []string{"1 id for 2 rows"}},
		{"an id twice in JSON", `{"ids":["D","D"],"distances":[[0,1],[1,0]]}`, []string{"item 2 of ids", "differ"}},
		{"a number as an id in JSON", `{"ids":["D",12],"distances":[[0,1],[1,0]]}`, []string{"item 2 of ids", "quotation marks"}},
		{"negative in JSON", `[[0,-7],[1,0]]`, []string{`row 1, column "2"`, "-7"}},
		{"text in JSON", `[[0,"far"],[1,0]]`, []string{"string", "null"}},
		{"JSON that breaks off", `{"distances":[[0,1],[1`, []string{"breaks off"}},
		{"two replies", `[[0]] [[0]]`, []string{"one reply"}},
		{"a gap between spaces", "0 4 7\n5 0\n10 9 0", []string{"row 2", "2 cells", "write -"}},
		{"a gap in the first row", "0 7\n5 0 3\n10 9 0", []string{"row 1", "2 cells"}},
		{"a gap far down", strings.Repeat("1 2 3 4\n", 30) + "1 2 3", []string{"row 31", "3 cells"}},
		{"a count alone", "1 \xa0", []string{"not a matrix"}},
		{"an error as a label", strings.ReplaceAll(trioSquare, "K", "#REF!"), []string{"#REF! is a spreadsheet's error"}},
		{"a batch under way", `{"status":"waiting"}`, []string{"had not finished"}},
		{"GraphHopper without distances", `{"solution":{"times":[[0]]},"status":"finished"}`, []string{"out_array=distances"}},
		{"an error of Google Routes", `[{"error":{"code":400,"message":"Too many","status":"INVALID_ARGUMENT"}}]`, []string{"INVALID_ARGUMENT", "Too many"}},
		{"elements without indexes", `[{"distanceMeters":5},{"distanceMeters":6}]`, []string{"comes twice", "field mask"}},
		{"elements of one origin", `[{"originIndex":0},{"destinationIndex":1,"distanceMeters":6}]`, []string{"2 elements", "need 4"}},
		{"elements without distances", `[{"originIndex":0,"duration":"0s"}]`, []string{"distanceMeters"}},
		{"other objects", `[{"name":"Bakery"}]`, []string{"no matrix"}},
		{"other JSON", `{"type":"FeatureCollection"}`, []string{"no matrix"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, _, err := matrixfile.Read("m.csv", stream(c.file), matrixfile.Options{Places: trio, Unit: fleet.Kilometre})
			roadstest.WantFault(t, err, c.words...)
		})
	}
}

func TestAUnitIsNeverGuessed(t *testing.T) {
	for _, s := range shapes {
		if s.unit != "" {
			_, _, err := matrixfile.Read("m.csv", stream(s.file), matrixfile.Options{Places: trio})
			roadstest.WantEqual(t, roadstest.WantFault(t, err, "unit"), matrixfile.FieldUnit)
		}
	}
	_, _, err := matrixfile.Read("m.json", stream(`{"sources_to_targets":[[{"distance":0,"time":0}]]}`), matrixfile.Options{})
	roadstest.WantFault(t, err, "unit")
}

func TestTheUnitThatAFileStatesWinsWithANote(t *testing.T) {
	m, notes := read(t, "km"+trioSquare, matrixfile.Options{Places: trio, Unit: fleet.Mile})
	roadstest.WantEqual(t, m.Distances, trioDistances)
	roadstest.WantWords(t, notes, "read in km and not in mi")
}

func TestAmbiguousNumbersAreAskedAbout(t *testing.T) {
	const file = "km\tA\tB\nA\t0\t1,234\nB\t850\t0"
	_, _, err := matrixfile.Read("m.csv", stream(file), matrixfile.Options{})
	roadstest.WantEqual(t, roadstest.WantFault(t, err, "1,234"), matrixfile.FieldDecimal)

	for mark, want := range map[sheet.Mark]int32{sheet.Point: 1_234_000, sheet.Comma: 1234} {
		m, _ := read(t, file, matrixfile.Options{Decimal: mark})
		roadstest.WantEqual(t, m.Distances[1], want)
	}
	m, notes := read(t, strings.Replace(file, "850", "1,300", 1), matrixfile.Options{})
	roadstest.WantEqual(t, m.Distances, []int32{0, 1234, 1300, 0})
	roadstest.WantWords(t, notes, "1,234", "decimals")
}

func TestLongRoadsAreNotTakenForPlaceholders(t *testing.T) {
	m, notes := read(t, "km,A,B,C\nA,0,500,7\nB,999,0,700\nC,8,9,0", matrixfile.Options{})
	roadstest.WantEqual(t, m.Distances[:4], []int32{0, 500_000, 7000, 999_000})
	roadstest.WantEqual(t, notes, "")
}

func TestLabelsAreMatchedLooselyOnlyWhereUnique(t *testing.T) {
	const file = "km,12,1000,Kiosk\n12,0,1,2\n1000,3,0,4\nKiosk,5,6,0"
	kiosk := fleet.Place{Ref: "K", Name: "kiosk"}
	for _, c := range []struct {
		name        string
		places      []fleet.Place
		refs, words []string
	}{
		{"unique", append(roadstest.PlacesOf("0012", "1E3"), kiosk), []string{"0012", "1E3", "K"}, []string{"12 as 0012", "1000 as 1E3", `"Kiosk" as K`}},
		{"two candidates", roadstest.PlacesOf("0012", "012"), []string{"12", "1000", "Kiosk"}, nil},
		{"an exact match first", roadstest.PlacesOf("0012", "12"), []string{"12", "1000", "Kiosk"}, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, notes, err := matrixfile.Read("m.csv", stream(file), matrixfile.Options{Places: c.places})
			if err != nil {
				t.Fatal(err)
			}
			roadstest.WantEqual(t, m.Refs, c.refs)
			roadstest.WantWords(t, roadstest.Messages(notes), c.words...)
		})
	}
}

func TestAStopSpeltInTwoWaysGetsANote(t *testing.T) {
	_, notes := read(t, "from,to,km\nd,0012,4\nD,K,7\n12,D,5\nK,D,10", matrixfile.Options{Places: trio})
	roadstest.WantWords(t, notes, "d is like D", "12 is like 0012")
}

func TestATransposedFileIsTurnedOnlyWhenTold(t *testing.T) {
	m, notes := read(t, `to \ from`+trioSquare, matrixfile.Options{Places: trio, Unit: fleet.Kilometre})
	roadstest.WantEqual(t, m.Distances, trioDistances)
	roadstest.WantWords(t, notes, "transposed")

	m, _ = read(t, trioSquare, matrixfile.Options{Places: trio, Unit: fleet.Kilometre, Transposed: true})
	roadstest.WantEqual(t, m.Distances, roadstest.Transposed(trioDistances, 3))
}
