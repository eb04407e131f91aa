package dispatch

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/words"
)

// freeName returns what to call a new plan: the Name that it has, or else what sets it apart.
// A name that the day has already gets a number, as in "Edited (2)".
func freeName(ctx context.Context, tx *db.DB, plan fleet.Plan) (string, error) {
	in := plan.Input
	if plan.Origin == fleet.FromSweep { // a value's plan is replaced whenever it improves, so it is not numbered
		return cmp.Or(plan.Name, words.Dmax(in.Settings.Dmax, in.Depot.Unit)+" (sweep)"), nil
	}
	earlier, _, err := tx.Plans(ctx, fleet.PlanFilter{DayID: plan.DayID, Newest: true, NotSwept: true})
	if err != nil {
		return "", err
	}
	name := cmp.Or(plan.Name, originName(plan, earlier))
	free := name
	for n := 2; slices.ContainsFunc(earlier, func(p fleet.PlanSummary) bool { return p.Name == free }); n++ {
		free = fmt.Sprintf("%s (%d)", name, n)
	}
	return free, nil
}

// originName sets a search against its parent, or else against the newest of the day's earlier plans.
func originName(plan fleet.Plan, earlier []fleet.PlanSummary) string {
	switch plan.Origin {
	case fleet.FromEdit:
		return "Edited"
	case fleet.FromFit:
		return "Late changes"
	default:
	}
	now := plan.Summary()
	base := slices.IndexFunc(earlier, func(p fleet.PlanSummary) bool {
		return p.ID == plan.ParentID || plan.ParentID == 0 && (p.State == fleet.Done || p.State.Active())
	})
	switch {
	case base >= 0:
		return cmp.Or(differences(earlier[base], plan), "Planned again")
	case now.Settings.Dmax == 0:
		return words.Goal(now.Settings.Objective)
	}
	return words.Dmax(now.Settings.Dmax, now.Unit)
}

// differences names the first two things that a dispatcher chose otherwise than before: "Dmax 400 km, fewest vehicles".
func differences(was fleet.PlanSummary, plan fleet.Plan) string {
	now := plan.Summary()
	var parts []string
	add := func(differs bool, part string) {
		if differs && len(parts) == 0 {
			parts = append(parts, part)
		} else if differs && len(parts) == 1 {
			parts = append(parts, strings.ToLower(part[:1])+part[1:])
		}
	}
	before, after := was.Settings, now.Settings
	add(before.Dmax != after.Dmax, words.FleetDmax(after.Dmax, fleet.HasOwnDmax(plan.Input.Vehicles), now.Unit))
	add(words.Goal(before.Objective) != words.Goal(after.Objective), words.Goal(after.Objective))
	add(was.Stops != now.Stops, words.Plural(now.Stops, "stop"))
	// "As many as needed" is a vehicle for each stop, which nobody would call a fleet.
	add(was.Vehicles != now.Vehicles && now.Vehicles < now.Stops, words.Plural(now.Vehicles, "vehicle"))
	add(was.MatrixID == 0 && now.MatrixID != 0, "On road distances")
	add(!before.DropStops && after.DropStops, "May leave stops out")
	add(!before.UseAllVehicles && after.UseAllVehicles, "Every vehicle")
	return strings.Join(parts, ", ")
}

// remedyName is the name of the plan that a remedy makes.
func remedyName(r fleet.Remedy, unit fleet.Unit) string {
	switch r.Kind {
	case fleet.RaiseDmax:
		return words.Dmax(fleet.Metres(r.Amount), unit)
	case fleet.AddVehicles:
		return words.Plural(int(r.Amount), "more vehicle")
	case fleet.MoreTrips:
		return words.Plural(int(r.Amount), "more trip")
	case fleet.LeaveOut:
		return words.Plural(int(r.Amount), "stop") + " left out"
	default:
	}
	return cmp.Or(map[fleet.RemedyKind]string{
		fleet.LongerShift: "Longer shifts", fleet.EarlierStart: "Earlier start", fleet.LaterReturn: "Later end",
		fleet.AllowIdle: "Not every vehicle", fleet.ReleasePins: "No locks or pins",
		fleet.LongerRide: "Longer rides", fleet.MoreStops: "More stops a vehicle", fleet.GiveSkills: "More skills", fleet.NoChange: "Searched longer",
	}[r.Kind], "With a remedy")
}

const afterBreakdown = "After the breakdown"

// nameFromNow returns what to call a plan that is made on the road, and nothing for any other.
func nameFromNow(in fleet.Input, followed fleet.DaySoFar) string {
	switch {
	case in.SoFar.IsZero():
		return ""
	case slices.ContainsFunc(in.SoFar.Vehicles, func(u fleet.Underway) bool { return u.Breakdown != "" && followed.Of(u.Vehicle).Breakdown == "" }):
		return afterBreakdown
	}
	return "From " + in.SoFar.Now.In(in.Depot.Zone()).Format("15:04")
}
