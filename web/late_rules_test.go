package web_test

import (
	"net/http"
	"slices"
	"testing"

	"github.com/fleetplan/fleetplan/internal/dbtest"
	"github.com/fleetplan/fleetplan/internal/fleet"
)

func TestLateChangesKeepTripsSkillsBreaksAndOwnPlaces(t *testing.T) {
	t.Parallel()
	app := spiralDay(t, 8)
	dbtest.Exec(t, app.DB, `
		update depots set speed_kmh = 30;
		insert into bases (depot_id, ref, name, lat, lon) values (1, 'HOME', 'Home', 50.05, 4.05);
		insert into vehicle_types (depot_id, name, capacity, trips, reload_s) values (1, 'Van', 20e6, 3, 900);
		insert into vehicles (depot_id, type_id, name, skills, start_ref, end_ref, break_s, break_after_s) values
			(1, 1, 'Chiller', 'chilled', 'HOME', 'HOME', 1800, 7200), (1, 1, 'Plain', '', '', '', 0, 0), (1, 1, 'Spare', '', '', '', 0, 0);
		update orders set skills = 'chilled' where id = 1`)
	planDayOne(t, app, "dmax", "").Expect(http.StatusOK, "All 8 stops are served")
	dayToCome(t, app)
	before := savedPlan(t, app, 1).Result.Assignments()
	if !slices.ContainsFunc(before, func(a fleet.Assignment) bool { return len(a.Reloads) > 0 }) {
		t.Fatalf("no vehicle reloads in %v", before)
	}

	// A change that asks for nothing new leaves every route and trip as it is.
	dbtest.Exec(t, app.DB, `update orders set note = 'Side gate' where id = 2; update days set version = version + 1`)
	propose(t, app, 1).Submit("Accept")
	if after := savedPlan(t, app, 2).Result.Assignments(); !slices.EqualFunc(before, after, fleet.Assignment.Equal) {
		t.Errorf("a note turns %v into %v", before, after)
	}

	addLateOrder(t, app, "L1", nearSpiral)
	dbtest.Exec(t, app.DB, `update orders set skills = 'chilled' where id = 9`)
	propose(t, app, 2).Expect(http.StatusOK, "All 9 stops are served").Submit("Accept")
	chiller := savedPlan(t, app, 3).Result.Routes[0]
	if !slices.ContainsFunc(chiller.Visits, func(v fleet.Visit) bool { return v.Stop.ID == "L1" }) || chiller.From.Ref != "HOME" || chiller.To.Ref != "HOME" {
		t.Errorf("the chilled van has the route %+v", chiller)
	}

	// No other vehicle has the skill, so its breakdown leaves a plan that says so.
	app.Publish(3)
	endedPlanPage(t, app, app.Post("/plans/3/changes", "without", "Chiller")).Expect(http.StatusOK, "No vehicle has the skill chilled")
}
