package planner

import (
	"fmt"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAVehicleSavedBeyondTheLastValueIsAStep(t *testing.T) {
	// Six stops take three vehicles from 22, two from 24 and one from 30.
	p := spokes(t, 3, 10, 10, 10, 10, 10, 10)
	curve, err := Sweep(t.Context(), p, SweepOptions{Options: ampleSearch, Values: []Distance{15, 23}})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, step := range curve.Steps {
		got = append(got, fmt.Sprint(step.Kind, " at ", step.Dmax, ": ", step.Before, " to ", len(step.Routes)))
	}
	want := []string{"first_valid at 22: 0 to 3", "fewer_vehicles at 24: 3 to 2", "fewer_vehicles at 30: 2 to 1", "no_more_gain at 30: 0 to 1"}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}
