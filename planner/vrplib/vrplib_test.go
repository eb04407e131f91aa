package vrplib_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/planner"
	"github.com/fleetplan/fleetplan/planner/vrplib"
)

const cvrp = `NAME : small
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
DISTANCE : 40
SERVICE_TIME : 2
NODE_COORD_SECTION
1 0 0
2 3 4 AALST
3 1 1
DEMAND_SECTION
1 4
2 5
3 0
DEPOT_SECTION
3
-1
EOF
`

const solomon = `C1

VEHICLE
NUMBER     CAPACITY
  2         200

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0         0          0          5       100          0
    1      1         3         10         20        30          9
`

func explicit(format string, dimension int, cells string) string {
	return fmt.Sprintf("DIMENSION: %d\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: %s\nEDGE_WEIGHT_SECTION\n%s\n", dimension, format, cells)
}

func read(t *testing.T, text string, options vrplib.Options) *vrplib.Instance {
	t.Helper()
	in, err := vrplib.Read(strings.NewReader(text), options)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// cells returns the matrix row by row, with -1 for no road.
func cells(in *vrplib.Instance) []planner.Distance {
	var all []planner.Distance
	for from := range in.Problem.Stops {
		for to := range in.Problem.Stops {
			d, ok := in.Problem.Distances.At(from, to)
			if !ok {
				d = -1
			}
			all = append(all, d)
		}
	}
	return all
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func TestTheDepotComesFirstAndStopsKeepTheirNumbers(t *testing.T) {
	for name, text := range map[string]string{
		"plain":               cvrp,
		"Windows with a mark": "\uFEFF" + strings.ReplaceAll(cvrp, "\n", "\r\n"),
		"old Mac line ends":   strings.ReplaceAll(cvrp, "\n", "\r"),
		"tabs and no colons":  strings.ReplaceAll(cvrp, " : ", "\t"),
		"a very long comment": "COMMENT : " + strings.Repeat("word ", 50_000) + "\n" + cvrp,
	} {
		in := read(t, text, vrplib.Options{})
		same(t, name+": stops", in.Problem.Stops, []planner.Stop{
			{ID: "3"}, {ID: "1", Load: 4, Service: 2, Allowance: 2}, {ID: "2", Load: 5, Service: 2, Allowance: 2},
		})
		same(t, name+": distances", cells(in), []planner.Distance{0, 1, 4, 1, 0, 5, 4, 5, 0})
		same(t, name+": one vehicle for each stop", in.Problem.Vehicles, []planner.Vehicle{{Capacity: 10}, {Capacity: 10}})
		same(t, name+": Dmax", in.Problem.Dmax, 40)
		same(t, name+": warnings", in.Warnings, nil)
	}
}

func TestOptionsOverrideTheFile(t *testing.T) {
	in := read(t, cvrp, vrplib.Options{Vehicles: 1, Capacity: 7.5, Dmax: 20.25})
	same(t, "vehicles", in.Problem.Vehicles, []planner.Vehicle{{Capacity: 75}})
	same(t, "scales", []float64{in.Scale, in.LoadScale}, []float64{100, 10})
	same(t, "Dmax", in.Problem.Dmax, 2025)
}

func TestASalesmanHasOneVehicle(t *testing.T) {
	in := read(t, "TYPE: ATSP\n"+explicit("FULL_MATRIX", 3, "9999 1 2 3 9999 4 5 6 9999"), vrplib.Options{})
	same(t, "vehicles", len(in.Problem.Vehicles), 1)
	same(t, "distances", cells(in), []planner.Distance{0, 1, 2, 3, 0, 4, 5, 6, 0})
}

func TestEveryTriangleGivesTheSameMatrix(t *testing.T) {
	for format, text := range map[string]string{
		"UPPER_ROW": "1 2 3 4 5 6", "LOWER_COL": "1 2 3 4 5 6",
		"LOWER_ROW": "1 2 4 3 5 6", "UPPER_COL": "1 2 4 3 5 6",
		"UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0", "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
		"LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0", "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
	} {
		same(t, format, cells(read(t, explicit(format, 4, text), vrplib.Options{})),
			[]planner.Distance{0, 1, 2, 3, 1, 0, 4, 5, 2, 4, 0, 6, 3, 5, 6, 0})
	}
}

func TestWeightTypesFollowTSPLIB(t *testing.T) {
	for _, c := range []struct {
		kind, a, b string
		rounding   vrplib.Rounding
		want       planner.Distance
	}{
		{"EUC_2D", "0 0", "2 3", "", 4},
		{"EUC_2D", "0 0", "2 3", vrplib.None, 3_605_551},
		{"EUC_2D", "0 0", "20000 30000", vrplib.None, 360_555_128},
		{"EUC_2D", "0 0", "1 3", vrplib.DIMACS, 31},
		{"EUC_3D", "0 0 0", "2 3 6", "", 7},
		{"CEIL_2D", "0 0", "1 1", "", 2},
		{"FLOOR_2D", "0 0", "2 3", "", 3},
		{"MAN_2D", "0 0", "-2 3", "", 5},
		{"MAX_2D", "0 0", "2 -3", "", 3},
		{"ATT", "6734 1453", "2233 10", "", 1495},
		{"GEO", "38.24 20.42", "39.57 26.15", "", 509},
	} {
		text := fmt.Sprintf("DIMENSION: 2\nEDGE_WEIGHT_TYPE: %s\nNODE_COORD_SECTION\n1 %s\n2 %s", c.kind, c.a, c.b)
		same(t, fmt.Sprint(c), cells(read(t, text, vrplib.Options{Rounding: c.rounding}))[1], c.want)
	}
}

func TestDecimalsAreKeptAsFarAsTheyFit(t *testing.T) {
	for _, c := range []struct {
		cells  string
		scale  float64
		want   []planner.Distance
		warned bool
	}{
		{"0.5 7.000 1e2 1e9", 1, []planner.Distance{0, 7, 100, 0}, false},
		{"0 12 101.756 0", 1000, []planner.Distance{0, 12_000, 101_756, 0}, false},
		{"0 0.123456789 1 0", 1e6, []planner.Distance{0, 123_457, 1_000_000, 0}, true},
		{"0 1.256 20000000 0", 100, []planner.Distance{0, 126, 2_000_000_000, 0}, true},
		{"0 1.5 1e12 0", 10, []planner.Distance{0, 15, -1, 0}, true},
	} {
		in := read(t, explicit("FULL_MATRIX", 2, c.cells), vrplib.Options{})
		same(t, c.cells+": scale", in.Scale, c.scale)
		same(t, c.cells+": cells", cells(in), c.want)
		same(t, c.cells+": warned", len(in.Warnings) > 0, c.warned)
	}
}

func TestSolomonFilesHaveWindows(t *testing.T) {
	in := read(t, solomon, vrplib.Options{Rounding: vrplib.DIMACS})
	same(t, "name", in.Name, "C1")
	same(t, "stops", in.Problem.Stops, []planner.Stop{
		{ID: "0", Latest: 1000}, {ID: "1", Load: 10, Earliest: 200, Latest: 300, Service: 90, Allowance: 90},
	})
	same(t, "vehicles", in.Problem.Vehicles, []planner.Vehicle{{Capacity: 200, Start: 50}, {Capacity: 200, Start: 50}})
	same(t, "unrounded by default", cells(read(t, solomon, vrplib.Options{}))[1], 3_162_278)
}

func TestWhatIsIgnoredIsSaid(t *testing.T) {
	in := read(t, strings.Replace(cvrp, "DEPOT_", "BACKHAUL_SECTION\n1 2\nDEPOT_", 1), vrplib.Options{})
	same(t, "warnings", in.Warnings, []string{"Line 16: BACKHAUL_SECTION is not supported, and the plan ignores it."})
}

func TestFaultsNameTheLineAndTheCause(t *testing.T) {
	edit := func(old, replacement string) string { return strings.Replace(cvrp, old, replacement, 1) }
	for text, want := range map[string]string{
		"":                                         "the file is empty",
		"id,lat,lon\n1,50.1,4.2\n":                 "this is not a VRPLIB",
		edit(": 3", ": 10002"):                     "line 3: DIMENSION 10002 means 10001 stops, and the limit is 10000",
		edit(": 3", ": 4"):                         "line 8: NODE_COORD_SECTION has 3 rows, and DIMENSION is 4",
		edit(": 3", ": 2"):                         "line 11: NODE_COORD_SECTION has more rows",
		edit("EUC_2D", "XRAY1"):                    `line 4: EDGE_WEIGHT_TYPE "XRAY1" is not known`,
		edit("EUC_2D", "EXPLICIT"):                 "EDGE_WEIGHT_TYPE is EXPLICIT, and there is no EDGE_WEIGHT_SECTION",
		edit("3 4 AALST", "3 NaN"):                 `line 10: "NaN" is not a coordinate`,
		edit("3 4 AALST", "3"):                     "line 10: node 2 has no y",
		edit("3 1 1", "2 1 1"):                     "line 11: node 2 is listed twice, first on line 10",
		edit("3 1 1", "3 1e12 1"):                  "the nodes lie up to 1e+12 apart",
		edit("2 5", "2 -5"):                        `line 14: the demand "-5" is not a number from 0`,
		edit("2 5", "7 5"):                         "line 14: node 7 is in DEMAND_SECTION but not in NODE_COORD_SECTION",
		edit("3\n-1", "9\n-1"):                     "line 17: the depot 9 is not one of the nodes",
		edit("3\n-1", "3\n3"):                      "line 18: the depot 3 is listed twice",
		explicit("FULL_MATRIX", 2, "0 1\n-4.2 0"):  `line 6: the weight "-4.2" in row 2, column 1`,
		explicit("FULL_MATRIX", 2, "0 1 2 EOF"):    `line 5: the weights end at "EOF", in row 2`,
		explicit("UPPER_ROW", 2, "1 2"):            "line 5: there are more weights",
		strings.Replace(solomon, " 30 ", " 3 ", 1): "line 11: node 1 has a window from 20 to 3",
		strings.Replace(solomon, " 9\n", "\n", 1):  "line 11: this row has 6 values",
	} {
		_, err := vrplib.Read(strings.NewReader(text), vrplib.Options{})
		if _, ok := errors.AsType[*vrplib.Error](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAFailureToReadIsNotBlamedOnTheFile(t *testing.T) {
	broken := errors.New("the disk is gone")
	if _, err := vrplib.Read(iotest.ErrReader(broken), vrplib.Options{}); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestAClaimedSizeIsNotAllocated(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := vrplib.Read(strings.NewReader(explicit("FULL_MATRIX", 10_001, "0 1 2")), vrplib.Options{})
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err == nil || allocated > 1<<20 {
		t.Errorf("allocated %d bytes, and returned %v", allocated, err)
	}
}

func randomMatrix(size int) (text string, want []planner.Distance) {
	random := rand.New(rand.NewPCG(1, 2))
	var all strings.Builder
	for i := range size * size {
		metres := random.IntN(300_000) * min(i%(size+1), 1)
		fmt.Fprintf(&all, "%d.%03d ", metres/1000, metres%1000)
		want = append(want, planner.Distance(metres))
	}
	return explicit("FULL_MATRIX", size, all.String()), want
}

func TestAMatrixOnOneLongLineIsReadExactly(t *testing.T) {
	text, want := randomMatrix(200)
	same(t, "cells", fmt.Sprint(cells(read(t, text, vrplib.Options{}))), fmt.Sprint(want))
}

func TestRoundingDegreesToWholeNumbersGetsAWarning(t *testing.T) {
	const file = "DIMENSION : 2\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 50.85 4.35\n2 50.88 4.47\n"
	for rounding, want := range map[vrplib.Rounding]int{"": 1, vrplib.None: 0} {
		in, err := vrplib.Read(strings.NewReader(file), vrplib.Options{Rounding: rounding})
		if err != nil {
			t.Fatal(err)
		}
		if len(in.Warnings) != want {
			t.Errorf("with the rounding %q: warnings %q, want %d", rounding, in.Warnings, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{cvrp, pyvrp, solomon, explicit("LOWER_DIAG_ROW", 3, "0 1.5 0 2e3 4 0")} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		in, err := vrplib.Read(strings.NewReader(text), vrplib.Options{})
		if err != nil {
			return
		}
		if _, err := planner.Evaluate(in.Problem, nil); err != nil {
			t.Errorf("the planner refuses what was read: %v", err)
		}
	})
}

func BenchmarkReadMatrix1000(b *testing.B) {
	text, _ := randomMatrix(1000)
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := vrplib.Read(strings.NewReader(text), vrplib.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}
