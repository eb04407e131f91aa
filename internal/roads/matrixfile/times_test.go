package matrixfile_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

func TestTimesOfUnknownUnitAreLeftOutWithANote(t *testing.T) {
	const file = "OriginID,DestinationID,Total_Time,Total_Distance\nA,B,2,1.5\nB,A,3,1.5"
	m, notes := read(t, file, matrixfile.Options{Unit: fleet.Kilometre})
	roadstest.WantEqual(t, m.Durations, nil)
	roadstest.WantWords(t, notes, "Total_Time", "left out")

	m, _ = read(t, file, matrixfile.Options{Unit: fleet.Kilometre, TimeUnit: matrixfile.Minute})
	roadstest.WantEqual(t, m.Durations, []int32{0, 120, 180, 0})
}

func TestTimesComeFromASecondFile(t *testing.T) {
	for name, c := range map[string]struct {
		file string
		unit matrixfile.TimeUnit
	}{
		"a square in another order": {"minutes,K,D,12\nK,0,21,3\nD,15,0,9\n12,7,12,0", ""},
		"bare":                      {"0,540,900\n720,0,\n1260,180,0", matrixfile.Second},
		"a row of units":            {",D,0012,K\n,min,min,min\nD,0,9,15\n0012,12,0,\nK,21,3,0", ""},
		"as a clock writes them":    {"0,0:09:00,0:15:00\n0:12:00,0,\n0:21:00,0:03:00,0", ""},
		"pgRouting":                 {"start_vid,end_vid,agg_cost\nD,0012,9\nD,K,15\n0012,D,12\nK,D,21\nK,0012,3", matrixfile.Minute},
		"OSRM":                      {`{"code":"Ok","durations":[[0,540,900],[720,0,null],[1260,180,0]]}`, ""},
	} {
		t.Run(name, func(t *testing.T) {
			m := fleet.Matrix{Refs: roads.Refs(trio), Distances: trioDistances}
			if _, err := matrixfile.ReadTimes(&m, "t.csv", stream(c.file), matrixfile.Options{TimeUnit: c.unit}); err != nil {
				t.Fatal(err)
			}
			roadstest.WantEqual(t, m.Durations, trioDurations)
		})
	}
}

func TestBadTimesLeaveTheMatrixUnchanged(t *testing.T) {
	for file, word := range map[string]string{
		"0,540,900\n720,0,\n1260,180,0":           "s, min or h",
		"min,D,K\nD,0,1\nK,1,0":                   "lack 0012",
		"from,to,distance_km\nD,K,1\nD,0012,1":    "no column holds driving times",
		`{"code":"Ok","distances":[[0,1],[1,0]]}`: "no driving times",
	} {
		m := fleet.Matrix{Refs: roads.Refs(trio), Distances: trioDistances}
		_, err := matrixfile.ReadTimes(&m, "t.csv", stream(file), matrixfile.Options{})
		roadstest.WantFault(t, err, "t.csv", word)
		roadstest.WantEqual(t, m.Durations, nil)
	}
}

func TestARoadWithoutATimeGetsTheMeanSpeed(t *testing.T) {
	m, notes := read(t, "from,to,m,s\nA,B,1000,100\nB,A,3000,", matrixfile.Options{})
	roadstest.WantEqual(t, m.Durations, []int32{0, 100, 300, 0})
	roadstest.WantWords(t, notes, "1 pair", "mean speed")
}
