package apptest

import (
	"strconv"
	"strings"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/roads"
)

// RoutedPlan saves a plan of a day on estimated distances, in which vans of capacity 30 drive these lists of stops.
func (a *App) RoutedPlan(dayID int64, routes ...string) (id int64) {
	a.t.Helper()
	ctx := a.t.Context()
	day, err := a.Records.Day(ctx, dayID)
	a.must(err)
	in := fleet.Input{Date: day.Date, Stops: day.Stops(), Detour: 1.3}
	in.Depot, err = a.Records.Depot(ctx, day.DepotID)
	a.must(err)
	in.Vehicles = planning.Vehicles(len(routes), len(in.Stops), fleet.VehicleType{Limits: fleet.Limits{Capacity: 30e6}})
	assignments := make([]fleet.Assignment, len(routes))
	for i, stops := range routes {
		assignments[i] = fleet.Assignment{Vehicle: in.Vehicles[i].Name, Stops: strings.Fields(stops)}
	}
	distances, err := roads.Select(nil, in.Places(), in.Detour)
	a.must(err)
	task, err := planning.New(in, distances)
	a.must(err)
	result, err := task.Evaluate(assignments)
	a.must(err)
	earlier, _, err := a.DB.Plans(ctx, fleet.PlanFilter{DayID: dayID})
	a.must(err)
	name := "Routes " + strconv.Itoa(len(earlier)+1)
	a.must(a.DB.InTx(ctx, func(tx *db.DB) (err error) {
		if id, err = tx.CreatePlan(ctx, fleet.Plan{DayID: dayID, Origin: fleet.FromEdit, Name: name, Input: in}); err != nil {
			return err
		}
		return tx.SaveResult(ctx, id, in, result)
	}))
	return id
}

// Publish publishes a plan in place of any other, whatever speaks against it, and returns its ID.
func (a *App) Publish(planID int64) int64 {
	a.t.Helper()
	details, err := a.Handover.Details(a.t.Context(), planID)
	a.must(err)
	a.must(a.Handover.Publish(a.t.Context(), fleet.PublishRequest{
		PlanID: planID, Replaces: details.Publications.Current().PlanID, Accepted: details.Concerns(),
	}))
	return planID
}
