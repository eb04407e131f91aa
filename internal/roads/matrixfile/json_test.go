package matrixfile_test

import (
	"strings"
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/roads/matrixfile"
	"github.com/fleetplan/fleetplan/internal/roads/roadstest"
)

func TestWhatIsDoubtfulInAReplyIsSaid(t *testing.T) {
	const traffic = `{"distance":{"value":9},"duration":{"value":60},"duration_in_traffic":{"value":90}}`
	for _, c := range []struct {
		name, file           string
		distances, durations []int32
		words                []string
	}{
		{
			"a negative distance", `{"code":"Ok","distances":[[0,-6.4],[9,0]]}`,
			[]int32{0, fleet.NoRoad, 9, 0}, nil, []string{"row 1 column 2 (-6.4)", "no road"},
		},
		{
			"a negative time", `{"sources":[],"distances":[[0,200],[100,0]],"durations":[[0,-3],[10,0]]}`,
			[]int32{0, 200, 100, 0}, []int32{0, 20, 10, 0}, []string{"(-3)", "mean speed"},
		},
		{
			"a straight line", `{"code":"Ok","distances":[[0,5],[9,0]],"fallback_speed_cells":[[1,0],[7,7]]}`,
			[]int32{0, 5, fleet.NoRoad, 0}, nil, []string{"straight line", "row 2 column 1"},
		},
		{
			"traffic", `{"rows":[{"elements":[{},` + traffic + `]},{"elements":[` + element(8, 50) + `,{}]}]}`,
			[]int32{0, 9, 8, 0}, []int32{0, 90, 50, 0}, []string{"in traffic"},
		},
		{
			"an element's error, and two stops at one door", `[{"originIndex":0},{"originIndex":1,"destinationIndex":1,"distanceMeters":0},
			{"originIndex":1,"status":{"code":5},"distanceMeters":3},{"destinationIndex":1,"condition":"ROUTE_EXISTS"}]`,
			[]int32{0, 0, fleet.NoRoad, 0}, nil, []string{"an error at row 2 column 1"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			m, notes := read(t, c.file, matrixfile.Options{Places: trio[:2]})
			roadstest.WantEqual(t, m.Distances, c.distances)
			roadstest.WantEqual(t, m.Durations, c.durations)
			roadstest.WantWords(t, notes, c.words...)
		})
	}
}

func TestOnlyGraphHoppersTimesAreSurelySeconds(t *testing.T) {
	options := matrixfile.Options{Places: trio, TimeUnit: matrixfile.Minute}
	m, _ := read(t, hopper, options)
	roadstest.WantEqual(t, m.Durations[1], 540)
	m, _ = read(t, strings.Replace(hopper, "GraphHopper", "Our own", 1), options)
	roadstest.WantEqual(t, m.Durations[1], 540*60)
}

func TestLabelsWithSpacesDoNotMakeSpacesTheDelimiter(t *testing.T) {
	m, _ := read(t, "Shop 1,Shop 2,500\nShop 2,Shop 1,600\nShop 1,Shop 3,700\nShop 3,Shop 1,800\nShop 2,Shop 3,900", matrixfile.Options{Unit: fleet.Metre})
	roadstest.WantEqual(t, m.Refs, []string{"Shop 1", "Shop 2", "Shop 3"})
}
