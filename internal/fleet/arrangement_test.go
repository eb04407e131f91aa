package fleet_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/fleetplan/fleetplan/internal/fleet"
)

// lettersPlan has the stops a to e. X drives a and b, Y drives c and d, Z is idle, and e is left out though pinned to X.
func lettersPlan() fleet.Plan {
	plan := fleet.Plan{Result: &fleet.Result{}}
	in := &plan.Input
	in.Vehicles, in.Pins = []fleet.Vehicle{{ID: 1, Name: "X"}, {ID: 2, Name: "Y"}, {ID: 3, Name: "Z"}}, map[string]string{"e": "X"}
	for id := range strings.SplitSeq("abcde", "") {
		in.Stops = append(in.Stops, fleet.Stop{ID: id})
	}
	for i := range 2 {
		visits := []fleet.Visit{{Stop: in.Stops[2*i]}, {Stop: in.Stops[2*i+1]}}
		plan.Result.Routes = append(plan.Result.Routes, fleet.Route{Vehicle: in.Vehicles[i], Visits: visits})
	}
	return plan
}

func moveEdit(stop, vehicle string, position int) fleet.Edit {
	return fleet.Edit{Kind: fleet.MoveStop, StopID: stop, Vehicle: vehicle, Position: position}
}

func TestMovesRearrangeTheRoutesAndPinTheirStops(t *testing.T) {
	a, err := fleet.Arrange(lettersPlan(), []fleet.Edit{
		moveEdit("a", "X", 1), moveEdit("e", "Y", 1), moveEdit("d", "Z", 0),
		{Kind: fleet.PinStop, StopID: "c"}, moveEdit("c", "", 0), {Kind: fleet.LockRoute, Vehicle: "Z"},
	})
	if err != nil {
		t.Fatal(err)
	}
	want := lettersPlan().Input
	want.Start = []fleet.Assignment{{Vehicle: "X", Stops: []string{"b", "a"}}, {Vehicle: "Y", Stops: []string{"e"}}, {Vehicle: "Z", Stops: []string{"d"}}}
	want.Locked, want.Pins = want.Start[2:], map[string]string{"a": "X", "d": "Z", "e": "Y"}
	want.Placed = map[string]bool{"a": true, "d": true, "e": true}
	if diff := cmp.Diff(want, a.Input()); diff != "" {
		t.Error(diff)
	}
}

func TestAnImpossibleEditSaysWhy(t *testing.T) {
	for want, edit := range map[string]fleet.Edit{
		`no stop with the id "q"`:     moveEdit("q", "X", 0),
		`no vehicle named "Q"`:        moveEdit("a", "Q", 0),
		"Unlock it to move its stops": moveEdit("c", "X", 0),
		"Unlock it to give it a stop": moveEdit("a", "Y", 0),
		"no place 3. Choose 1 to 2":   moveEdit("a", "X", 2),
		"there already":               moveEdit("b", "X", 1),
		"is on no route":              {Kind: fleet.PinStop, StopID: "e"},
		"is not pinned":               {Kind: fleet.UnpinStop, StopID: "a"},
		"no route to lock":            {Kind: fleet.LockRoute, Vehicle: "Z"},
		"is not locked":               {Kind: fleet.UnlockRoute, Vehicle: "X"},
		"makes one trip a day":        {Kind: fleet.AddReload, StopID: "b"},
		"first of its trip already":   {Kind: fleet.AddReload, StopID: "a"},
		"does not reload before":      {Kind: fleet.RemoveReload, StopID: "b"},
		"to change its reloads":       {Kind: fleet.AddReload, StopID: "d"},
		"is not an edit":              {Kind: "swap"},
	} {
		_, err := fleet.Arrange(lettersPlan(), []fleet.Edit{{Kind: fleet.LockRoute, Vehicle: "Y"}, edit})
		if _, invalid := errors.AsType[fleet.Invalid](err); !invalid || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v gives %v, want %q", edit, err, want)
		}
	}
}

