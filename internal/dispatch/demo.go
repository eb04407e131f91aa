package dispatch

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/fleetplan/fleetplan/db"
	"github.com/fleetplan/fleetplan/internal/demo"
	"github.com/fleetplan/fleetplan/internal/distances"
	"github.com/fleetplan/fleetplan/internal/fleet"
	"github.com/fleetplan/fleetplan/internal/planning"
	"github.com/fleetplan/fleetplan/internal/records"
	"github.com/fleetplan/fleetplan/internal/streetmaps"
	"github.com/fleetplan/fleetplan/planner"
)

var errDemoLoaded = errors.New("the demo is loaded already")

// Demo loads the generated town.
type Demo struct {
	db        *db.DB
	maps      *streetmaps.Service
	distances *distances.Service
}

// NewDemo returns the demo of a database.
func NewDemo(d *db.DB, maps *streetmaps.Service, distances *distances.Service) *Demo {
	return &Demo{db: d, maps: maps, distances: distances}
}

// Load adds the demo's depot with its customers, vehicles, street map, a month of orders up to today, and one finished plan.
// It does so once. It returns the demo depot's latest plan, or zero if that has none left.
func (s *Demo) Load(ctx context.Context) (planID int64, err error) {
	depotID, err := s.db.DemoDepot(ctx)
	if errors.Is(err, fleet.ErrNotFound) {
		if err := s.addDemo(ctx); err != nil && !errors.Is(err, errDemoLoaded) {
			return 0, fmt.Errorf("load the demo: %w", err)
		}
		depotID, err = s.db.DemoDepot(ctx)
	}
	if err != nil {
		return 0, err
	}
	plans, _, err := s.db.Plans(ctx, fleet.PlanFilter{DepotID: depotID, Limit: 1})
	if err != nil || len(plans) == 0 {
		return 0, err
	}
	return plans[0].ID, nil
}

func (s *Demo) addDemo(ctx context.Context) error {
	town := demo.City(demo.Stops, demo.Seed)
	return s.db.InTx(ctx, func(tx *db.DB) error {
		dayID, err := SaveTown(ctx, tx, town)
		if _, taken := errors.AsType[fleet.Invalid](err); taken { // by another process that loads it at this moment
			return errDemoLoaded
		}
		if err != nil {
			return err
		}
		in, err := records.DayInput(ctx, tx, dayID)
		if err != nil {
			return err
		}
		if first, err := tx.MarkDemo(ctx, in.Depot.ID); err != nil || !first {
			return cmp.Or(err, errDemoLoaded)
		}
		if err := SaveDays(ctx, tx, in.Depot.ID, town.Customers, town.DaysBefore(in.Date, demo.WorkingDays, demo.Seed)); err != nil {
			return err
		}
		matrix, err := s.addRoads(tx.Share(ctx), tx, town, &in)
		if err != nil {
			return err
		}
		in.Settings = fleet.Settings{Dmax: demo.Dmax, Objective: fleet.ObjectiveDistance, Iterations: demo.Iterations, Seed: demo.Seed}
		result, err := solveDemo(ctx, in, matrix)
		if err != nil {
			return err
		}
		_, err = storePlan(ctx, tx, fleet.Plan{DayID: dayID, Input: in, Result: &result})
		return err
	})
}

// addRoads puts the town on its own street map, with some addresses to settle. An installation has one map,
// so where there is one already the town gets a matrix instead.
func (s *Demo) addRoads(ctx context.Context, tx *db.DB, town demo.Town, in *fleet.Input) (_ fleet.Matrix, err error) {
	if err := tx.LockStreetMaps(ctx); err != nil {
		return fleet.Matrix{}, err
	}
	status, err := s.maps.Status(ctx)
	if err != nil {
		return fleet.Matrix{}, err
	}
	if status.InUse != nil || status.Newer != nil {
		in.MatrixID, err = distances.Save(ctx, tx, in.Depot.ID, "Streets of Riverton", town.Matrix)
		return town.Matrix, err
	}
	if err := s.maps.Install(ctx, streetmaps.Extract{Name: fleet.GeneratedMap, Body: bytes.NewReader(demo.Map(demo.Stops, demo.Seed))}); err != nil {
		return fleet.Matrix{}, err
	}
	if _, err := tx.UpsertCustomers(ctx, in.Depot.ID, demo.Enquirers()); err != nil {
		return fleet.Matrix{}, err
	}
	in.MatrixID = fleet.ByMap
	if err := s.distances.Measure(ctx, in); err != nil {
		return fleet.Matrix{}, err
	}
	return s.distances.Between(ctx, *in)
}

// SaveTown saves a generated town as a depot with its customers and vehicles, and a day today with all their usual orders.
// It saves no matrix.
func SaveTown(ctx context.Context, tx *db.DB, town demo.Town) (dayID int64, err error) {
	depots, err := tx.AllDepots(ctx)
	if err != nil {
		return 0, err
	}
	town.Depot.Name = fleet.FreeDepotName(town.Depot.Name, depots)
	depotID, err := tx.InsertDepot(ctx, town.Depot)
	if err != nil {
		return 0, err
	}
	if err := tx.UpsertVehicles(ctx, depotID, town.Vehicles); err != nil {
		return 0, err
	}
	ids, err := tx.UpsertCustomers(ctx, depotID, town.Customers)
	if err != nil {
		return 0, err
	}
	today := town.Day()
	today.Date = town.Depot.DateAt(time.Now())
	return saveDay(ctx, tx, depotID, today, ids)
}

// SaveDays saves generated days of a saved town, which has these customers.
func SaveDays(ctx context.Context, tx *db.DB, depotID int64, customers []fleet.Customer, days []fleet.Day) error {
	ids, err := tx.UpsertCustomers(ctx, depotID, customers)
	if err != nil {
		return err
	}
	for _, day := range days {
		if _, err := saveDay(ctx, tx, depotID, day, ids); err != nil {
			return err
		}
	}
	return nil
}

func saveDay(ctx context.Context, tx *db.DB, depotID int64, day fleet.Day, customerIDs map[string]int64) (int64, error) {
	for i, order := range day.Orders {
		day.Orders[i].Customer.ID = customerIDs[order.Customer.Ref]
	}
	dayID, err := tx.EnsureDay(ctx, depotID, day.Date)
	if err != nil {
		return 0, err
	}
	return dayID, tx.AddOrders(ctx, dayID, day.Orders)
}

// solveDemo searches at once and not as a job, so that the demo is whole before any worker runs.
func solveDemo(ctx context.Context, in fleet.Input, matrix fleet.Matrix) (fleet.Result, error) {
	task, err := planning.New(in, matrix)
	if err != nil {
		return fleet.Result{}, err
	}
	start := time.Now()
	plan, err := planner.Solve(ctx, task.Problem, task.Options())
	if err != nil {
		return fleet.Result{}, err
	}
	result := task.Result(plan)
	result.KPIs.RunTime = time.Since(start)
	return result, nil
}
