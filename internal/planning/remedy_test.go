package planning_test

import (
	"testing"

	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/planner"
)

func TestRemediesAreWordedAndGiveValidPlansOnceApplied(t *testing.T) {
	const hour = 3600
	// At 60 km/h, C is 30 minutes from the depot.
	for name, c := range map[string]struct {
		change func(*fleet.Input)
		want   []string
	}{
		"out of reach": {
			func(in *fleet.Input) { in.Settings.Dmax = 30_000 },
			[]string{"Raise Dmax to 60 km|That is 30 km more than now.", "Leave out these 2 stops|"},
		},
		"too heavy": {
			func(in *fleet.Input) { in.Vehicles[0].Type.Capacity, in.Vehicles[1].Type.Capacity = pallet, pallet },
			[]string{"Add 1 vehicle|Like Van 1, which makes 3 in all.", "Leave out this stop|"},
		},
		"overtime": {
			func(in *fleet.Input) { in.Vehicles[0].Type.Shift, in.Vehicles[1].Type.Shift = 47*60, 47*60 },
			[]string{"Lengthen the shifts by 15 min|For every vehicle that has a longest shift.", "Leave out this stop|"},
		},
		"late": {
			func(in *fleet.Input) { in.Stops[2].Window.To = 8*hour + 12*60 },
			[]string{"Start 20 min earlier|Routes leave at 07:40 instead of 08:00.", "Leave out this stop|"},
		},
		"back after closing, at night": {
			func(in *fleet.Input) { in.Depot.Hours = fleet.Window{From: 23*hour + 30*60, To: 20 * 60} },
			[]string{
				"Start 10 min earlier|Routes leave at 23:20 instead of 23:30.",
				"Keep the depot open 10 min longer|Routes are back by 00:30 instead of 00:20.", "Leave out this stop|",
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			in, m := street(3)
			in.Depot.Speed, in.Depot.Hours.From = 60, 8*hour
			c.change(&in)
			remedies, err := taskOf(t, in, m).Remedies(t.Context(), drive(t, in, m, "ABC"), planner.Options{Iterations: 500, Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, remedy := range remedies {
				got = append(got, remedy.Message+"|"+remedy.Detail)
				changed := planning.ApplyRemedy(in, remedy)
				_, roads := street(len(changed.Stops))
				if result, err := taskOf(t, changed, roads).Evaluate(remedy.Routes); err != nil || len(result.Violations) > 0 || len(result.Unserved) != len(remedy.LeftOut) {
					t.Errorf("%s gives %+v, error %v", remedy.Message, result.Violations, err)
				}
			}
			equal(t, "remedies", got, c.want)
		})
	}
}

func TestAnAddedVehicleDoesNotTakeTheNameOfOneThatBrokeDown(t *testing.T) {
	for second, want := range map[string]string{"Van 3": "Extra Van 1", "Van 2": "Extra Van 1", "Extra Van 2": "Extra Van 3"} {
		in := fleet.Input{Vehicles: []fleet.Vehicle{{Name: "Van 1"}, {Name: second}}}
		added := planning.ApplyRemedy(in, fleet.Remedy{Kind: fleet.AddVehicles, Like: "Van 1", Amount: 1}).Vehicles[2]
		equal(t, "the vehicle after "+second, added.Name, want)
	}
}