func TestNoEditsServeAStopTwiceOrSetALockAgainstAPin(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		plan := tripsPlan()
		var edits []fleet.Edit
		for range 30 {
			edits = append(edits, fleet.Edit{
				Kind:     rapid.SampledFrom([]fleet.EditKind{fleet.MoveStop, fleet.PinStop, fleet.UnpinStop, fleet.LockRoute, fleet.UnlockRoute, fleet.AddReload, fleet.RemoveReload}).Draw(t, "kind"),
				StopID:   rapid.SampledFrom(plan.Input.Stops).Draw(t, "stop").ID,
				Vehicle:  rapid.SampledFrom([]string{"X", "Y", "Z", ""}).Draw(t, "vehicle"),
				Position: rapid.IntRange(-1, 5).Draw(t, "position"),
			})
			if _, err := fleet.Arrange(plan, edits); err != nil {
				edits = edits[:len(edits)-1]
			}
		}
		a, _ := fleet.Arrange(plan, edits)
		for _, route := range a.Routes() {
			if strings.Contains("|"+spelt(route)+"|", "||") {
				t.Fatalf("a trip has no stop: %v", route)
			}
			for i, id := range route.Stops {
				if vehicle, position := a.Where(id); vehicle != route.Vehicle || position != i {
					t.Fatalf("%s is in two places: %v", id, a.Routes())
				}
			}
		}
		for id, pinned := range a.Input().Pins {
			for _, locked := range a.Input().Locked {
				if slices.Contains(locked.Stops, id) != (locked.Vehicle == pinned) {
					t.Fatalf("the pin of %s to %s contradicts %v", id, pinned, locked)
				}
			}
		}
		if !cmp.Equal(plan, tripsPlan()) {
			t.Fatal("the edits changed the plan itself")
		}
	})
}

func TestLocksAndPinsFollowARenamedVehicleAndLapseWithWhatHasGone(t *testing.T) {
	old, now := lettersPlan().Input, lettersPlan().Input
	old.Locked, old.Pins = lettersPlan().Result.Assignments(), map[string]string{"a": "X", "b": "X", "c": "Y"}
	now.Stops, now.Vehicles = now.Stops[1:], []fleet.Vehicle{{ID: 1, Name: "Y"}}

	now.Inherit(old)
	if diff := cmp.Diff([]fleet.Assignment{{Vehicle: "Y", Stops: []string{"b"}}}, now.Locked) + cmp.Diff(map[string]string{"b": "Y"}, now.Pins); diff != "" {
		t.Error(diff)
	}
}

// tripsPlan is lettersPlan with three trips allowed to X, which reloads between a and b.
func tripsPlan() fleet.Plan {
	plan := lettersPlan()
	plan.Input.Vehicles[0].Type.Rules.Trips, plan.Result.Routes[0].Reloads = 3, []fleet.Reload{{Before: 1}}
	return plan
}

// spelt writes a route with a bar for each reload.
func spelt(route fleet.Assignment) string {
	calls := slices.Clone(route.Stops)
	for _, before := range slices.Backward(route.Reloads) {
		calls = slices.Insert(calls, before, "|")
	}
	return strings.Join(calls, "")
}

func TestAPositionCountsReloadsAndALockKeepsThem(t *testing.T) {
	for want, edits := range map[string][]fleet.Edit{
		"ac|b":  {moveEdit("c", "X", 1)},
		"a|cb":  {moveEdit("c", "X", 2)},
		"a|b|c": {moveEdit("c", "X", 4)},
		"ba":    {moveEdit("b", "X", 0)},
		"b|a":   {moveEdit("a", "X", 3)},
		"b":     {moveEdit("a", "Y", 0)},
		"ab":    {{Kind: fleet.RemoveReload, StopID: "b"}},
		"c|a|b": {moveEdit("c", "X", 0), {Kind: fleet.AddReload, StopID: "a"}},
		"a|c":   {moveEdit("c", "X", 4), moveEdit("b", "", 0)},
	} {
		a, err := fleet.Arrange(tripsPlan(), append(edits, fleet.Edit{Kind: fleet.LockRoute, Vehicle: "X"}))
		if err != nil {
			t.Fatalf("%v: %v", edits, err)
		}
		if got := spelt(a.Input().Locked[0]); got != want {
			t.Errorf("%v locks %s, want %s", edits, got, want)
		}
	}
}
