package model

import (
	"reflect"
	"testing"
)

func TestRoutesStayWithTheEqualVehicleThatHadMostOfTheirStops(t *testing.T) {
	m := &Model{Vehicles: []Vehicle{{}, {}, {}, {}, {Class: 1}}}
	routes := [][]int32{nil, {6, 1}, {2, 3, 4}, {7}, {5}}
	for name, c := range map[string]struct{ earlier, want [][]int32 }{
		"no earlier plan": {want: [][]int32{{6, 1}, {2, 3, 4}, {7}, nil, {5}}},
		"an earlier plan": {
			earlier: [][]int32{{5}, nil, {6}, {1, 2, 3, 4}, {7}},
			want:    [][]int32{{7}, nil, {6, 1}, {2, 3, 4}, {5}},
		},
	} {
		if got := m.Allot(routes, c.earlier); !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
