package dispatch

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

// addMatrix saves a matrix of depot 1 and its first customers, in which every road has the same length.
func (r planRig) addMatrix(customers int, metres int32) int64 {
	r.t.Helper()
	refs := []string{"D", "C1", "C2", "C3", "C4", "C5", "C6"}[:customers+1]
	id, err := distances.Save(r.t.Context(), r.db, 1, "roads.csv", fleet.Matrix{Refs: refs, Distances: slices.Repeat([]int32{metres}, len(refs)*len(refs))})
	if err != nil {
		r.t.Fatal(err)
	}
	return id
}

func TestEditingRecordsLeavesASavedPlanAndItsRerunsAlone(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	r.addMatrix(6, 1000)
	r.work()
	request := quickRequest(1)
	request.Distances = nil
	saved := r.ended(r.start(request), fleet.Done)

	dbtest.Exec(t, r.db, `
		update depots set name = 'Moved ' || id, lat = 10, unit = 'mi', time_zone = 'Asia/Tokyo';
		update customers set name = 'Renamed', lat = 51 where ref = 'C1';
		delete from orders where customer_id = 2;
		update vehicle_types set capacity = 1e6;
		update vehicles set archived = true where name = 'Van 1'`)
	r.addMatrix(6, 5000)

	if diff := cmp.Diff(saved, r.read(saved.ID)); diff != "" {
		t.Errorf("the saved plan changed:\n%s", diff)
	}
	again := r.ended(r.start(fleet.PlanRequest{ParentID: saved.ID, Settings: request.Settings}), fleet.Done)
	want := saved.Input
	want.Start = saved.Result.Assignments()
	if diff := cmp.Diff(want, again.Input); diff != "" || again.ParentID != saved.ID || again.Result.KPIs.Distance != 8000 {
		t.Errorf("the rerun has parent %d, %d m, and another input:\n%s", again.ParentID, again.Result.KPIs.Distance, diff)
	}

	c, err := r.Plans.Changes(t.Context(), saved)
	if got := []int{len(c.Added), len(c.Removed), len(c.Changed), len(c.VehiclesGone), len(c.VehiclesChanged)}; err != nil || !slices.Equal(got, []int{0, 1, 1, 1, 2}) {
		t.Errorf("the changes are %+v, %v", c, err)
	}
}

func TestPinsAndLocksReachTheSearchOfADayBroughtUpToDate(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	r.work()
	bound, err := r.Plans.requestedPlan(t.Context(), quickRequest(1), outing{})
	if err != nil {
		t.Fatal(err)
	}
	locked := fleet.Assignment{Vehicle: "Van 1", Stops: []string{"C5", "C1"}}
	bound.Input.Locked, bound.Input.Pins = []fleet.Assignment{locked}, map[string]string{"C2": "Van 3", "C6": "Van 2"}
	var id int64
	r.must(r.db.InTx(t.Context(), func(tx *db.DB) (err error) {
		id, err = r.Plans.save(t.Context(), tx, bound)
		return err
	}))
	parent := r.ended(id, fleet.Done)
	dbtest.Exec(t, r.db, `delete from orders where customer_id = 6`)

	request := fleet.PlanRequest{DayID: 1, ParentID: parent.ID, Settings: parent.Input.Settings}
	plan := r.ended(r.start(request), fleet.Done)

	routes := plan.Result.Assignments()
	if last := routes[len(routes)-1]; !cmp.Equal(routes[0], locked) || last.Vehicle != "Van 3" || !slices.Contains(last.Stops, "C2") {
		t.Errorf("the routes are %v", routes)
	}
	if plan.Result.KPIs.StopsServed != 5 || len(plan.Input.Pins) != 1 || len(plan.Input.Start) == 0 {
		t.Errorf("the plan has %d stops and the pins %v, starting from %v", plan.Result.KPIs.StopsServed, plan.Input.Pins, plan.Input.Start)
	}

	sweep, _, err := r.Sweeps.requestedSweep(t.Context(), fleet.SweepRequest{PlanRequest: request, Values: []fleet.Metres{50_000}})
	if in := sweep.Input; err != nil || len(in.Pins)+len(in.Locked) > 0 {
		t.Errorf("a sweep keeps %v and %v: %v", in.Pins, in.Locked, err)
	}
	request.Fleet = &fleet.FleetChoice{Count: 3}
	if in := r.read(r.start(request)).Input; len(in.Pins)+len(in.Locked) > 0 {
		t.Errorf("other vehicles of the same names keep %v and %v", in.Pins, in.Locked)
	}
}

func TestARequestThatCannotBePlannedIsRefusedAtItsField(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	foreign := r.addMatrix(6, 1000)
	for field, spoil := range map[string]func(*fleet.PlanRequest){
		"seconds":   func(q *fleet.PlanRequest) { q.Settings.Seconds = math.NaN() },
		"dmax":      func(q *fleet.PlanRequest) { q.Settings.Dmax = -1 },
		"objective": func(q *fleet.PlanRequest) { q.Settings.Objective = "speed" },
		"vehicles":  func(q *fleet.PlanRequest) { q.Fleet, q.Settings.UseAllVehicles = &fleet.FleetChoice{}, true },
		"detour":    func(q *fleet.PlanRequest) { q.Distances.Detour = 0.5 },
		"matrix":    func(q *fleet.PlanRequest) { q.Distances.MatrixID = foreign },
	} {
		request := quickRequest(2)
		spoil(&request)
		_, err := r.Plans.Start(t.Context(), request)
		if faults, _ := errors.AsType[fleet.Invalid](err); faults.For(field) == "" {
			t.Errorf("%s: got %v", field, err)
		}
	}
	if plans := dbtest.Value[int](t, r.db, `select count(*) from plans`); plans != 0 {
		t.Errorf("%d plans were saved", plans)
	}
}

func TestASuggestionFollowsTheDataAndThenTheLastPlan(t *testing.T) {
	r := newPlanRig(t, rigConfig{})
	dbtest.Exec(t, r.db, `update vehicles set archived = true`)
	matrix := r.addMatrix(6, 6100)

	request, outlook, err := r.Plans.Suggest(t.Context(), 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	if outlook.LeastDmax != 12_200 || request.Settings.Dmax != 25_000 || !request.Fleet.Unlimited() || request.Distances.MatrixID != matrix {
		t.Errorf("with a least Dmax of %d m, the first suggestion is %+v", outlook.LeastDmax, request)
	}

	request.Fleet, request.Settings.Dmax, request.Settings.Objective = &fleet.FleetChoice{Count: 4, Capacity: 25e6}, 40_000, fleet.ObjectiveBalance
	r.start(request)
	request.Distances.MatrixID = r.addMatrix(5, 6100)
	next, outlook, err := r.Plans.Suggest(t.Context(), 1, 0)
	if diff := cmp.Diff(request, next); err != nil || diff != "" {
		t.Errorf("%v, (-last plan +suggestion):\n%s", err, diff)
	}
	if len(outlook.Lacking) != 1 || outlook.Lacking[0].Ref != "C6" {
		t.Errorf("the new matrix lacks C6, and the outlook says %v", outlook.Lacking)
	}
}
