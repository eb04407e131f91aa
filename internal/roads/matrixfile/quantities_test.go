package matrixfile_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

func TestCellsMayNameTheirUnits(t *testing.T) {
	for _, s := range []shape{
		{"one unit", "", false, ",D,0012,K\nD,0,4.655 km,7.16 km\n0012,5.044 km,0 km,\nK,10.46km,0.978 KM,0"},
		{"mixed units", "", false, ";D;0012;K\nD;0;4,655 km;7,16 km\n0012;5044 m;0;-\nK;10,46 km;978 m;0"},
		{"bare", "", false, "0 m,4655 m,7160 m\n5044 m,0 m,-\n10460 m,978 m,0 m"},
		{"beside cells in the chosen unit", "m", false, ",D,0012,K\nD,0,4655,7.16 km\n0012,5044,0,\nK,10.46 km,978,0"},
		{"pairs", "", true, "from,to,distance,duration\nD,0012,4.655 km,9 min\nD,K,7.16 km,0.25 h\n0012,D,5.044 km,12 min\n" +
			"K,D,10.46 km,21 min\nK,0012,978 m,180 s"},
	} {
		t.Run(s.name, func(t *testing.T) {
			want := fleet.Matrix{Refs: roads.Refs(trio), Distances: trioDistances}
			if s.timed {
				want.Durations = trioDurations
			}
			got, _ := read(t, s.file, matrixfile.Options{Places: trio, Unit: s.unit})
			roadstest.WantEqual(t, got, want)
		})
	}
}

func TestACellWhoseUnitOrValueIsInDoubtIsAFault(t *testing.T) {
	for _, tc := range []struct {
		unit       fleet.Unit
		cell, want string
	}{
		{"", "850", "850 has no unit"},
		{"km", "4.655 m", "may have decimals"},
		{"km", "12 min", "is not a number"},
		{"km", "-3 m", "is negative"},
	} {
		file := ",D,0012,K\nD,0," + tc.cell + ",7.16 km\n0012,5.04 km,0,\nK,10.46 km,0.9 km,0"
		_, _, err := matrixfile.Read("m.csv", stream(file), matrixfile.Options{Places: trio, Unit: tc.unit})
		roadstest.WantFault(t, err, "row 2", tc.want)
	}
}

func TestTotalsAreLeftOutWithANote(t *testing.T) {
	const withColumn = ",D,0012,K,Summe\nD,0,4.655,7.16,11.815\n0012,5.044,0,,5.044\nK,10.46,0.978,0,11.438\n"
	const lastRow = "Total,15.504,5.633,7.16"
	for file, notes := range map[string][]string{
		trioSquare + lastRow:             {`last row, "Total"`},
		withColumn:                       {`last column, "Summe"`},
		withColumn + lastRow + ",28.297": {"last row", "last column"},
		"from,to,km\nD,0012,4.655\nD,K,7.16\n0012,D,5.044\nK,D,10.46\nK,0012,0.978\nTotal,,28.297": {"totals", "row 7"},
	} {
		got, told := read(t, file, matrixfile.Options{Places: trio, Unit: "km"})
		roadstest.WantEqual(t, got.Distances, trioDistances)
		roadstest.WantWords(t, told, notes...)
	}
}

func TestAStopCalledTotalStays(t *testing.T) {
	got, _ := read(t, strings.ReplaceAll(trioSquare, "K", "Total"), matrixfile.Options{Places: roadstest.PlacesOf("D", "0012", "Total"), Unit: "km"})
	roadstest.WantEqual(t, got.Distances, trioDistances)
}
